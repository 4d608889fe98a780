"""listener.py SIGNAL...: prints each of these signals every time that it arrives, until it can read from stdin."""
import os, select, signal, sys

# A handler of Python's can run once for two signals, but this pipe gets a byte for each.
arrivals, wakeup = os.pipe()
os.set_blocking(wakeup, False)
signal.set_wakeup_fd(wakeup)
for name in sys.argv[1:]:
    signal.signal(signal.Signals[name], lambda *_: None)
print("ready", flush=True)
while arrivals in select.select([arrivals, 0], [], [])[0]:
    print(signal.Signals(os.read(arrivals, 1)[0]).name, flush=True)

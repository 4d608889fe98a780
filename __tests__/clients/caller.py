"""caller.py SCENARIO COMMAND...: starts a job as a shell does, acts on it, and prints what it saw as JSON.

Node can neither open a terminal nor see a child stop, so this is Python.
"""
import fcntl, json, os, signal, subprocess, sys, termios, time

scenario = json.loads(sys.argv[1])
seen = {"lines": [], "stops": []}
os.setsid()
keyboard, terminal = os.openpty() if scenario.get("terminal") else (None, None)
if terminal:
    fcntl.ioctl(terminal, termios.TIOCSCTTY, 0)


def become_job():
    os.setpgid(0, 0)
    if terminal:
        signal.signal(signal.SIGTTOU, signal.SIG_IGN)
        os.tcsetpgrp(terminal, os.getpid())
        signal.signal(signal.SIGTTOU, signal.SIG_DFL)


job = subprocess.Popen(
    sys.argv[2:], stdin=terminal or subprocess.PIPE, stdout=subprocess.PIPE, stderr=terminal, preexec_fn=become_job, text=True
)


def give_up(*_):
    os.killpg(job.pid, signal.SIGKILL)
    sys.exit(f"The job hangs after {seen}")


def await_line(wanted):
    for line in job.stdout:
        seen["lines"].append(line.strip())
        if line.strip() == wanted:
            return


actions = {
    "await": await_line,
    "pause": time.sleep,
    "process": lambda name: os.kill(job.pid, signal.Signals[name]),
    "group": lambda name: os.killpg(job.pid, signal.Signals[name]),
    "type": lambda text: os.write(keyboard or job.stdin.fileno(), text.encode()),
    "awaitStop": lambda _: seen["stops"].append(signal.Signals(os.WSTOPSIG(os.waitpid(job.pid, os.WUNTRACED)[1])).name),
}
signal.signal(signal.SIGALRM, give_up)
signal.alarm(60)
for step in scenario["steps"]:
    for name, value in step.items():
        actions[name](value)

# This ends only when no process holds the pipe any longer, so a command that lives on is noticed.
await_line(None)
code = job.wait()
seen["ending"] = code if code >= 0 else signal.Signals(-code).name
if terminal:
    seen["echoes"] = bool(termios.tcgetattr(terminal)[3] & termios.ECHO)
print(json.dumps(seen), flush=True)
# Closing the terminal would hang up on this process.
signal.signal(signal.SIGHUP, signal.SIG_IGN)

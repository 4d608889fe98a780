// Sends SIGUSR1 to the process once its bundle has started, and then says on stderr whether the debugger opened.
const { writeSync } = require('node:fs');
const inspector = require('node:inspector');

// Any free port of loopback will do, and the usual one may be taken.
process.debugPort = 0;
process.nextTick(() => {
  process.kill(process.pid, 'SIGUSR1');
  // The debugger interrupts running code, so this gives it the time even if the bundle is about to exit.
  const until = Date.now() + 500;
  while (Date.now() < until && inspector.url() === undefined) {}
  writeSync(2, `The debugger is ${inspector.url() === undefined ? 'closed' : 'open'}.\n`);
  process.exit(0);
});

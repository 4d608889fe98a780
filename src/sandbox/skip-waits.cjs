// A command under test preloads this. A wait ends at once, and instead moves the clock shared with the sandbox.
const { openSync, readSync, writeSync } = require('node:fs');
const timers = require('node:timers/promises');

const file = openSync(process.env.SANDBOX_CLOCK_FILE, 'r+');
const cell = new Float64Array(1);
const RealDate = Date;
const { setTimeout: reallySleep } = timers;
const { uptime } = process;

function skippedMs() {
  readSync(file, cell, 0, cell.byteLength, 0);
  return cell[0];
}

function now() {
  return RealDate.now() + skippedMs();
}

globalThis.Date = class extends RealDate {
  static now = now;

  constructor(...args) {
    super(...(args.length === 0 ? [now()] : args));
  }
};
process.uptime = () => uptime() + skippedMs() / 1000;

timers.setTimeout = async (ms, value, options) => {
  // A timer that does not keep the process alive is a deadline, not a wait.
  if (options?.ref === false) {
    return reallySleep(ms, value, options);
  }
  const wakeAt = now() + ms;
  await reallySleep(1, undefined, options);
  const leftMs = Math.ceil(wakeAt - now());
  if (leftMs > 0) {
    writeSync(file, Float64Array.of(skippedMs() + leftMs), 0, cell.byteLength, 0);
  }
  return value;
};

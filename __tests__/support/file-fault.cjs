// Strikes at the $FAULT_AT-th file operation below $FAULT_IN. $FAULT is kill, full or pause; a pause makes the file
// $FAULT_MARK, and lasts until that is deleted. With $FAULT_ON, only the calls of that function count.
const fs = require('node:fs');

const { FAULT, FAULT_AT, FAULT_IN, FAULT_ON, FAULT_MARK } = process.env;
const { existsSync, writeFileSync } = fs;
const WRITES = ['mkdirSync', 'writeFileSync', 'fsyncSync', 'renameSync'];
const OTHERS = [
  'openSync',
  'readFileSync',
  'readdirSync',
  'linkSync',
  'rmSync',
  'rmdirSync',
  'unlinkSync',
  'closeSync',
];
const descriptors = new Set();
let count = 0;
let isInside = false;

function strike(name, args) {
  writeFileSync(FAULT_MARK, `${name} ${args.filter((arg) => typeof arg === 'string').join(' ')}`);
  if (FAULT === 'kill') {
    process.kill(process.pid, 'SIGKILL');
  }
  if (FAULT === 'full') {
    throw Object.assign(new Error(`ENOSPC: no space left on device, ${name}`), { code: 'ENOSPC' });
  }
  while (existsSync(FAULT_MARK)) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }
}

const counts = (name) => (FAULT_ON ? name === FAULT_ON : FAULT !== 'full' || WRITES.includes(name));

for (const name of [...WRITES, ...OTHERS]) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (isInside) {
      return original(...args);
    }
    isInside = true;
    try {
      const isWatched = descriptors.has(args[0]) || `${args[0]}`.startsWith(FAULT_IN);
      if (isWatched && counts(name) && ++count === Number(FAULT_AT)) {
        strike(name, args);
      }
      const result = original(...args);
      if (isWatched && name === 'openSync') {
        descriptors.add(result);
      }
      if (name === 'closeSync') {
        descriptors.delete(args[0]);
      }
      return result;
    } finally {
      isInside = false;
    }
  };
}

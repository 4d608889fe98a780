// Root may read and write anything, so it steps down at its first look at a folder, once the bundle is loaded.
const fs = require('node:fs');

for (const name of ['accessSync', 'readdirSync']) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (process.getuid() === 0) {
      process.setuid(65534);
    }
    return original(...args);
  };
}

// Appends a profile to a file as releases up to 1.2.0 did: the lock is a plain file, and is also the temporary one.
const fs = require('node:fs');

const [file, name] = process.argv.slice(2);
const lock = `${file}.oci-rpst-lock`;

function takeLock() {
  while (true) {
    try {
      return fs.openSync(lock, 'wx', 0o600);
    } catch {
      const held = fs.lstatSync(lock, { throwIfNoEntry: false });
      if (held && !held.isFile()) {
        console.log('the lock is in the way');
        process.exit(1);
      }
      if (held && Date.now() - held.mtimeMs > 5_000) {
        fs.rmSync(lock, { force: true });
      }
    }
  }
}

const descriptor = takeLock();
fs.writeFileSync(descriptor, `${fs.readFileSync(file)}[${name}]\n`);
fs.closeSync(descriptor);
fs.renameSync(lock, file);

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

const owner = `${process.env.RUNNER_TEMP}/oci-rpst-0123456789abcdef`;
fs.mkdirSync(owner);
fs.writeFileSync(`${owner}/token`, '');
fs.writeFileSync(`${owner}/key.pem`, '');

const descriptor = takeLock();
const before = fs.existsSync(file) ? `${fs.readFileSync(file)}` : '';
const section = `# oci-rpst begin ${owner}\n[${name}]\nkey_file=${owner}/key.pem\n# oci-rpst end\n`;
fs.writeFileSync(descriptor, before === '' ? section : `${before}\n${section}`);
if (before !== '') {
  fs.fchmodSync(descriptor, fs.statSync(file).mode);
}
fs.closeSync(descriptor);
fs.renameSync(lock, file);

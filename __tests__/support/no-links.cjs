// A file system that has no links.
for (const name of ['symlinkSync', 'linkSync']) {
  require('node:fs')[name] = () => {
    throw Object.assign(new Error(`ENOTSUP: operation not supported, ${name}`), { code: 'ENOTSUP' });
  };
}

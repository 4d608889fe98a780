// A file system that has no links.
require('node:fs').symlinkSync = () => {
  throw Object.assign(new Error('ENOTSUP: operation not supported, symlink'), { code: 'ENOTSUP' });
};

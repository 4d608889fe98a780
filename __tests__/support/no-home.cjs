// A user with no HOME and no passwd entry, as libuv reports one.
require('node:os').homedir = () => {
  throw Object.assign(new Error('A system error occurred: uv_os_homedir returned ENOENT'), {
    code: 'ERR_SYSTEM_ERROR',
  });
};

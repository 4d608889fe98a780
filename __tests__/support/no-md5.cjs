// A Node in FIPS mode, as far as a login can tell.
const crypto = require('node:crypto');

const { createHash } = crypto;
crypto.createHash = (name, ...rest) => {
  if (name === 'md5') {
    throw Object.assign(new Error('digital envelope routines::unsupported'), { code: 'ERR_OSSL_EVP_UNSUPPORTED' });
  }
  return createHash(name, ...rest);
};

// Preloaded into every Node process under test, as its only DNS: no name can lead off this machine.
const dns = require('node:dns');

const failsOnce = new Set(['flaky.sandbox.test']);

dns.lookup = (hostname, options, callback = options) => {
  const tryAgain = failsOnce.delete(hostname) || hostname === 'no-dns-server.test';
  if (!tryAgain && /^(localhost|127\.0\.0\.1|[\w-]+\.(sandbox|other)\.test)$/.test(hostname)) {
    const found = options.all ? [[{ address: '127.0.0.1', family: 4 }]] : ['127.0.0.1', 4];
    return process.nextTick(callback, null, ...found);
  }
  if (hostname === 'silent-dns.test') return;
  const code = tryAgain ? 'EAI_AGAIN' : 'ENOTFOUND';
  process.nextTick(callback, Object.assign(new Error(`getaddrinfo ${code} ${hostname}`), { code }));
};

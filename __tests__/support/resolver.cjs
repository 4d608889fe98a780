// Preloaded into every Node process under test, as its only DNS: no name can lead off this machine.
const dns = require('node:dns');
const net = require('node:net');

const FAR_ADDRESSES = [
  { address: '127.0.0.1', family: 4 },
  { address: '::1', family: 6 },
];
let blipEndsAt;
const failsOnce = new Set(['flaky.sandbox.test']);
const silent = new Set(['silent-dns.test']);

dns.lookup = (hostname, options, callback = options) => {
  if (silent.has(hostname)) {
    return;
  }
  if (hostname === 'answers-once.sandbox.test') {
    silent.add(hostname);
  }
  if (hostname === 'far.sandbox.test') {
    return process.nextTick(callback, null, FAR_ADDRESSES);
  }
  if (hostname === 'blip.sandbox.test') {
    blipEndsAt ??= Date.now() + 3_000;
  }
  const isBlip = hostname === 'blip.sandbox.test' && Date.now() < blipEndsAt;
  const tryAgain = failsOnce.delete(hostname) || hostname === 'no-dns-server.test';
  if (!tryAgain && !isBlip && /^(localhost|127\.0\.0\.1|[\w-]+\.(sandbox|other)\.test)$/.test(hostname)) {
    const found = options.all ? [[{ address: '127.0.0.1', family: 4 }]] : ['127.0.0.1', 4];
    return process.nextTick(callback, null, ...found);
  }
  const code = tryAgain ? 'EAI_AGAIN' : 'ENOTFOUND';
  process.nextTick(callback, Object.assign(new Error(`getaddrinfo ${code} ${hostname}`), { code }));
};

// An address needs no DNS, so one that is not loopback, such as a metadata service's, is stopped here.
const { connect } = net.Socket.prototype;
net.Socket.prototype.connect = function (...args) {
  const { host = '' } = Object([args[0]].flat()[0]);
  if (net.isIP(host) && !/^(127\.|::1$)/.test(host)) {
    throw new Error(`A test tried to dial ${host}`);
  }
  return connect.apply(this, args);
};

// Stalls after each TLS handshake, so that the server's session tickets lie unread when the request is made.
const { TLSSocket } = require('node:tls');

const { emit } = TLSSocket.prototype;
TLSSocket.prototype.emit = function (event, ...args) {
  if (event === 'secureConnect') {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  }
  return emit.call(this, event, ...args);
};

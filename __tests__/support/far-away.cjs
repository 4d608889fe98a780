// Each IPv4 connection takes 400 ms to open, as it does to a far region.
const { TCP } = process.binding('tcp_wrap');

const { connect } = TCP.prototype;
TCP.prototype.connect = function (request, ...target) {
  const { oncomplete } = request;
  request.oncomplete = (...result) => setTimeout(() => request.oncomplete && oncomplete(...result), 400);
  return connect.call(this, request, ...target);
};

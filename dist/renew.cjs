"use strict";

// builtin:node:fs
var import_node_fs = require("node:fs");

// builtin:node:stream/consumers
var import_consumers = require("node:stream/consumers");

// src/base/debugger.ts
function keepDebuggerClosed() {
  process.on("SIGUSR1", () => {
  });
}

// src/base/secrets.ts
var secrets = /* @__PURE__ */ new Set();
var forms;
var announce = () => {
};
function protect(secret) {
  if (secret.trim() !== "" && !secrets.has(secret)) {
    secrets.add(secret);
    forms = void 0;
    announce(secret);
  }
  return secret;
}
function redact(text2) {
  forms ??= [...secrets].flatMap(formsOf).sort((a, b) => b.length - a.length);
  return forms.reduce((hidden, form) => hidden.replaceAll(form, "***"), text2);
}
function formsOf(secret) {
  const bytes2 = Buffer.from(secret);
  return [
    secret,
    JSON.stringify(secret).slice(1, -1),
    encodeURIComponent(bytes2.toString()),
    bytes2.toString("base64").replaceAll("=", "")
  ];
}

// src/base/project.ts
var REPOSITORY = "org/oci-rpst-action";
var MAJOR_TAG = "v1";
function docsUrl(page) {
  return `https://github.com/${REPOSITORY}/blob/${MAJOR_TAG}/docs/${page}`;
}

// src/base/text.ts
function replaceCategories(text2, categories, replacement) {
  if (/^[ -~]*$/.test(text2)) {
    return text2;
  }
  return text2.replace(new RegExp(`[${categories.map((name) => `\\p{${name}}`).join("")}]+`, "gu"), replacement);
}
var CONTROLS = ["Cc", "Zl", "Zp"];
var INVISIBLES = ["Cf"];
function clean(text2) {
  return replaceCategories(text2, INVISIBLES, "").trim();
}
function printable(text2) {
  return replaceCategories(redact(text2), [...CONTROLS, ...INVISIBLES], " ").replace(/##(?=(vso)?\[)/g, "## ").replace(/^(\s*):(?=:)/, "$1: ");
}
function quote(value, maxLength = 300) {
  const text2 = printable(typeof value === "string" ? value : String(JSON.stringify(value)));
  return `"${text2.length > maxLength ? `${text2.slice(0, maxLength)}...` : text2}"`;
}
function plural(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

// src/base/failure.ts
var Failure = class extends Error {
  code;
  /** These lines of evidence are shown below the message. */
  details;
  constructor(code, message, { cause, details = [] } = {}) {
    super(message, { cause });
    this.code = code;
    this.details = details;
  }
};
function messageOf(error) {
  return (error instanceof Error ? error.message : String(error)) || errnoOf(error);
}
function errnoOf(error) {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}
function hasCode(error, code) {
  return error instanceof Failure && error.code === code;
}
var NO_ROOM = "The disk or the quota is full. Free some space, and run again.";
var NO_RIGHT = "This user may not write there. Check the owner and the mode of that path and of its folder.";
var TOO_MANY_FILES = "Too many files are open. Raise the limit, or start fewer jobs on this machine.";
var WRITE_REMEDIES = {
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: 'A limit on the size of files is in the way. Raise it with "ulimit -f".',
  EACCES: NO_RIGHT,
  EPERM: NO_RIGHT,
  EROFS: "The file system is read-only. Choose a path on another one, or mount it for writing.",
  EBUSY: "The file is in use, or is mounted by itself into a container. Mount its folder instead.",
  ENOENT: "A folder on the way does not exist. Check the path, and that no step deletes it.",
  ENOTDIR: "A part of the path is a file, and not a folder. Check the path.",
  EISDIR: "That path is a folder. Give the path of a file.",
  ELOOP: "The symbolic links on the way make a circle. Give the real path.",
  ENAMETOOLONG: "The path is too long. Choose a shorter one.",
  EMFILE: TOO_MANY_FILES,
  ENFILE: TOO_MANY_FILES
};
function writeRemedy(errno) {
  return WRITE_REMEDIES[errno] ?? "Check the path, and the disk that it is on.";
}
function asWriteFailure(error) {
  if (error instanceof Failure || !/^E[A-Z]+$/.test(errnoOf(error))) {
    return error;
  }
  const remedy = writeRemedy(errnoOf(error));
  return new Failure("write-failed", `A file could not be written: ${messageOf(error)}. ${remedy}`, { cause: error });
}
function describeFailure(error) {
  const { code, message, details } = error instanceof Failure ? error : new Failure("internal-error", `${messageOf(error)}. This is a bug; please report it.`);
  const lines = [
    `[${code}] ${message}`,
    ...details.map((line) => `  ${line}`),
    `See ${docsUrl(`troubleshooting.md#${code}`)}`
  ];
  return lines.map(printable).join(details.length > 0 ? "\n" : " ");
}

// src/base/inputs.ts
var MAX_INPUT_BYTES = 64 * 1024;
function badInput(name, problem) {
  return new Failure("bad-input", `${name} ${problem}`);
}

// src/base/if-possible.ts
function ifPossible(step) {
  try {
    return step();
  } catch {
    return void 0;
  }
}

// src/base/json.ts
function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
function parseObject(text2) {
  const value = ifPossible(() => JSON.parse(text2));
  return isObject(value) ? value : void 0;
}
function asString(value) {
  return typeof value === "string" && value !== "" ? value : void 0;
}
function asText(value) {
  return typeof value === "string" ? value : JSON.stringify(value);
}

// builtin:node:timers/promises
var import_promises = require("node:timers/promises");

// src/base/retry.ts
var Retry = class {
  waitMs;
  constructor(waitMs) {
    this.waitMs = waitMs;
  }
};
async function retrying(attempt2) {
  for (let tries = 1; ; tries++) {
    const outcome = await attempt2(tries);
    if (!(outcome instanceof Retry)) {
      return outcome;
    }
    await (0, import_promises.setTimeout)(outcome.waitMs);
  }
}
function retryingSync(attempt2) {
  for (let tries = 1; ; tries++) {
    const outcome = attempt2(tries);
    if (!(outcome instanceof Retry)) {
      return outcome;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, outcome.waitMs);
  }
}

// src/base/run-tag.ts
var RUN = /(?<id>\d{1,20})\.(?<attempt>\d{1,6})/;
var REPOSITORY_NAME = /(?<repository>[\w-]{1,100}\/[\w.-]{1,100})/;
var TAG = new RegExp(`github-run/${RUN.source} \\(${REPOSITORY_NAME.source}\\)`, "g");
function formatRunTag({ id, attempt: attempt2, repository }) {
  return `github-run/${id}.${attempt2} (${repository})`;
}
function findRunTag(userAgent) {
  const { id, attempt: attempt2, repository } = [...userAgent.matchAll(TAG)].at(-1)?.groups ?? {};
  return id && attempt2 && repository ? { id, attempt: attempt2, repository } : void 0;
}
function exportedRunTag(env) {
  const run = findRunTag(env.OCI_SDK_APPEND_USER_AGENT ?? "");
  return run ? formatRunTag(run) : "";
}

// src/base/stopwatch.ts
function startStopwatch() {
  const start = process.uptime();
  return () => (process.uptime() - start) * 1e3;
}

// builtin:node:http
var import_node_http = require("node:http");

// builtin:node:stream
var import_node_stream = require("node:stream");

// src/net/attempt.ts
async function attempt(url, outgoing, early, limits) {
  const elapsedMs = startStopwatch();
  let connection = early;
  let timer;
  const timeout = new Promise((_resolve, reject) => {
    timer = setTimeout(() => reject(timeoutError(connection, url, limits.milliseconds)), limits.milliseconds);
  });
  const converse = async () => {
    if (!(await connection.socket).writable) {
      connection = early.reopen();
    }
    return exchangeOn(await connection.socket, url, outgoing, limits.bytes);
  };
  try {
    const reply = await Promise.race([converse(), timeout]);
    return { kind: "reply", reply, elapsedMs: elapsedMs() };
  } catch (error) {
    const unreachedProxy = error instanceof Failure ? void 0 : connection.unreachedProxy();
    return { kind: "error", error, unreachedProxy, elapsedMs: elapsedMs() };
  } finally {
    clearTimeout(timer);
    connection.close();
  }
}
function timeoutError(connection, url, limitMs) {
  const within = `within ${Math.round(limitMs / 1e3)} s`;
  if (!connection.isResolving()) {
    return new Error(`no complete reply ${within}`);
  }
  return Object.assign(new Error(`no answer from DNS ${within}, on the way to ${url.host}`), { code: "DNS_SILENT" });
}
function exchangeOn(socket, url, { method, headers, body }, maxBytes) {
  return new Promise((resolve2, reject) => {
    const options = {
      method,
      path: `${url.pathname}${url.search}`,
      headers: { host: url.host, accept: "application/json", ...headers },
      createConnection: () => asPlainStream(socket)
    };
    const collect = (reply) => {
      const chunks = [];
      let size = 0;
      reply.on("error", reject);
      reply.on("data", (chunk) => {
        size += chunk.length;
        if (size > maxBytes) {
          reject(tooLarge(url, maxBytes));
        } else {
          chunks.push(chunk);
        }
      });
      reply.on("end", () => {
        resolve2({ status: reply.statusCode ?? 0, headers: reply.headers, body: Buffer.concat(chunks).toString() });
      });
    };
    (0, import_node_http.request)(options, collect).on("error", reject).end(body);
  });
}
function asPlainStream(socket) {
  return import_node_stream.Duplex.from({ readable: socket, writable: socket }).on("error", () => {
  });
}
function tooLarge(url, maxBytes) {
  const remedy = "Check the address, and any proxy on the way.";
  return new Failure(
    "reply-too-large",
    `${url.host} sent over ${maxBytes / 2 ** 20} MiB, far more than any real reply. ${remedy}`
  );
}

// builtin:node:events
var import_node_events = require("node:events");

// builtin:node:net
var import_node_net = require("node:net");

// builtin:node:tls
var import_node_tls = require("node:tls");

// node_modules/@actions/http-client/lib/proxy.js
function checkBypass(reqUrl) {
  if (!reqUrl.hostname) {
    return false;
  }
  const reqHost = reqUrl.hostname;
  if (isLoopbackAddress(reqHost)) {
    return true;
  }
  const noProxy = process.env["no_proxy"] || process.env["NO_PROXY"] || "";
  if (!noProxy) {
    return false;
  }
  let reqPort;
  if (reqUrl.port) {
    reqPort = Number(reqUrl.port);
  } else if (reqUrl.protocol === "http:") {
    reqPort = 80;
  } else if (reqUrl.protocol === "https:") {
    reqPort = 443;
  }
  const upperReqHosts = [reqUrl.hostname.toUpperCase()];
  if (typeof reqPort === "number") {
    upperReqHosts.push(`${upperReqHosts[0]}:${reqPort}`);
  }
  for (const upperNoProxyItem of noProxy.split(",").map((x) => x.trim().toUpperCase()).filter((x) => x)) {
    if (upperNoProxyItem === "*" || upperReqHosts.some((x) => x === upperNoProxyItem || x.endsWith(`.${upperNoProxyItem}`) || upperNoProxyItem.startsWith(".") && x.endsWith(`${upperNoProxyItem}`))) {
      return true;
    }
  }
  return false;
}
function isLoopbackAddress(host) {
  const hostLower = host.toLowerCase();
  return hostLower === "localhost" || hostLower.startsWith("127.") || hostLower.startsWith("[::1]") || hostLower.startsWith("[0:0:0:0:0:0:0:1]");
}

// src/net/authorization.ts
function basicAuthorization(user, password) {
  return `Basic ${protect(Buffer.from(`${user}:${protect(password)}`).toString("base64"))}`;
}

// src/net/proxy.ts
function findProxy(target, env) {
  const setting = clean(env.https_proxy || env.HTTPS_PROXY || "");
  if (setting === "" || checkBypass(target)) {
    return void 0;
  }
  const address = setting.includes("://") ? setting : `http://${setting}`;
  const url = URL.canParse(address) ? new URL(address) : void 0;
  if (!url || !/^https?:$/.test(url.protocol) || `${url.pathname}${url.search}${url.hash}` !== "/") {
    throw badInput(
      "https_proxy",
      'is not an HTTP proxy address. Write http://[user:password@]host:port, with any "/", "?" or "#" in the password percent-encoded.'
    );
  }
  const authorization = url.username || url.password ? basicAuthorization(percentDecode(url.username), percentDecode(protect(url.password))) : void 0;
  return { url: new URL(url.origin), authorization };
}
function plainProxyAdvice(target, env) {
  const isForHttpAlone = (env.http_proxy || env.HTTP_PROXY) && !(env.https_proxy || env.HTTPS_PROXY);
  return isForHttpAlone && !checkBypass(target) ? " http_proxy is set, but it does not apply to HTTPS. If the runner needs that proxy, set https_proxy to it too." : "";
}
function percentDecode(text2) {
  return text2.replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

// src/net/connection.ts
var DIALLING = { autoSelectFamily: true, autoSelectFamilyAttemptTimeout: 2e3 };
var resolvedHosts = /* @__PURE__ */ new Set();
function openConnection(url, env) {
  const sockets = [];
  let isLookedUp = false;
  let isConnected = false;
  const track = (opened) => {
    sockets.push(opened);
    opened.on("error", ignore);
    opened.once("connect", () => {
      isConnected = true;
    });
    return opened.once("lookup", (error) => {
      isLookedUp = true;
      if (!error) {
        resolvedHosts.add(url.host);
      }
    });
  };
  const socket = establish(url, env, track);
  socket.catch(ignore);
  const proxyUrl = () => findProxy(url, env)?.url;
  return {
    socket,
    isResolving: () => !isLookedUp && sockets[0]?.connecting === true && !(0, import_node_net.isIP)(hostOf(proxyUrl() ?? url)),
    unreachedProxy: () => isConnected ? void 0 : proxyUrl()?.host,
    reopen: () => openConnection(url, env),
    close: () => {
      for (const opened of sockets.toReversed()) {
        opened.destroy();
      }
    }
  };
}
function ignore() {
}
async function establish(url, env, track) {
  const proxy = findProxy(url, env);
  const tunnel = proxy && await openTunnel(proxy, url, track(dial(proxy.url)));
  const socket = track(dial(url, tunnel));
  await (0, import_node_events.once)(socket, url.protocol === "http:" ? "connect" : "secureConnect");
  return socket;
}
function hostOf(url) {
  return url.hostname.replace(/^\[|\]$/g, "");
}
function dial(url, tunnel) {
  const host = hostOf(url);
  if (url.protocol === "http:") {
    return (0, import_node_net.connect)({ ...DIALLING, host, port: Number(url.port || 80) });
  }
  return (0, import_node_tls.connect)({
    ...DIALLING,
    host,
    port: Number(url.port || 443),
    servername: (0, import_node_net.isIP)(host) ? void 0 : host,
    socket: tunnel,
    // This is spelt out, because the default gives way to NODE_TLS_REJECT_UNAUTHORIZED=0.
    rejectUnauthorized: true
  }).setNoDelay();
}
async function openTunnel(proxy, url, socket) {
  const target = `${url.hostname}:${url.port || 443}`;
  const headers = { host: target, connection: "keep-alive" };
  if (proxy.authorization) {
    headers["proxy-authorization"] = proxy.authorization;
  }
  const asked = (0, import_node_http.request)({ method: "CONNECT", path: target, headers, createConnection: () => socket }).end();
  const [{ statusCode }] = await (0, import_node_events.once)(asked, "connect");
  if (statusCode >= 200 && statusCode < 300) {
    return socket;
  }
  const refusal = `The proxy ${proxy.url.host} answered ${statusCode} when asked for ${target}`;
  if (isTransientStatus(statusCode)) {
    throw new Error(refusal);
  }
  const remedy = statusCode === 407 || statusCode === 401 ? "It wants a user and password, or refuses the ones given. Put the right ones in https_proxy." : "It does not allow that host, or this user. Have it allowed, or list the host in NO_PROXY.";
  throw new Failure("proxy-refused", `${refusal}. ${remedy}`);
}
function isTransientStatus(status) {
  return status === 408 || status === 429 || status >= 500;
}

// src/net/debug-line.ts
var REQUEST_ID_HEADERS = ["opc-request-id", "x-oracle-dms-ecid", "x-github-request-id"];
function describeRequest(method, url, outcome, tries) {
  const status = outcome.kind === "reply" ? `HTTP ${outcome.reply.status}` : errnoOf(outcome.error) || "no reply";
  const line = `${method} ${url.origin}${url.pathname}: ${status} in ${Math.round(outcome.elapsedMs)} ms, attempt ${tries}`;
  const id = outcome.kind === "reply" ? requestIdOf(outcome.reply) : void 0;
  return id === void 0 ? line : `${line}, request id ${quote(id, 120)}`;
}
function requestIdOf({ headers }) {
  return REQUEST_ID_HEADERS.map((name) => headers[name]).find(Boolean);
}

// src/net/backoff.ts
var FIRST_CEILING_MS = { outage: 400, "rate-limit": 2e3 };
var MAX_BACKOFF_MS = 15e3;
function backoffMs(failures, cause) {
  const ceiling = Math.min(MAX_BACKOFF_MS, FIRST_CEILING_MS[cause] * 2 ** (failures - 1));
  return ceiling * (0.25 + 0.75 * Math.random());
}

// src/net/reply.ts
var MAX_SKEW_MS = 5 * 6e4;
function isHtml({ body }) {
  return body.trimStart().startsWith("<");
}
function readJson(reply, service) {
  const json2 = parseObject(reply.body.trim());
  if (json2) {
    return json2;
  }
  const title = /<title>([^<]*)<\/title>/i.exec(reply.body)?.[1];
  const content = isHtml(reply) ? `an HTML page${title ? ` titled ${quote(title, 80)}` : ""}` : `something else${reply.status >= 400 ? ` (${quote(reply.body.trim(), 120)})` : ""}`;
  throw new Failure(
    "unexpected-reply",
    `${service} answered ${reply.status} with ${content} in place of JSON. The address is wrong, or a proxy, firewall or sign-in page answered in its place. Check both.`
  );
}
function serverTime(reply) {
  return Date.parse(reply.headers.date ?? "") || Date.now();
}
function clockSkew(reply) {
  const skew = Date.now() - serverTime(reply);
  if (Math.abs(skew) <= MAX_SKEW_MS) {
    return void 0;
  }
  return new Failure(
    "clock-skew",
    `This machine's clock is ${Math.round(Math.abs(skew) / 6e4)} minutes ${skew > 0 ? "ahead of" : "behind"} the server's. OCI answers 401 to requests signed more than 5 minutes off. Synchronise the clock.`
  );
}
function describeStatus({ status, headers }, ecid = headers["x-oracle-dms-ecid"]) {
  return `HTTP ${status}${ecid ? `, ECID ${quote(ecid, 100)}` : ""}`;
}

// src/net/faults.ts
var DNS_GRACE_MS = { ENOTFOUND: 6e3, EAI_AGAIN: 2e4, DNS_SILENT: 2e4 };
var UNKNOWN_CA = /SELF_SIGNED|^UNABLE_TO_/;
var BAD_CERTIFICATE = /CERT|^INVALID_(CA|PURPOSE)/;
var BAD_HANDSHAKE = /WRONG_VERSION|PACKET_LENGTH|HANDSHAKE_FAIL|PROTOCOL/;
function faultOfError(error, unreachedProxy) {
  return { text: quote(messageOf(error), 160), isRateLimit: false, askedMs: 0, unreachedProxy };
}
function faultOfReply(reply, rateLimitMs) {
  const { status } = reply;
  const askedMs = rateLimitMs ?? retryAfterMs(reply);
  const asked = askedMs > 0 ? `, asking for a wait of ${Math.ceil(askedMs / 1e3)} s` : "";
  const isRateLimit = status === 429 || rateLimitMs !== void 0;
  return { text: `${describeStatus(reply)}${asked}`, status, isRateLimit, askedMs };
}
function retryAfterMs(reply) {
  const value = reply.headers["retry-after"]?.trim() ?? "";
  const wait = /^\d+(\.\d+)?$/.test(value) ? Number(value) * 1e3 : Date.parse(value) - serverTime(reply);
  return Math.max(0, wait || 0);
}
function dnsGraceMs(error, url) {
  return resolvedHosts.has(url.host) ? void 0 : DNS_GRACE_MS[errnoOf(error)];
}
function hostNotFound(error, url, env) {
  const onProxy = plainProxyAdvice(url, env) || " Behind a proxy, check https_proxy.";
  return new Failure(
    "host-not-found",
    `A host name does not resolve: ${quote(messageOf(error), 160)}. Check the name's spelling and the runner's DNS.${onProxy}`,
    { cause: error }
  );
}
function lastingFailure(error, url) {
  if (error instanceof Failure) {
    return error;
  }
  const errno = errnoOf(error);
  if (![UNKNOWN_CA, BAD_CERTIFICATE, BAD_HANDSHAKE].some((kind) => kind.test(errno))) {
    return void 0;
  }
  const remedy = UNKNOWN_CA.test(errno) ? "A private CA signed its certificate, perhaps that of an inspecting proxy. If you trust that CA, set NODE_EXTRA_CA_CERTS to its PEM file." : "Check the host and port, that it speaks HTTPS with a valid certificate, and the runner's clock.";
  const detail = quote(messageOf(error), 160);
  return new Failure("tls-failed", `No secure connection to ${url.host}: ${detail}. ${remedy}`, { cause: error });
}

// src/net/retry-policy.ts
var LAST_ATTEMPT_MS = 500;
var CUT_SHORT_MS = 50;
var RetryPolicy = class {
  rules;
  task;
  faults = [];
  tries = 0;
  /** This counts the call's own attempts and waits, and not those of its preparation. */
  spentMs = 0;
  graceEndsAtMs = /* @__PURE__ */ new Map();
  lastRefusal;
  constructor(rules, task) {
    this.rules = rules;
    this.task = task;
  }
  classify(outcome) {
    this.tries++;
    this.spentMs += outcome.elapsedMs;
    const verdict = outcome.kind === "reply" ? this.classifyReply(outcome.reply) : this.classifyError(outcome.error, outcome.unreachedProxy);
    if (verdict.kind === "retry") {
      this.spentMs += verdict.waitMs;
    }
    return verdict;
  }
  classifyReply(reply) {
    const rateLimitMs = this.rules.rateLimitMs?.(reply);
    if (rateLimitMs !== void 0 || isTransientStatus(reply.status)) {
      return this.waitOut(faultOfReply(reply, rateLimitMs));
    }
    const refusal = this.rules.passingRefusal?.(reply);
    return refusal ? this.classifyRefusal(reply, refusal) : { kind: "answered", reply };
  }
  classifyRefusal(reply, { kind, reason, leastWaitMs, graceMs }) {
    const endsAtMs = this.graceEndsAtMs.get(kind) ?? this.spentMs + graceMs;
    this.graceEndsAtMs.set(kind, endsAtMs);
    const leftMs = Math.min(endsAtMs - this.spentMs, this.spareMs());
    if (leastWaitMs >= leftMs) {
      return { kind: "answered", reply };
    }
    this.lastRefusal = reply;
    const waitMs = Math.min(leastWaitMs + backoffMs(this.tries, "outage"), leftMs);
    return { kind: "retry", reason: `${this.rules.service}: ${reason}`, waitMs };
  }
  classifyError(error, unreachedProxy) {
    const { url, once: once2 } = this.rules;
    const fault = faultOfError(error, unreachedProxy);
    const graceMs = dnsGraceMs(error, url);
    if (graceMs !== void 0) {
      const leftMs = Math.min(graceMs - this.spentMs, this.spareMs());
      if (once2 || leftMs <= 0) {
        return { kind: "fail", failure: hostNotFound(error, url, this.task.env) };
      }
      return this.waitOut(fault, leftMs);
    }
    const earlier = this.task.remainingMs() <= CUT_SHORT_MS ? this.verdictOnEarlierAttempt() : void 0;
    if (earlier) {
      return earlier;
    }
    const failure = lastingFailure(error, url);
    return failure ? { kind: "fail", failure } : this.waitOut(fault);
  }
  /** An attempt that our own deadline cut short says less than the one before it. */
  verdictOnEarlierAttempt() {
    if (this.lastRefusal) {
      return { kind: "answered", reply: this.lastRefusal };
    }
    const fault = this.faults.at(-1);
    return fault && { kind: "fail", failure: this.giveUp(fault) };
  }
  waitOut(fault, longestWaitMs = this.spareMs()) {
    this.faults.push(fault);
    this.lastRefusal = void 0;
    if (fault.askedMs >= this.spareMs() || this.rules.once && !fault.isRateLimit) {
      return { kind: "fail", failure: this.giveUp(fault) };
    }
    const waitMs = fault.askedMs + backoffMs(this.tries, fault.isRateLimit ? "rate-limit" : "outage");
    const who = fault.unreachedProxy ? `The proxy ${fault.unreachedProxy}` : this.rules.service;
    return { kind: "retry", reason: `${who}: ${fault.text}`, waitMs: Math.min(waitMs, longestWaitMs) };
  }
  spareMs() {
    return this.task.remainingMs() - LAST_ATTEMPT_MS;
  }
  giveUp({ text: text2, isRateLimit, unreachedProxy }) {
    const { service, url } = this.rules;
    const attempts = plural(this.tries, "attempt");
    if (unreachedProxy) {
      const remedy2 = `Check that it is running, and https_proxy; or list ${url.hostname} in NO_PROXY.`;
      return new Failure(
        "unavailable",
        `The proxy ${unreachedProxy} was not reached in ${attempts}: ${text2}. ${remedy2}`
      );
    }
    const remedy = isRateLimit ? "It is getting too many requests at once. Raise timeout, or start fewer jobs together." : "The service or the network is down, or a firewall blocks it. Try again, or raise timeout.";
    return new Failure(
      isRateLimit ? "rate-limited" : "unavailable",
      `${service} (${url.host}) gave no usable answer in ${attempts}, with a timeout of ${this.task.seconds} s: ${text2}. ${remedy}${this.adviceOnAllFaults()}`
    );
  }
  adviceOnAllFaults() {
    const { url, adviceOn500: adviceOn5002 } = this.rules;
    const statuses = this.faults.flatMap(({ status }) => status ?? []);
    if (statuses.length === 0) {
      return plainProxyAdvice(url, this.task.env);
    }
    return adviceOn5002 && statuses.every((status) => status === 500) ? ` ${adviceOn5002()}` : "";
  }
};

// src/net/http.ts
var USUAL_LIMITS = { milliseconds: 1e4, bytes: 1024 * 1024 };
var HEAD_START_MS = 30;
function startTask({ seconds, log, env, runTag = exportedRunTag(env) }) {
  const elapsedMs = startStopwatch();
  return { seconds, remainingMs: () => seconds * 1e3 - elapsedMs(), log, env, runTag };
}
async function send(call, task) {
  const { service, url } = call;
  if (url.protocol !== "https:") {
    throw new Failure("bad-input", `${service} has the address ${quote(url.origin)}. Give an https: address.`);
  }
  const policy = new RetryPolicy(call, task);
  return retrying(async (tries) => {
    const outcome = await prepareAndAttempt(call, task, tries);
    const verdict = policy.classify(outcome);
    if (verdict.kind === "fail") {
      throw verdict.failure;
    }
    if (verdict.kind === "answered") {
      return call.returnsRedirects ? verdict.reply : refuseRedirect(verdict.reply, service);
    }
    task.log.info(`${verdict.reason}. Trying again in ${(verdict.waitMs / 1e3).toFixed(1)} s.`);
    return new Retry(verdict.waitMs);
  });
}
async function prepareAndAttempt(call, task, tries) {
  const { url } = call;
  const preparing = call.prepare();
  await Promise.race([preparing, (0, import_promises.setTimeout)(HEAD_START_MS, void 0, { ref: false })]);
  const connection = openConnection(url, task.env);
  try {
    const request2 = await preparing;
    const headers = { "user-agent": `oci-rpst-action ${task.runTag}`.trimEnd(), ...request2.headers };
    const { milliseconds, bytes: bytes2 } = call.limits ?? USUAL_LIMITS;
    const limits = { milliseconds: Math.max(1, Math.min(milliseconds, task.remainingMs())), bytes: bytes2 };
    const outcome = await attempt(url, { ...request2, headers }, connection, limits);
    task.log.debug(describeRequest(request2.method, url, outcome, tries));
    return outcome;
  } finally {
    connection.close();
  }
}
function refuseRedirect(reply, service) {
  if (reply.status < 300 || reply.status >= 400) {
    return reply;
  }
  throw new Failure(
    "redirect-refused",
    `${service} answered ${reply.status}, a redirect to ${quote(reply.headers.location?.split("?")[0] ?? "")}. Credentials are never sent on to another address. Give the final address itself.`
  );
}

// node_modules/jose/dist/webapi/lib/buffer_utils.js
var encoder = new TextEncoder();
var decoder = new TextDecoder();
var strictDecoder = new TextDecoder("utf-8", { fatal: true });
var UINT32_RANGE = 2 ** 32;
function decodeBase64(encoded, url = false) {
  if (Uint8Array.fromBase64)
    return Uint8Array.fromBase64(encoded, { alphabet: url ? "base64url" : "base64" });
  if (url) {
    if (encoded.includes("+") || encoded.includes("/"))
      throw new TypeError("Invalid base64url");
    encoded = encoded.replace(/-/g, "+").replace(/_/g, "/");
  }
  const binary = atob(encoded), bytes2 = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++)
    bytes2[i] = binary.charCodeAt(i);
  return bytes2;
}

// node_modules/jose/dist/webapi/util/base64url.js
var invalid = "The input to be decoded is not correctly encoded.";
function decode(input) {
  try {
    return decodeBase64(typeof input == "string" ? input : decoder.decode(input), true);
  } catch (cause) {
    throw new TypeError(invalid, { cause });
  }
}

// node_modules/jose/dist/webapi/util/errors.js
var JOSEError = class extends Error {
  static code = "ERR_JOSE_GENERIC";
  code = "ERR_JOSE_GENERIC";
  constructor(message, options) {
    super(message, options), this.name = this.constructor.name, Error.captureStackTrace?.(this, this.constructor);
  }
};
var JWTInvalid = class extends JOSEError {
  static code = "ERR_JWT_INVALID";
  code = "ERR_JWT_INVALID";
};

// node_modules/jose/dist/webapi/lib/validate.js
function isObject2(input) {
  if (typeof input != "object" || input === null || Object.prototype.toString.call(input) !== "[object Object]")
    return false;
  const prototype = Object.getPrototypeOf(input);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

// node_modules/jose/dist/webapi/util/decode_jwt.js
function decodeJwt(jwt) {
  if (typeof jwt != "string")
    throw new JWTInvalid("JWTs must use Compact JWS serialization, JWT must be a string");
  const { 1: encodedPayload, length } = jwt.split(".");
  if (length === 5)
    throw new JWTInvalid("Only JWTs using Compact JWS serialization can be decoded");
  if (length !== 3)
    throw new JWTInvalid("Invalid JWT");
  if (!encodedPayload)
    throw new JWTInvalid("JWTs must contain a payload");
  let claimsSetBytes;
  try {
    claimsSetBytes = decode(encodedPayload);
  } catch (cause) {
    throw new JWTInvalid("Failed to base64url decode the payload", { cause });
  }
  let claimsSet;
  try {
    claimsSet = JSON.parse(strictDecoder.decode(claimsSetBytes));
  } catch (cause) {
    throw new JWTInvalid("Failed to parse the decoded payload as JSON", { cause });
  }
  if (!isObject2(claimsSet))
    throw new JWTInvalid("Invalid JWT Claims Set");
  return claimsSet;
}

// src/federation/jwt.ts
function readJwt(text2) {
  protect(text2);
  if (!/^[\w=-]+\.[\w=-]+\.[\w=-]+$/.test(text2)) {
    return void 0;
  }
  const claims = ifPossible(() => decodeJwt(text2));
  return claims && { text: text2, claims };
}

// src/federation/pasting-mistakes.ts
var AS_EXPRESSION = "In a workflow, write the expression with a dollar sign and two pairs of braces.";
var MISTAKES = [
  {
    pattern: /^\$\{\{.*\}\}$/,
    mistake: "is an expression that was never evaluated. Store the value itself, and not an expression for it."
  },
  {
    pattern: /^[${\s]*(secrets|vars|env|inputs)\.[\w-]+[\s}]*$/i,
    mistake: `is an expression that lacks some of its signs. ${AS_EXPRESSION}`
  },
  {
    pattern: /^(\$\w+|\$\{.+\}|\$\(.+\)|%\w+%|\$env:\w+)$/i,
    mistake: `names a variable or a command, which nothing expands here. ${AS_EXPRESSION}`
  },
  { pattern: /^(OCI|CLIENT)_[A-Z_]+$/, mistake: `is the name of a setting, and not its value. ${AS_EXPRESSION}` },
  {
    pattern: /^["'`\u2018\u201c]|["'`\u2019\u201d][,;]?$/,
    mistake: "has quotation marks as part of its value. Store it without them."
  },
  {
    pattern: /^[*\u2022\u25cf]{3,}$/,
    mistake: "is the mask that a log or a page shows in place of a secret. Copy the value itself."
  },
  { pattern: /^<.+>$|^\.\.\.$/, mistake: "is a placeholder from an example. Put the real value in its place." },
  {
    pattern: /^(null|undefined|None)$/,
    mistake: "is the word that a program prints for a missing value. Check the command that stored it."
  },
  { pattern: /^\{.*\}$/, mistake: "is a whole JSON object. Give the one value alone." },
  {
    pattern: /^(export )?[\w -]*(secret|id|token)\s*[=:]\s*\S/i,
    mistake: "starts with its own name. Give only what follows that name."
  },
  { pattern: /^(Basic|Bearer) /i, mistake: "is an HTTP header. Give the value alone." },
  { pattern: /^ocid1\./i, mistake: "is an OCID. Copy the value from the app's page." },
  { pattern: /^(~?\/|\.\.?\/|[a-z]:\\)\S*[./]\w+$/i, mistake: "is the path of a file. Give the file's content." },
  {
    pattern: /\\[rn]$/,
    mistake: "ends in a backslash and a letter, which stood for a line end. Store it without them."
  },
  { pattern: /(\.\.\.|\u2026)$/, mistake: "is cut off. Copy the whole value." },
  { pattern: /[.,;%]$/, mistake: "ends in a punctuation mark that was copied with it. Store it without that." },
  { pattern: /^(.{8,200})\1$/, mistake: "was pasted twice. Store it once." },
  { pattern: /\s/, mistake: "has a space inside it. Copy the value alone." }
];
function findPastingMistake(value) {
  return MISTAKES.find(({ pattern }) => pattern.test(value))?.mistake;
}
function findClientMistake(clientId, clientSecret) {
  const secretMistake = findPastingMistake(clientSecret) ?? findMixUp(clientId, clientSecret);
  if (secretMistake) {
    return `client-secret ${secretMistake}`;
  }
  const idMistake = findPastingMistake(clientId);
  return idMistake && `client-id ${idMistake}`;
}
function findMixUp(clientId, clientSecret) {
  if (clientSecret === clientId) {
    return "is the same as client-id. Copy the secret from the app's page.";
  }
  if (clientSecret.startsWith(`${clientId}:`)) {
    return "starts with the client ID and a colon. Give the secret alone.";
  }
  if (/^[!-~]{16,}\s*$/.test(Buffer.from(clientSecret, "base64").toString())) {
    return "is encoded in base64. Give the secret alone, as it is.";
  }
  const isSwapped = /^[0-9a-f]{32}$/.test(clientSecret) && clientId.includes("-");
  return isSwapped ? "looks like a client ID, and client-id like a secret. Swap the two." : void 0;
}

// src/federation/oidc.ts
var SERVICE = "GitHub's OIDC endpoint";
async function requestJwt(endpoint, audience, task) {
  const url = new URL(endpoint.url);
  url.search += `${url.search ? "&" : ""}audience=${encodeURIComponent(audience)}`;
  const headers = { authorization: `Bearer ${endpoint.requestToken}` };
  const reply = await send({ service: SERVICE, url, prepare: () => ({ method: "GET", headers }) }, task);
  if (reply.status !== 200 && !isHtml(reply)) {
    throw new Failure(
      "oidc-refused",
      `${SERVICE} answered ${reply.status}: ${quote(reply.body.trim())}. The job's request token has expired, or may not have this audience. Check "id-token: write" and audience, then run the job again.`
    );
  }
  const jwt = readJwt(asString(readJson(reply, SERVICE).value) ?? "");
  if (jwt) {
    return jwt;
  }
  throw new Failure("unexpected-reply", `${SERVICE} answered without a JWT. Run the job again.`);
}

// src/base/log.ts
var SILENT_LOG = { info() {
}, warn() {
}, debug() {
} };

// builtin:node:crypto
var import_node_crypto = require("node:crypto");

// src/net/region-table.ts
var REGION_KEYS = {
  "af-casablanca-1": "lej",
  "af-johannesburg-1": "jnb",
  "af-nairobi-1": "kxt",
  "ap-batam-1": "hsg",
  "ap-chiyoda-1": "nja",
  "ap-chuncheon-1": "yny",
  "ap-chuncheon-2": "bno",
  "ap-dcc-canberra-1": "wga",
  "ap-dcc-gazipur-1": "dac",
  "ap-delhi-1": "onm",
  "ap-hyderabad-1": "hyd",
  "ap-ibaraki-1": "ukb",
  "ap-kulai-2": "jbp",
  "ap-melbourne-1": "mel",
  "ap-mumbai-1": "bom",
  "ap-osaka-1": "kix",
  "ap-seoul-1": "icn",
  "ap-seoul-2": "dtz",
  "ap-singapore-1": "sin",
  "ap-singapore-2": "xsp",
  "ap-suwon-1": "dln",
  "ap-sydney-1": "syd",
  "ap-tokyo-1": "nrt",
  "ca-montreal-1": "yul",
  "ca-toronto-1": "yyz",
  "eu-amsterdam-1": "ams",
  "eu-budapest-1": "jsk",
  "eu-crissier-1": "avf",
  "eu-dcc-dublin-1": "ork",
  "eu-dcc-dublin-2": "snn",
  "eu-dcc-milan-1": "bgy",
  "eu-dcc-milan-2": "mxp",
  "eu-dcc-rating-1": "dus",
  "eu-dcc-rating-2": "dtm",
  "eu-dcc-zurich-1": "avz",
  "eu-frankfurt-1": "fra",
  "eu-frankfurt-2": "str",
  "eu-jovanovac-1": "beg",
  "eu-madrid-1": "mad",
  "eu-madrid-2": "vll",
  "eu-madrid-3": "orf",
  "eu-marseille-1": "mrs",
  "eu-milan-1": "lin",
  "eu-paris-1": "cdg",
  "eu-stockholm-1": "arn",
  "eu-turin-1": "nrq",
  "eu-zurich-1": "zrh",
  "il-jerusalem-1": "mtz",
  "me-abudhabi-1": "auh",
  "me-abudhabi-2": "rkt",
  "me-abudhabi-3": "ahu",
  "me-abudhabi-4": "shj",
  "me-alain-1": "rba",
  "me-alrayyan-1": "vve",
  "me-dcc-doha-1": "doh",
  "me-dcc-muscat-1": "mct",
  "me-dubai-1": "dxb",
  "me-ibri-1": "ibr",
  "me-jeddah-1": "jed",
  "me-riyadh-1": "ruh",
  "mx-monterrey-1": "mty",
  "mx-queretaro-1": "qro",
  "sa-bogota-1": "bog",
  "sa-riodejaneiro-1": "hnw",
  "sa-santiago-1": "scl",
  "sa-saopaulo-1": "gru",
  "sa-valparaiso-1": "vap",
  "sa-vinhedo-1": "vcp",
  "uk-cardiff-1": "cwl",
  "uk-gov-cardiff-1": "brs",
  "uk-gov-london-1": "ltn",
  "uk-london-1": "lhr",
  "us-ashburn-1": "iad",
  "us-ashburn-2": "yxj",
  "us-chicago-1": "ord",
  "us-gov-ashburn-1": "ric",
  "us-gov-chicago-1": "pia",
  "us-gov-phoenix-1": "tus",
  "us-langley-1": "lfi",
  "us-luke-1": "luf",
  "us-newark-1": "pgc",
  "us-phoenix-1": "phx",
  "us-saltlake-2": "aga",
  "us-sanjose-1": "sjc",
  "us-somerset-1": "ebb",
  "us-thames-1": "ebl"
};
var REALM_DOMAINS = {
  oc10: "oraclecloud10.com",
  oc14: "oraclecloud14.com",
  oc15: "oraclecloud15.com",
  oc19: "oraclecloud.eu",
  oc1: "oraclecloud.com",
  oc20: "oraclecloud20.com",
  oc21: "oraclecloud21.com",
  oc23: "oraclecloud23.com",
  oc24: "oraclecloud24.com",
  oc26: "oraclecloud26.com",
  oc29: "oraclecloud29.com",
  oc2: "oraclegovcloud.com",
  oc35: "oraclecloud35.com",
  oc3: "oraclegovcloud.com",
  oc42: "oraclecloud42.com",
  oc4: "oraclegovcloud.uk",
  oc51: "oraclecloud51.com",
  oc52: "oraclecloud52.com",
  oc8: "oraclecloud8.com",
  oc9: "oraclecloud9.com"
};

// src/net/hosts.ts
var INFIXES = { identity: "oci.", containerengine: "oci.", ocir: "oci.", auth: "", audit: "" };
function serviceHost(service, region, ocid) {
  const realm = ocid.split(".")[2] ?? "";
  if (!Object.hasOwn(REALM_DOMAINS, realm) || !/^[a-z][a-z0-9-]*$/.test(region)) {
    const remedy = service === "ocir" ? "List the hosts in ocir-login instead." : "Check both, or update oci-rpst.";
    throw new Failure(
      "bad-input",
      `No ${service} host is known for ${quote(region)} in the realm ${quote(realm)}. ${remedy}`
    );
  }
  return `${service}.${region}.${INFIXES[service]}${REALM_DOMAINS[realm]}`;
}

// src/net/signature.ts
var BODY_HEADERS = ["Content-Type", "Content-Length", "x-content-sha256"];
function sessionKey(token, privatePem) {
  return { keyId: `ST$${token}`, privatePem };
}
function signRequest(url, { method, headers, body = "" }, { keyId, privatePem }, signed = ["date", "(request-target)", "host"]) {
  const hasBody = ["POST", "PUT", "PATCH"].includes(method);
  const ofBody = hasBody ? describeBody(body) : {};
  const all = { date: (/* @__PURE__ */ new Date()).toUTCString(), ...ofBody, ...headers };
  const values = {
    ...all,
    host: url.host,
    "(request-target)": `${method.toLowerCase()} ${url.pathname}${url.search}`
  };
  const names = hasBody ? [...signed, ...BODY_HEADERS] : signed;
  const text2 = names.map((name) => `${name.toLowerCase()}: ${values[name.toLowerCase()]}`).join("\n");
  const signature = (0, import_node_crypto.sign)("sha256", Buffer.from(text2), privatePem).toString("base64");
  const parameters = `keyId="${keyId}",algorithm="rsa-sha256",headers="${names.join(" ")}",signature="${signature}"`;
  return { ...all, authorization: `Signature version="1",${parameters}` };
}
function describeBody(body) {
  return {
    "content-type": "application/json",
    "content-length": `${Buffer.byteLength(body)}`,
    "x-content-sha256": (0, import_node_crypto.createHash)("sha256").update(body).digest("base64")
  };
}

// builtin:node:util
var import_node_util = require("node:util");

// src/federation/key.ts
var generateRsaKeys = (0, import_node_util.promisify)(import_node_crypto.generateKeyPair);
function generateSessionKey() {
  const key = generateRsaKeys("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "der" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" }
  }).then(({ publicKey, privateKey }) => ({
    privatePem: protect(privateKey),
    publicBase64: publicKey.toString("base64"),
    fingerprint: fingerprintOf(publicKey)
  }));
  key.catch(() => {
  });
  return key;
}
function fingerprintOf(publicDer) {
  const hash2 = ifPossible(() => (0, import_node_crypto.createHash)("md5")) ?? (0, import_node_crypto.createHash)("sha256");
  const digits = hash2.update(publicDer).digest("hex").slice(0, 32);
  return digits.replace(/..(?!$)/g, "$&:");
}

// src/federation/metadata.ts
var REQUEST = { method: "GET", headers: { accept: "*/*", authorization: "Bearer Oracle" } };
var LIMITS = { milliseconds: 2e3, bytes: 64 * 1024 };
var WITHOUT_PROXY = {};
var PAUSE_MS = 1e3;
var TRIES_IN_SILENCE = 2;
var TRIES_AFTER_AN_ANSWER = 8;
function metadataBaseUrl(env) {
  return (env.OCI_METADATA_BASE_URL?.trim() || "http://169.254.169.254/opc/v2").replace(/\/+$/, "");
}
var MetadataReader = class {
  base;
  task;
  maxTries = TRIES_IN_SILENCE;
  constructor(task) {
    this.base = metadataBaseUrl(task.env);
    this.task = task;
  }
  read(path, parse2) {
    return retrying(async (tries) => {
      const outcome = await this.ask(path, tries);
      if (outcome.kind === "error") {
        return this.retryOrFail(tries, `does not answer (${errnoOf(outcome.error) || messageOf(outcome.error)})`);
      }
      const { status, body } = outcome.reply;
      this.maxTries = Math.max(this.maxTries, status === 429 ? Infinity : TRIES_AFTER_AN_ANSWER);
      if (status === 200) {
        return this.parseReply(path, () => parse2(body));
      }
      const problem = `answered ${status} for ${path}`;
      if (status === 404 || status === 429 || status >= 500) {
        return this.retryOrFail(tries, problem);
      }
      throw this.failure(problem);
    });
  }
  async ask(path, tries) {
    if (!/^https?:/i.test(this.base) || !URL.canParse(this.base)) {
      throw this.failure("is not an HTTP address");
    }
    const url = new URL(`${this.base}/${path}`);
    const outcome = await attempt(url, REQUEST, openConnection(url, WITHOUT_PROXY), LIMITS);
    this.task.log.debug(describeRequest(REQUEST.method, url, outcome, tries));
    return outcome;
  }
  parseReply(path, parse2) {
    try {
      const value = parse2();
      this.maxTries = Infinity;
      return value;
    } catch {
      throw this.failure(`sent a reply for ${path} that could not be read`);
    }
  }
  retryOrFail(tries, problem) {
    if (tries >= this.maxTries || this.task.remainingMs() < 2 * PAUSE_MS) {
      throw this.failure(problem);
    }
    return new Retry(PAUSE_MS);
  }
  failure(problem) {
    const service = `metadata service at ${quote(this.base)}`;
    if (this.maxTries === Infinity) {
      return new Failure("unavailable", `The instance's ${service} ${problem}. Run the job again, or raise timeout.`);
    }
    return new Failure(
      "not-an-instance",
      `client-auth is instance-principal, but the ${service} ${problem}. The runner must be an OCI instance, and a container on it needs a route to that address. On any other runner, use client-id and client-secret.`
    );
  }
};

// src/base/nearest.ts
function nearest(typed, known) {
  const allowed = typed.length > 5 ? 2 : 1;
  const [closest] = known.map((word) => ({ word, slips: editDistance(typed, word) })).filter(({ slips }) => slips <= allowed).sort((a, b) => a.slips - b.slips);
  return closest?.word ?? known.find((word) => typed.length > 2 && word.startsWith(typed));
}
function editDistance(typed, word, spent = 0) {
  let same = 0;
  while (same < typed.length && typed[same] === word[same]) {
    same++;
  }
  if (typed === word || spent === 3) {
    return spent;
  }
  const afterSkipping = (ofTyped, ofWord) => editDistance(typed.slice(same + ofTyped), word.slice(same + ofWord), spent + 1);
  const changed = afterSkipping(1, 1);
  const added = afterSkipping(1, 0);
  const dropped = afterSkipping(0, 1);
  const isSwap = typed[same] === word[same + 1] && typed[same + 1] === word[same];
  return Math.min(changed, added, dropped, isSwap ? afterSkipping(2, 2) : Infinity);
}

// src/federation/region.ts
var REGION_ID = /^[a-z]{2,}(-[a-z0-9]+)+-\d+$/;
function regionIdOf(text2) {
  const name = text2.trim().toLowerCase().replace(/[\u2010-\u2015]/g, "-");
  return Object.keys(REGION_KEYS).find((known) => REGION_KEYS[known] === name) ?? name;
}
function parseRegion(text2, source) {
  const id = regionIdOf(text2);
  if (!REGION_ID.test(id)) {
    throw badInput(source, `is ${quote(text2)}. Write a region's id (us-ashburn-1) or its key (iad).`);
  }
  return id;
}
function warnOfMisspeltRegion(region, log) {
  if (region === void 0 || Object.hasOwn(REGION_KEYS, region)) {
    return;
  }
  const meant = nearest(region, Object.keys(REGION_KEYS));
  if (meant) {
    log.warn(`region is ${region}, which is not a known region, so calls to OCI may fail. Did you mean ${meant}?`);
  }
}

// src/federation/instance.ts
var SERVICE2 = "OCI's service for instance principals";
var MAX_READINGS = 3;
async function instanceProof(task) {
  const generating = generateSessionKey();
  const { region, tenancy, certificate, intermediate, privatePem } = await readIdentity(task);
  const key = await generating;
  const url = new URL(`https://${serviceHost("auth", region, tenancy)}/v1/x509`);
  const body = JSON.stringify({
    certificate: certificate.raw.toString("base64"),
    intermediateCertificates: [intermediate.raw.toString("base64")],
    publicKey: key.publicBase64,
    fingerprintAlgorithm: "SHA256"
  });
  const request2 = { method: "POST", headers: {}, body };
  const keyId = `${tenancy}/fed-x509-sha256/${certificate.fingerprint256.toLowerCase()}`;
  const prepare = () => ({
    ...request2,
    headers: signRequest(url, request2, { keyId, privatePem }, ["date", "(request-target)"])
  });
  const reply = await send({ service: SERVICE2, url, prepare }, task);
  const { token, message } = readJson(reply, SERVICE2);
  if (typeof token !== "string" || !/^[\w.=-]+$/.test(protect(token))) {
    throw new Failure(
      "instance-refused",
      `${SERVICE2} gave no token (HTTP ${reply.status}): ${quote(message ?? "")}. Check the instance's clock, and run again.`
    );
  }
  return (target, exchange2) => signRequest(target, exchange2, sessionKey(token, key.privatePem));
}
async function readIdentity(task) {
  const metadata = new MetadataReader(task);
  const region = await metadata.read("instance/region", (text2) => parseRegion(text2.trim(), "The region"));
  return retrying(async (tries) => {
    const credentials = await readCredentials(metadata);
    if (credentials !== void 0) {
      return { region, ...credentials };
    }
    if (tries < MAX_READINGS) {
      return new Retry(0);
    }
    throw new Failure(
      "instance-refused",
      "The instance's certificate names no tenancy, or does not fit its key. Run again."
    );
  });
}
async function readCredentials(metadata) {
  const certificate = await metadata.read("identity/cert.pem", (text2) => new import_node_crypto.X509Certificate(text2));
  const { privatePem, key } = await metadata.read("identity/key.pem", (text2) => ({
    privatePem: protect(text2),
    key: (0, import_node_crypto.createPrivateKey)(text2)
  }));
  const intermediate = await metadata.read("identity/intermediate.pem", (text2) => new import_node_crypto.X509Certificate(text2));
  const tenancy = /opc-(?:tenant|identity):([\w.-]+)/.exec(certificate.subject)?.[1];
  return tenancy && certificate.checkPrivateKey(key) ? { tenancy, certificate, intermediate, privatePem } : void 0;
}

// src/federation/client-proof.ts
async function clientProof({ clientAuth, clientId, clientSecret }, task) {
  if (clientAuth === "instance-principal") {
    return instanceProof(task);
  }
  const authorization = basicAuthorization(clientId, clientSecret);
  return (_url, { headers }) => ({ ...headers, authorization });
}

// src/federation/refusal.ts
var KEYS_NOT_FETCHED = /error fetching public key/i;
var CLIENT_REJECTED = /invalid_client/;
var KNOWN_REPLIES = [
  {
    pattern: /is missing or invalid/i,
    code: "claims-rejected",
    advice: "The trust's claimValidations do not match the JWT. Compare them with the claims below. The input audience sets the claim aud."
  },
  {
    pattern: KEYS_NOT_FETCHED,
    code: "jwks-unreachable",
    advice: "OCI could not fetch the issuer's keys. Check that the trust's publicKeyEndpoint is right (for GitHub, <iss>/.well-known/jwks) and reachable from the internet. If it is, the issuer has an outage: run again."
  },
  {
    pattern: /no rules matched/i,
    code: "user-not-mapped",
    advice: "No impersonation rule of the trust matches. Compare it with sub below: newer repositories have ids in it. Remove any quotes around the rule's value."
  },
  {
    pattern: /not a service user/i,
    code: "user-not-mapped",
    advice: "The trust's rule maps to an ordinary user. Map it to a service user."
  }
];
var KEYS_GRACE_MS = 15e3;
var EARLY_JWT_GRACE_MS = 6e4;
var SHOWN_CLAIMS = [
  "iss",
  "aud",
  "sub",
  "repository",
  "repository_id",
  "repository_owner_id",
  "environment",
  "ref",
  "workflow_ref",
  "job_workflow_ref",
  "event_name"
];
function findPassingRefusal(reply, jwt) {
  const text2 = errorText(parseObject(reply.body.trim()) ?? {});
  if (![400, 401].includes(reply.status) || CLIENT_REJECTED.test(text2)) {
    return void 0;
  }
  if (KEYS_NOT_FETCHED.test(text2)) {
    return { kind: "keys", reason: "it could not fetch the issuer's keys", leastWaitMs: 0, graceMs: KEYS_GRACE_MS };
  }
  const earlySeconds = secondsUntilValid(jwt, reply);
  if (earlySeconds === void 0) {
    return void 0;
  }
  const reason = "by its clock, the OIDC token is not valid yet";
  return { kind: "early-jwt", reason, leastWaitMs: earlySeconds * 1e3, graceMs: EARLY_JWT_GRACE_MS };
}
function secondsUntilValid({ claims }, reply) {
  const now = Math.floor(serverTime(reply) / 1e3);
  const waits = [Number(claims.nbf) - now].filter((seconds) => seconds >= 0);
  if (Number(claims.iat) > now) {
    waits.push(Number(claims.iat) - now);
  }
  return waits.length > 0 ? Math.max(...waits) : void 0;
}
function errorText(body) {
  return [body.error, body.error_description ?? body.detail ?? body.message].filter(asString).join(": ");
}
function explainRefusal(reply, settings, jwt) {
  const body = readJson(reply, "The identity domain");
  const text2 = errorText(body);
  const { code, advice } = diagnose(text2, reply, settings, jwt);
  const details = [`OCI refused the exchange (${describeStatus(reply, asString(body.ecid))}): ${quote(text2)}`];
  if (code !== "client-rejected") {
    details.push(...describeSent(settings, jwt));
  }
  const skew = clockSkew(reply);
  if (skew) {
    details.push(`Also [${skew.code}]: ${skew.message}`);
  }
  return new Failure(code, advice, { details });
}
function describeSent({ tokenType, resType, sessionMinutes }, { claims }) {
  const request2 = tokenType === "upst" ? "a UPST request" : `res_type=${quote(resType ?? claims.res_type)}, rpst_exp=${sessionMinutes}`;
  const shown = SHOWN_CLAIMS.filter((name) => name in claims);
  return [`Sent: ${request2}`, ...shown.map((name) => `JWT ${name}: ${quote(claims[name])}`)];
}
function adviceOn500({ claims }) {
  return `A domain is also reported to answer 500 when the JWT fails the test that the trust sets with clientClaimName and clientClaimValues. If your trust has one, compare it with the job's claims; its sub is ${quote(claims.sub)}.`;
}
function diagnose(text2, reply, settings, jwt) {
  const expiredSeconds = Math.round(serverTime(reply) / 1e3 - Number(jwt.claims.exp));
  if (expiredSeconds >= 0) {
    const advice = `The OIDC token expired ${expiredSeconds} s ago. Get a new one right before the login.`;
    return { code: "oidc-token-expired", advice };
  }
  if (settings.clientAuth === "secret" && CLIENT_REJECTED.test(text2)) {
    return { code: "client-rejected", advice: adviceOnClient(settings) };
  }
  if (reply.status === 404 || reply.status === 405) {
    const advice = "The server at domain-url has no token endpoint. Check that it is the Domain URL of an identity domain.";
    return { code: "exchange-refused", advice };
  }
  const known = KNOWN_REPLIES.find(({ pattern }) => pattern.test(text2));
  if (known) {
    return known;
  }
  const earlySeconds = secondsUntilValid(jwt, reply);
  if (earlySeconds) {
    const advice = `By the domain's clock, the OIDC token becomes valid only in ${earlySeconds} s. Synchronise the clock of the token's issuer, or raise timeout if that is only seconds.`;
    return { code: "clock-skew", advice };
  }
  return { code: "exchange-refused", advice: adviceOnUnknownRefusal(settings) };
}
function adviceOnUnknownRefusal(settings) {
  const causes = likelyCauses(settings).join("; ");
  const advice = `OCI does not say why it refused. The likeliest causes are: ${causes}. "oci-rpst check" tests the trust.`;
  const mistake = settings.tokenType === "rpst" && findPastingMistake(settings.resType ?? "");
  return mistake ? `${advice} Note that res-type ${mistake}` : advice;
}
function adviceOnClient({ clientId, clientSecret }) {
  const advice = findClientMistake(clientId, clientSecret) ?? `Copy both from the app's page again: the secret may be wrong or was rotated, or client-id is not its "Client ID". The app must be active, in this domain.`;
  return `OCI does not accept client-id and client-secret. ${advice}`;
}
function likelyCauses({ clientAuth, tokenType, sessionMinutes }) {
  const isInstance = clientAuth === "instance-principal";
  const isRpst = tokenType === "rpst";
  const causes = [
    isInstance && "the instance's dynamic group lacks {GET_RPST}",
    isRpst && "res-type is not exactly the trust's impersonatingResource",
    isRpst ? "the trust is for UPSTs" : "the trust is for RPSTs",
    "no active trust has this iss",
    isInstance ? "the trust lists oauthClients" : "the trust's oauthClients lacks client-id",
    isRpst && sessionMinutes < 20 && "session-duration is under 20m"
  ];
  return causes.filter((cause) => cause !== false);
}

// src/federation/settings.ts
var DEFAULT_SESSION_MINUTES = 60;
var TENANCY_OCID = /^ocid1\.tenancy\.[a-z0-9]+\.[a-z0-9.-]+$/;

// src/federation/session.ts
function readSession(reply, settings, key) {
  const token = readJwt(asString(readJson(reply, "The identity domain").token) ?? "");
  if (!token) {
    throw unusable("no session token");
  }
  const { claims } = token;
  const expiry = new Date(typeof claims.exp === "number" ? claims.exp * 1e3 : Number.NaN);
  const lifeSeconds = (expiry.getTime() - serverTime(reply)) / 1e3;
  if (!(lifeSeconds > 0)) {
    throw unusable("a token that has no expiry, or is past it");
  }
  const tenancy = asString(claims.res_tenant) ?? asString(claims.tenant) ?? "";
  if (!TENANCY_OCID.test(tenancy)) {
    throw unusable("a token that names no tenancy");
  }
  if (settings.tenancy !== void 0 && settings.tenancy !== tenancy) {
    throw new Failure(
      "tenancy-mismatch",
      `The token is for ${tenancy}, but tenancy is ${settings.tenancy}. domain-url points at a domain of another tenancy: correct one of the two.`
    );
  }
  return {
    tokenType: settings.tokenType,
    token: token.text,
    key,
    tenancy,
    region: settings.region,
    expiresAt: expiry.toISOString(),
    lifeSeconds,
    name: asString(claims.var_name),
    domainOcid: asString(claims["var_domain.id"]),
    claims: propagatedClaims(claims)
  };
}
function warnOfOtherLife(session, { sessionMinutes, tokenType }, log) {
  const nothingAsked = tokenType === "upst" && sessionMinutes === DEFAULT_SESSION_MINUTES;
  const minutes = Math.round(session.lifeSeconds / 60);
  if (nothingAsked || minutes === sessionMinutes) {
    return;
  }
  log.warn(
    `session-duration asks for ${plural(sessionMinutes, "minute")}, but the token lasts ${minutes}${tokenType === "upst" ? ": the life of a UPST cannot be chosen" : ""}. It expires at ${session.expiresAt}.`
  );
}
function propagatedClaims(claims) {
  return Object.fromEntries(
    Object.entries(claims).filter(([name]) => /^(var_)?ext_/.test(name)).map(([name, value]) => [name.replace(/^var_/, ""), asText(value)])
  );
}
function unusable(what) {
  return new Failure(
    "unexpected-reply",
    `The identity domain answered 200 with ${what}. Check that domain-url is an OCI identity domain.`
  );
}

// src/federation/exchange.ts
async function exchange({ settings, jwtSource, key }, task) {
  const url = new URL("/oauth2/v1/token", settings.domainUrl);
  let sent;
  const prepare = async () => {
    const [jwt, { publicBase64 }, prove] = await Promise.all([jwtSource(task), key, clientProof(settings, task)]);
    sent = jwt;
    const request2 = {
      method: "POST",
      headers: { "content-type": "application/x-www-form-urlencoded" },
      body: exchangeForm(settings, jwt, publicBase64).toString()
    };
    return { ...request2, headers: prove(url, request2) };
  };
  const call = {
    service: "The identity domain",
    url,
    prepare,
    passingRefusal: (refusal) => findPassingRefusal(refusal, sent),
    adviceOn500: () => adviceOn500(sent)
  };
  const reply = await send(call, task);
  if (reply.status !== 200) {
    throw explainRefusal(reply, settings, sent);
  }
  const session = readSession(reply, settings, await key);
  warnOfClockSkew(reply, task.log);
  warnOfMisspeltRegion(settings.region, task.log);
  warnOfOtherLife(session, settings, task.log);
  warnOfUnusedSettings(settings, task.log);
  return session;
}
function exchangeForm(settings, jwt, publicKey) {
  const form = new URLSearchParams({
    grant_type: "urn:ietf:params:oauth:grant-type:token-exchange",
    requested_token_type: `urn:oci:token-type:oci-${settings.tokenType}`,
    subject_token: jwt.text,
    subject_token_type: "jwt",
    public_key: publicKey
  });
  if (settings.tokenType === "upst") {
    return form;
  }
  if (settings.resType !== void 0) {
    form.set("res_type", settings.resType);
  } else if (jwt.claims.res_type === void 0) {
    throw badInput(
      "res-type",
      "is empty, and the JWT has no res_type claim. Set it to the trust's impersonatingResource."
    );
  }
  form.set("rpst_exp", String(settings.sessionMinutes));
  return form;
}
function warnOfClockSkew(reply, log) {
  const skew = clockSkew(reply);
  if (skew) {
    log.warn(`[${skew.code}] ${skew.message}`);
  }
}
function warnOfUnusedSettings(settings, log) {
  if (settings.tokenType === "upst" && settings.resType) {
    log.info("res-type has no effect on a UPST.");
  }
  if (settings.clientAuth !== "secret" && (settings.clientId || settings.clientSecret)) {
    log.warn("client-id and client-secret have no effect with an instance principal. Remove them.");
  }
}

// builtin:node:path
var import_node_path = require("node:path");

// src/handoff/files.ts
function filesIn(folder) {
  return {
    token: (0, import_node_path.join)(folder, "token"),
    key: (0, import_node_path.join)(folder, "key.pem"),
    config: (0, import_node_path.join)(folder, ".oci", "config"),
    docker: (0, import_node_path.join)(folder, "docker.json"),
    renewal: (0, import_node_path.join)(folder, "renewal.json"),
    footprint: (0, import_node_path.join)(folder, "footprint.json"),
    previous: (0, import_node_path.join)(folder, "previous-variables.json")
  };
}

// src/handoff/sharing/open-files.ts
var POLL_MS = 20;
var OPEN_FILE_MS = 8e3;
var IN_USE = ["EPERM", "EACCES", "EBUSY", "ENOTEMPTY"];
function retryWhileOpen(change) {
  const giveUpAt = Date.now() + OPEN_FILE_MS;
  return retryingSync(() => {
    try {
      return change();
    } catch (error) {
      if (process.platform !== "win32" || !IN_USE.includes(errnoOf(error))) {
        throw error;
      }
      if (Date.now() > giveUpAt) {
        const advice = "Another program has the file open, or this user may not change it. Close that program.";
        throw new Failure("write-failed", `A file could not be changed: ${messageOf(error)}. ${advice}`);
      }
      return new Retry(POLL_MS);
    }
  });
}

// src/handoff/replace-private-file.ts
function replacePrivateFile(file, content) {
  const draft = `${file}.new`;
  (0, import_node_fs.writeFileSync)(draft, content, { mode: 384 });
  retryWhileOpen(() => (0, import_node_fs.renameSync)(draft, file));
}

// src/handoff/renewal/status.ts
function writeRenewalStatus(folder, status) {
  replacePrivateFile(filesIn(folder).renewal, JSON.stringify(status));
}

// src/handoff/renewal/renew.ts
var FINAL = ["client-rejected", "tenancy-mismatch"];
var REFUSALS = ["oidc-refused", "claims-rejected", "user-not-mapped", "exchange-refused"];
var SHORTEST_PAUSE_MS = 500;
var OUTAGE_PAUSE_MS = 3e4;
var LONGEST_PAUSE_MS = 5 * 6e4;
var STATUS_GRACE_MS = 2e3;
function keepRenewed(renewal, { debug: debug2 } = SILENT_LOG) {
  return new Renewer(renewal, { ...SILENT_LOG, debug: debug2 }).run();
}
var Renewer = class {
  renewal;
  status = { renewals: 0, failures: 0, state: "fine" };
  log;
  lifeMs;
  expiresAt;
  refusalsInARow = 0;
  constructor(renewal, log) {
    this.log = log;
    this.renewal = { ...renewal, settings: { ...renewal.settings, tenancy: renewal.tenancy } };
    this.lifeMs = renewal.lifeSeconds * 1e3;
    this.expiresAt = Date.now() + this.lifeMs;
  }
  async run() {
    while (this.status.state !== "stopped") {
      const pauseMs = this.nextPauseMs();
      this.record(pauseMs);
      await sleepUntil(Date.now() + Math.max(pauseMs, SHORTEST_PAUSE_MS));
      if (!(0, import_node_fs.existsSync)(this.renewal.folder)) {
        return;
      }
      this.record(this.renewal.settings.timeoutSeconds * 1e3);
      await this.renew().catch((error) => this.noteFailure(error));
    }
    this.record(0);
  }
  nextPauseMs() {
    if (this.status.state === "fine") {
      return this.lifeMs / 2;
    }
    return Math.min(OUTAGE_PAUSE_MS * 2 ** this.refusalsInARow, LONGEST_PAUSE_MS, this.lifeMs / 10);
  }
  async renew() {
    const { settings, folder, env } = this.renewal;
    const task = startTask({ seconds: settings.timeoutSeconds, log: this.log, env, runTag: settings.runTag });
    const session = await exchange(this.renewal, task);
    replacePrivateFile(filesIn(folder).token, session.token);
    this.lifeMs = session.lifeSeconds * 1e3;
    this.expiresAt = Date.now() + this.lifeMs;
    this.refusalsInARow = 0;
    this.status.renewals++;
    this.status.state = "fine";
  }
  noteFailure(error) {
    const isRefusal = REFUSALS.some((code) => hasCode(error, code));
    const isFinal = FINAL.some((code) => hasCode(error, code)) || isRefusal && Date.now() > this.expiresAt;
    this.refusalsInARow = isRefusal ? this.refusalsInARow + 1 : 0;
    this.status.failures++;
    this.status.lastFailure = describeFailure(asWriteFailure(error));
    this.status.state = isFinal ? "stopped" : "retrying";
  }
  record(nextInMs) {
    const overdueAt = Date.now() + nextInMs + STATUS_GRACE_MS;
    ifPossible(() => writeRenewalStatus(this.renewal.folder, { ...this.status, overdueAt }));
  }
};
async function sleepUntil(dueAt) {
  while (Date.now() < dueAt) {
    await (0, import_promises.setTimeout)(Math.min(1e3, dueAt - Date.now()));
  }
}

// src/actions/login/renew.ts
var POLL_MS2 = 250;
async function renew() {
  const { settings, endpoint, key, folder, lifeSeconds, tenancy } = await (0, import_consumers.json)(process.stdin);
  protect(endpoint.requestToken);
  exitOnceRemoved(folder);
  const jwtSource = (task) => requestJwt(endpoint, settings.audience, task);
  await keepRenewed({ settings, jwtSource, key: Promise.resolve(key), folder, lifeSeconds, tenancy, env: process.env });
}
function exitOnceRemoved(folder) {
  const exitIfRemoved = () => {
    if (!(0, import_node_fs.existsSync)(folder)) {
      process.exit();
    }
  };
  setInterval(exitIfRemoved, POLL_MS2).unref();
}
keepDebuggerClosed();
void renew();

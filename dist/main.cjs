"use strict";
var __create = Object.create;
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __getProtoOf = Object.getPrototypeOf;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toESM = (mod, isNodeMode, target) => (target = mod != null ? __create(__getProtoOf(mod)) : {}, __copyProps(
  // If the importer is in node compatibility mode or this is not an ESM
  // file that has been converted to a CommonJS file using a Babel-
  // compatible transform (i.e. "__esModule" has not been set), then set
  // "default" to the CommonJS "module.exports" for node compatibility.
  isNodeMode || !mod || !mod.__esModule ? __defProp(target, "default", { value: mod, enumerable: true }) : target,
  mod
));

// builtin:node:tls
var import_node_tls = require("node:tls");

// src/base/project.ts
var REPOSITORY = "org/oci-rpst-action";
var MAJOR_TAG = "v1";
function docsUrl(page) {
  return `https://github.com/${REPOSITORY}/blob/${MAJOR_TAG}/docs/${page}`;
}

// src/base/secrets.ts
var secrets = /* @__PURE__ */ new Set();
var forms;
var announce = () => {
};
function onSecret(listener) {
  announce = listener;
}
function protect(secret) {
  if (secret.trim() !== "" && !secrets.has(secret)) {
    secrets.add(secret);
    forms = void 0;
    announce(secret);
  }
  return secret;
}
function redact(text) {
  forms ??= [...secrets].flatMap(formsOf).sort((a, b) => b.length - a.length);
  return forms.reduce((hidden, form) => hidden.replaceAll(form, "***"), text);
}
function formsOf(secret) {
  const bytes = Buffer.from(secret);
  return [
    secret,
    JSON.stringify(secret).slice(1, -1),
    encodeURIComponent(bytes.toString()),
    bytes.toString("base64").replaceAll("=", "")
  ];
}
var SECRET_NAMES = [
  /^ACTIONS_(ID_TOKEN_REQUEST_.*|RUNTIME_TOKEN)$/i,
  /^OCI_RPST_.*(SECRET|TOKEN)$/i,
  /^INPUT_(CLIENT-SECRET|OIDC-TOKEN)$/i
];
function withoutSecrets(env) {
  const isSecret = (name, value = "") => SECRET_NAMES.some((pattern) => pattern.test(name)) || secrets.has(value) || secrets.has(value.trim());
  return Object.fromEntries(Object.entries(env).filter(([name, value]) => !isSecret(name, value)));
}

// src/base/text.ts
function replaceCategories(text, categories, replacement) {
  if (/^[ -~]*$/.test(text)) {
    return text;
  }
  return text.replace(new RegExp(`[${categories.map((name) => `\\p{${name}}`).join("")}]+`, "gu"), replacement);
}
var CONTROLS = ["Cc", "Zl", "Zp"];
var INVISIBLES = ["Cf"];
function clean(text) {
  return replaceCategories(text, INVISIBLES, "").trim();
}
function printable(text) {
  return replaceCategories(redact(text), [...CONTROLS, ...INVISIBLES], " ").replace(/##(?=(vso)?\[)/g, "## ").replace(/^(\s*):(?=:)/, "$1: ");
}
function quote(value, maxLength = 300) {
  const text = printable(typeof value === "string" ? value : String(JSON.stringify(value)));
  return `"${text.length > maxLength ? `${text.slice(0, maxLength)}...` : text}"`;
}
function plural(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
function quoteSh(text) {
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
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
function messageOf(error2) {
  return (error2 instanceof Error ? error2.message : String(error2)) || errnoOf(error2);
}
function errnoOf(error2) {
  return error2 instanceof Error && "code" in error2 ? String(error2.code) : "";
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
function asWriteFailure(error2) {
  if (error2 instanceof Failure || !/^E[A-Z]+$/.test(errnoOf(error2))) {
    return error2;
  }
  const remedy = writeRemedy(errnoOf(error2));
  return new Failure("write-failed", `A file could not be written: ${messageOf(error2)}. ${remedy}`, { cause: error2 });
}
function describeFailure(error2) {
  const { code, message, details } = error2 instanceof Failure ? error2 : new Failure("internal-error", `${messageOf(error2)}. This is a bug; please report it.`);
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
function readText(inputs2, name) {
  const raw = inputs2(name);
  if (Buffer.byteLength(raw) > MAX_INPUT_BYTES) {
    throw badInput(name, "is over 64 KiB. Check that it holds the value itself, and not a whole file.");
  }
  return clean(raw) || void 0;
}
function readLine(inputs2, name) {
  const value = readText(inputs2, name);
  if (value !== void 0 && replaceCategories(value, CONTROLS, "") !== value) {
    throw badInput(name, "has a line break or a control character inside it. Give one value on one line.");
  }
  return value;
}
function requireLine(inputs2, name, remedy) {
  const value = readLine(inputs2, name);
  if (value === void 0) {
    throw badInput(name, `is empty. ${remedy}`);
  }
  return value;
}
function protectInput(inputs2, name) {
  const raw = inputs2(name);
  if (Buffer.byteLength(raw) > MAX_INPUT_BYTES) {
    return;
  }
  protect(raw);
  protect(clean(raw));
}
function readChoice(inputs2, name, choices) {
  const value = readLine(inputs2, name) ?? choices[0];
  const choice = choices.find((candidate) => candidate === value.toLowerCase());
  if (choice === void 0) {
    throw badInput(name, `is ${quote(value)}. Write one of: ${choices.join(", ")}.`);
  }
  return choice;
}
function readFlag(inputs2, name) {
  return readChoice(inputs2, name, ["false", "true"]) === "true";
}
function readFlagOnByDefault(inputs2, name) {
  return readChoice(inputs2, name, ["true", "false"]) === "true";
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
function currentRun({
  GITHUB_RUN_ID: id = "",
  GITHUB_RUN_ATTEMPT: attempt2 = "1",
  GITHUB_REPOSITORY: repository = ""
}) {
  return findRunTag(formatRunTag({ id, attempt: attempt2, repository }));
}
function exportedRunTag(env) {
  const run2 = findRunTag(env.OCI_SDK_APPEND_USER_AGENT ?? "");
  return run2 ? formatRunTag(run2) : "";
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
  } catch (error2) {
    const unreachedProxy = error2 instanceof Failure ? void 0 : connection.unreachedProxy();
    return { kind: "error", error: error2, unreachedProxy, elapsedMs: elapsedMs() };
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
function percentDecode(text) {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run2) => Buffer.from(run2.replaceAll("%", ""), "hex").toString());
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
    return opened.once("lookup", (error2) => {
      isLookedUp = true;
      if (!error2) {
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
function parseObject(text) {
  const value = ifPossible(() => JSON.parse(text));
  return isObject(value) ? value : void 0;
}
function asString(value) {
  return typeof value === "string" && value !== "" ? value : void 0;
}
function asArray(value) {
  return Array.isArray(value) ? value : [];
}
function asText(value) {
  return typeof value === "string" ? value : JSON.stringify(value);
}

// src/net/reply.ts
var MAX_SKEW_MS = 5 * 6e4;
function isHtml({ body }) {
  return body.trimStart().startsWith("<");
}
function readJson(reply, service) {
  const json = parseObject(reply.body.trim());
  if (json) {
    return json;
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
function faultOfError(error2, unreachedProxy) {
  return { text: quote(messageOf(error2), 160), isRateLimit: false, askedMs: 0, unreachedProxy };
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
function dnsGraceMs(error2, url) {
  return resolvedHosts.has(url.host) ? void 0 : DNS_GRACE_MS[errnoOf(error2)];
}
function hostNotFound(error2, url, env) {
  const onProxy = plainProxyAdvice(url, env) || " Behind a proxy, check https_proxy.";
  return new Failure(
    "host-not-found",
    `A host name does not resolve: ${quote(messageOf(error2), 160)}. Check the name's spelling and the runner's DNS.${onProxy}`,
    { cause: error2 }
  );
}
function lastingFailure(error2, url) {
  if (error2 instanceof Failure) {
    return error2;
  }
  const errno = errnoOf(error2);
  if (![UNKNOWN_CA, BAD_CERTIFICATE, BAD_HANDSHAKE].some((kind) => kind.test(errno))) {
    return void 0;
  }
  const remedy = UNKNOWN_CA.test(errno) ? "A private CA signed its certificate, perhaps that of an inspecting proxy. If you trust that CA, set NODE_EXTRA_CA_CERTS to its PEM file." : "Check the host and port, that it speaks HTTPS with a valid certificate, and the runner's clock.";
  const detail = quote(messageOf(error2), 160);
  return new Failure("tls-failed", `No secure connection to ${url.host}: ${detail}. ${remedy}`, { cause: error2 });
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
  classifyError(error2, unreachedProxy) {
    const { url, once: once2 } = this.rules;
    const fault = faultOfError(error2, unreachedProxy);
    const graceMs = dnsGraceMs(error2, url);
    if (graceMs !== void 0) {
      const leftMs = Math.min(graceMs - this.spentMs, this.spareMs());
      if (once2 || leftMs <= 0) {
        return { kind: "fail", failure: hostNotFound(error2, url, this.task.env) };
      }
      return this.waitOut(fault, leftMs);
    }
    const earlier = this.task.remainingMs() <= CUT_SHORT_MS ? this.verdictOnEarlierAttempt() : void 0;
    if (earlier) {
      return earlier;
    }
    const failure = lastingFailure(error2, url);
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
  giveUp({ text, isRateLimit, unreachedProxy }) {
    const { service, url } = this.rules;
    const attempts = plural(this.tries, "attempt");
    if (unreachedProxy) {
      const remedy2 = `Check that it is running, and https_proxy; or list ${url.hostname} in NO_PROXY.`;
      return new Failure(
        "unavailable",
        `The proxy ${unreachedProxy} was not reached in ${attempts}: ${text}. ${remedy2}`
      );
    }
    const remedy = isRateLimit ? "It is getting too many requests at once. Raise timeout, or start fewer jobs together." : "The service or the network is down, or a firewall blocks it. Try again, or raise timeout.";
    return new Failure(
      isRateLimit ? "rate-limited" : "unavailable",
      `${service} (${url.host}) gave no usable answer in ${attempts}, with a timeout of ${this.task.seconds} s: ${text}. ${remedy}${this.adviceOnAllFaults()}`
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
function startTask({ seconds, log: log2, env, runTag = exportedRunTag(env) }) {
  const elapsedMs = startStopwatch();
  return { seconds, remainingMs: () => seconds * 1e3 - elapsedMs(), log: log2, env, runTag };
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
    const { milliseconds, bytes } = call.limits ?? USUAL_LIMITS;
    const limits = { milliseconds: Math.max(1, Math.min(milliseconds, task.remainingMs())), bytes };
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
  const text = names.map((name) => `${name.toLowerCase()}: ${values[name.toLowerCase()]}`).join("\n");
  const signature = (0, import_node_crypto.sign)("sha256", Buffer.from(text), privatePem).toString("base64");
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
function readRegion(inputs2, domainUrl = "") {
  const text = readLine(inputs2, "region");
  return text === void 0 ? regionInUrl(domainUrl) : parseRegion(text, "region");
}
function regionIdOf(text) {
  const name = text.trim().toLowerCase().replace(/[\u2010-\u2015]/g, "-");
  return Object.keys(REGION_KEYS).find((known) => REGION_KEYS[known] === name) ?? name;
}
function parseRegion(text, source) {
  const id = regionIdOf(text);
  if (!REGION_ID.test(id)) {
    throw badInput(source, `is ${quote(text)}. Write a region's id (us-ashburn-1) or its key (iad).`);
  }
  return id;
}
function regionInUrl(domainUrl) {
  const named = /\.identity\.([^.]+)\.oci\./.exec(domainUrl)?.[1];
  return named && REGION_ID.test(named) ? named : void 0;
}
function warnOfMisspeltRegion(region, log2) {
  if (region === void 0 || Object.hasOwn(REGION_KEYS, region)) {
    return;
  }
  const meant = nearest(region, Object.keys(REGION_KEYS));
  if (meant) {
    log2.warn(`region is ${region}, which is not a known region, so calls to OCI may fail. Did you mean ${meant}?`);
  }
}
function registryHosts(region, tenancy) {
  const aliases = tenancy.startsWith("ocid1.tenancy.oc1.") ? [region, REGION_KEYS[region]].filter(Boolean) : [];
  return [serviceHost("ocir", region, tenancy), ...aliases.map((alias) => `${alias}.ocir.io`)];
}

// src/federation/instance.ts
var SERVICE = "OCI's service for instance principals";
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
  const reply = await send({ service: SERVICE, url, prepare }, task);
  const { token, message } = readJson(reply, SERVICE);
  if (typeof token !== "string" || !/^[\w.=-]+$/.test(protect(token))) {
    throw new Failure(
      "instance-refused",
      `${SERVICE} gave no token (HTTP ${reply.status}): ${quote(message ?? "")}. Check the instance's clock, and run again.`
    );
  }
  return (target, exchange2) => signRequest(target, exchange2, sessionKey(token, key.privatePem));
}
async function readIdentity(task) {
  const metadata = new MetadataReader(task);
  const region = await metadata.read("instance/region", (text) => parseRegion(text.trim(), "The region"));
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
  const certificate = await metadata.read("identity/cert.pem", (text) => new import_node_crypto.X509Certificate(text));
  const { privatePem, key } = await metadata.read("identity/key.pem", (text) => ({
    privatePem: protect(text),
    key: (0, import_node_crypto.createPrivateKey)(text)
  }));
  const intermediate = await metadata.read("identity/intermediate.pem", (text) => new import_node_crypto.X509Certificate(text));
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
  const text = errorText(parseObject(reply.body.trim()) ?? {});
  if (![400, 401].includes(reply.status) || CLIENT_REJECTED.test(text)) {
    return void 0;
  }
  if (KEYS_NOT_FETCHED.test(text)) {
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
  const text = errorText(body);
  const { code, advice } = diagnose(text, reply, settings, jwt);
  const details = [`OCI refused the exchange (${describeStatus(reply, asString(body.ecid))}): ${quote(text)}`];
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
function diagnose(text, reply, settings, jwt) {
  const expiredSeconds = Math.round(serverTime(reply) / 1e3 - Number(jwt.claims.exp));
  if (expiredSeconds >= 0) {
    const advice = `The OIDC token expired ${expiredSeconds} s ago. Get a new one right before the login.`;
    return { code: "oidc-token-expired", advice };
  }
  if (settings.clientAuth === "secret" && CLIENT_REJECTED.test(text)) {
    return { code: "client-rejected", advice: adviceOnClient(settings) };
  }
  if (reply.status === 404 || reply.status === 405) {
    const advice = "The server at domain-url has no token endpoint. Check that it is the Domain URL of an identity domain.";
    return { code: "exchange-refused", advice };
  }
  const known = KNOWN_REPLIES.find(({ pattern }) => pattern.test(text));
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
  const binary = atob(encoded), bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++)
    bytes[i] = binary.charCodeAt(i);
  return bytes;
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
function readJwt(text) {
  protect(text);
  if (!/^[\w=-]+\.[\w=-]+\.[\w=-]+$/.test(text)) {
    return void 0;
  }
  const claims = ifPossible(() => decodeJwt(text));
  return claims && { text, claims };
}
function claimsOf(token) {
  return ifPossible(() => decodeJwt(token)) ?? {};
}
function expiryOf(token) {
  return Number(claimsOf(token).exp) * 1e3;
}

// src/federation/domain-url.ts
var REMEDY = `Copy "Domain URL" from the identity domain's page in the OCI console; it looks like https://idcs-<hex>.identity.oraclecloud.com.`;
function readDomainUrl(inputs2) {
  const text = requireLine(inputs2, "domain-url", REMEDY);
  const refuse = (problem) => badInput("domain-url", `${problem} ${REMEDY}`);
  if (/^ocid1\./i.test(text)) {
    throw refuse("is an OCID, not a URL.");
  }
  if (/^[^/?#]*@/.test(text.replace(/^\w+:\/\//, ""))) {
    throw refuse("has a user or password in it.");
  }
  if (/^http:/i.test(text)) {
    throw refuse("starts with http:, which would expose the client secret.");
  }
  const address = /^[a-z]+:\//i.test(text) ? text : `https://${text}`;
  const url = URL.canParse(address) ? new URL(address) : void 0;
  if (url?.protocol !== "https:" || !/^(\w[\w.-]*|\[.+\])$/.test(url.hostname) || /^https?$/.test(url.hostname)) {
    throw refuse(`is ${quote(text)}, which is not an HTTPS address.`);
  }
  if (url.hostname === "cloud.oracle.com") {
    throw refuse("is the console's address, not the domain's.");
  }
  return url.origin;
}

// src/federation/duration.ts
var UNITS = [
  { names: /^(d|days?)$/, seconds: 86400 },
  { names: /^(h|hrs?|hours?)$/, seconds: 3600 },
  { names: /^(m|mins?|minutes?)$/, seconds: 60 },
  { names: /^(s|secs?|seconds?)$/, seconds: 1 }
];
var FIRST_PART = /^(?<amount>\d*\.?\d+)\s*(?<name>[a-z]+)[\s,]*(?:and\s+)?/;
var MAX_LENGTH = 64;
var BARE_NUMBER = /^\d*\.?\d+$/;
var MAX_SESSION_MINUTES = 720;
var MAX_TIMEOUT_SECONDS = 3600;
function parseSeconds(text, bareUnit) {
  if (text.length > MAX_LENGTH) {
    return void 0;
  }
  if (BARE_NUMBER.test(text)) {
    return Number(text) * bareUnit;
  }
  let rest = text.toLowerCase().replace(/^pt/, "");
  let seconds = 0;
  let previousUnit = Number.POSITIVE_INFINITY;
  do {
    const { amount, name = "" } = FIRST_PART.exec(rest)?.groups ?? {};
    const unit = UNITS.find(({ names }) => names.test(name))?.seconds;
    if (unit === void 0 || unit >= previousUnit) {
      return void 0;
    }
    seconds += Number(amount) * unit;
    previousUnit = unit;
    rest = rest.replace(FIRST_PART, "");
  } while (rest !== "");
  return Math.round(seconds * 1e3) / 1e3;
}
function parseSessionMinutes(text) {
  const refuse = (problem) => badInput("session-duration", `is ${quote(text)}, ${problem}`);
  const seconds = parseSeconds(text, 60);
  if (seconds === void 0) {
    throw refuse("which is not a clear duration. Write minutes (90) or units (1h30m).");
  }
  const minutes = seconds / 60;
  if (minutes > MAX_SESSION_MINUTES) {
    const meant = Math.round(minutes / 60);
    throw refuse(
      BARE_NUMBER.test(text) && meant <= MAX_SESSION_MINUTES ? `but a bare number is minutes, not seconds, and the most is 720. For ${text} seconds write ${meant}m.` : "but an RPST lasts 12 hours at most. Write 12h, or set refresh to true."
    );
  }
  if (minutes < 1 || !Number.isInteger(minutes)) {
    throw refuse(`but OCI counts in whole minutes. Write ${Math.max(1, Math.ceil(minutes))}m or more.`);
  }
  return minutes;
}
function parseTimeoutSeconds(text) {
  const seconds = parseSeconds(text, 1);
  if (seconds === void 0 || seconds < 1 || seconds > MAX_TIMEOUT_SECONDS) {
    throw badInput("timeout", `is ${quote(text)}. Write seconds (90) or units (30s, 5m), from 1s to 1h.`);
  }
  return seconds;
}

// src/federation/settings.ts
var DEFAULT_AUDIENCE = "https://cloud.oracle.com";
var DEFAULT_SESSION_MINUTES = 60;
var TENANCY_OCID = /^ocid1\.tenancy\.[a-z0-9]+\.[a-z0-9.-]+$/;
var CLIENT_AUTHS = ["secret", "instance-principal"];
var TOKEN_TYPES = ["rpst", "upst"];
function readSettings(inputs2, advice, env) {
  protectInput(inputs2, "client-secret");
  const clientAuth = readChoice(inputs2, "client-auth", CLIENT_AUTHS);
  refuseMissing(inputs2, requiredSettings(inputs2, clientAuth), advice);
  const domainUrl = readDomainUrl(inputs2);
  const clientId = clientAuth === "secret" ? readClientId(inputs2, "client-id") : readLine(inputs2, "client-id") ?? "";
  const clientSecret = readLine(inputs2, "client-secret") ?? "";
  const region = readRegion(inputs2, domainUrl) ?? requireLine(inputs2, "region", advice.setting);
  return {
    domainUrl,
    clientAuth,
    clientId,
    clientSecret,
    resType: readLine(inputs2, "res-type"),
    region,
    sessionMinutes: parseSessionMinutes(readLine(inputs2, "session-duration") ?? `${DEFAULT_SESSION_MINUTES}`),
    audience: readLine(inputs2, "audience") ?? DEFAULT_AUDIENCE,
    tokenType: readChoice(inputs2, "token-type", TOKEN_TYPES),
    tenancy: readTenancy(inputs2),
    timeoutSeconds: readTimeout(inputs2),
    runTag: readRunTag(inputs2, env)
  };
}
function requiredSettings(inputs2, clientAuth) {
  const needsClient = clientAuth === "secret";
  const needsRegion = regionInUrl(inputs2("domain-url").toLowerCase()) === void 0;
  const isRpst = readChoice(inputs2, "token-type", TOKEN_TYPES) === "rpst";
  return [
    { name: "domain-url", wanted: `the identity domain's "Domain URL"`, isNeeded: true },
    { name: "client-id", wanted: 'the "Client ID" of the confidential app', isNeeded: needsClient },
    { name: "client-secret", wanted: "that app's secret", isNeeded: needsClient },
    { name: "region", wanted: "an id such as us-ashburn-1, unless domain-url names one", isNeeded: needsRegion },
    {
      name: "res-type",
      wanted: "the trust's impersonatingResource, unless the JWT has a res_type claim",
      isNeeded: isRpst
    }
  ];
}
function refuseMissing(inputs2, required, advice) {
  const missing = required.filter(({ name, isNeeded }) => readText(inputs2, name) === void 0 && isNeeded);
  const names = missing.map(({ name }) => name);
  if (names.every((name) => name === "res-type")) {
    return;
  }
  const message = `${names.join(", ")} ${names.length > 1 ? "are" : "is"} empty. ${advice.setting}`;
  const details = missing.map(({ name, wanted }) => `${name}: ${wanted}`);
  if (names.includes("client-secret")) {
    throw new Failure("secret-empty", `${message} ${advice.secret}`, { details });
  }
  throw new Failure("bad-input", message, { details });
}
function readRunTag(inputs2, env) {
  const run2 = readFlagOnByDefault(inputs2, "audit-tag") ? currentRun(env) : void 0;
  return run2 ? formatRunTag(run2) : "";
}
function readTimeout(inputs2) {
  return parseTimeoutSeconds(readLine(inputs2, "timeout") ?? "2m");
}
function readClientId(inputs2, name) {
  const remedy = 'Give the "Client ID" of the confidential app';
  const clientId = requireLine(inputs2, name, `${remedy}.`);
  if (clientId.includes(":")) {
    throw badInput(name, `has a colon, as in id:secret. ${remedy} alone.`);
  }
  if (/^ocid1\./i.test(clientId)) {
    throw badInput(name, `is an OCID. ${remedy}.`);
  }
  return clientId;
}
function readTenancy(inputs2) {
  const tenancy = readLine(inputs2, "tenancy");
  if (tenancy !== void 0 && !TENANCY_OCID.test(tenancy.toLowerCase())) {
    throw badInput("tenancy", `is ${quote(tenancy)}. Give the tenancy's OCID, which starts with ocid1.tenancy.`);
  }
  return tenancy?.toLowerCase();
}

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
function warnOfOtherLife(session, { sessionMinutes, tokenType }, log2) {
  const nothingAsked = tokenType === "upst" && sessionMinutes === DEFAULT_SESSION_MINUTES;
  const minutes = Math.round(session.lifeSeconds / 60);
  if (nothingAsked || minutes === sessionMinutes) {
    return;
  }
  log2.warn(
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
function warnOfClockSkew(reply, log2) {
  const skew = clockSkew(reply);
  if (skew) {
    log2.warn(`[${skew.code}] ${skew.message}`);
  }
}
function warnOfUnusedSettings(settings, log2) {
  if (settings.tokenType === "upst" && settings.resType) {
    log2.info("res-type has no effect on a UPST.");
  }
  if (settings.clientAuth !== "secret" && (settings.clientId || settings.clientSecret)) {
    log2.warn("client-id and client-secret have no effect with an instance principal. Remove them.");
  }
}

// builtin:node:fs
var import_node_fs = require("node:fs");

// builtin:node:os
var import_node_os = require("node:os");

// builtin:node:path
var import_node_path = require("node:path");

// src/base/paths.ts
function homeFolder() {
  const home = ifPossible(import_node_os.homedir);
  return home !== void 0 && (0, import_node_path.isAbsolute)(home) ? home : void 0;
}
function homeConfigFile() {
  const home = homeFolder();
  return home && (0, import_node_path.join)(home, ".oci", "config");
}
function realPathOf(path) {
  return ifPossible(() => (0, import_node_fs.realpathSync)(path)) ?? path;
}
function isInside(path, folder) {
  const way = (0, import_node_path.relative)(folder, path);
  return way.split(import_node_path.sep)[0] !== ".." && !(0, import_node_path.isAbsolute)(way);
}
function readPath(inputs2, name) {
  const path = readLine(inputs2, name);
  return path && expandPath(path, name);
}
function expandPath(path, name) {
  if (/^~([/\\]|$)/.test(path)) {
    const home = homeFolder();
    if (home) {
      return (0, import_node_path.join)(home, path.slice(1));
    }
    throw badInput(name, `is ${quote(path)}, but this user has no home folder. Set HOME, or write the full path.`);
  }
  if (/^(~|\$|%\w+%)/.test(path)) {
    throw badInput(name, `is ${quote(path)}, but only "~/" is expanded. Write that, or the full path.`);
  }
  return (0, import_node_path.resolve)(path);
}

// src/handoff/files.ts
var FOLDER_NAME = /^oci-rpst-[0-9a-f]{16}$/;
var NEW_PRIVATE_FILE = { mode: 384, flag: "wx" };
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
function loginFoldersIn(root) {
  return (0, import_node_fs.readdirSync)(root).filter((name) => FOLDER_NAME.test(name)).map((name) => (0, import_node_path.join)(root, name)).sort((a, b) => madeAt(b) - madeAt(a));
}
function madeAt(folder) {
  return ifPossible(() => (0, import_node_fs.statSync)(filesIn(folder).key).mtimeMs) ?? 0;
}
function readIfThere(file, encoding = "utf8") {
  return readBytesIfThere(file)?.toString(encoding);
}
function readBytesIfThere(file) {
  try {
    return (0, import_node_fs.readFileSync)(file);
  } catch (error2) {
    if (errnoOf(error2) === "ENOENT") {
      return void 0;
    }
    throw error2;
  }
}
function readIfPossible(file, encoding = "utf8") {
  const isFile = ifPossible(() => (0, import_node_fs.statSync)(file).isFile());
  return isFile && ifPossible(() => (0, import_node_fs.readFileSync)(file, encoding)) || "";
}

// src/handoff/environment.ts
var AS_IF_UNSET = {
  OCI_CLI_AUTH: "api_key",
  OCI_CLI_CONFIG_FILE: "~/.oci/config",
  OCI_CLI_PROFILE: "DEFAULT",
  OCI_ANSIBLE_AUTH_TYPE: "api_key",
  OCI_PS_AUTH: "ApiKey",
  OCI_PS_CONFIG: "~/.oci/config",
  OCI_PS_PROFILE: "DEFAULT"
};
function loginVariables(context) {
  return {
    ...sdkVariables(context),
    ...cliVariables(context),
    ...terraformVariables(context),
    ...ansibleVariables(context),
    ...powerShellVariables(context)
  };
}
function goesThroughProfile({ session, location, env }) {
  return session.tokenType === "upst" || location.hasNamedProfiles || (env.OCI_CLI_PROFILE || "DEFAULT") !== "DEFAULT";
}
function sdkVariables({ session, location, isInline, env }) {
  const files = filesIn(location.folder);
  const resourcePrincipal = {
    OCI_RESOURCE_PRINCIPAL_VERSION: "2.2",
    OCI_RESOURCE_PRINCIPAL_RPST: isInline ? session.token : files.token,
    OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM: isInline ? session.key.privatePem : files.key,
    OCI_RESOURCE_PRINCIPAL_REGION: session.region
  };
  const principal = session.tokenType === "rpst" ? resourcePrincipal : blankIfSet(Object.keys(resourcePrincipal), env);
  return { ...principal, OCI_CONFIG_FILE: files.config };
}
function cliVariables(context) {
  const { session, location, hasHomeConfig, env } = context;
  const profile = { OCI_CLI_CONFIG_FILE: location.configFile, OCI_CLI_PROFILE: location.profile };
  if (goesThroughProfile(context)) {
    return { OCI_CLI_AUTH: "security_token", ...profile, ...blankIfSet(["OCI_CLI_REGION"], env) };
  }
  const principal = { OCI_CLI_AUTH: "resource_principal", OCI_CLI_REGION: session.region };
  return hasHomeConfig || env.OCI_CLI_CONFIG_FILE ? { ...principal, ...profile } : principal;
}
function terraformVariables(context) {
  const { session, terraform, env } = context;
  const isThroughProfile = goesThroughProfile(context);
  const auth = isThroughProfile ? "SecurityToken" : "ResourcePrincipal";
  const profile = { OCI_CONFIG_FILE_PROFILE: terraform.profile, OCI_config_file_profile: terraform.profile };
  const common = {
    OCI_AUTH: auth,
    OCI_REGION: session.region,
    OCI_TENANCY_OCID: session.tenancy,
    OCI_auth: auth,
    OCI_region: session.region,
    OCI_tenancy_ocid: session.tenancy,
    TF_HOME_OVERRIDE: terraform.folder,
    OCI_HOME_OVERRIDE: terraform.folder
  };
  return Object.assign(common, isThroughProfile ? profile : blankIfSet(Object.keys(profile), env));
}
function ansibleVariables(context) {
  return { OCI_ANSIBLE_AUTH_TYPE: goesThroughProfile(context) ? "security_token" : "resource_principal" };
}
function powerShellVariables({ location }) {
  return { OCI_PS_AUTH: "SessionToken", OCI_PS_CONFIG: location.configFile, OCI_PS_PROFILE: location.profile };
}
function blankIfSet(names, env) {
  return Object.fromEntries(names.filter((name) => env[name]).map((name) => [name, ""]));
}
function userAgentVariable(runTag, env) {
  if (runTag === "") {
    return {};
  }
  const theirs = env.OCI_SDK_APPEND_USER_AGENT?.trim() || env.TF_APPEND_USER_AGENT?.trim() || "";
  return { OCI_SDK_APPEND_USER_AGENT: theirs.includes(runTag) ? theirs : `${theirs} ${runTag}`.trimStart() };
}
function previousValues(variables, env) {
  return Object.fromEntries(Object.keys(variables).map((name) => [name, env[name] || AS_IF_UNSET[name] || ""]));
}

// src/handoff/profiles/ini.ts
var BOM = /^\xef\xbb\xbf/;
var LINE_END = /(\r\n|\r|\n)$/;
var HEADER = /^\[([^\]]*)\]/;
var SETTING = /^(?<key>[\w.-]+)\s*[=:][ \t]*(?<value>.*)$/;
var BLANK_OR_COMMENT = /^($|[#;])/;
function splitLines(text) {
  return text.match(/[^\r\n]*(\r\n|\r|\n)|[^\r\n]+/g) ?? [];
}
function contentOf(line) {
  return line.replace(BOM, "").replace(/^[ \t]+|[ \t\r\n]+$/g, "");
}
function parseIni(lines) {
  const profiles = [];
  const settings = [];
  for (const [line, content] of lines.map(contentOf).entries()) {
    const name = HEADER.exec(content)?.[1];
    if (name !== void 0) {
      profiles.push({ name: name.trim(), line, settings: [] });
    } else if (!BLANK_OR_COMMENT.test(content)) {
      const { key = "", value = "" } = SETTING.exec(content)?.groups ?? {};
      const setting = { key: key.toLowerCase(), value, line };
      settings.push(setting);
      profiles.at(-1)?.settings.push(setting);
    }
  }
  return { profiles, settings };
}
function settingOf({ settings }, wanted) {
  return settings.findLast(({ key }) => key === wanted)?.value;
}
function readProfiles(text) {
  const profiles = /* @__PURE__ */ new Map();
  const lines = splitLines(text).map((line) => line.trim());
  for (const { name, settings } of parseIni(lines).profiles) {
    if (!profiles.has(name)) {
      profiles.set(name, new Map(settings.map(({ key, value }) => [key, value.trim()])));
    }
  }
  return profiles;
}
function toBytes(text) {
  return Buffer.from(text).toString("latin1");
}
function fromBytes(text) {
  return Buffer.from(text, "latin1").toString();
}

// src/handoff/conflicts.ts
var CLI_KEYS = ["USER", "FINGERPRINT", "KEY_FILE", "KEY_CONTENT", "TENANCY", "PASSPHRASE", "SECURITY_TOKEN_FILE"];
var HARMFUL = [
  {
    names: ["OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM_PASSPHRASE"],
    effect: "the CLI and the SDKs fail to read the session key"
  },
  { names: CLI_KEYS.map((key) => `OCI_CLI_${key}`), effect: "the CLI prefers that to the login's profile" },
  {
    names: ["OCI_CONFIG_PROFILE", "OCI_USER_KEY_FILE", "OCI_TENANCY"],
    effect: "Ansible prefers that to the login's profile"
  }
];
var TERRAFORM_SETTINGS = ["auth", "region", "tenancy_ocid", "config_file_profile"];
var REGION_VARIABLES = ["OCI_CLI_REGION", "OCI_REGION", "OCI_region", "OCI_RESOURCE_PRINCIPAL_REGION"];
var HOME_CONFIG_WARNING = `~/.oci/config exists. SDKs that load the default config will use it instead of this login, while the CLI, Terraform and Ansible may sign as this login even if told to use one of its profiles. Delete it, add this login to it with config-file and profile, or see ${docsUrl("recipes.md#a-step-with-its-own-api-key")}`;
var INLINE_WARNING = "export-env is inline, but with a UPST or a named profile in the job, the CLI, Terraform and Ansible go through a profile, and so still need the files. In a container that lacks them, use an RPST without profile.";
function findConflicts(variables, context, options) {
  const warnings = [
    ...findHarmfulVariables(context.env),
    ...findTerraformOverrides(variables, context.env),
    findWindowsPath(variables),
    findProfilesElsewhere(context),
    !options.isRegionGiven && findReplacedRegion(context),
    context.hasHomeConfig && HOME_CONFIG_WARNING,
    options.isInlineAsked && goesThroughProfile(context) && INLINE_WARNING
  ];
  return warnings.filter((warning2) => typeof warning2 === "string");
}
function findHarmfulVariables(env) {
  return HARMFUL.flatMap(({ names, effect }) => {
    const found = names.filter((name) => name in env).join(", ");
    return found ? [`The environment has ${found}, and ${effect}. Remove it from the job.`] : [];
  });
}
function findTerraformOverrides(variables, env) {
  return TERRAFORM_SETTINGS.flatMap((name) => {
    const theirs = env[`TF_VAR_${name}`]?.toLowerCase();
    const ours = variables[`OCI_${name.toUpperCase()}`];
    if (!theirs || ours === void 0 || theirs === ours.toLowerCase()) {
      return [];
    }
    return `The environment has TF_VAR_${name}, and Terraform's provider prefers that to the login's ${ours}. If that is not meant, give it the login's value, or set ${name} in the provider block.`;
  });
}
function findWindowsPath(variables) {
  if (!/^[a-z]:[\\/]/i.test(variables.OCI_RESOURCE_PRINCIPAL_RPST ?? "")) {
    return void 0;
  }
  return variables.OCI_AUTH === "SecurityToken" ? `Oracle's Go SDK cannot read a resource principal from a Windows path. Terraform and Pulumi use this login's profile instead. In Go use common.DefaultConfigProvider(), and in rclone use "provider = env_auth".` : "Terraform, Pulumi, rclone and other Go programs cannot read a resource principal from a Windows path. For them, give the login a profile, or set export-env to inline and leave refresh off.";
}
function findProfilesElsewhere({ location, session }) {
  const elsewhere = [...location.regions].filter(([, region]) => region !== session.region);
  if (elsewhere.length === 0) {
    return void 0;
  }
  const profiles = elsewhere.map(([name, region]) => `${name} (${region})`).join(", ");
  return `OCI_REGION is now ${session.region}, and in Terraform and Ansible that beats the region of the profile ${profiles}. Wherever you choose that profile, set region beside it.`;
}
function findReplacedRegion({ session, env }) {
  const name = REGION_VARIABLES.find((variable) => env[variable] && regionIdOf(env[variable]) !== session.region);
  return name && `${name} was ${quote(env[name], 40)}, but this login has no region, so it takes ${session.region} from domain-url and tools will now call that region. Set region to the one that you mean.`;
}
function findProfileConflicts(profile, region, env) {
  const isOtherRegion = [env.OCI_CLI_REGION, env.OCI_REGION].some((set) => set && set !== region);
  const isResourcePrincipal = env.OCI_CLI_AUTH === "resource_principal" || env.OCI_AUTH === "ResourcePrincipal";
  const isTaken = env.OCI_AUTH && readProfiles(readIfPossible(env.OCI_CONFIG_FILE ?? "", "latin1")).has(profile);
  if (!isOtherRegion && !isResourcePrincipal && !isTaken) {
    return [];
  }
  return [
    `The job has OCI variables already, and export-env is false: "oci --profile ${profile}" would use their identity or region, as would Terraform and Ansible with that profile. Let this login export, or log in with it first.`
  ];
}

// src/base/programs.ts
function executableName(name) {
  return process.platform === "win32" ? `${name}.exe` : name;
}
function findOnPath(name) {
  return findAllOnPath(name)[0];
}
function findAllOnPath(name) {
  return (process.env.PATH ?? "").split(import_node_path.delimiter).filter((folder) => (0, import_node_path.isAbsolute)(folder)).map((folder) => (0, import_node_path.join)(folder, executableName(name))).filter(isExecutable);
}
function isExecutable(file) {
  try {
    (0, import_node_fs.accessSync)(file, import_node_fs.constants.X_OK);
    return (0, import_node_fs.statSync)(file).isFile();
  } catch {
    return false;
  }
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
    } catch (error2) {
      if (process.platform !== "win32" || !IN_USE.includes(errnoOf(error2))) {
        throw error2;
      }
      if (Date.now() > giveUpAt) {
        const advice = "Another program has the file open, or this user may not change it. Close that program.";
        throw new Failure("write-failed", `A file could not be changed: ${messageOf(error2)}. ${advice}`);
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

// src/handoff/mirrors/links.ts
var MIRROR_FOLDER = /^\.oci-rpst-links-[0-9a-f]{16}$/;
function mirrorFolders(originals, mirror, own) {
  (0, import_node_fs.mkdirSync)(mirror, { mode: 448 });
  const realMirror = (0, import_node_fs.realpathSync)(mirror);
  for (const original of originals) {
    ifPossible(() => linkEntries((0, import_node_fs.realpathSync)(original), realMirror, own, realMirror));
  }
}
function linkEntries(original, folder, own, mirror) {
  for (const name of (0, import_node_fs.readdirSync)(original).filter((entry) => !own.test(entry) && !MIRROR_FOLDER.test(entry))) {
    ifPossible(() => linkEntry((0, import_node_path.join)(original, name), (0, import_node_path.join)(folder, name), mirror));
  }
}
function linkEntry(target, link2, mirror) {
  const isFolder = (0, import_node_fs.statSync)(target).isDirectory();
  if (!isFolder || !isInside(mirror, import_node_fs.realpathSync.native(target))) {
    (0, import_node_fs.symlinkSync)(target, link2, isFolder ? "junction" : "file");
  } else if (isInside(mirror, target)) {
    (0, import_node_fs.mkdirSync)(link2, { mode: 448 });
    linkEntries(target, link2, MIRROR_FOLDER, mirror);
  }
}
function removeLinks(folder) {
  for (const entry of (0, import_node_fs.readdirSync)(folder, { withFileTypes: true })) {
    if (entry.isSymbolicLink()) {
      (0, import_node_fs.unlinkSync)((0, import_node_path.join)(folder, entry.name));
    } else if (entry.isDirectory()) {
      removeLinks((0, import_node_path.join)(folder, entry.name));
    }
  }
}

// src/handoff/mirrors/folder.ts
var OWNER_FILE = "login";
function planMirrorFolder(login, id, env) {
  const jobFolders = [(0, import_node_path.dirname)(login), env.RUNNER_TEMP, env.GITHUB_WORKSPACE];
  const isOutsideJob = (path) => !jobFolders.some((folder) => folder && isInside(realPathOf(path), realPathOf(folder)));
  const parent = [(0, import_node_path.resolve)((0, import_node_os.tmpdir)()), "/tmp"].find((path) => isOutsideJob(path) && isWritableFolder(path));
  return (0, import_node_path.join)(parent ?? login, `.oci-rpst-links-${id}`);
}
function isWritableFolder(folder) {
  try {
    (0, import_node_fs.accessSync)(folder, import_node_fs.constants.W_OK);
    return (0, import_node_fs.statSync)(folder).isDirectory();
  } catch {
    return false;
  }
}
function ensureMirrorFolder(mirrors, login) {
  if (!isOwnFolder(mirrors)) {
    (0, import_node_fs.mkdirSync)(mirrors, { mode: 448 });
    (0, import_node_fs.writeFileSync)((0, import_node_path.join)(mirrors, OWNER_FILE), login, NEW_PRIVATE_FILE);
  }
}
function removeMirrorFolder(mirrors) {
  if (!MIRROR_FOLDER.test((0, import_node_path.basename)(mirrors))) {
    throw new Error(`${mirrors} is not a folder of a login's links`);
  }
  if (isOwnFolder(mirrors)) {
    removeLinks(mirrors);
    retryWhileOpen(() => (0, import_node_fs.rmSync)(mirrors, { recursive: true, force: true }));
  }
}
function removeDeadMirrors(parent) {
  for (const name of (0, import_node_fs.readdirSync)(parent).filter((entry) => MIRROR_FOLDER.test(entry))) {
    const login = readIfPossible((0, import_node_path.join)(parent, name, OWNER_FILE));
    if (login !== "" && !(0, import_node_fs.existsSync)(login)) {
      removeMirrorFolder((0, import_node_path.join)(parent, name));
    }
  }
}
function isOwnFolder(path) {
  const found = (0, import_node_fs.lstatSync)(path, { throwIfNoEntry: false });
  return found?.isDirectory() === true && found.uid === (process.getuid?.() ?? found.uid);
}

// src/handoff/sharing/job.ts
function isSameJob(folder, other) {
  return (0, import_node_path.dirname)(folder) === (0, import_node_path.dirname)(other);
}

// src/handoff/sharing/liveness.ts
var DEAD_AFTER_MS = 10 * 6e4;
function cannotSign(folder) {
  try {
    (0, import_node_fs.statSync)(filesIn(folder).key);
    return isDead(folder);
  } catch (error2) {
    return errnoOf(error2) === "ENOENT";
  }
}
function isDead(folder) {
  try {
    const { token } = filesIn(folder);
    return (0, import_node_fs.statSync)(token).isFile() && Date.now() > expiryOf((0, import_node_fs.readFileSync)(token, "utf8")) + DEAD_AFTER_MS;
  } catch (error2) {
    return errnoOf(error2) === "ENOENT";
  }
}

// src/handoff/sharing/draft.ts
var DRAFT_INFIX = ".oci-rpst-draft-";
function withDraft(file, { content, original }, use) {
  const folder = `${file}${DRAFT_INFIX}${process.pid}-${Math.random().toString(36).slice(2)}`;
  const path = (0, import_node_path.join)(folder, "new");
  (0, import_node_fs.mkdirSync)(folder, { mode: 448 });
  try {
    writeNewFile(path, content, original);
    return use({ folder, path, content, original });
  } finally {
    (0, import_node_fs.rmSync)(folder, { recursive: true, force: true });
  }
}
function writeNewFile(path, content, original) {
  const descriptor = (0, import_node_fs.openSync)(path, "wx", 384);
  try {
    (0, import_node_fs.writeFileSync)(descriptor, content);
    if (original) {
      copyOwnerAndMode(original, descriptor);
    }
    (0, import_node_fs.fsyncSync)(descriptor);
  } catch (error2) {
    (0, import_node_fs.rmSync)(path, { force: true });
    throw error2;
  } finally {
    (0, import_node_fs.closeSync)(descriptor);
  }
}
function copyOwnerAndMode({ uid, gid, mode }, descriptor) {
  if (process.getuid?.() === 0) {
    (0, import_node_fs.fchownSync)(descriptor, uid, gid);
  } else if (process.getgroups?.().includes(gid)) {
    (0, import_node_fs.fchownSync)(descriptor, -1, gid);
  }
  (0, import_node_fs.fchmodSync)(descriptor, mode & 511);
}

// src/handoff/sharing/lock.ts
var STALE_LOCK_MS = 5e3;
function lockOf(file) {
  return `${file}.oci-rpst-lock`;
}
function takeLock(file, draft) {
  try {
    (0, import_node_fs.linkSync)(draft.path, lockOf(file));
  } catch (error2) {
    if (isLostRace(error2)) {
      throw error2;
    }
    writeNewFile(lockOf(file), draft.content, draft.original);
  }
}
function holdsLock(file, draft) {
  return readIfPossible(lockOf(file), "latin1") === draft.content.toString("latin1");
}
function releaseLock(file, draft) {
  if (holdsLock(file, draft)) {
    (0, import_node_fs.rmSync)(lockOf(file), { force: true });
  }
}
function isLockFree(file) {
  const found = (0, import_node_fs.lstatSync)(lockOf(file), { throwIfNoEntry: false });
  if (found === void 0) {
    return true;
  }
  if (!found.isFile()) {
    throw lockInTheWay(file);
  }
  if (!isStale(found)) {
    return false;
  }
  unlessRaceIsLost(() => (0, import_node_fs.unlinkSync)(lockOf(file)));
  return true;
}
function clearLeftovers(file) {
  ifPossible(() => {
    const drafts = (0, import_node_fs.readdirSync)((0, import_node_path.dirname)(file)).filter((name) => name.startsWith(`${(0, import_node_path.basename)(file)}${DRAFT_INFIX}`)).map((name) => (0, import_node_path.join)((0, import_node_path.dirname)(file), name));
    for (const draft of drafts.filter((path) => isStale((0, import_node_fs.lstatSync)(path)))) {
      (0, import_node_fs.rmSync)(draft, { recursive: true, force: true });
    }
    isLockFree(file);
  });
}
function lockInTheWay(file) {
  return new Failure("write-failed", `${quote(lockOf(file))} is in the way. If no other login is running, delete it.`);
}
function isStale({ mtimeMs }) {
  return Math.abs(Date.now() - mtimeMs) > STALE_LOCK_MS;
}
function isLostRace(error2) {
  return ["ENOENT", "EEXIST"].includes(errnoOf(error2));
}
function unlessRaceIsLost(step) {
  try {
    return step();
  } catch (error2) {
    if (isLostRace(error2)) {
      return void 0;
    }
    throw error2;
  }
}

// src/handoff/sharing/rewrite.ts
var POLL_MS2 = 20;
var IN_PLACE_WRITE_MS = 2e3;
var MAX_TRIES = 3 * STALE_LOCK_MS / POLL_MS2;
function rewrite(file, edit, recover = recoverIfEmpty) {
  clearLeftovers(file);
  keepTrying({ file, edit, recover });
}
function recoverIfEmpty(displaced, current) {
  return current?.length === 0 ? displaced : current;
}
function keepTrying(request2) {
  retryingSync((tries) => {
    if (tries > MAX_TRIES) {
      throw lockInTheWay(request2.file);
    }
    const isDone = retryWhileOpen(() => tryToRewrite(request2));
    return isDone ? void 0 : new Retry(POLL_MS2);
  });
}
function tryToRewrite(request2) {
  const { file, edit, recover } = request2;
  requirePlainFile(file);
  const before = readBytesIfThere(file);
  const after = edit(before);
  if (isSame(before, after)) {
    return true;
  }
  const original = request2.original ?? (0, import_node_fs.lstatSync)(file, { throwIfNoEntry: false });
  const committed = isLockFree(file) && !mayBeHalfWritten(original) ? replace({ file, before, after }, original) : void 0;
  if (committed === void 0) {
    return false;
  }
  const { displaced } = committed;
  if (isSame(displaced, before) && isSame(readBytesIfThere(file), after)) {
    return true;
  }
  const putBack = (current) => isSame(current, after) ? displaced : recover(displaced, current);
  keepTrying({ file, edit: putBack, recover, original });
  return false;
}
function mayBeHalfWritten(file) {
  return file?.size === 0 && Math.abs(Date.now() - file.mtimeMs) < IN_PLACE_WRITE_MS;
}
function replace(change, original) {
  const { file, before, after } = change;
  (0, import_node_fs.mkdirSync)((0, import_node_path.dirname)(file), { recursive: true, mode: 448 });
  const content = after ?? before ?? Buffer.alloc(0);
  return unlessRaceIsLost(() => withDraft(file, { content, original }, (draft) => lockAndCommit(change, draft)));
}
function lockAndCommit(change, draft) {
  const { file, before } = change;
  const oldFile = before && process.platform !== "win32" ? (0, import_node_fs.openSync)(file, "r") : void 0;
  try {
    if (!isUnchanged(change)) {
      return void 0;
    }
    takeLock(file, draft);
    return commit(change, draft, () => oldFile === void 0 ? before : (0, import_node_fs.readFileSync)(oldFile));
  } finally {
    if (oldFile !== void 0) {
      (0, import_node_fs.closeSync)(oldFile);
    }
  }
}
function commit(change, draft, readOldFile) {
  const { file, after } = change;
  let isLockUsedUp = false;
  try {
    if (!isUnchanged(change) || !holdsLock(file, draft)) {
      return void 0;
    }
    if (after === void 0) {
      const captured = (0, import_node_path.join)(draft.folder, "old");
      (0, import_node_fs.renameSync)(file, captured);
      return { displaced: readBytesIfThere(captured) ?? readOldFile() };
    }
    (0, import_node_fs.renameSync)(lockOf(file), file);
    isLockUsedUp = true;
    return { displaced: readOldFile() };
  } finally {
    if (!isLockUsedUp) {
      releaseLock(file, draft);
    }
  }
}
function isUnchanged({ file, before }) {
  return isSame(readBytesIfThere(file), before);
}
function isSame(one, other) {
  return one && other ? one.equals(other) : one === other;
}
function requirePlainFile(file) {
  const folder = (0, import_node_fs.lstatSync)((0, import_node_path.dirname)(file), { throwIfNoEntry: false });
  const found = (0, import_node_fs.lstatSync)(file, { throwIfNoEntry: false });
  if (folder?.isSymbolicLink() || found?.isSymbolicLink()) {
    const problem = "is or lies in a symbolic link, which could send the write elsewhere";
    throw new Failure("write-failed", `${quote(file)} ${problem}. Remove the link, or give the real path.`);
  }
  if (found && !found.isFile()) {
    throw new Failure("write-failed", `${quote(file)} is a folder or a device. Give the path of a file.`);
  }
}

// src/handoff/sharing/docker-claims.ts
var CLAIMS_FILE = "oci-rpst-claims.json";
function readHostClaims(config) {
  return (0, import_node_fs.existsSync)(config) ? parseClaims(readIfThere((0, import_node_path.join)(config, CLAIMS_FILE))) : [];
}
function claimedHosts(config, folder) {
  return readHostClaims(config).find(({ owner }) => owner === folder)?.hosts ?? [];
}
function claimHosts(config, claim) {
  let isFree = false;
  changeClaims(config, (claims) => {
    isFree = claims.every(({ owner }) => isSameJob(owner, claim.owner) || isDead(owner));
    const withoutOurHosts = ({ owner, hosts }) => ({
      owner,
      hosts: isDead(owner) ? hosts.filter((host) => !claim.hosts.includes(host)) : hosts
    });
    return isFree ? [...claims.map(withoutOurHosts), claim] : claims;
  });
  return isFree;
}
function releaseClaim(config, folder) {
  if (claimedHosts(config, folder).length > 0) {
    changeClaims(config, (claims) => claims.filter(({ owner }) => owner !== folder));
  }
}
function changeClaims(config, change) {
  rewrite((0, import_node_path.join)((0, import_node_fs.realpathSync)(config), CLAIMS_FILE), (content) => {
    const claims = change(parseClaims(content?.toString())).filter(({ hosts }) => hosts.length > 0);
    const hostsByOwner = Object.fromEntries(claims.map(({ owner, hosts }) => [owner, hosts]));
    return claims.length === 0 ? void 0 : Buffer.from(JSON.stringify(hostsByOwner));
  });
}
function parseClaims(text = "") {
  return Object.entries(parseObject(text) ?? {}).map(([owner, hosts]) => ({
    owner,
    hosts: asArray(hosts).map(String)
  }));
}

// src/handoff/docker/command.ts
var REGISTRY_USERNAME = "BEARER_TOKEN";
var COMMAND_MS = 3e4;
var KEYCHAIN_MS = 5e3;
var SHORTEST_LIMIT_MS = 1e3;
function dockerLogin(docker, host, password, limitMs = COMMAND_MS) {
  const args = ["login", host, "--username", REGISTRY_USERNAME, "--password-stdin"];
  return runDocker(docker, { args, input: password, limitMs: Math.min(limitMs, COMMAND_MS) });
}
async function dockerLogout(docker, host) {
  await runDocker(docker, { args: ["logout", host], input: "", limitMs: COMMAND_MS });
}
async function canLoadConfig(docker) {
  const said = await runDocker(docker, { args: ["--version"], input: "", limitMs: COMMAND_MS });
  return !said.includes("config file");
}
async function listKeychain(helper, env) {
  const answer = await askKeychain(helper, "list", "", env);
  return answer === void 0 ? void 0 : parseObject(answer) ?? {};
}
async function askKeychain(helper, action, input, env) {
  const program = findOnPath(`docker-credential-${helper}`);
  if (program === void 0) {
    return void 0;
  }
  const { status, stdout } = await run(program, { args: [action], input, limitMs: KEYCHAIN_MS }, env);
  return status === 0 ? stdout : void 0;
}
async function runDocker({ config, env }, invocation) {
  const program = findOnPath("docker");
  if (program === void 0) {
    throw new Failure("docker-failed", "Docker is no longer on the PATH. Check whether a step changed the PATH.");
  }
  const result = await run(program, invocation, { ...env, DOCKER_CONFIG: config ?? env.DOCKER_CONFIG });
  if (result.status === 0) {
    return result.stderr.trim();
  }
  const said = result.stderr?.trim() || messageOf(result.error ?? "no message");
  throw new Failure(
    "docker-failed",
    `"docker ${invocation.args.slice(0, 2).join(" ")}" failed: ${quote(said)}. Check that Docker can reach the host, and that its credential helper works on this runner.`,
    { cause: result.error ?? said }
  );
}
async function run(program, invocation, env) {
  const { spawnSync } = await Promise.resolve().then(() => __toESM(require("node:child_process")));
  return spawnSync(program, invocation.args, {
    input: invocation.input,
    env: withoutSecrets(env),
    encoding: "utf8",
    timeout: Math.max(SHORTEST_LIMIT_MS, Math.ceil(invocation.limitMs)),
    killSignal: "SIGKILL"
  });
}

// src/handoff/docker/config.ts
function readDockerConfig(folder) {
  const parsed = ifPossible(() => parseConfig(readIfThere((0, import_node_path.join)(folder, "config.json")) ?? ""));
  const settings = parsed ?? {};
  return {
    settings,
    auths: isObject(settings.auths) ? settings.auths : {},
    credHelpers: isObject(settings.credHelpers) ? settings.credHelpers : {},
    credsStore: asString(settings.credsStore),
    isBroken: parsed === void 0
  };
}
function parseConfig(text) {
  return text.trim() === "" ? {} : parseObject(text);
}
function hostOf2(address) {
  return address.replace(/^https?:\/\//, "").split("/")[0] ?? "";
}

// src/handoff/docker/users.ts
var MACHINE_KEYCHAINS = ["osxkeychain", "wincred", "pass", "secretservice"];
async function loggedInUsers(config, env) {
  const users = /* @__PURE__ */ new Map();
  for (const [address, entry] of Object.entries(config.auths)) {
    users.set(hostOf2(address), userOf(entry));
  }
  for (const keychain of keychainsOf(config)) {
    const listed = await listKeychain(keychain, env);
    if (listed === void 0) {
      return void 0;
    }
    for (const [address, user] of Object.entries(listed)) {
      users.set(hostOf2(address), String(user));
    }
  }
  return users;
}
async function keychainsByAddress(config, env) {
  const helpers = {};
  const marked = Object.keys(config.auths).filter((address) => userOf(config.auths[address]) === "");
  for (const keychain of keychainsOf(config)) {
    const listed = Object.keys(await listKeychain(keychain, env) ?? {});
    for (const address of [...marked, ...listed]) {
      helpers[address] = keychain;
      helpers[hostOf2(address)] = keychain;
    }
  }
  return helpers;
}
function isAnotherUser(name) {
  return name !== void 0 && name !== "" && name !== REGISTRY_USERNAME;
}
function keychainsOf({ auths, credHelpers, credsStore }) {
  if (credsStore !== void 0) {
    return [credsStore];
  }
  const isBlank = Object.keys({ ...auths, ...credHelpers }).length === 0;
  return isBlank ? MACHINE_KEYCHAINS.filter((name) => findOnPath(`docker-credential-${name}`)) : [];
}
function userOf(entry) {
  const auth = isObject(entry) ? asString(entry.auth) : void 0;
  const userAndPassword = Buffer.from(auth ?? "", "base64").toString();
  return userAndPassword.split(":")[0] ?? "";
}

// src/handoff/docker/choose-config.ts
var PLACEHOLDER_HOST = "oci-rpst.invalid";
function sharedDockerConfig(env) {
  if (env.DOCKER_CONFIG && !namesEndedConfig(env)) {
    return (0, import_node_path.resolve)(env.DOCKER_CONFIG);
  }
  const home = homeFolder();
  return home && (0, import_node_path.join)(home, ".docker");
}
function namesEndedConfig({ DOCKER_CONFIG: folder = "" }) {
  return MIRROR_FOLDER.test((0, import_node_path.basename)((0, import_node_path.dirname)(folder))) && !(0, import_node_fs.existsSync)((0, import_node_path.join)(folder, "config.json"));
}
async function claimSharedConfig(shared, claim, env) {
  const obstacle = await findObstacle(shared, claim.hosts, env);
  if (obstacle) {
    return obstacle;
  }
  try {
    (0, import_node_fs.mkdirSync)(shared, { recursive: true, mode: 448 });
    return claimHosts(shared, claim) ? void 0 : "is in use by another job";
  } catch (error2) {
    return `cannot be written: ${quote(messageOf(error2))}`;
  }
}
async function findObstacle(shared, hosts, env) {
  const config = readDockerConfig(shared);
  if (config.isBroken) {
    return "cannot be read as JSON";
  }
  if (Object.keys(config.settings).length > 0 && !await canLoadConfig({ config: shared, env })) {
    return "has a setting that Docker cannot load";
  }
  if (hosts.some((host) => mayIgnorePassword(config, host))) {
    return "has a credential helper that might ignore this login";
  }
  const users = await loggedInUsers(config, env);
  if (users === void 0) {
    return "has a keychain that does not answer";
  }
  const claimed = claimsOn(shared).flatMap((claim) => claim.hosts);
  const isOfALogin = (host) => claimed.includes(host) && !isAnotherUser(users.get(host));
  const taken = hosts.find((host) => users.has(host) && !isOfALogin(host));
  return taken && `has a login to ${taken} already`;
}
function mayIgnorePassword({ credHelpers, credsStore = "" }, host) {
  return host in credHelpers ? credHelpers[host] !== "" : /oci/i.test(credsStore);
}
function claimsOn(shared) {
  return ifPossible(() => readHostClaims(shared)) ?? [];
}
function hostsOfOtherJobs(shared, login) {
  return claimsOn(shared).filter(({ owner }) => !isSameJob(owner, login) || isDead(owner)).flatMap(({ hosts }) => hosts);
}
async function makePrivateConfig(shared, mirrors, claim, env) {
  const folder = (0, import_node_path.join)(mirrors, "docker");
  ensureMirrorFolder(mirrors, claim.owner);
  mirrorFolders(shared === void 0 ? [] : [shared], folder, /^(config\.json|oci-rpst-)/);
  const config = readDockerConfig(shared ?? folder);
  const helpers = { ...await keychainsByAddress(config, env), ...config.credHelpers };
  const hidden = [...claim.hosts, ...hostsOfOtherJobs(shared ?? folder, claim.owner)];
  const auths = { ...withoutHosts(config.auths, hidden), [PLACEHOLDER_HOST]: {} };
  const settings = { ...config.settings, credsStore: void 0, auths, credHelpers: withoutHosts(helpers, hidden) };
  (0, import_node_fs.writeFileSync)((0, import_node_path.join)(folder, "config.json"), JSON.stringify(settings), NEW_PRIVATE_FILE);
  return folder;
}
function withoutHosts(byAddress, hosts) {
  return Object.fromEntries(Object.entries(byAddress).filter(([address]) => !hosts.includes(hostOf2(address))));
}

// src/handoff/docker/login.ts
var PASSING_FAULTS = [
  /\b(408|429|5\d\d) [A-Z]/i,
  /timeout|timed ?out|deadline exceeded/i,
  /connection (reset|refused)|\bEOF\b/i,
  /no such host|misbehaving|temporary failure/i
];
var UNENCRYPTED_NOTICE = /WARNING! Your \w+ (are|will be) stored unencrypted.*?https:\S+/s;
var LAST_ATTEMPT_MS2 = 1e3;
async function logDockerIn(request2, task) {
  const { passwords, footprint, remember, env } = request2;
  if (passwords.size === 0) {
    return {};
  }
  if (findOnPath("docker") === void 0) {
    task.log.warn("There is no docker on the PATH. Pass the registry outputs to podman or helm instead.");
    return {};
  }
  const shared = sharedDockerConfig(env);
  const config = await chooseConfig(shared, request2, task.log);
  footprint.dockerConfig = config;
  for (const [host, password] of passwords) {
    footprint.dockerHosts.push(host);
    remember();
    const said = await logInWithRetries({ config, env }, host, password, task).catch((error2) => {
      footprint.dockerHosts.pop();
      remember();
      throw error2;
    });
    passOnWarnings(said, task.log);
    task.log.info(`Docker is logged in to ${host}.`);
  }
  footprint.dockerKeychain = readDockerConfig(config).credsStore;
  remember();
  replacePrivateFile(filesIn(footprint.folder).docker, JSON.stringify(Object.fromEntries(passwords)));
  return config === shared && !namesEndedConfig(env) ? {} : { DOCKER_CONFIG: config };
}
async function chooseConfig(shared, request2, log2) {
  const { passwords, footprint, remember } = request2;
  const claim = { owner: footprint.folder, hosts: [...passwords.keys()] };
  footprint.dockerConfig = shared;
  remember();
  const obstacle = shared === void 0 ? "is missing" : await claimSharedConfig(shared, claim, request2.env);
  if (shared !== void 0 && obstacle === void 0) {
    return shared;
  }
  log2.info(`DOCKER_CONFIG now names a private folder, because Docker's own config ${obstacle}.`);
  return makePrivateConfig(shared, footprint.mirrors, claim, request2.env);
}
function passOnWarnings(said, log2) {
  const rest = said.replace(UNENCRYPTED_NOTICE, "").trim();
  if (rest !== "") {
    log2.warn(`docker login said: ${quote(rest, 600)}`);
  }
}
function logInWithRetries(docker, host, password, task) {
  return retrying(
    (tries) => dockerLogin(docker, host, password, task.remainingMs()).catch((error2) => {
      const said = error2 instanceof Failure ? messageOf(error2.cause) : "";
      const waitMs = backoffMs(tries, "outage");
      if (!PASSING_FAULTS.some((fault) => fault.test(said)) || waitMs + LAST_ATTEMPT_MS2 > task.remainingMs()) {
        throw error2;
      }
      task.log.info(`docker login: ${quote(said, 160)}. Trying again in ${(waitMs / 1e3).toFixed(1)} s.`);
      return new Retry(waitMs);
    })
  );
}

// src/handoff/docker/registry.ts
async function requestRegistryToken(host, session, task) {
  const service = `The registry ${host}`;
  const url = new URL(`https://${host}/20180419/docker/token`);
  const key = sessionKey(session.token, session.key.privatePem);
  const prepare = () => ({ method: "GET", headers: signRequest(url, { method: "GET", headers: {} }, key) });
  const reply = await send({ service, url, prepare }, task);
  if (reply.status !== 200 && !isHtml(reply)) {
    throw clockSkew(reply) ?? new Failure(
      "registry-refused",
      `${service} gave no token (HTTP ${reply.status}): ${quote(reply.body.trim())}. Check that it is an OCI registry in a region of this tenancy. If the registry does not accept RPSTs, log in with token-type upst.`
    );
  }
  const token = protect(asString(readJson(reply, service).token) ?? "");
  if (/^[!-~]+$/.test(token)) {
    return token;
  }
  throw new Failure("unexpected-reply", `${service} answered without a token. Check that it is an OCI registry.`);
}

// src/handoff/profiles/ownership.ts
var OUR_KEYS = ["tenancy", "region", "fingerprint", "key_file", "security_token_file"];
var BEGIN = "# oci-rpst begin ";
var END = "# oci-rpst end";
var CREATED = "# created ";
var SHADOW = "#~ ";
var LOGIN_FILE = /^["'`]?(.*oci-rpst-[0-9a-f]{16})[\\/](key\.pem|token)["'`]?$/;
var CREATED_PATH = /^(?:#~ )?# created ((?:\/|\\\\|[A-Za-z]:).*)/;
function parseConfig2(text, known) {
  const lines = splitLines(text);
  const contents = lines.map(contentOf);
  const frames = contents.flatMap((content, line) => content.startsWith(BEGIN) ? [readFrame(contents, line)] : []);
  const { profiles, settings } = parseIni(lines);
  const withOwner = (profile) => {
    if (known && hasMovedFiles(profile, known)) {
      return { ...profile, owner: known.owner };
    }
    const owner = signerOf(profile);
    const author = owner === known?.owner ? known : void 0;
    const isOwn = owner !== void 0 && findOwnProfile(author ?? { owner }, profiles, frames) === profile;
    return { ...profile, owner: isOwn ? owner : void 0 };
  };
  return { lines, profiles: profiles.map(withOwner), settings, frames };
}
function hasMovedFiles(profile, { owner, written }) {
  return profile.name === written?.name && settingOf(profile, "fingerprint") === written.values.fingerprint && settingOf(profile, "security_token_file") !== void 0 && profile.settings.every(({ value }) => loginFolderOf(value) !== owner);
}
function findOwnProfile({ owner, written }, profiles, frames) {
  const frame = frames.find((candidate) => candidate.owner === owner);
  const signing = profiles.filter((profile) => signerOf(profile) === owner);
  const opensFrame = (profile) => profile.line - 1 === frame?.begin;
  if (written !== void 0) {
    const named = signing.filter(({ name }) => name === written.name);
    const renamed = signing.filter(hasOnlyOurSettings).find(opensFrame);
    return named.find(opensFrame) ?? named[0] ?? renamed;
  }
  const alike = signing.filter((profile) => hasOnlyOurSettings(profile) && profile.line > (frame?.begin ?? -1));
  return signing.find(opensFrame) ?? (alike.length === 1 ? alike[0] : void 0);
}
function hasOnlyOurSettings(profile) {
  return profile.settings.length === OUR_KEYS.length && OUR_KEYS.every((key) => settingOf(profile, key) !== void 0) && loginFolderOf(settingOf(profile, "security_token_file") ?? "") === signerOf(profile);
}
function readFrame(contents, begin) {
  const owner = fromBytes(contents[begin]?.slice(BEGIN.length) ?? "");
  const shadowedName = /^#~ \[(.*)\]$/.exec(contents[begin + 1] ?? "")?.[1];
  const frame = { owner, begin, shadowed: [], shadowedName, comments: [], created: void 0 };
  for (let line = begin + 1; line < contents.length && !contents[line]?.startsWith(BEGIN); line++) {
    const content = contents[line] ?? "";
    const isShadowed = content.startsWith(SHADOW) && line === begin + 1 + frame.shadowed.length;
    const created = CREATED_PATH.exec(content)?.[1];
    if (isShadowed) {
      frame.shadowed.push(line);
    }
    if (created !== void 0) {
      frame.created = fromBytes(created);
    }
    if (isShadowed || created !== void 0 || content === END) {
      frame.comments.push(line);
    }
    if (content === END) {
      break;
    }
  }
  return frame;
}
function loginFolderOf(path) {
  return LOGIN_FILE.exec(fromBytes(path))?.[1];
}
function signerOf(profile) {
  return loginFolderOf(settingOf(profile, "key_file") ?? settingOf(profile, "security_token_file") ?? "");
}
function ownersIn(text) {
  const { settings, frames } = parseConfig2(text);
  const named = settings.flatMap(({ value }) => loginFolderOf(value) ?? []);
  return [.../* @__PURE__ */ new Set([...frames.map(({ owner }) => owner), ...named])];
}
function ourProfiles(text, known) {
  const { profiles, frames } = parseConfig2(text, known);
  const shadowed = frames.map(({ shadowedName, owner, begin }) => ({ name: shadowedName, owner, line: begin }));
  return [...profiles, ...shadowed].sort((a, b) => a.line - b.line).flatMap(({ name, owner }) => name === void 0 || owner === void 0 ? [] : { name, owner });
}
function theirProfileNames(text) {
  return parseConfig2(text).profiles.filter(({ owner }) => owner === void 0).map(({ name }) => name);
}

// src/handoff/stored-logins.ts
function exportedLogin(env) {
  const folder = (0, import_node_path.dirname)((0, import_node_path.dirname)(env.OCI_CONFIG_FILE ?? ""));
  return FOLDER_NAME.test((0, import_node_path.basename)(folder)) ? folder : void 0;
}
function loginsIn(root) {
  return root !== void 0 && (0, import_node_fs.existsSync)(root) ? loginFoldersIn(root) : [];
}
function readLogin(folder) {
  const text = readIfThere(filesIn(folder).config, "latin1") ?? "";
  const values = readProfiles(text).get("DEFAULT");
  const tenancy = values?.get("tenancy");
  const region = values?.get("region");
  const own = ourProfiles(text).find(({ owner }) => (0, import_node_path.basename)(owner) === (0, import_node_path.basename)(folder));
  return own && tenancy && region ? { folder, profile: own.name, tenancy, region } : void 0;
}

// src/handoff/docker/logout.ts
async function logDockerOut(docker, host, folder) {
  if (!hasClaim(docker, host, folder) || await hasAnotherUser(docker, host)) {
    return;
  }
  await dockerLogout(docker, host);
  if (await stillHasPassword(docker, host)) {
    throw new Error(`Docker's store kept the password. Unlock its keychain, and run "docker logout ${host}".`);
  }
  await handBack(docker, host, folder);
}
function hasClaim({ config }, host, folder) {
  return config === void 0 || claimedHosts(config, folder).includes(host);
}
async function hasAnotherUser({ config, env }, host) {
  if (config === void 0) {
    return false;
  }
  const users = await loggedInUsers(readDockerConfig(config), env);
  return isAnotherUser(users?.get(host));
}
async function stillHasPassword({ config, env }, host) {
  const stored = config === void 0 ? void 0 : readDockerConfig(config);
  if (stored === void 0 || !(host in stored.auths)) {
    return false;
  }
  const users = await loggedInUsers(stored, env);
  return users === void 0 || users.get(host) === REGISTRY_USERNAME;
}
async function handBack(docker, host, folder) {
  const password = loginsIn((0, import_node_path.dirname)(folder)).filter((other) => other !== folder && hasClaim(docker, host, other)).map((other) => passwordOf(other, host)).find(Boolean);
  if (password !== void 0) {
    await dockerLogin(docker, host, protect(password));
  }
}
function passwordOf(folder, host) {
  return asString(parseObject(readIfThere(filesIn(folder).docker) ?? "")?.[host]);
}

// src/handoff/profiles/removal.ts
function planRemoval(config, author) {
  const own = config.profiles.find(({ owner }) => owner === author.owner);
  const namingOurFiles = config.settings.filter(({ value }) => loginFolderOf(value) === author.owner);
  const headless = own ? [] : findHeadless(config, author);
  const elsewhere = [...namingOurFiles, ...headless];
  const fromOwn = own ? planOwnProfile(own, config, author) : { deleted: [], orphaned: [], remnants: [] };
  const others = config.profiles.filter((profile) => profile !== own);
  return {
    deleted: [...fromOwn.deleted, ...linesOf(elsewhere)],
    orphaned: fromOwn.orphaned,
    remnants: [...fromOwn.remnants, ...others.flatMap((profile) => remnantOf(profile, elsewhere, config, author))]
  };
}
function planOwnProfile(own, { profiles }, author) {
  const ours = own.settings.filter((setting) => isAsWritten(setting, author));
  const theirs = own.settings.filter((setting) => !ours.includes(setting));
  const heirs = own.name === "DEFAULT" ? profiles.filter(({ owner }) => owner === void 0) : [];
  const isInherited = theirs.some(({ key }) => heirs.some((heir) => settingOf(heir, key) === void 0));
  if (!isInherited) {
    return { deleted: [own.line, ...linesOf(ours)], orphaned: linesOf(theirs), remnants: [] };
  }
  const remnant = { kind: "inherited", name: own.name, keys: keysOf(theirs) };
  return { deleted: linesOf(ours), orphaned: [], remnants: [remnant] };
}
function isAsWritten({ key, value }, { owner, written }) {
  if (loginFolderOf(value) === owner) {
    return true;
  }
  return OUR_KEYS.includes(key) && (written === void 0 || written.values[key] === fromBytes(value));
}
function findHeadless(config, author) {
  const frame = config.frames.find(({ owner }) => owner === author.owner);
  const opening = frame ? ourSettingsFrom(frame.begin + 1, config.settings) : [];
  return opening.length > 0 ? opening : findByRecord(config, author);
}
function ourSettingsFrom(line, settings) {
  const setting = settings.find((candidate) => candidate.line === line && OUR_KEYS.includes(candidate.key));
  return setting ? [setting, ...ourSettingsFrom(line + 1, settings)] : [];
}
function findByRecord({ profiles }, author) {
  const fingerprint = author.written?.values.fingerprint;
  const host = profiles.find(
    (profile) => signerOf(profile) === author.owner && settingOf(profile, "fingerprint") === fingerprint
  );
  if (host === void 0 || fingerprint === void 0) {
    return [];
  }
  const ours = host.settings.filter((setting) => isAsWritten(setting, author));
  return OUR_KEYS.flatMap((key) => ours.findLast((setting) => setting.key === key) ?? []);
}
function remnantOf(profile, deleted, { frames }, author) {
  const keys = keysOf(profile.settings.filter((setting) => deleted.includes(setting)));
  const opensFrame = frames.some(({ owner, begin }) => owner === author.owner && begin === profile.line - 1);
  const wasOurs = author.written ? profile.name === author.written.name : opensFrame;
  return keys.length === 0 ? [] : [{ kind: wasOurs ? "taken-over" : "borrowed", name: profile.name, keys }];
}
function linesOf(settings) {
  return settings.map(({ line }) => line);
}
function keysOf(settings) {
  return [...new Set(settings.map(({ key }) => key))].filter((key) => key !== "");
}
function describeRemnant({ kind, name, keys }, file) {
  const list = keys.join(", ");
  const descriptions = {
    borrowed: `The login did not write [${name}] in ${file}, so that profile stays. The login's ${list} went from it.`,
    "taken-over": `A step has given [${name}] another key, so it stays. It no longer names the session token.`,
    inherited: `[${name}] stays in ${file} with the ${list} that a step set, because other profiles inherit from it. While it is there, a login to that file needs another profile name.`
  };
  return descriptions[kind];
}

// src/handoff/profiles/config-text.ts
var ORPHAN = "# Was in a profile of oci-rpst: ";
function addSection(text, section) {
  return append(shadowEarlierLogin(text, section.name), section, "");
}
function removeSection(text, author) {
  return reviveEarlierLogins(removeTraces(text, author));
}
function withoutOurSections(text) {
  return withoutLogins(text, ownersIn(text));
}
function withoutLogins(text, owners) {
  return owners.reduce((rest, owner) => removeTraces(rest, { owner }), text);
}
function isLeftEmpty(text) {
  return splitLines(text).every((line) => contentOf(line) === "" || line.startsWith(ORPHAN));
}
function append(text, { name, owner, created, values }, prefix) {
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const body = [`[${name}]`, ...Object.entries(values).map(([key, value]) => `${key}=${value}`)];
  if (created !== void 0) {
    body.push(`${CREATED}${created}`);
  }
  const lines = [`${BEGIN}${owner}`, ...body.map((line) => `${prefix}${line}`), END];
  const lead = text.endsWith("\r") ? "\r\n" : lineEnd;
  return `${text}${text === "" ? "" : lead}${toBytes(lines.join(lineEnd))}${lineEnd}`;
}
function shadowEarlierLogin(text, name) {
  const { profiles, frames } = parseConfig2(text);
  const earlier = profiles.find((profile) => profile.name === name && profile.owner !== void 0);
  const owner = earlier?.owner;
  if (earlier === void 0 || owner === void 0) {
    return text;
  }
  const ours = earlier.settings.filter(({ key }) => OUR_KEYS.includes(key));
  const values = Object.fromEntries(ours.map(({ key, value }) => [key, fromBytes(value)]));
  const created = frames.find((frame) => frame.owner === owner)?.created;
  return append(removeTraces(text, { owner }), { name, owner, created, values }, SHADOW);
}
function reviveEarlierLogins(text) {
  const { lines, profiles, frames } = parseConfig2(text);
  const inForce = new Set(profiles.map(({ name }) => name));
  for (const { shadowedName, shadowed } of frames.toReversed()) {
    if (shadowedName !== void 0 && !inForce.has(shadowedName)) {
      inForce.add(shadowedName);
      editLines(lines, shadowed, (line) => line.replace(SHADOW, ""));
    }
  }
  return lines.join("");
}
function removeTraces(text, author) {
  const config = parseConfig2(text, author);
  const { lines, frames } = config;
  const { deleted, orphaned } = planRemoval(config, author);
  editLines(lines, orphaned, (line) => `${ORPHAN}${line}`);
  editLines(lines, deleted, () => "");
  for (const frame of frames.filter(({ owner }) => owner === author.owner)) {
    removeFrame(lines, frame);
  }
  return lines.join("");
}
function removeFrame(lines, { begin, comments }) {
  editLines(lines, [begin, ...comments], () => "");
  const previous = lines[begin - 1];
  const next = lines.slice(begin).find((line) => line !== "") ?? "";
  const isBlank = (line) => line.replace(LINE_END, "") === "";
  if (previous !== void 0 && (isBlank(previous) || isBlank(next))) {
    lines[begin - 1] = previous.replace(LINE_END, "");
  }
}
function editLines(lines, numbers, edit) {
  for (const number of numbers) {
    lines[number] = edit(lines[number] ?? "");
  }
}

// src/handoff/mirrors/snapshot.ts
var MAX_KEY_BYTES = 16 * 1024;
function terraformHomeIn(mirrors) {
  return (0, import_node_path.join)(mirrors, "terraform");
}
function takeSnapshot(mirrors, homes) {
  const snapshot = { homes, entries: entriesOf(homes), profiles: userProfilesIn(homes) };
  (0, import_node_fs.writeFileSync)((0, import_node_path.join)(mirrors, "snapshot.json"), JSON.stringify(snapshot), NEW_PRIVATE_FILE);
  return snapshot.profiles;
}
function readSnapshot(mirrors) {
  return parseObject(readIfPossible((0, import_node_path.join)(mirrors, "snapshot.json")));
}
function userProfilesIn(homes) {
  const texts = homes.map((home) => withoutOurSections(readIfPossible(filesIn(home).config, "latin1")));
  return texts.find((text) => text.trim() !== "")?.replace(BOM, "") ?? "";
}
function entriesOf(homes) {
  return homes.flatMap((home) => [...listIfPossible(home), ...listIfPossible((0, import_node_path.join)(home, ".oci"))]);
}
function listIfPossible(folder) {
  const names = ifPossible(() => (0, import_node_fs.readdirSync)(folder)) ?? [];
  return names.filter((name) => !/^\.?oci-rpst-/.test(name)).map((name) => (0, import_node_path.join)(folder, name));
}

// src/handoff/profiles/config-file.ts
function readConfig(file) {
  requirePlainFile(file);
  return decodeConfig(readBytesIfThere(file), file);
}
function decodeConfig(content, file) {
  if (content?.includes(0)) {
    throw new Failure("bad-file", `${quote(file)} is UTF-16 or binary; OCI clients cannot read it. Save it as UTF-8.`);
  }
  return content?.toString("latin1") ?? "";
}
function planEdit(file) {
  readConfig(file);
  let created;
  for (let path = file; !(0, import_node_fs.existsSync)(path) && path !== created; path = (0, import_node_path.dirname)(path)) {
    created = path;
  }
  return { file, created };
}
function addProfile(file, section) {
  const madeFolder = (0, import_node_fs.mkdirSync)((0, import_node_path.dirname)(file), { recursive: true, mode: 448 });
  const add = (content) => {
    const text = decodeConfig(content, file);
    if (ownersIn(text).includes(section.owner)) {
      return content;
    }
    refuseTakenName(text, section, file);
    const created = highestCreated(file, text, madeFolder ?? (content ? void 0 : file));
    return Buffer.from(addSection(text, { ...section, created }), "latin1");
  };
  rewrite(file, add, recoverConfig);
}
function removeProfile({ file, created: planned }, author) {
  let created = planned;
  let remnants = [];
  const remove = (content) => {
    const before = decodeConfig(content, file);
    const owners = [...ownersIn(before), ...ourProfiles(before, author).map(({ owner }) => owner)];
    if (!owners.includes(author.owner)) {
      return content;
    }
    const after = removeSection(before, author);
    created = highestCreated(file, before, planned ?? createdIfFrameIsLost(file, before, author.owner));
    remnants = planRemoval(parseConfig2(before, author), author).remnants;
    return created !== void 0 && isLeftEmpty(after) ? void 0 : Buffer.from(after, "latin1");
  };
  rewrite(file, remove, recoverConfig);
  removeEmptyFolders(file, created);
  return remnants;
}
function recoverConfig(displaced, current) {
  const now = current?.toString("latin1") ?? "";
  const earlier = displaced?.toString("latin1") ?? "";
  const notMissed = ownersIn(earlier).filter((owner) => ownersIn(now).includes(owner) || cannotSign(owner));
  const lost = withoutLogins(earlier, notMissed);
  if (isLeftEmpty(lost) || !isLeftEmpty(withoutOurSections(now))) {
    return current;
  }
  return Buffer.from(now === "" ? lost : `${lost}
${now}`, "latin1");
}
function createdIfFrameIsLost(file, text, owner) {
  return parseConfig2(text).frames.some((frame) => frame.owner === owner) ? void 0 : file;
}
function removeEmptyFolders(file, highest = file) {
  for (let path = file; path.length > highest.length; path = (0, import_node_path.dirname)(path)) {
    try {
      (0, import_node_fs.rmdirSync)((0, import_node_path.dirname)(path));
    } catch (error2) {
      if (errnoOf(error2) !== "ENOENT") {
        return;
      }
    }
  }
}
function highestCreated(file, text, own) {
  return [own, ...parseConfig2(text).frames.map(({ created }) => created)].filter((path) => path !== void 0 && file.startsWith(path)).sort()[0];
}
function refuseTakenName(text, { name, owner }, file) {
  const isOtherJobs = ourProfiles(text).some((other) => other.name === name && !isSameJob(other.owner, owner));
  if (!isOtherJobs && !theirProfileNames(text).includes(name)) {
    return;
  }
  throw new Failure(
    "profile-taken",
    `${quote(file)} has a profile [${name}] that ${isOtherJobs ? "another job is using" : "oci-rpst did not write"}. That profile is never overwritten. Set profile to another name, or choose another config-file.`
  );
}

// src/handoff/footprint.ts
function readSavedFootprint(folder) {
  return parseObject(readIfPossible(filesIn(folder).footprint)) ?? {};
}
async function removeFootprint(footprint, log2, env, logOut = logDockerOut) {
  if (!FOLDER_NAME.test((0, import_node_path.basename)(footprint.folder))) {
    throw new Error(`${footprint.folder} is not the folder of a login`);
  }
  let isComplete = true;
  for (const { what, undo } of undoingsOf(footprint, log2, env, logOut)) {
    try {
      await undo();
    } catch (error2) {
      isComplete = false;
      log2.warn(`Could not remove ${what}: ${messageOf(error2)}`);
    }
  }
  return isComplete;
}
function undoingsOf(footprint, log2, env, logOut) {
  const { folder, configs, dockerHosts, dockerConfig, mirrors } = footprint;
  const docker = { config: dockerConfig, env };
  return [
    { what: "the key", undo: () => retryWhileOpen(() => (0, import_node_fs.rmSync)(filesIn(folder).key, { force: true })) },
    ...configs.map((edit) => ({
      what: `the profile from ${edit.file}`,
      undo: () => removeOwnProfile(edit, footprint, log2)
    })),
    ...dockerHosts.map((host) => ({
      what: `Docker's login to ${host}`,
      undo: () => logOut(docker, host, folder)
    })),
    { what: `the claim on ${dockerConfig}`, undo: () => dockerConfig && releaseClaim(dockerConfig, folder) },
    { what: `the links in ${mirrors}`, undo: () => mirrors && removeMirrorFolder(mirrors) },
    { what: folder, undo: () => removeLoginFolder(folder) }
  ];
}
function removeLoginFolder(folder) {
  if ((0, import_node_fs.existsSync)(folder)) {
    removeLinks(folder);
  }
  retryWhileOpen(() => (0, import_node_fs.rmSync)(folder, { recursive: true, force: true, maxRetries: 3 }));
}
function removeOwnProfile(edit, { folder, profile }, log2) {
  const remnants = removeProfile(edit, { owner: folder, written: profile });
  const takenOver = remnants.find(({ kind }) => kind === "taken-over");
  for (const remnant of remnants.filter((other) => other !== takenOver)) {
    log2.warn(describeRemnant(remnant, edit.file));
  }
  if (takenOver) {
    throw new Error(describeRemnant(takenOver, edit.file));
  }
}

// src/handoff/killed-jobs.ts
function clearUpAfterKilledJobs({ configs, mirrors }, log2) {
  const homeConfig = homeConfigFile();
  const files = [homeConfig && realPathOf(homeConfig), ...configs.map(({ file }) => file)].filter(
    (file) => file !== void 0
  );
  for (const file of new Set(files)) {
    ifPossible(() => removeDeadProfiles(file, log2));
  }
  ifPossible(() => removeDeadMirrors((0, import_node_path.dirname)(mirrors)));
}
function removeDeadProfiles(file, log2) {
  clearLeftovers(file);
  const text = readConfig(file);
  for (const owner of ownersIn(text).filter(cannotSign)) {
    const author = { owner, written: readSavedFootprint(owner).profile };
    const remnants = removeProfile({ file, created: void 0 }, author);
    for (const { name } of ourProfiles(text, author).filter((profile) => profile.owner === owner)) {
      log2.info(`Removed the profile [${name}] from ${file}, because the login that wrote it has ended.`);
    }
    for (const remnant of remnants) {
      log2.warn(`An earlier job's login has ended. ${describeRemnant(remnant, file)}`);
    }
  }
}

// src/handoff/mirrors/terraform-home.ts
function makeTerraformHome(request2, env) {
  const { mirrors, login, namedProfiles, showsUserProfiles } = request2;
  const folder = terraformHomeIn(mirrors);
  const homes = userHomes(env);
  ensureMirrorFolder(mirrors, login.owner);
  const ownProfiles = takeSnapshot(mirrors, homes);
  const userProfiles = showsUserProfiles ? ownProfiles : "";
  const profile = theirProfileNames(userProfiles).includes("DEFAULT") ? (0, import_node_path.basename)(login.owner) : "DEFAULT";
  const text = addSection(`${namedProfiles}
${userProfiles}`, { ...login, name: profile });
  mirrorFolders(homes, folder, /^\.oci$/);
  const ociFolders = homes.map((home) => (0, import_node_path.join)(home, ".oci"));
  mirrorFolders(ociFolders, (0, import_node_path.join)(folder, ".oci"), /^config($|\.oci-rpst-)/i);
  (0, import_node_fs.writeFileSync)(filesIn(folder).config, Buffer.from(text, "latin1"), NEW_PRIVATE_FILE);
  return { folder, profile };
}
function userHomes(env) {
  const homes = [env.TF_HOME_OVERRIDE, env.OCI_HOME_OVERRIDE, homeFolder(), containerUserHome(env)];
  return [...new Set(homes.flatMap((home) => home ? homesBehind(home) : []))];
}
function homesBehind(home) {
  if (MIRROR_FOLDER.test((0, import_node_path.basename)((0, import_node_path.dirname)(home)))) {
    return readSnapshot((0, import_node_path.dirname)(home))?.homes ?? [];
  }
  return FOLDER_NAME.test((0, import_node_path.basename)(home)) ? [] : [home];
}
function containerUserHome(env) {
  return env.HOME === "/github/home" ? ifPossible(() => (0, import_node_os.userInfo)().homedir) : void 0;
}

// src/handoff/shadowing.ts
var IDENTITY_CLAIM = /^(sub$|var_name$|var_domain|(var_)?ext_)/;
var REMEDY2 = `Give each login its own profile other than DEFAULT, and let each export. See ${docsUrl("several-logins.md")}`;
function findHiddenLogins(folder, options, env) {
  const earlier = earlierLogins(folder);
  const login = earlier.length > 0 ? readLogin(folder) : void 0;
  if (login === void 0) {
    return [];
  }
  const differs = (other) => other !== void 0 && identityOf(other) !== identityOf(login);
  const exported = earlier.find((other) => other.folder === exportedLogin(env));
  if (options.exportMode === "none" && login.profile === "DEFAULT" && differs(exported)) {
    return [describeHiddenBy(exported)];
  }
  if (!differs(earlier[0])) {
    return [];
  }
  return namesTakenBy(login, options).map((name) => earlier.find((other) => other.profile === name)).filter(differs).map(describeHiding);
}
function namesTakenBy(login, { exportMode, profile, configFile }) {
  const names = /* @__PURE__ */ new Set();
  if (exportMode !== "none") {
    names.add("DEFAULT");
  }
  if (profile !== void 0 || configFile !== void 0) {
    names.add(login.profile);
  }
  return [...names];
}
function earlierLogins(folder) {
  const folders = ifPossible(() => loginsIn((0, import_node_path.dirname)(folder))) ?? [];
  return folders.filter((other) => other !== folder && !cannotSign(other)).flatMap((other) => ifPossible(() => readLogin(other)) ?? []);
}
function describeHiddenBy({ tenancy, region }) {
  return `This login exports nothing, so the variables of the login to ${tenancy} in ${region} stay in force. The CLI, Terraform and Ansible may sign as that login even when they are given this one's outputs. ${REMEDY2}`;
}
function describeHiding({ tenancy, region, profile }) {
  return `This login hides the job's earlier login to ${tenancy} in ${region}. A tool that is told to use the profile ${profile}, or is given that login's outputs, may now sign as this login instead. ${REMEDY2}`;
}
function identityOf({ folder, tenancy, region }) {
  const claims = Object.entries(claimsOf(readIfPossible(filesIn(folder).token)));
  return JSON.stringify({ tenancy, region, claims: claims.filter(([name]) => IDENTITY_CLAIM.test(name)).sort() });
}

// src/handoff/store.ts
function planFootprint(root, session, options, env) {
  if (/[\r\n]/.test(root)) {
    throw new Failure("write-failed", `${quote(root)} has a line break, which a profile cannot hold. Rename it.`);
  }
  const folder = (0, import_node_path.join)(root, `oci-rpst-${randomId()}`);
  return {
    folder,
    configs: planConfigEdits(root, options),
    profile: { name: options.profile ?? "DEFAULT", values: defaultSection(session, folder).values },
    dockerHosts: [],
    mirrors: planMirrorFolder(folder, randomId(), env),
    exports: options.exportMode !== "none"
  };
}
function randomId() {
  return (0, import_node_crypto.randomBytes)(8).toString("hex");
}
function planConfigEdits(root, { profile, configFile }) {
  const shared = sharedConfigEdit(root);
  requirePlainFile(shared.file);
  const edits = profile === void 0 ? [] : [shared];
  if (configFile !== void 0 && configFile !== edits[0]?.file) {
    edits.push(planEdit(configFile));
  }
  return edits;
}
function storeSession(session, footprint, options) {
  const { folder } = footprint;
  const files = filesIn(folder);
  const profile = footprint.profile.name;
  const section = defaultSection(session, folder);
  (0, import_node_fs.mkdirSync)(folder, { mode: 448 });
  (0, import_node_fs.mkdirSync)((0, import_node_path.dirname)(files.config), { mode: 448 });
  (0, import_node_fs.writeFileSync)(files.token, session.token, NEW_PRIVATE_FILE);
  (0, import_node_fs.writeFileSync)(files.key, session.key.privatePem, NEW_PRIVATE_FILE);
  for (const { file } of footprint.configs) {
    addProfile(file, { ...section, name: profile });
  }
  const shared = sharedConfigEdit((0, import_node_path.dirname)(folder)).file;
  const namedProfiles = readConfig(shared);
  (0, import_node_fs.writeFileSync)(files.config, Buffer.from(addSection(namedProfiles, section), "latin1"), NEW_PRIVATE_FILE);
  const userConfig = options.configFile === void 0 ? "" : readConfig(options.configFile);
  const choosable = [...readProfiles(`${namedProfiles}
${withoutOurSections(userConfig)}`)];
  return {
    folder,
    configFile: options.configFile ?? (options.profile === void 0 ? files.config : shared),
    profile,
    section,
    namedProfiles,
    hasNamedProfiles: namedProfiles !== "" || [...readProfiles(userConfig).keys()].some((name) => name !== "DEFAULT"),
    regions: new Map(choosable.map(([name, values]) => [name, values.get("region") ?? session.region]))
  };
}
function defaultSection({ tenancy, region, key }, folder) {
  const files = filesIn(folder);
  const values = {
    tenancy,
    region,
    fingerprint: key.fingerprint,
    key_file: files.key,
    security_token_file: files.token
  };
  return { name: "DEFAULT", owner: folder, values };
}
function sharedConfigEdit(root) {
  const created = (0, import_node_path.join)(root, "oci-rpst-profiles");
  return { file: (0, import_node_path.join)(created, "config"), created };
}

// src/handoff/hand-off.ts
async function handOff(session, options, publisher, task) {
  const { env } = task;
  const registries = await requestRegistryTokens(session, options, task);
  const footprint = planFootprint(publisher.root, session, options, env);
  const remember = () => publisher.remember?.(footprint);
  try {
    remember();
    clearUpAfterKilledJobs(footprint, task.log);
    const location = storeSession(session, footprint, options);
    const forDocker = await logDockerIn({ passwords: registries, footprint, remember, env }, task);
    (0, import_node_fs.writeFileSync)(filesIn(footprint.folder).footprint, JSON.stringify(footprint), NEW_PRIVATE_FILE);
    const stored = { session, location, options, mirrors: footprint.mirrors, env };
    const { variables, warnings } = footprint.exports ? prepareExport(stored, task.runTag) : exportNothing(stored);
    warnings.push(...findHiddenLogins(footprint.folder, options, env));
    const login = { session, location, footprint, variables: { ...variables, ...forDocker }, registries };
    await publisher.publish?.(login);
    for (const warning2 of warnings) {
      task.log.warn(warning2);
    }
    return login;
  } catch (error2) {
    await removeFootprint(footprint, task.log, task.env);
    throw asWriteFailure(error2);
  }
}
async function requestRegistryTokens(session, options, task) {
  const hosts = options.registries === "region" ? registryHosts(session.region, session.tenancy) : options.registries;
  const passwords = /* @__PURE__ */ new Map();
  for (const host of hosts) {
    passwords.set(host, await requestRegistryToken(host, session, task));
  }
  return passwords;
}
function prepareExport({ session, location, options, mirrors, env }, runTag) {
  const { section: login, namedProfiles } = location;
  const showsUserProfiles = session.tokenType === "rpst";
  const homeConfig = homeConfigFile();
  const context = {
    session,
    location,
    terraform: makeTerraformHome({ mirrors, login, namedProfiles, showsUserProfiles }, env),
    isInline: options.exportMode === "inline",
    hasHomeConfig: homeConfig !== void 0 && (0, import_node_fs.existsSync)(homeConfig) && realPathOf(homeConfig) !== realPathOf(location.configFile),
    env
  };
  const variables = { ...loginVariables(context), ...userAgentVariable(runTag, env) };
  return { variables, warnings: findConflicts(variables, context, options) };
}
function exportNothing({ session, options: { profile }, env }) {
  return { variables: {}, warnings: profile === void 0 ? [] : findProfileConflicts(profile, session.region, env) };
}

// node_modules/@actions/core/lib/command.js
var os = __toESM(require("os"));

// node_modules/@actions/core/lib/utils.js
function toCommandValue(input) {
  if (input === null || input === void 0) {
    return "";
  } else if (typeof input === "string" || input instanceof String) {
    return input;
  }
  return JSON.stringify(input);
}
function toCommandProperties(annotationProperties) {
  if (!Object.keys(annotationProperties).length) {
    return {};
  }
  return {
    title: annotationProperties.title,
    file: annotationProperties.file,
    line: annotationProperties.startLine,
    endLine: annotationProperties.endLine,
    col: annotationProperties.startColumn,
    endColumn: annotationProperties.endColumn
  };
}

// node_modules/@actions/core/lib/command.js
function issueCommand(command, properties, message) {
  const cmd = new Command(command, properties, message);
  process.stdout.write(cmd.toString() + os.EOL);
}
var CMD_STRING = "::";
var Command = class {
  constructor(command, properties, message) {
    if (!command) {
      command = "missing.command";
    }
    this.command = command;
    this.properties = properties;
    this.message = message;
  }
  toString() {
    let cmdStr = CMD_STRING + this.command;
    if (this.properties && Object.keys(this.properties).length > 0) {
      cmdStr += " ";
      let first = true;
      for (const key in this.properties) {
        if (this.properties.hasOwnProperty(key)) {
          const val = this.properties[key];
          if (val) {
            if (first) {
              first = false;
            } else {
              cmdStr += ",";
            }
            cmdStr += `${key}=${escapeProperty(val)}`;
          }
        }
      }
    }
    cmdStr += `${CMD_STRING}${escapeData(this.message)}`;
    return cmdStr;
  }
};
function escapeData(s) {
  return toCommandValue(s).replace(/%/g, "%25").replace(/\r/g, "%0D").replace(/\n/g, "%0A");
}
function escapeProperty(s) {
  return toCommandValue(s).replace(/%/g, "%25").replace(/\r/g, "%0D").replace(/\n/g, "%0A").replace(/:/g, "%3A").replace(/,/g, "%2C");
}

// node_modules/@actions/core/lib/core.js
var os2 = __toESM(require("os"));
var ExitCode;
(function(ExitCode2) {
  ExitCode2[ExitCode2["Success"] = 0] = "Success";
  ExitCode2[ExitCode2["Failure"] = 1] = "Failure";
})(ExitCode || (ExitCode = {}));
function setSecret(secret) {
  issueCommand("add-mask", {}, secret);
}
function getInput(name, options) {
  const val = process.env[`INPUT_${name.replace(/ /g, "_").toUpperCase()}`] || "";
  if (options && options.required && !val) {
    throw new Error(`Input required and not supplied: ${name}`);
  }
  if (options && options.trimWhitespace === false) {
    return val;
  }
  return val.trim();
}
function setFailed(message) {
  process.exitCode = ExitCode.Failure;
  error(message);
}
function isDebug() {
  return process.env["RUNNER_DEBUG"] === "1";
}
function debug2(message) {
  issueCommand("debug", {}, message);
}
function error(message, properties = {}) {
  issueCommand("error", toCommandProperties(properties), message instanceof Error ? message.toString() : message);
}
function warning(message, properties = {}) {
  issueCommand("warning", toCommandProperties(properties), message instanceof Error ? message.toString() : message);
}
function info(message) {
  process.stdout.write(message + os2.EOL);
}

// src/runner/log.ts
var log = {
  info: (message) => info(printable(message)),
  warn: (message) => warning(printable(message)),
  debug: (message) => {
    if (isDebug()) {
      debug2(printable(message));
    }
  }
};
function mask(secret) {
  const lines = secret.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  inOneWrite(() => {
    for (const value of /* @__PURE__ */ new Set([secret, ...lines])) {
      setSecret(value);
    }
  });
}
function inOneWrite(print) {
  process.stdout.cork();
  try {
    print();
  } finally {
    process.stdout.uncork();
  }
}

// src/base/debugger.ts
function keepDebuggerClosed() {
  process.on("SIGUSR1", () => {
  });
}

// src/base/node-version.ts
function requireCurrentNode(remedy) {
  if (Number.parseInt(process.versions.node, 10) >= 20) {
    return;
  }
  throw new Failure("node-too-old", `This is Node ${process.versions.node}, and 20 or later is needed. ${remedy}`);
}

// src/runner/step.ts
function runStep(step) {
  keepDebuggerClosed();
  onSecret(mask);
  const run2 = async () => {
    requireCurrentNode("Update the runner: the action asks it for node24.");
    await step();
  };
  run2().catch((error2) => setFailed(describeFailure(asWriteFailure(error2))));
}
function jobFolder(commandFiles) {
  const folder = process.env.RUNNER_TEMP;
  if (!folder) {
    throw badInput("RUNNER_TEMP", 'is not set, so this is not a GitHub runner. Elsewhere, use "oci-rpst exec".');
  }
  for (const name of ["RUNNER_TEMP", ...commandFiles]) {
    try {
      (0, import_node_fs.accessSync)(process.env[name] || `$${name}`, import_node_fs.constants.W_OK);
    } catch (error2) {
      throw explainUnwritable(name, error2);
    }
  }
  return folder;
}
function explainUnwritable(name, error2) {
  const errno = errnoOf(error2);
  const ofAnotherUser = `It belongs to the runner's user, and this step runs as user ${process.getuid?.()}. In a container job, set "options: --user root", or the id of the runner's user.`;
  const remedies = {
    EACCES: ofAnotherUser,
    EPERM: ofAnotherUser,
    ENOENT: "The runner makes it for each job or step: check that no step deletes it or changes the variable."
  };
  return new Failure("write-failed", `${name} cannot be written (${errno}). ${remedies[errno] ?? writeRemedy(errno)}`);
}

// src/actions/login/explain-by-event.ts
var UNLESS_FROM_FORK = "github.event.pull_request == null || github.event.pull_request.head.repo.full_name == github.repository";
async function explainByEvent(error2) {
  if (!(error2 instanceof Failure) || !["oidc-unavailable", "secret-empty"].includes(error2.code)) {
    throw error2;
  }
  const run2 = await Promise.resolve().then(() => __toESM(require("./event.cjs"))).then(({ restrictedRun }) => restrictedRun()).catch(() => void 0);
  if (run2 === "fork") {
    throw new Failure(
      "fork-pull-request",
      `This run is for a pull request from a fork, and GitHub gives those no OIDC token and no secrets. Skip the job for forks: "if: ${UNLESS_FROM_FORK}".`
    );
  }
  if (run2 === "dependabot") {
    throw new Failure(
      "dependabot-run",
      'Dependabot started this run, so it gets no Actions secrets and, by default, no OIDC token. Skip the job for Dependabot, or grant "id-token: write" and store the client secret as a Dependabot secret too.'
    );
  }
  throw error2;
}

// src/federation/oidc.ts
var SERVICE2 = "GitHub's OIDC endpoint";
var NEAR_EXPIRY_SECONDS = 60;
function findGitHubEndpoint(env) {
  const url = env.ACTIONS_ID_TOKEN_REQUEST_URL ?? "";
  const requestToken = protect(env.ACTIONS_ID_TOKEN_REQUEST_TOKEN ?? "");
  return URL.canParse(url) && requestToken ? { url, requestToken } : void 0;
}
function gitHubJwtSource(endpoint, audience) {
  let jwt;
  let staleAt = 0;
  return async (task) => {
    if (jwt === void 0 || Date.now() >= staleAt) {
      jwt = await requestJwt(endpoint, audience, task);
      const life = Number(jwt.claims.exp) - Number(jwt.claims.iat) || 0;
      staleAt = Date.now() + (life - NEAR_EXPIRY_SECONDS) * 1e3;
    }
    return jwt;
  };
}
function parseGivenJwt(text, name) {
  const jwt = readJwt(protect(text).replace(/\s+/g, ""));
  if (jwt) {
    return jwt;
  }
  const mistake = findPastingMistake(text.replace(/\s*\n\s*/g, ""));
  throw badInput(
    name,
    `does not hold a JWT (three base64url parts joined by dots). ${mistake ? `It ${mistake}` : "Give the token alone."}`
  );
}
async function requestJwt(endpoint, audience, task) {
  const url = new URL(endpoint.url);
  url.search += `${url.search ? "&" : ""}audience=${encodeURIComponent(audience)}`;
  const headers = { authorization: `Bearer ${endpoint.requestToken}` };
  const reply = await send({ service: SERVICE2, url, prepare: () => ({ method: "GET", headers }) }, task);
  if (reply.status !== 200 && !isHtml(reply)) {
    throw new Failure(
      "oidc-refused",
      `${SERVICE2} answered ${reply.status}: ${quote(reply.body.trim())}. The job's request token has expired, or may not have this audience. Check "id-token: write" and audience, then run the job again.`
    );
  }
  const jwt = readJwt(asString(readJson(reply, SERVICE2).value) ?? "");
  if (jwt) {
    return jwt;
  }
  throw new Failure("unexpected-reply", `${SERVICE2} answered without a JWT. Run the job again.`);
}

// src/handoff/options.ts
var REGISTRY_ADDRESS = /^(https:\/\/)?(?<host>[a-z0-9][a-z0-9.-]*(:\d+)?)(\/.*)?$/;
function readHandoffOptions(inputs2) {
  const refresh = readFlag(inputs2, "refresh");
  const exportMode = readExportMode(inputs2, { refresh });
  if (refresh && exportMode === "inline") {
    throw badInput(
      "refresh",
      "cannot work with export-env: inline, since a variable cannot change once it is handed on. Set export-env to files, or turn refresh off."
    );
  }
  return {
    exportMode,
    isInlineAsked: readLine(inputs2, "export-env")?.toLowerCase() === "inline",
    isRegionGiven: readLine(inputs2, "region") !== void 0,
    profile: readProfile(inputs2),
    configFile: readPath(inputs2, "config-file"),
    refresh,
    registries: readRegistries(inputs2)
  };
}
function readExportMode(inputs2, { refresh }) {
  const choice = readChoice(inputs2, "export-env", ["true", "files", "inline", "false"]);
  if (choice === "false") {
    return "none";
  }
  if (choice !== "true") {
    return choice;
  }
  return process.platform === "win32" && !refresh ? "inline" : "files";
}
function readProfile(inputs2) {
  const profile = readLine(inputs2, "profile");
  if (profile !== void 0 && !/^\w[\w.-]{0,99}$/.test(profile)) {
    throw badInput("profile", `is ${quote(profile)}. Use up to 100 letters, digits, "_", "." and "-".`);
  }
  return profile;
}
function readRegistries(inputs2) {
  const text = (readText(inputs2, "ocir-login") ?? "false").toLowerCase();
  if (text === "true") {
    return "region";
  }
  if (text === "false") {
    return [];
  }
  const items = text.split(/[\s,;[\]"']+/).filter((item) => item !== "" && item !== "-");
  return [...new Set(items.map(parseRegistryHost))];
}
function parseRegistryHost(item) {
  const host = REGISTRY_ADDRESS.exec(item)?.groups?.host ?? "";
  if (!/[.:]/.test(host) || !URL.canParse(`https://${host}`)) {
    throw badInput("ocir-login", `lists ${quote(item)}. Write true, false, or hosts such as iad.ocir.io.`);
  }
  return host;
}

// src/runner/inputs.ts
var inputs = (name) => getInput(name, { trimWhitespace: false });

// src/actions/login/inputs.ts
var REMEDIES = {
  setting: 'Most often the workflow says "vars." for what is stored under "secrets.", or the reverse, or misspells the name.',
  secret: 'If the secret belongs to a GitHub environment, the job must name it with "environment:". A composite action or reusable workflow sees only the secrets that are passed in.'
};
function readActionInputs(env) {
  protectInput(inputs, "client-secret");
  protectInput(inputs, "oidc-token");
  const { given, gitHub } = readJwtOrigin(env);
  const settings = readSettings(inputs, REMEDIES, env);
  const options = readHandoffOptions(inputs);
  if (given) {
    checkSettingsForGivenJwt(settings, options);
  }
  return {
    settings,
    options,
    jwtSource: given ? async () => given : gitHubJwtSource(gitHub, settings.audience),
    renewFrom: options.refresh ? gitHub : void 0,
    writesSummary: readFlagOnByDefault(inputs, "summary"),
    root: jobFolder(["GITHUB_OUTPUT", "GITHUB_ENV", "GITHUB_STATE"])
  };
}
function readJwtOrigin(env) {
  const gitHub = findGitHubEndpoint(env);
  const text = readText(inputs, "oidc-token");
  if (text !== void 0) {
    return { given: parseGivenJwt(text, "oidc-token") };
  }
  if (gitHub === void 0) {
    throw new Failure("oidc-unavailable", explainMissingEndpoint(env));
  }
  return { gitHub };
}
function checkSettingsForGivenJwt({ audience }, { refresh }) {
  if (refresh) {
    throw badInput(
      "refresh",
      "cannot work with oidc-token, since each renewal needs a new JWT. Remove oidc-token, or turn refresh off."
    );
  }
  if (audience !== DEFAULT_AUDIENCE) {
    log.warn(
      "The input audience has no effect with oidc-token, because that token already has an audience. Ask its issuer for the one that you need."
    );
  }
}
function explainMissingEndpoint(env) {
  if (env.GITEA_ACTIONS || env.ACT) {
    const runner = env.GITEA_ACTIONS ? "Gitea" : "act";
    return `${runner} gives this job no OIDC endpoint, whatever its permissions. Pass a JWT from another issuer as oidc-token.`;
  }
  return 'GitHub offers this job no OIDC token. Add "permissions: { id-token: write }" to the job, and to the calling job if this is a reusable workflow.';
}

// src/handoff/outputs.ts
function publicOutputs({ session, location, registries }) {
  const files = filesIn(location.folder);
  const outputs = {
    "token-file": files.token,
    "private-key-file": files.key,
    "config-file": location.configFile,
    profile: location.profile,
    "expires-at": session.expiresAt,
    tenancy: session.tenancy,
    region: session.region,
    claims: JSON.stringify(session.claims)
  };
  const [registry] = registries.keys();
  return registry ? { ...outputs, registry, "registry-username": REGISTRY_USERNAME } : outputs;
}
function secretOutputs({ session, registries }) {
  const outputs = { token: session.token, "private-key": session.key.privatePem };
  const [password] = registries.values();
  return password ? { ...outputs, "registry-password": password } : outputs;
}
function identityRows({ session, location }) {
  const principal = session.name ? { name: session.name, ...session.claims } : session.claims;
  return [
    { label: "Tenancy", value: session.tenancy },
    { label: "Region", value: session.region },
    { label: "Profile", value: location.profile },
    { label: "Expires", value: session.expiresAt },
    ...Object.entries(principal).map(([name, value]) => ({ label: `request.principal.${name}`, value }))
  ];
}

// src/runner/command-file.ts
function appendValues(file, values, folder) {
  appendEntries(file, values, `end-of-${(0, import_node_path.basename)(folder)}`);
}
function appendState(key, value) {
  appendEntries("GITHUB_STATE", { [key]: JSON.stringify(value) }, "end-of-state");
}
function appendEntries(file, values, delimiter2) {
  const entries = Object.entries(values).map(([name, value]) => `${name}<<${delimiter2}
${value}
${delimiter2}
`);
  if (entries.length > 0) {
    (0, import_node_fs.appendFileSync)(process.env[file] ?? "", entries.join(""));
  }
}

// src/runner/state.ts
var saveValue = appendState;

// src/actions/login/state.ts
var save = saveValue;

// src/actions/login/outputs.ts
function publishToRunner(login, env) {
  const previous = previousValues(login.variables, env);
  save("previousVariables", previous);
  (0, import_node_fs.writeFileSync)(filesIn(login.footprint.folder).previous, JSON.stringify(previous), NEW_PRIVATE_FILE);
  appendValues("GITHUB_OUTPUT", { ...publicOutputs(login), ...secretOutputs(login) }, login.footprint.folder);
  appendValues("GITHUB_ENV", login.variables, login.footprint.folder);
}

// src/actions/login/parallel.ts
var LOGIN_FOLDER_IN_PATH = /^.*oci-rpst-[0-9a-f]{16}/;
var REMEDY3 = `Run each login as an ordinary step, one after another. See ${docsUrl("several-logins.md")}`;
function warnOfParallelLogin({ folder, exports: exports2 }, env, log2) {
  const latest = loginFoldersIn((0, import_node_path.dirname)(folder)).find((other) => other !== folder && setsJobVariables(other));
  if (!exports2 || latest === void 0 || hasReachedStep(latest, env)) {
    return;
  }
  log2.warn(
    `Another login of this job ran at the same time, or its variables have not reached this step. The two logins' variables may mix, so that a tool lacks one profile or signs as the other login. ${REMEDY3}`
  );
}
function setsJobVariables(folder) {
  return readSavedFootprint(folder).exports === true && (0, import_node_fs.existsSync)(filesIn(folder).previous);
}
function hasReachedStep(folder, env) {
  const links = (0, import_node_path.basename)(readSavedFootprint(folder).mirrors ?? folder);
  return Object.values(env).some((value = "") => {
    const named = LOGIN_FOLDER_IN_PATH.exec(value)?.[0];
    return value.includes(links) || named !== void 0 && madeAt(named) >= madeAt(folder);
  });
}

// src/handoff/renewal/status.ts
function writeRenewalStatus(folder, status) {
  replacePrivateFile(filesIn(folder).renewal, JSON.stringify(status));
}

// src/actions/login/start-renewer.ts
var START_MS = 1e4;
async function startRenewer(login, settings, endpoint, env) {
  const { key, lifeSeconds, tenancy } = login.session;
  const { folder } = login.footprint;
  const request2 = { settings, endpoint, key, folder, lifeSeconds, tenancy };
  writeRenewalStatus(folder, { renewals: 0, failures: 0, state: "fine", overdueAt: Date.now() + START_MS });
  const { spawn } = await Promise.resolve().then(() => __toESM(require("node:child_process")));
  const renewer = spawn(process.execPath, [(0, import_node_path.join)(__dirname, "renew.cjs")], {
    detached: true,
    windowsHide: true,
    stdio: ["pipe", "ignore", "ignore"],
    // It keeps RUNNER_TRACKING_ID, by which the runner ends it with the job.
    env: withoutSecrets(env)
  });
  await (0, import_node_events.once)(renewer, "spawn");
  await (0, import_node_events.once)(renewer.stdin.end(JSON.stringify(request2)), "finish");
  renewer.unref();
}

// src/runner/summary.ts
function appendSummary(html) {
  try {
    (0, import_node_fs.appendFileSync)(process.env.GITHUB_STEP_SUMMARY ?? "", `${html}

`);
  } catch (error2) {
    log.info(`No job summary was written: ${messageOf(error2)}`);
  }
}
function escapeHtml(text) {
  return printable(text).replace(/[&<>"'`[\]|\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}

// src/actions/login/summary.ts
var OFTEN_TESTED = ["ext_repository_id", "ext_environment", "ext_ref"];
function titleOf({ tokenType }) {
  return `Logged in to OCI with ${tokenType === "rpst" ? "an RPST" : "a UPST"}`;
}
function logIdentity(login) {
  inOneWrite(() => {
    log.info(`${titleOf(login.session)}.`);
    for (const { label, value } of identityRows(login)) {
      log.info(`  ${label}: ${value}`);
    }
  });
}
function summarise(login, details) {
  const { session } = login;
  const rows = identityRows(login).map(
    ({ label, value }) => `<tr><td>${escapeHtml(label)}</td><td><code>${escapeHtml(value)}</code></td></tr>`
  );
  const advice = session.tokenType === "rpst" ? [auditAdvice(session, details), checkAdvice(session), lackingClaims(session)] : [];
  appendSummary(`<h3>${titleOf(session)}</h3>
<table>${rows.join("")}</table>${advice.join("")}`);
}
function auditAdvice({ expiresAt, lifeSeconds, region }, { isRenewed, runTag }) {
  const run2 = findRunTag(runTag);
  const ofRun = run2 ? `--run ${run2.id} --repository ${run2.repository} ` : "";
  const since = new Date(Date.parse(expiresAt) - lifeSeconds * 1e3).toISOString();
  const until = isRenewed ? "" : ` --until ${expiresAt.slice(0, 19)}Z`;
  return commandBlock(
    "To see what this run did in OCI, wait 15 minutes and run:",
    `oci-rpst audit ${ofRun}--region ${region} --since ${since.slice(0, 16)}Z${until} --oci-profile DEFAULT`
  );
}
function checkAdvice(session) {
  const claims = JSON.stringify({ ...session.claims, var_name: session.name, "var_domain.id": session.domainOcid });
  return commandBlock(
    "If a call gets 404 NotAuthorizedOrNotFound, this shows which condition of which policy fails:",
    `oci-rpst check --tenancy-policies --oci-profile DEFAULT --claims ${quoteSh(claims)}`
  );
}
function lackingClaims({ claims }) {
  const lacking = OFTEN_TESTED.filter((claim) => !(claim in claims));
  if (lacking.length === 0) {
    return "";
  }
  return `<p>This token has no ${lacking.join(" or ")}, so a statement that tests that denies this job. A token has a claim only if the trust propagates it, and has the environment only if the job names one.</p>`;
}
function commandBlock(text, command) {
  return `<p>${escapeHtml(text)}</p><pre><code>${escapeHtml(command)}</code></pre>`;
}

// src/actions/login/main.ts
async function main(env) {
  const key = generateSessionKey();
  const { settings, options, jwtSource, renewFrom, root, writesSummary } = readActionInputs(env);
  const task = startTask({ seconds: settings.timeoutSeconds, log, env, runTag: settings.runTag });
  const session = await exchange({ settings, jwtSource, key }, task);
  const publisher = {
    root,
    remember: (footprint) => save("footprint", footprint),
    publish: async (login2) => {
      if (renewFrom) {
        await startRenewer(login2, settings, renewFrom, env);
      }
      publishToRunner(login2, env);
    }
  };
  const login = await handOff(session, options, publisher, task);
  warnOfParallelLogin(login.footprint, env, log);
  logIdentity(login);
  if (writesSummary) {
    summarise(login, { isRenewed: options.refresh, runTag: settings.runTag });
  }
}
runStep(() => main(process.env).catch(explainByEvent));

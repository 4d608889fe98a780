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
function hasCode(error2, code) {
  return error2 instanceof Failure && error2.code === code;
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
function readChoice(inputs2, name, choices) {
  const value = readLine(inputs2, name) ?? choices[0];
  const choice = choices.find((candidate) => candidate === value.toLowerCase());
  if (choice === void 0) {
    throw badInput(name, `is ${quote(value)}. Write one of: ${choices.join(", ")}.`);
  }
  return choice;
}

// builtin:node:fs
var import_node_fs = require("node:fs");

// builtin:node:path
var import_node_path = require("node:path");

// src/base/if-possible.ts
function ifPossible(step) {
  try {
    return step();
  } catch {
    return void 0;
  }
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
function previousValues(variables, env) {
  return Object.fromEntries(Object.keys(variables).map((name) => [name, env[name] || AS_IF_UNSET[name] || ""]));
}

// src/handoff/profiles/ini.ts
var BOM = /^\xef\xbb\xbf/;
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
function fromBytes(text) {
  return Buffer.from(text, "latin1").toString();
}

// src/handoff/profiles/ownership.ts
var OUR_KEYS = ["tenancy", "region", "fingerprint", "key_file", "security_token_file"];
var BEGIN = "# oci-rpst begin ";
var END = "# oci-rpst end";
var SHADOW = "#~ ";
var LOGIN_FILE = /^["'`]?(.*oci-rpst-[0-9a-f]{16})[\\/](key\.pem|token)["'`]?$/;
var CREATED_PATH = /^(?:#~ )?# created ((?:\/|\\\\|[A-Za-z]:).*)/;
function parseConfig(text, known) {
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
function ourProfiles(text, known) {
  const { profiles, frames } = parseConfig(text, known);
  const shadowed = frames.map(({ shadowedName, owner, begin }) => ({ name: shadowedName, owner, line: begin }));
  return [...profiles, ...shadowed].sort((a, b) => a.line - b.line).flatMap(({ name, owner }) => name === void 0 || owner === void 0 ? [] : { name, owner });
}

// src/handoff/stored-logins.ts
function exportedLogin(env) {
  const folder = (0, import_node_path.dirname)((0, import_node_path.dirname)(env.OCI_CONFIG_FILE ?? ""));
  return FOLDER_NAME.test((0, import_node_path.basename)(folder)) ? folder : void 0;
}
function loginsIn(root) {
  return root !== void 0 && (0, import_node_fs.existsSync)(root) ? loginFoldersIn(root) : [];
}
function chooseLogin(folders, profile) {
  const logins = [...new Set(folders)].flatMap((folder) => readLogin(folder) ?? []);
  const chosen = logins.find(
    (login) => profile === void 0 ? login.folder === folders[0] : login.profile === profile
  );
  if (chosen) {
    return chosen;
  }
  const known = logins.length > 0 ? `The logins so far are ${logins.map((login) => login.profile).join(", ")}.` : "Log in first.";
  throw new Failure(
    "login-missing",
    `There is no OCI login${profile ? ` with the profile ${quote(profile)}` : " to use"}. ${known}`
  );
}
function readLogin(folder) {
  const text = readIfThere(filesIn(folder).config, "latin1") ?? "";
  const values = readProfiles(text).get("DEFAULT");
  const tenancy = values?.get("tenancy");
  const region = values?.get("region");
  const own = ourProfiles(text).find(({ owner }) => (0, import_node_path.basename)(owner) === (0, import_node_path.basename)(folder));
  return own && tenancy && region ? { folder, profile: own.name, tenancy, region } : void 0;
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
function percentDecode(text) {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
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
  const refusal2 = `The proxy ${proxy.url.host} answered ${statusCode} when asked for ${target}`;
  if (isTransientStatus(statusCode)) {
    throw new Error(refusal2);
  }
  const remedy = statusCode === 407 || statusCode === 401 ? "It wants a user and password, or refuses the ones given. Put the right ones in https_proxy." : "It does not allow that host, or this user. Have it allowed, or list the host in NO_PROXY.";
  throw new Failure("proxy-refused", `${refusal2}. ${remedy}`);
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

// src/base/json.ts
function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
function asString(value) {
  return typeof value === "string" && value !== "" ? value : void 0;
}
function asArray(value) {
  return Array.isArray(value) ? value : [];
}

// src/net/reply.ts
var MAX_SKEW_MS = 5 * 6e4;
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
    const refusal2 = this.rules.passingRefusal?.(reply);
    return refusal2 ? this.classifyRefusal(reply, refusal2) : { kind: "answered", reply };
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
    const { url, adviceOn500 } = this.rules;
    const statuses = this.faults.flatMap(({ status }) => status ?? []);
    if (statuses.length === 0) {
      return plainProxyAdvice(url, this.task.env);
    }
    return adviceOn500 && statuses.every((status) => status === 500) ? ` ${adviceOn500()}` : "";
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
function claimsOf(token) {
  return ifPossible(() => decodeJwt(token)) ?? {};
}
function expiryOf(token) {
  return Number(claimsOf(token).exp) * 1e3;
}

// builtin:node:crypto
var import_node_crypto = require("node:crypto");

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

// src/handoff/current-key.ts
function currentKey(folder) {
  const token = readIfThere(filesIn(folder).token);
  const privatePem = readIfThere(filesIn(folder).key);
  if (token === void 0 || privatePem === void 0) {
    throw new Failure(
      "login-missing",
      "The OCI login has ended. Log in again, and then write again any kubeconfig that signs as that login."
    );
  }
  const expiry = expiryOf(token);
  if (expiry > Date.now()) {
    return { ...sessionKey(protect(token), protect(privatePem)), expiry };
  }
  throw new Failure("login-missing", "The OCI token has expired. Raise session-duration, or set refresh to true.");
}

// src/oke/cluster.ts
var ENDPOINTS = { public: "PUBLIC_ENDPOINT", private: "PRIVATE_ENDPOINT", "vcn-hostname": "VCN_HOSTNAME" };
var CLUSTER_OCID = /^ocid1\.cluster\w*\.[a-z0-9.-]+$/;
var NAMESPACE = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;
var SERVER = /https:\/\/[\w.:[\]-]+\/?/;
var BASE64 = /[\w+/=]+/;
function readClusterRequest(inputs2) {
  const text = requireLine(inputs2, "cluster-id", "Give the cluster's OCID.");
  const id = text.toLowerCase();
  if (!CLUSTER_OCID.test(id)) {
    throw badInput("cluster-id", `is ${quote(text)}. Give the cluster's OCID, which starts with ocid1.cluster.`);
  }
  const endpoint = readEndpoint(inputs2);
  return { id, endpoint, region: readRegion(inputs2) ?? regionIn(id), namespace: readNamespace(inputs2) };
}
function readEndpoint(inputs2) {
  if (readLine(inputs2, "endpoint") === void 0) {
    return void 0;
  }
  return ENDPOINTS[readChoice(inputs2, "endpoint", ["public", "private", "vcn-hostname"])];
}
function regionIn(ocid) {
  const part = ocid.split(".")[3] ?? "";
  return Object.entries(REGION_KEYS).find((nameAndKey) => nameAndKey.includes(part))?.[0];
}
function readNamespace(inputs2) {
  const namespace = readLine(inputs2, "namespace") ?? "default";
  if (NAMESPACE.test(namespace)) {
    return namespace;
  }
  throw badInput(
    "namespace",
    `is ${quote(namespace)}. A namespace has up to 63 lower-case letters, digits and hyphens.`
  );
}
async function findCluster({ id, endpoint, region: given, namespace }, login, task) {
  const region = given ?? login.region;
  const url = new URL(
    `https://${serviceHost("containerengine", region, login.tenancy)}/20180222/clusters/${id}/kubeconfig/content`
  );
  const body = JSON.stringify({ tokenVersion: "2.0.0", endpoint });
  const request2 = { method: "POST", headers: { accept: "application/x-yaml, application/json" }, body };
  const prepare = () => ({ ...request2, headers: signRequest(url, request2, currentKey(login.folder)) });
  const reply = await send({ service: "OKE", url, prepare }, task);
  if (reply.status !== 200) {
    throw clockSkew(reply) ?? refusal(reply, region, login);
  }
  return {
    id,
    region,
    namespace,
    server: onlyValue(reply.body, "server", SERVER),
    caData: onlyValue(reply.body, "certificate-authority-data", BASE64)
  };
}
function refusal(reply, region, login) {
  return new Failure(
    "cluster-refused",
    `OKE gave no kubeconfig. Check that the cluster is in ${region} and has that endpoint, and that a policy lets the login ${login.profile} "use clusters" in its compartment.`,
    { details: [`HTTP ${reply.status}: ${quote(reply.body.trim())}`] }
  );
}
function onlyValue(yaml, key, form) {
  const perhapsQuoted = `(?<quote>["']?)(?<value>${form.source})\\k<quote>`;
  const found = [...yaml.matchAll(new RegExp(`^[ -]*${key}: +${perhapsQuoted}\\s*$`, "gm"))];
  const value = found[0]?.groups?.value;
  if (found.length === 1 && value) {
    return value;
  }
  throw new Failure(
    "unexpected-reply",
    `The kubeconfig from OKE does not have exactly one ${key} in the expected form. Check whether a proxy changed the reply.`
  );
}

// src/oke/token.ts
var CREDENTIAL_VERSION = "client.authentication.k8s.io/v1beta1";
var LIFE_MS = 4 * 6e4;

// src/oke/exec.ts
var NODE_SETTINGS = ["NODE_OPTIONS", "NODE_DEBUG", "NODE_EXTRA_CA_CERTS", "NODE_ICU_DATA", "NODE_V8_COVERAGE"];
var SYSTEM_SETTINGS = ["LD_LIBRARY_PATH", "LD_PRELOAD", "OPENSSL_CONF"];
function execSetting(args, env) {
  return {
    apiVersion: CREDENTIAL_VERSION,
    command: process.execPath,
    args,
    env: [
      ...NODE_SETTINGS.map((name) => ({ name, value: "" })),
      ...SYSTEM_SETTINGS.map((name) => ({ name, value: env[name] ?? "" }))
    ]
  };
}

// builtin:node:buffer
var import_node_buffer = require("node:buffer");

// src/base/text-file.ts
var MAX_DOCUMENT_BYTES = 8 * 1024 * 1024;
var MAX_SECRET_BYTES = 64 * 1024;
function badFile(name, problem) {
  return new Failure("bad-file", `${name} ${problem}`);
}
function readBytes(path, name, maxBytes) {
  const buffer = Buffer.allocUnsafeSlow(maxBytes + 1);
  let length = 0;
  try {
    const descriptor = path === "/dev/stdin" ? 0 : (0, import_node_fs.openSync)(path, "r");
    try {
      for (let count = 1; count > 0 && length <= maxBytes; length += count) {
        count = (0, import_node_fs.readSync)(descriptor, buffer, length, buffer.length - length, null);
      }
    } finally {
      if (descriptor !== 0) {
        (0, import_node_fs.closeSync)(descriptor);
      }
    }
  } catch (error2) {
    const reasons = { ENOENT: "does not exist", EISDIR: "is a folder" };
    throw badFile(name, `${reasons[errnoOf(error2)] ?? `cannot be read (${errnoOf(error2)})`}. Check the path.`);
  }
  if (length > maxBytes) {
    throw badFile(name, `is over the limit of ${maxBytes / 1024} KiB. Check that it is the right file.`);
  }
  return buffer.subarray(0, length);
}
function encodingOf(bytes) {
  const head = bytes.toString("hex", 0, 2);
  if (/^(fffe|..00)$/.test(head)) {
    return "utf-16le";
  }
  return /^(feff|00..)$/.test(head) ? "utf-16be" : "utf-8";
}
function decodeText(bytes, name) {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\r?\n|\r/g, "\n");
  if (text.includes("\0")) {
    throw badFile(name, "is not UTF-8 or UTF-16 text. Save it as UTF-8.");
  }
  if (encoding !== "utf-8" || (0, import_node_buffer.isUtf8)(bytes)) {
    return text;
  }
  const line = text.slice(0, text.indexOf("\uFFFD")).split("\n").length;
  const curly = bytes.some((byte) => byte >= 145 && byte <= 148) ? ", and retype any curly quotes as straight ones" : "";
  throw badFile(name, `is in a legacy code page, so line ${line} is ambiguous. Save it as UTF-8${curly}.`);
}

// src/oke/flow-nodes.ts
var DOCUMENT_MARK = "";
var CUT_SHORT_MARK = "";
var SCALAR_MARK = "";
function indentFlowNodes(original, lexer) {
  let text = original;
  let start = nextFlowNode(text, 0, lexer);
  while (start !== void 0) {
    const rest = text.slice(start);
    const length = lengthOfFlowNode(rest, lexer);
    const column = start - text.lastIndexOf("\n", start);
    const indented = rest.slice(0, length).replaceAll("\n", `
${" ".repeat(column)}`);
    text = text.slice(0, start) + indented + rest.slice(length);
    start = nextFlowNode(text, start + indented.length, lexer);
  }
  return text;
}
function nextFlowNode(text, from, lexer) {
  for (const { source, offset } of tokensOf(text, lexer)) {
    if (offset >= from && /^[[{"']/.test(source)) {
      const rest = text.slice(offset);
      if (rest.slice(0, lengthOfFlowNode(rest, lexer)).includes("\n")) {
        return offset;
      }
    }
  }
  return void 0;
}
function lengthOfFlowNode(text, lexer) {
  let depth = 0;
  for (const { source, offset } of tokensOf(text, lexer)) {
    if (source === "[" || source === "{") {
      depth += 1;
    } else if (source === "]" || source === "}") {
      depth -= 1;
    }
    if (depth === 0) {
      return offset + source.length;
    }
  }
  return text.length;
}
function* tokensOf(text, lexer) {
  let offset = 0;
  let previous = "";
  for (const source of new lexer().lex(text)) {
    if (![DOCUMENT_MARK, CUT_SHORT_MARK, SCALAR_MARK].includes(source)) {
      if (previous !== SCALAR_MARK) {
        yield { source, offset };
      }
      offset += source.length;
    }
    previous = source;
  }
}

// src/oke/kubectl-yaml.ts
var TAG_PREFIX = "tag:yaml.org,2002:";
var STANDARD_TAGS = ["map", "seq", "str", "null", "bool", "merge"].map((name) => TAG_PREFIX + name);
var OWN_TAGS = [
  { tag: `${TAG_PREFIX}int`, default: true, test: /^[-+.\d]/, resolve: numberOrText },
  { tag: `${TAG_PREFIX}float`, resolve: numberOrText },
  { tag: `${TAG_PREFIX}binary`, resolve: (text) => Buffer.from(text, "base64").toString() }
];
var MAX_ALIASES = 1e4;
var INTEGER_WITH_BASE = /^(?<sign>[-+]?)(?<digits>0x[\da-f]+|0o?[0-7]+|0b[01]+)$/i;
var DECIMAL = /^[-+]?(\.\d+|\d+(\.\d*)?)(e[-+]?\d+)?$/i;
async function parseYaml(text) {
  const { Lexer, parseAllDocuments } = await Promise.resolve().then(() => __toESM(require("./yaml.cjs")));
  const parse2 = (source) => parseAllDocuments(source, {
    version: "1.1",
    customTags: tagsOfKubectl,
    strict: false,
    uniqueKeys: false,
    logLevel: "silent"
  })[0];
  const asWritten = parse2(text);
  const document = asWritten?.errors.length ? parse2(indentFlowNodes(text, Lexer)) : asWritten;
  if (document === void 0) {
    return {};
  }
  if (document.errors.length > 0) {
    return void 0;
  }
  try {
    return JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: MAX_ALIASES }))) ?? {};
  } catch {
    return void 0;
  }
}
function tagsOfKubectl(tags) {
  return [...tags.filter((tag) => typeof tag !== "string" && STANDARD_TAGS.includes(tag.tag)), ...OWN_TAGS];
}
function numberOrText(text) {
  const plain = text.startsWith(".") ? text : text.replaceAll("_", "");
  const { sign: sign2, digits } = INTEGER_WITH_BASE.exec(plain)?.groups ?? {};
  if (digits !== void 0) {
    const size = Number(digits.replace(/^0(?=\d)/, "0o"));
    if (size < 2 ** 64) {
      return sign2 === "-" ? -size : size;
    }
  }
  return DECIMAL.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : text;
}

// src/oke/kubeconfig-file.ts
function settingsOf(entry, kind) {
  const settings = entry[kind];
  return isObject(settings) ? settings : {};
}
async function readKubeconfig(file) {
  const name = quote(file);
  const config = await parseYaml(decodeText(readBytes(file, name, MAX_DOCUMENT_BYTES), name));
  if (!isObject(config)) {
    throw badFile(
      name,
      'could not be read as a kubeconfig. Check it with "kubectl config view", and save it as kubectl writes it.'
    );
  }
  return {
    clusters: asArray(config.clusters).filter(isObject),
    users: asArray(config.users).filter(isObject),
    contexts: asArray(config.contexts).filter(isObject)
  };
}

// src/oke/merge.ts
var PATH_SETTINGS = ["certificate-authority", "client-certificate", "client-key", "tokenFile"];
async function readSources(files, log2) {
  const sources = [];
  for (const file of files.filter(import_node_fs.existsSync)) {
    try {
      sources.push({ file, entries: await readKubeconfig(file) });
    } catch (error2) {
      if (!hasCode(error2, "bad-file")) {
        throw error2;
      }
      log2.warn(`A kubeconfig's contexts are left out: ${error2.message}`);
    }
  }
  return sources.filter(({ entries }) => Object.values(entries).flat().length > 0);
}
function mergeEntries(ours, sources) {
  const all = [ours, ...sources.map(movableEntries)];
  const firstOfEachName = (kind) => all.flatMap((entries) => entries[kind]).filter((entry, index, list) => list.findIndex(({ name }) => name === entry.name) === index);
  return {
    clusters: firstOfEachName("clusters"),
    users: firstOfEachName("users"),
    contexts: firstOfEachName("contexts")
  };
}
function movableEntries({ file, entries }) {
  const folder = (0, import_node_path.dirname)(file);
  const moved = (entry, kind) => ({
    ...entry,
    [kind]: withFullPaths(settingsOf(entry, kind), folder)
  });
  return {
    clusters: entries.clusters.map((entry) => moved(entry, "cluster")),
    users: entries.users.map((entry) => moved(entry, "user")),
    contexts: entries.contexts
  };
}
function withFullPaths(settings, folder) {
  const moved = { ...settings };
  for (const key of PATH_SETTINGS) {
    const path = asString(settings[key]);
    if (path) {
      moved[key] = (0, import_node_path.resolve)(folder, path);
    }
  }
  const { exec } = settings;
  if (isObject(exec) && typeof exec.command === "string" && (0, import_node_path.basename)(exec.command) !== exec.command) {
    moved.exec = { ...exec, command: (0, import_node_path.resolve)(folder, exec.command) };
  }
  return moved;
}

// builtin:node:os
var import_node_os = require("node:os");

// src/base/paths.ts
function homeFolder() {
  const home = ifPossible(import_node_os.homedir);
  return home !== void 0 && (0, import_node_path.isAbsolute)(home) ? home : void 0;
}

// src/oke/own-files.ts
var DEFAULT_FILE = "~/.kube/config";
function ownKubeconfigs(env) {
  const listed = (env.KUBECONFIG || DEFAULT_FILE).split(import_node_path.delimiter).filter(Boolean);
  return [...new Set(listed.map(fullPath))];
}
function fullPath(path) {
  const home = homeFolder();
  return home && /^~[/\\]/.test(path) ? (0, import_node_path.join)(home, path.slice(1)) : (0, import_node_path.resolve)(path);
}
function stampsOf(files) {
  return Object.fromEntries(files.map((file) => [file, stampOf(file)]));
}
function stampOf(file) {
  const stats = ifPossible(() => (0, import_node_fs.statSync)(file));
  return stats?.isFile() ? `${stats.mtimeMs} ${stats.size}` : "";
}

// src/oke/kubeconfig.ts
var KUBECONFIG_FOLDER = /^oci-rpst-kube-[0-9a-f]{16}$/;
var PLUGIN = "oke-token.cjs";
var MERGED_FILE = ".merged";
function planKubeconfigFolder(root) {
  return (0, import_node_path.join)(root, `oci-rpst-kube-${(0, import_node_crypto.randomBytes)(8).toString("hex")}`);
}
function writeKubeconfig(plan, env) {
  try {
    (0, import_node_fs.mkdirSync)(plan.folder, { mode: 448 });
    return fillFolder(plan, env);
  } catch (error2) {
    (0, import_node_fs.rmSync)(plan.folder, { recursive: true, force: true });
    throw asWriteFailure(error2);
  }
}
function fillFolder({ folder, cluster, login, sources }, env) {
  const name = `oke-${cluster.id.slice(-11).replaceAll(".", "-")}-${folder.slice(-6)}`;
  const exec = execSetting([(0, import_node_path.join)(folder, PLUGIN), login.folder, cluster.region, cluster.id], env);
  const ours = {
    clusters: [{ name, cluster: { server: cluster.server, "certificate-authority-data": cluster.caData } }],
    users: [{ name, user: { exec } }],
    contexts: [{ name, context: { cluster: name, user: name, namespace: cluster.namespace } }]
  };
  const file = (0, import_node_path.join)(folder, "config");
  (0, import_node_fs.writeFileSync)((0, import_node_path.join)(folder, PLUGIN), (0, import_node_fs.readFileSync)((0, import_node_path.join)(__dirname, PLUGIN)), NEW_PRIVATE_FILE);
  writeConfig(file, ours, name);
  if (sources.length === 0) {
    return { file, context: name, variables: variablesFor(file) };
  }
  const mergedFile = (0, import_node_path.join)(folder, MERGED_FILE);
  writeConfig(mergedFile, mergeEntries(ours, sources), name);
  return { file, context: name, variables: variablesFor(mergedFile) };
}
function variablesFor(file) {
  return { KUBECONFIG: file, KUBE_CONFIG_PATH: file };
}
function writeConfig(file, entries, currentContext) {
  const config = { apiVersion: "v1", kind: "Config", ...entries, "current-context": currentContext };
  (0, import_node_fs.writeFileSync)(file, JSON.stringify(config, null, 2), NEW_PRIVATE_FILE);
}
function warnOfConfigPaths(env, log2) {
  const remedy = "To reach another cluster, write config_path in that provider block, or set export-env to false.";
  const replaced = env.KUBE_CONFIG_PATH;
  if (replaced && !isOursOrMerged(fullPath(replaced), env)) {
    log2.warn(
      `KUBE_CONFIG_PATH named ${quote(replaced)} and now names this cluster, so Terraform's providers no longer read that file. ${remedy}`
    );
  }
  if (env.KUBE_CONFIG_PATHS) {
    log2.warn(
      `KUBE_CONFIG_PATHS is set, but Terraform's helm provider prefers KUBE_CONFIG_PATH, which now names this cluster. ${remedy}`
    );
  }
}
function isOursOrMerged(file, env) {
  return KUBECONFIG_FOLDER.test((0, import_node_path.basename)((0, import_node_path.dirname)(file))) || ownKubeconfigs(env).includes(file);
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
function debug(message) {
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

// src/runner/inputs.ts
var inputs = (name) => getInput(name, { trimWhitespace: false });

// src/runner/log.ts
var log = {
  info: (message) => info(printable(message)),
  warn: (message) => warning(printable(message)),
  debug: (message) => {
    if (isDebug()) {
      debug(printable(message));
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
  const run = async () => {
    requireCurrentNode("Update the runner: the action asks it for node24.");
    await step();
  };
  run().catch((error2) => setFailed(describeFailure(asWriteFailure(error2))));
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

// src/runner/state.ts
var saveValue = appendState;

// src/actions/kubeconfig/state.ts
var save = saveValue;

// src/actions/kubeconfig/main.ts
var TIMEOUT_SECONDS = 120;
runStep(async () => {
  const request2 = readClusterRequest(inputs);
  const exports2 = readChoice(inputs, "export-env", ["true", "false"]) === "true";
  const root = jobFolder(["GITHUB_OUTPUT", "GITHUB_ENV", "GITHUB_STATE"]);
  const logins = [...loginsIn(root), exportedLogin(process.env)].filter((login2) => login2 !== void 0);
  const login = chooseLogin(logins, readLine(inputs, "profile"));
  const cluster = await findCluster(request2, login, startTask({ seconds: TIMEOUT_SECONDS, log, env: process.env }));
  const ownFiles = exports2 ? ownKubeconfigs(process.env) : [];
  const sources = await readSources(ownFiles, log);
  const folder = planKubeconfigFolder(root);
  save("folder", folder);
  const { file, context, variables } = writeKubeconfig({ folder, cluster, login, sources }, process.env);
  appendValues("GITHUB_OUTPUT", { "kubeconfig-file": file, context }, folder);
  if (exports2) {
    save("previousVariables", previousValues(variables, process.env));
    save("stamps", stampsOf(ownFiles));
    save("outputStamps", stampsOf(variables.KUBECONFIG === file ? [] : [file]));
    appendValues("GITHUB_ENV", variables, folder);
    warnOfConfigPaths(process.env, log);
  }
  log.info(`The context ${context} reaches ${cluster.server} as the login ${login.profile}, of ${login.tenancy}.`);
});

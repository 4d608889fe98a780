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

// builtin:node:fs
var import_node_fs = require("node:fs");

// src/base/debugger.ts
function keepDebuggerClosed() {
  process.on("SIGUSR1", () => {
  });
}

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

// src/base/inputs.ts
var MAX_INPUT_BYTES = 64 * 1024;
function protectInput(inputs2, name) {
  const raw = inputs2(name);
  if (Buffer.byteLength(raw) > MAX_INPUT_BYTES) {
    return;
  }
  protect(raw);
  protect(clean(raw));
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
function isObject(input) {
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
  if (!isObject(claimsSet))
    throw new JWTInvalid("Invalid JWT Claims Set");
  return claimsSet;
}

// src/base/if-possible.ts
function ifPossible(step) {
  try {
    return step();
  } catch {
    return void 0;
  }
}

// src/federation/jwt.ts
function claimsOf(token) {
  return ifPossible(() => decodeJwt(token)) ?? {};
}
function expiryOf(token) {
  return Number(claimsOf(token).exp) * 1e3;
}

// builtin:node:path
var import_node_path = require("node:path");

// src/handoff/files.ts
var FOLDER_NAME = /^oci-rpst-[0-9a-f]{16}$/;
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
  } catch (error) {
    if (errnoOf(error) === "ENOENT") {
      return void 0;
    }
    throw error;
  }
}
function readIfPossible(file, encoding = "utf8") {
  const isFile = ifPossible(() => (0, import_node_fs.statSync)(file).isFile());
  return isFile && ifPossible(() => (0, import_node_fs.readFileSync)(file, encoding)) || "";
}

// src/base/json.ts
function isObject2(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
function parseObject(text) {
  const value = ifPossible(() => JSON.parse(text));
  return isObject2(value) ? value : void 0;
}
function asString(value) {
  return typeof value === "string" && value !== "" ? value : void 0;
}
function asArray(value) {
  return Array.isArray(value) ? value : [];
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
    auths: isObject2(settings.auths) ? settings.auths : {},
    credHelpers: isObject2(settings.credHelpers) ? settings.credHelpers : {},
    credsStore: asString(settings.credsStore),
    isBroken: parsed === void 0
  };
}
function parseConfig(text) {
  return text.trim() === "" ? {} : parseObject(text);
}
function hostOf(address) {
  return address.replace(/^https?:\/\//, "").split("/")[0] ?? "";
}

// src/handoff/sharing/liveness.ts
var DEAD_AFTER_MS = 10 * 6e4;
function cannotSign(folder) {
  try {
    (0, import_node_fs.statSync)(filesIn(folder).key);
    return isDead(folder);
  } catch (error) {
    return errnoOf(error) === "ENOENT";
  }
}
function isDead(folder) {
  try {
    const { token } = filesIn(folder);
    return (0, import_node_fs.statSync)(token).isFile() && Date.now() > expiryOf((0, import_node_fs.readFileSync)(token, "utf8")) + DEAD_AFTER_MS;
  } catch (error) {
    return errnoOf(error) === "ENOENT";
  }
}

// src/base/retry.ts
var Retry = class {
  waitMs;
  constructor(waitMs) {
    this.waitMs = waitMs;
  }
};
function retryingSync(attempt) {
  for (let tries = 1; ; tries++) {
    const outcome = attempt(tries);
    if (!(outcome instanceof Retry)) {
      return outcome;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, outcome.waitMs);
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
  } catch (error) {
    (0, import_node_fs.rmSync)(path, { force: true });
    throw error;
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
  } catch (error) {
    if (isLostRace(error)) {
      throw error;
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
function isLostRace(error) {
  return ["ENOENT", "EEXIST"].includes(errnoOf(error));
}
function unlessRaceIsLost(step) {
  try {
    return step();
  } catch (error) {
    if (isLostRace(error)) {
      return void 0;
    }
    throw error;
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
function keepTrying(request) {
  retryingSync((tries) => {
    if (tries > MAX_TRIES) {
      throw lockInTheWay(request.file);
    }
    const isDone = retryWhileOpen(() => tryToRewrite(request));
    return isDone ? void 0 : new Retry(POLL_MS2);
  });
}
function tryToRewrite(request) {
  const { file, edit, recover } = request;
  requirePlainFile(file);
  const before = readBytesIfThere(file);
  const after = edit(before);
  if (isSame(before, after)) {
    return true;
  }
  const original = request.original ?? (0, import_node_fs.lstatSync)(file, { throwIfNoEntry: false });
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

// src/handoff/stored-logins.ts
function exportedLogin(env) {
  const folder = (0, import_node_path.dirname)((0, import_node_path.dirname)(env.OCI_CONFIG_FILE ?? ""));
  return FOLDER_NAME.test((0, import_node_path.basename)(folder)) ? folder : void 0;
}
function loginsIn(root) {
  return root !== void 0 && (0, import_node_fs.existsSync)(root) ? loginFoldersIn(root) : [];
}

// src/handoff/docker/users.ts
var MACHINE_KEYCHAINS = ["osxkeychain", "wincred", "pass", "secretservice"];
async function loggedInUsers(config, env) {
  const users = /* @__PURE__ */ new Map();
  for (const [address, entry] of Object.entries(config.auths)) {
    users.set(hostOf(address), userOf(entry));
  }
  for (const keychain of keychainsOf(config)) {
    const listed = await listKeychain(keychain, env);
    if (listed === void 0) {
      return void 0;
    }
    for (const [address, user] of Object.entries(listed)) {
      users.set(hostOf(address), String(user));
    }
  }
  return users;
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
  const auth = isObject2(entry) ? asString(entry.auth) : void 0;
  const userAndPassword = Buffer.from(auth ?? "", "base64").toString();
  return userAndPassword.split(":")[0] ?? "";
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

// src/handoff/docker/keychain-logout.ts
async function removeFromKeychains({ config, env }, login) {
  const password = passwordOf(login.folder, login.host);
  if (config === void 0 || password === void 0) {
    return;
  }
  for (const keychain of /* @__PURE__ */ new Set([login.keychain, readDockerConfig(config).credsStore])) {
    if (keychain !== void 0 && !await eraseIfOurs(keychain, login.host, password, env)) {
      throw new Error(
        `${quote(`docker-credential-${keychain}`)} failed, so its keychain may still hold the password. Unlock that keychain, and delete its entry for ${login.host}.`
      );
    }
  }
}
async function eraseIfOurs(keychain, host, password, env) {
  const listed = await listKeychain(keychain, env);
  if (listed === void 0) {
    return false;
  }
  const hasJobLogin = Object.entries(listed).some(
    ([address, user]) => hostOf(address) === host && user === REGISTRY_USERNAME
  );
  if (!hasJobLogin) {
    return true;
  }
  const answer = await askKeychain(keychain, "get", host, env);
  if (answer === void 0) {
    return false;
  }
  const isOurs = parseObject(answer)?.Secret === password;
  return !isOurs || await askKeychain(keychain, "erase", host, env) !== void 0;
}

// src/handoff/mirrors/links.ts
var MIRROR_FOLDER = /^\.oci-rpst-links-[0-9a-f]{16}$/;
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
function removeMirrorFolder(mirrors) {
  if (!MIRROR_FOLDER.test((0, import_node_path.basename)(mirrors))) {
    throw new Error(`${mirrors} is not a folder of a login's links`);
  }
  if (isOwnFolder(mirrors)) {
    removeLinks(mirrors);
    retryWhileOpen(() => (0, import_node_fs.rmSync)(mirrors, { recursive: true, force: true }));
  }
}
function isOwnFolder(path) {
  const found = (0, import_node_fs.lstatSync)(path, { throwIfNoEntry: false });
  return found?.isDirectory() === true && found.uid === (process.getuid?.() ?? found.uid);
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
var MAX_DEPTH = 4;
var MAX_PATHS = 200;
var MAX_KEY_BYTES = 16 * 1024;
var SSH_FOLDER = ".ssh";
var RSA_KEY = /^-----BEGIN (RSA |ENCRYPTED )?PRIVATE KEY-----/m;
function terraformHomeIn(mirrors) {
  return (0, import_node_path.join)(mirrors, "terraform");
}
function readSnapshot(mirrors) {
  return parseObject(readIfPossible((0, import_node_path.join)(mirrors, "snapshot.json")));
}
function findUnseenCredentials(mirrors) {
  const snapshot = readSnapshot(mirrors);
  if (snapshot === void 0 || !(0, import_node_fs.existsSync)(terraformHomeIn(mirrors))) {
    return void 0;
  }
  const newEntries = entriesOf(snapshot.homes).filter((entry) => !snapshot.entries.includes(entry));
  const keys = newEntries.filter((entry) => (0, import_node_path.basename)(entry) !== SSH_FOLDER).flatMap(keysIn);
  const profiles = changedProfiles(snapshot).map((name) => `the profile [${name}] in ~/.oci/config`);
  const unseen = [...profiles, ...new Set(keys)];
  if (unseen.length === 0) {
    return void 0;
  }
  return `After the login, a step wrote ${unseen.slice(0, 5).join(", ")}. Terraform's "~" did not lead there, so if Terraform was to use that, it may have signed as the login instead. Write it before the login, or see ` + docsUrl("recipes.md#a-step-with-its-own-api-key");
}
function changedProfiles({ homes, profiles }) {
  const before = readProfiles(profiles);
  const describe = (values = /* @__PURE__ */ new Map()) => JSON.stringify([...values].sort());
  return [...readProfiles(userProfilesIn(homes))].filter(([name, values]) => describe(values) !== describe(before.get(name))).map(([name]) => name);
}
function userProfilesIn(homes) {
  const texts = homes.map((home) => withoutOurSections(readIfPossible(filesIn(home).config, "latin1")));
  return texts.find((text) => text.trim() !== "")?.replace(BOM, "") ?? "";
}
function entriesOf(homes) {
  return homes.flatMap((home) => [...listIfPossible(home), ...listIfPossible((0, import_node_path.join)(home, ".oci"))]);
}
function keysIn(entry) {
  const paths = [entry];
  let level = [entry];
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    level = level.flatMap(listIfPossible).slice(0, MAX_PATHS - paths.length);
    paths.push(...level);
  }
  return paths.filter(isKey);
}
function isKey(path) {
  const found = ifPossible(() => (0, import_node_fs.statSync)(path));
  return found !== void 0 && found.size < MAX_KEY_BYTES && RSA_KEY.test(readIfPossible(path));
}
function listIfPossible(folder) {
  const names = ifPossible(() => (0, import_node_fs.readdirSync)(folder)) ?? [];
  return names.filter((name) => !/^\.?oci-rpst-/.test(name)).map((name) => (0, import_node_path.join)(folder, name));
}

// src/handoff/profiles/config-file.ts
function decodeConfig(content, file) {
  if (content?.includes(0)) {
    throw new Failure("bad-file", `${quote(file)} is UTF-16 or binary; OCI clients cannot read it. Save it as UTF-8.`);
  }
  return content?.toString("latin1") ?? "";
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
    } catch (error) {
      if (errnoOf(error) !== "ENOENT") {
        return;
      }
    }
  }
}
function highestCreated(file, text, own) {
  return [own, ...parseConfig2(text).frames.map(({ created }) => created)].filter((path) => path !== void 0 && file.startsWith(path)).sort()[0];
}

// src/handoff/footprint.ts
function endLogin(footprint, log2, env) {
  const unseen = ifPossible(() => footprint.mirrors && findUnseenCredentials(footprint.mirrors));
  if (unseen) {
    log2.warn(unseen);
  }
  return removeFootprint(footprint, log2, env, async (docker, host, folder) => {
    await logDockerOut(docker, host, folder);
    await removeFromKeychains(docker, { host, folder, keychain: footprint.dockerKeychain });
  });
}
async function removeFootprint(footprint, log2, env, logOut = logDockerOut) {
  if (!FOLDER_NAME.test((0, import_node_path.basename)(footprint.folder))) {
    throw new Error(`${footprint.folder} is not the folder of a login`);
  }
  let isComplete = true;
  for (const { what, undo } of undoingsOf(footprint, log2, env, logOut)) {
    try {
      await undo();
    } catch (error) {
      isComplete = false;
      log2.warn(`Could not remove ${what}: ${messageOf(error)}`);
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

// src/handoff/renewal/status.ts
function reportRenewals(folder, log2) {
  const status = parseObject(readIfPossible(filesIn(folder).renewal));
  if (status === void 0) {
    return;
  }
  log2.info(`The token was renewed ${plural(status.renewals, "time")}.`);
  if (status.failures > 0) {
    const outcome = { fine: "then recovered", retrying: "was still trying", stopped: "gave up" }[status.state];
    log2.warn(
      `Renewal failed ${plural(status.failures, "time")} and ${outcome}. The last failure was: ${status.lastFailure}`
    );
  }
  if (status.state !== "stopped" && Date.now() > status.overdueAt) {
    log2.warn("The renewing process ended early, so the token may have expired. Did a step kill it?");
  }
}

// src/runner/command-file.ts
function appendValues(file, values, folder) {
  appendEntries(file, values, `end-of-${(0, import_node_path.basename)(folder)}`);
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
function isDebug() {
  return process.env["RUNNER_DEBUG"] === "1";
}
function debug(message) {
  issueCommand("debug", {}, message);
}
function warning(message, properties = {}) {
  issueCommand("warning", toCommandProperties(properties), message instanceof Error ? message.toString() : message);
}
function info(message) {
  process.stdout.write(message + os2.EOL);
}
function getState(name) {
  return process.env[`STATE_${name}`] || "";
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

// src/actions/login/parallel.ts
var REMEDY = `Run each login as an ordinary step, one after another. See ${docsUrl("several-logins.md")}`;
function warnOfLostVariables({ folder }, env, log2) {
  const isLost = (name) => Boolean(env[name.toUpperCase()]) && env[name] !== env[name.toUpperCase()];
  if (exportedLogin(env) !== folder || !["OCI_auth", "OCI_tenancy_ocid"].some(isLost)) {
    return;
  }
  log2.warn(
    `OCI_auth or OCI_tenancy_ocid differs from its twin in upper case, as after a login in a background or parallel step. Terraform's state backend reads those names, and may have used another identity or region. ${REMEDY}`
  );
}

// src/runner/state.ts
function loadValue(key) {
  const text = getState(key);
  try {
    return text === "" ? void 0 : JSON.parse(text);
  } catch {
    throw new Error(`the saved ${key} is damaged`);
  }
}

// src/actions/login/state.ts
var load = loadValue;

// src/actions/login/post.ts
async function post(env) {
  const footprint = load("footprint");
  if (footprint === void 0) {
    return;
  }
  const { folder } = footprint;
  for (const name of ["client-secret", "oidc-token"]) {
    protectInput(inputs, name);
  }
  const isLoggedOut = env.OCI_CONFIG_FILE !== filesIn(folder).config && !(0, import_node_fs.existsSync)(folder);
  try {
    reportRenewals(folder, log);
    warnIfExpired(folder);
    warnOfLostVariables(footprint, env, log);
  } finally {
    if (await endLogin(footprint, log, env)) {
      (0, import_node_fs.writeSync)(1, "Removed the OCI token, key and profile.\n");
    }
  }
  if (!isLoggedOut) {
    appendValues("GITHUB_ENV", load("previousVariables") ?? {}, folder);
  }
}
function warnIfExpired(folder) {
  const expiry = expiryOf(readIfPossible(filesIn(folder).token));
  if (expiry < Date.now()) {
    log.warn(
      `The OCI token expired at ${new Date(expiry).toISOString()}, before the job ended. Any call after that got a 401: raise session-duration, or set refresh to true.`
    );
  }
}
keepDebuggerClosed();
post(process.env).catch((error) => log.warn(`The OCI login was not fully undone: ${messageOf(error)}`));

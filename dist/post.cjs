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

// src/actions/login/post.ts
var import_node_fs10 = require("node:fs");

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
var SECRET_NAMES = /^(ACTIONS_ID_TOKEN_REQUEST_.*|ACTIONS_RUNTIME_TOKEN|OCI_RPST_.*(SECRET|TOKEN)|INPUT_(CLIENT-SECRET|OIDC-TOKEN))$/i;
function withoutSecrets(env) {
  const isSecret = (value) => secrets.has(value) || secrets.has(value.trim());
  return Object.fromEntries(
    Object.entries(env).filter(([name, value = ""]) => !SECRET_NAMES.test(name) && !isSecret(value))
  );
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
  /** The evidence, a line each, shown below the message. */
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

// src/handoff/files.ts
var import_node_fs = require("node:fs");
var import_node_path = require("node:path");

// src/base/json.ts
function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
function parseObject(text) {
  try {
    const value = JSON.parse(text);
    return isObject(value) ? value : void 0;
  } catch {
    return void 0;
  }
}
function asString(value) {
  return typeof value === "string" && value !== "" ? value : void 0;
}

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
  const madeAt = (folder) => (0, import_node_fs.statSync)(filesIn(folder).key, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return (0, import_node_fs.readdirSync)(root).filter((name) => FOLDER_NAME.test(name)).map((name) => (0, import_node_path.join)(root, name)).sort((a, b) => madeAt(b) - madeAt(a));
}
function expiryOf(token) {
  return Number(claimsOf(token).exp) * 1e3;
}
function claimsOf(token) {
  return parseObject(Buffer.from(token.split(".")[1] ?? "", "base64url").toString()) ?? {};
}
function readIfThere(file, encoding = "utf8") {
  try {
    return (0, import_node_fs.readFileSync)(file, encoding);
  } catch (error) {
    if (errnoOf(error) === "ENOENT") {
      return void 0;
    }
    throw error;
  }
}

// src/handoff/footprint.ts
var import_node_fs8 = require("node:fs");
var import_node_path8 = require("node:path");

// src/handoff/docker/claims.ts
var import_node_fs4 = require("node:fs");
var import_node_path4 = require("node:path");

// src/handoff/mirror.ts
var import_node_fs2 = require("node:fs");
var import_node_path2 = require("node:path");
function removeLinks(folder) {
  for (const entry of (0, import_node_fs2.readdirSync)(folder, { withFileTypes: true })) {
    if (entry.isSymbolicLink()) {
      (0, import_node_fs2.unlinkSync)((0, import_node_path2.join)(folder, entry.name));
    } else if (entry.isDirectory()) {
      removeLinks((0, import_node_path2.join)(folder, entry.name));
    }
  }
}

// src/handoff/sharing/rewrite.ts
var import_node_fs3 = require("node:fs");
var import_node_path3 = require("node:path");
var STALE_LOCK_MS = 5e3;
var POLL_MS = 20;
var OPEN_FILE_MS = 8e3;
function rewrite(file, produce) {
  requirePlainFile(file);
  const lock = `${file}.oci-rpst-lock`;
  const descriptor = takeLock(lock);
  try {
    let content;
    try {
      content = produce();
      (0, import_node_fs3.writeFileSync)(descriptor, content ?? "");
      const old = (0, import_node_fs3.lstatSync)(file, { throwIfNoEntry: false });
      if (old) {
        (0, import_node_fs3.fchmodSync)(descriptor, old.mode & 511);
      }
      if (old && process.getuid?.() === 0) {
        (0, import_node_fs3.fchownSync)(descriptor, old.uid, old.gid);
      }
    } finally {
      (0, import_node_fs3.closeSync)(descriptor);
    }
    retryWhileOpen(
      () => (0, import_node_fs3.renameSync)(lock, file),
      // Or the lock would be taken for a killed job's meanwhile.
      () => (0, import_node_fs3.utimesSync)(lock, /* @__PURE__ */ new Date(), /* @__PURE__ */ new Date())
    );
    if (content === void 0) {
      retryWhileOpen(() => (0, import_node_fs3.rmSync)(file));
    }
  } catch (error) {
    (0, import_node_fs3.rmSync)(lock, { force: true });
    throw error;
  }
}
function retryWhileOpen(change, beforeRetry) {
  for (const giveUpAt = Date.now() + OPEN_FILE_MS; ; beforeRetry?.()) {
    try {
      change();
      return;
    } catch (error) {
      if (process.platform !== "win32" || !/^(EPERM|EACCES|EBUSY|ENOTEMPTY)$/.test(errnoOf(error))) {
        throw error;
      }
      if (Date.now() > giveUpAt) {
        const advice = "Another program has the file open, or this user may not change it. Close that program.";
        throw new Failure("write-failed", `A file could not be changed: ${messageOf(error)}. ${advice}`);
      }
    }
    pause();
  }
}
function pause() {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
}
function requirePlainFile(file) {
  const [folder, found] = [(0, import_node_path3.dirname)(file), file].map((path) => (0, import_node_fs3.lstatSync)(path, { throwIfNoEntry: false }));
  if (folder?.isSymbolicLink() || found?.isSymbolicLink()) {
    const problem = "is or lies in a symbolic link, which could send the write elsewhere";
    throw new Failure("write-failed", `${quote(file)} ${problem}. Remove the link, or give the real path.`);
  }
  if (found && !found.isFile()) {
    throw new Failure("write-failed", `${quote(file)} is a folder or a device. Give the path of a file.`);
  }
}
function takeLock(lock) {
  for (let waitedMs = 0; waitedMs < 2 * STALE_LOCK_MS; waitedMs += POLL_MS) {
    try {
      return (0, import_node_fs3.openSync)(lock, "wx", 384);
    } catch (error) {
      if (errnoOf(error) !== "EEXIST") {
        throw error;
      }
    }
    const held = (0, import_node_fs3.lstatSync)(lock, { throwIfNoEntry: false });
    if (held && !held.isFile()) {
      break;
    }
    if (held && Math.abs(Date.now() - held.mtimeMs) > STALE_LOCK_MS) {
      (0, import_node_fs3.rmSync)(lock, { force: true });
    } else {
      pause();
    }
  }
  throw new Failure("write-failed", `${quote(lock)} is in the way. If no other login is running, delete it.`);
}

// src/handoff/docker/claims.ts
var CLAIMS_FILE = "oci-rpst-claims.json";
function holdsClaim(config, folder) {
  return readClaims(config).some(([owner]) => owner === folder);
}
function releaseClaim(config, folder) {
  if (holdsClaim(config, folder)) {
    changeClaims(config, (claims) => claims.filter(([owner]) => owner !== folder));
  }
}
function readClaims(config) {
  return (0, import_node_fs4.existsSync)(config) ? Object.entries(parseObject(readIfThere((0, import_node_path4.join)(config, CLAIMS_FILE)) ?? "") ?? {}) : [];
}
function changeClaims(config, change) {
  rewrite((0, import_node_path4.join)((0, import_node_fs4.realpathSync)(config), CLAIMS_FILE), () => {
    const claims = change(readClaims(config));
    return claims.length === 0 ? void 0 : Buffer.from(JSON.stringify(Object.fromEntries(claims)));
  });
}

// src/handoff/docker/command.ts
var import_node_fs6 = require("node:fs");
var import_node_path6 = require("node:path");

// src/base/programs.ts
var import_node_fs5 = require("node:fs");
var import_node_path5 = require("node:path");
function executableName(name) {
  return process.platform === "win32" ? `${name}.exe` : name;
}
function findOnPath(name) {
  return findAllOnPath(name)[0];
}
function findAllOnPath(name) {
  return (process.env.PATH ?? "").split(import_node_path5.delimiter).filter((folder) => (0, import_node_path5.isAbsolute)(folder)).map((folder) => (0, import_node_path5.join)(folder, executableName(name))).filter(isExecutable);
}
function isExecutable(file) {
  try {
    (0, import_node_fs5.accessSync)(file, import_node_fs5.constants.X_OK);
    return (0, import_node_fs5.statSync)(file).isFile();
  } catch {
    return false;
  }
}

// src/handoff/docker/command.ts
var REGISTRY_USERNAME = "BEARER_TOKEN";
var COMMAND_MS = 3e4;
function dockerLogin(config, host, password, limitMs = COMMAND_MS) {
  const args = ["login", host, "--username", REGISTRY_USERNAME, "--password-stdin"];
  return docker(config, args, password, Math.min(limitMs, COMMAND_MS));
}
async function dockerLogout(config, host, folder) {
  await docker(config, ["logout", host], "", COMMAND_MS);
  const password = ((0, import_node_fs6.existsSync)((0, import_node_path6.dirname)(folder)) ? loginFoldersIn((0, import_node_path6.dirname)(folder)) : []).filter((other) => other !== folder).map((other) => asString(parseObject(readIfThere(filesIn(other).docker) ?? "")?.[host])).find(Boolean);
  if (password !== void 0) {
    await dockerLogin(config, host, protect(password));
  }
}
async function docker(config, args, input, limitMs) {
  const { spawnSync } = await Promise.resolve().then(() => __toESM(require("node:child_process")));
  const program = findOnPath("docker");
  if (program === void 0) {
    throw new Failure("docker-failed", "Docker is no longer on the PATH. Check whether a step changed the PATH.");
  }
  const result = spawnSync(program, args, {
    input,
    env: { ...withoutSecrets(process.env), ...config && { DOCKER_CONFIG: config } },
    encoding: "utf8",
    timeout: Math.max(1e3, Math.ceil(limitMs)),
    killSignal: "SIGKILL"
  });
  if (result.status === 0) {
    return result.stderr.trim();
  }
  const said = result.stderr?.trim() || messageOf(result.error ?? "no message");
  throw new Failure(
    "docker-failed",
    `"docker ${args[0]} ${args[1]}" failed: ${quote(said)}. Check that Docker can reach the host, and that its credential helper works on this runner.`,
    { cause: result.error ?? said }
  );
}

// src/handoff/profiles/config-file.ts
var import_node_fs7 = require("node:fs");
var import_node_path7 = require("node:path");

// src/handoff/profiles/config-text.ts
var BLOCK = /(\r?\n)?^# oci-rpst begin ([^\r\n]*)\r?\n((?:(?!# oci-rpst )[^\n]*\n)*)# oci-rpst end(\r?\n|$)/gm;
var SHADOW = "#~ ";
function ourSections(text) {
  return [...text.matchAll(BLOCK)].map(([, , owner = "", body = ""]) => ({
    name: nameOf(body),
    owner: fromBytes(owner),
    created: /^(?:#~ )?# created ([^\r\n]+)/m.exec(fromBytes(body))?.[1]
  }));
}
function removeSection(text, owner) {
  const without = text.replace(BLOCK, (block, lead = "", blockOwner, _body, _end, start) => {
    if (fromBytes(blockOwner) !== owner) {
      return block;
    }
    const next = text.charAt(start + block.length);
    return start > 0 && text[start - 1] !== "\n" && /[^\r\n]/.test(next) ? lead : "";
  });
  return shadowAllButLatest(without);
}
function shadowAllButLatest(text) {
  const latest = new Map(ourSections(text).map(({ name, owner }) => [name, owner]));
  return text.replace(BLOCK, (block, _lead, owner, body) => {
    const prefix = latest.get(nameOf(body)) === fromBytes(owner) ? "" : SHADOW;
    return block.replace(body, () => body.replace(/(?:#~ )?([^\n]*\n)/g, `${prefix}$1`));
  });
}
function nameOf(body) {
  return /\[(.*)\]/.exec(body)?.[1] ?? "";
}
function fromBytes(text) {
  return Buffer.from(text, "latin1").toString();
}

// src/handoff/profiles/config-file.ts
function readConfig(file) {
  requirePlainFile(file);
  const text = readIfThere(file, "latin1") ?? "";
  if (text.includes("\0")) {
    throw new Failure("bad-file", `${quote(file)} is UTF-16 or binary; OCI clients cannot read it. Save it as UTF-8.`);
  }
  return text;
}
function removeProfile({ file, created: planned }, owner) {
  let created = planned;
  if ((0, import_node_fs7.existsSync)(file) && ourSections(readConfig(file)).some((section) => section.owner === owner)) {
    rewrite(file, () => {
      const before = readConfig(file);
      const text = removeSection(before, owner);
      created = highestCreated(file, before, planned);
      return created !== void 0 && text.trim() === "" ? void 0 : Buffer.from(text, "latin1");
    });
  }
  for (let path = file; path.length > (created ?? file).length; path = (0, import_node_path7.dirname)(path)) {
    try {
      (0, import_node_fs7.rmdirSync)((0, import_node_path7.dirname)(path));
    } catch (error) {
      if (errnoOf(error) !== "ENOENT") {
        return;
      }
    }
  }
}
function highestCreated(file, text, own) {
  return [own, ...ourSections(text).map(({ created }) => created)].filter((path) => path !== void 0 && file.startsWith(path)).sort()[0];
}

// src/handoff/footprint.ts
async function removeFootprint(footprint, log2) {
  const { folder, configs, dockerHosts, dockerConfig } = footprint;
  if (!FOLDER_NAME.test((0, import_node_path8.basename)(folder))) {
    throw new Error(`${folder} is not the folder of a login`);
  }
  let complete = true;
  const undo = async (what, step) => {
    try {
      await step();
    } catch (error) {
      complete = false;
      log2.warn(`Could not remove ${what}: ${messageOf(error)}`);
    }
  };
  await undo("the key", () => retryWhileOpen(() => (0, import_node_fs8.rmSync)(filesIn(folder).key, { force: true })));
  for (const host of dockerHosts) {
    await undo(`Docker's login to ${host}`, async () => {
      if (dockerConfig === void 0 || holdsClaim(dockerConfig, folder)) {
        await dockerLogout(dockerConfig, host, folder);
      }
    });
  }
  if (dockerConfig) {
    await undo(`the claim on ${dockerConfig}`, () => releaseClaim(dockerConfig, folder));
  }
  await undo(folder, () => {
    if ((0, import_node_fs8.existsSync)(folder)) {
      removeLinks(folder);
    }
    retryWhileOpen(() => (0, import_node_fs8.rmSync)(folder, { recursive: true, force: true, maxRetries: 3 }));
  });
  for (const edit of configs) {
    await undo(`the profile from ${edit.file}`, () => removeProfile(edit, folder));
  }
  return complete;
}

// src/handoff/renewal/status.ts
function reportRenewals(folder, log2) {
  const status = parseObject(readIfThere(filesIn(folder).renewal) ?? "");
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
var import_node_fs9 = require("node:fs");
var import_node_path9 = require("node:path");
function appendValues(file, values, folder) {
  const delimiter2 = `end-of-${(0, import_node_path9.basename)(folder)}`;
  const entries = Object.entries(values).map(([name, value]) => `${name}<<${delimiter2}
${value}
${delimiter2}
`);
  if (entries.length > 0) {
    (0, import_node_fs9.appendFileSync)(process.env[file] ?? "", entries.join(""));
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
async function post() {
  const footprint = load("footprint");
  if (footprint === void 0) {
    return;
  }
  const { folder } = footprint;
  for (const name of ["client-secret", "oidc-token"]) {
    protectInput(inputs, name);
  }
  const isLoggedOut = process.env.OCI_CONFIG_FILE !== filesIn(folder).config && !(0, import_node_fs10.existsSync)(folder);
  try {
    reportRenewals(folder, log);
    warnIfExpired(folder);
  } finally {
    if (await removeFootprint(footprint, log)) {
      (0, import_node_fs10.writeSync)(1, "Removed the OCI token, key and profile.\n");
    }
  }
  if (!isLoggedOut) {
    appendValues("GITHUB_ENV", load("previousVariables") ?? {}, folder);
  }
}
function warnIfExpired(folder) {
  const expiry = expiryOf(readIfThere(filesIn(folder).token) ?? "");
  if (!(expiry < Date.now())) {
    return;
  }
  log.warn(
    `The OCI token expired at ${new Date(expiry).toISOString()}, before the job ended. Any call after that got a 401: raise session-duration, or set refresh to true.`
  );
}
post().catch((error) => log.warn(`The OCI login was not fully undone: ${messageOf(error)}`));

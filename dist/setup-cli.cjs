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

// src/actions/setup-cli/main.ts
var import_node_path7 = require("node:path");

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

// node_modules/@actions/core/lib/file-command.js
var crypto = __toESM(require("crypto"));
var fs = __toESM(require("fs"));
var os2 = __toESM(require("os"));
function issueFileCommand(command, message) {
  const filePath = process.env[`GITHUB_${command}`];
  if (!filePath) {
    throw new Error(`Unable to find environment variable for file command ${command}`);
  }
  if (!fs.existsSync(filePath)) {
    throw new Error(`Missing file at path: ${filePath}`);
  }
  fs.appendFileSync(filePath, `${toCommandValue(message)}${os2.EOL}`, {
    encoding: "utf8"
  });
}
function prepareKeyValueMessage(key, value) {
  const delimiter3 = `ghadelimiter_${crypto.randomUUID()}`;
  const convertedValue = toCommandValue(value);
  if (key.includes(delimiter3)) {
    throw new Error(`Unexpected input: name should not contain the delimiter "${delimiter3}"`);
  }
  if (convertedValue.includes(delimiter3)) {
    throw new Error(`Unexpected input: value should not contain the delimiter "${delimiter3}"`);
  }
  return `${key}<<${delimiter3}${os2.EOL}${convertedValue}${os2.EOL}${delimiter3}`;
}

// node_modules/@actions/core/lib/core.js
var os3 = __toESM(require("os"));
var path = __toESM(require("path"));
var ExitCode;
(function(ExitCode2) {
  ExitCode2[ExitCode2["Success"] = 0] = "Success";
  ExitCode2[ExitCode2["Failure"] = 1] = "Failure";
})(ExitCode || (ExitCode = {}));
function setSecret(secret) {
  issueCommand("add-mask", {}, secret);
}
function addPath(inputPath) {
  const filePath = process.env["GITHUB_PATH"] || "";
  if (filePath) {
    issueFileCommand("PATH", inputPath);
  } else {
    issueCommand("add-path", {}, inputPath);
  }
  process.env["PATH"] = `${inputPath}${path.delimiter}${process.env["PATH"]}`;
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
function setOutput(name, value) {
  const filePath = process.env["GITHUB_OUTPUT"] || "";
  if (filePath) {
    return issueFileCommand("OUTPUT", prepareKeyValueMessage(name, value));
  }
  process.stdout.write(os3.EOL);
  issueCommand("set-output", { name }, toCommandValue(value));
}
function setFailed(message) {
  process.exitCode = ExitCode.Failure;
  error(message);
}
function error(message, properties = {}) {
  issueCommand("error", toCommandProperties(properties), message instanceof Error ? message.toString() : message);
}
function warning(message, properties = {}) {
  issueCommand("warning", toCommandProperties(properties), message instanceof Error ? message.toString() : message);
}
function info(message) {
  process.stdout.write(message + os3.EOL);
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
var SECRET_NAMES = /^(ACTIONS_ID_TOKEN_REQUEST_.*|ACTIONS_RUNTIME_TOKEN|OCI_RPST_.*(SECRET|TOKEN)|INPUT_(CLIENT-SECRET|OIDC-TOKEN))$/i;
function withoutSecrets(env) {
  const isSecret = (value) => secrets.has(value) || secrets.has(value.trim());
  return Object.fromEntries(
    Object.entries(env).filter(([name, value = ""]) => !SECRET_NAMES.test(name) && !isSecret(value))
  );
}

// src/base/text.ts
function replaceCategories(text, categories, replacement) {
  if (/^[ -~]*$/.test(text)) return text;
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
function messageOf(error2) {
  return (error2 instanceof Error ? error2.message : String(error2)) || errnoOf(error2);
}
function errnoOf(error2) {
  return error2 instanceof Error && "code" in error2 ? String(error2.code) : "";
}
function asWriteFailure(error2) {
  if (error2 instanceof Failure || !/^E[A-Z]+$/.test(errnoOf(error2))) return error2;
  const remedy = "Check that the path is right, that this user may write there, and that the disk has room.";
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

// src/base/paths.ts
var import_node_os = require("node:os");
var import_node_path = require("node:path");
function homeFolder() {
  try {
    const home = (0, import_node_os.homedir)();
    return (0, import_node_path.isAbsolute)(home) ? home : void 0;
  } catch {
    return void 0;
  }
}
function readPath(inputs2, name) {
  const path2 = readLine(inputs2, name);
  return path2 && expandPath(path2, name);
}
function expandPath(path2, name) {
  if (/^~([/\\]|$)/.test(path2)) {
    const home = homeFolder();
    if (home) return (0, import_node_path.join)(home, path2.slice(1));
    throw badInput(name, `is ${quote(path2)}, but this user has no home folder. Set HOME, or write the full path.`);
  }
  if (/^(~|\$|%\w+%)/.test(path2)) {
    throw badInput(name, `is ${quote(path2)}, but only "~/" is expanded. Write that, or the full path.`);
  }
  return (0, import_node_path.resolve)(path2);
}

// src/installer/provide.ts
var import_node_crypto = require("node:crypto");
var import_node_fs4 = require("node:fs");
var import_node_path6 = require("node:path");

// src/base/programs.ts
var import_node_fs = require("node:fs");
var import_node_path2 = require("node:path");
function executableName(name) {
  return process.platform === "win32" ? `${name}.exe` : name;
}
function findOnPath(name) {
  return (process.env.PATH ?? "").split(import_node_path2.delimiter).filter((folder) => (0, import_node_path2.isAbsolute)(folder)).map((folder) => (0, import_node_path2.join)(folder, executableName(name))).find(isExecutable);
}
function isExecutable(file) {
  try {
    (0, import_node_fs.accessSync)(file, import_node_fs.constants.X_OK);
    return (0, import_node_fs.statSync)(file).isFile();
  } catch {
    return false;
  }
}

// src/installer/diagnosis.ts
var WRONG_HASH = /DO NOT MATCH THE HASHES|Hash mismatch/i;
var NO_SUCH_VERSION = /no version of oci[-_]cli==|requirement oci[-_]cli==\S+ \(from versions: \d/i;
var NETWORK = /Retrying \(Retry|Max retries|Failed to (fetch|download)|error sending request|timed out|Connection ?(reset|refused|broken|aborted)|IncompleteRead|HTTP error (5\d\d|429)|too many \d+ error/i;
var NOTHING_LISTED = /from versions: none/;
function lastingFailure(output, version) {
  if (WRONG_HASH.test(output)) {
    return withOutput(
      "cli-hash-mismatch",
      "A downloaded package is not the one that the lock names, so nothing was installed. Do not work around this: check the runner's package index and proxy, and tell whoever runs them.",
      output
    );
  }
  if (!NO_SUCH_VERSION.test(output)) return void 0;
  return new Failure(
    "cli-version-unknown",
    `The package index has no OCI CLI ${version} for this Python. Check version, or leave it out.`
  );
}
function mayPass(output, isLastResort) {
  return NETWORK.test(output) || isLastResort && NOTHING_LISTED.test(output);
}
function installFailure(output) {
  const remedy = mayPass(output, true) ? "The package index could not be reached, or lacks a package. Check pip's index, certificate and proxy settings." : "Mend what the installer's last lines name, or set the input python to another Python.";
  return withOutput("cli-install-failed", `The OCI CLI could not be installed. ${remedy}`, output);
}
function lastLines(output, count) {
  const lines = output.split(/\r?\n/).filter((line) => line.trim() !== "");
  return lines.slice(-count).map((line) => quote(line.trim()).slice(1, -1));
}
function withOutput(code, message, output) {
  return new Failure(code, message, { details: lastLines(output, 8) });
}

// src/installer/installers.ts
var import_node_fs2 = require("node:fs");
var import_node_path4 = require("node:path");
var import_promises = require("node:timers/promises");

// src/installer/pip-settings.ts
var SECTIONS = ["global", "install", ":env:"];
function protectUrlSecrets(text) {
  for (const [, user = "", password] of text.matchAll(/(?:\/\/|^)([^\s/:@]*)(?::([^\s/]*))?@/g)) {
    const secret = password || user;
    protect(secret);
    protect(new URLSearchParams(`s=${secret.replace(/[+&]/g, encodeURIComponent)}`).get("s") ?? "");
  }
}
function translatePipSettings(listing, env) {
  const entries = [...listing.matchAll(/^([\w:]+)\.([\w-]+)=(['"])(.*)\3\r?$/gm)].map(([, section = "", key = "", , literal = ""]) => ({
    rank: SECTIONS.indexOf(section),
    key: key === "default-timeout" ? "timeout" : key,
    value: literal.replace(/\\(.)/g, (_escape, character) => /[nrt]/.test(character) ? " " : character).trim()
  })).filter(({ rank, value }) => rank >= 0 && value !== "");
  for (const { value } of entries) protectUrlSecrets(value);
  const pip = new Map(entries.sort((a, b) => a.rank - b.rank).map(({ key, value }) => [key, value]));
  const list = (key, separator) => pip.get(key)?.split(/\s+/).join(separator);
  const proxy = pip.get("proxy");
  const given = {
    UV_DEFAULT_INDEX: pip.get("index-url"),
    UV_EXTRA_INDEX_URL: list("extra-index-url", " "),
    UV_FIND_LINKS: list("find-links", ","),
    UV_HTTP_TIMEOUT: pip.get("timeout")?.replace(/\..*/, ""),
    SSL_CERT_FILE: pip.get("cert") || env.REQUESTS_CA_BUNDLE || env.CURL_CA_BUNDLE,
    SSL_CLIENT_CERT: pip.get("client-cert"),
    ...Object.fromEntries(["http_proxy", "https_proxy", "HTTP_PROXY", "HTTPS_PROXY"].map((name) => [name, proxy]))
  };
  return {
    env: Object.fromEntries(Object.entries(given).filter(([, value]) => value)),
    // Like pip: the system's certificates, and the best match of all indexes.
    flags: [
      ...["--system-certs", "--index-strategy", "unsafe-best-match"],
      .../^(1|y|yes|t|true|on)$/i.test(pip.get("no-index") ?? "") ? ["--no-index"] : []
    ]
  };
}

// src/installer/python.ts
var import_node_path3 = require("node:path");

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

// src/installer/tool.ts
var import_node_child_process = require("node:child_process");
var LIMIT_MS = 15 * 6e4;
var WITHHELD = /^(OCI_|UV_|INPUT_|PYTHON(PATH|HOME)$|VIRTUAL_ENV$|PIP_(TARGET|PREFIX|ROOT|CONSTRAINT)$)/i;
function runTool([program = "", ...args], folder, more = {}) {
  const inherited = Object.entries(withoutSecrets(process.env)).filter(([name]) => !WITHHELD.test(name));
  const env = { ...Object.fromEntries(inherited), ...more };
  return new Promise((resolve3) => {
    const options = { cwd: folder, env, timeout: LIMIT_MS, maxBuffer: 64 * 1024 * 1024, windowsHide: true };
    (0, import_node_child_process.execFile)(program, args, options, (error2, stdout, stderr) => {
      resolve3({ ok: !error2, stdout, output: `${stdout}${stderr}` || (error2 ? messageOf(error2) : "") });
    }).stdin?.end();
  }).catch((error2) => ({ ok: false, stdout: "", output: messageOf(error2) }));
}
async function versionOf(oci, folder) {
  const { ok, stdout } = await runTool([oci, "--version"], folder);
  return ok ? /^\d+\.\d+\.\d+\S*$/m.exec(stdout.trim())?.[0] : void 0;
}

// src/installer/python.ts
var OLDEST_PYTHON = "3.6.2";
var WHEEL_MINORS = [13, 12, 11, 10, 9, 8];
var PROBE = `import json, os, sys, sysconfig
def has(name):
    try:
        import importlib.util
        return importlib.util.find_spec(name) is not None
    except ImportError:
        return False
print(json.dumps({"executable": sys.executable, "version": sys.version_info[:3], "hasPip": has("pip"),
    "hasEnsurepip": has("ensurepip"),
    "identity": " ".join([os.path.realpath(sys.executable), sys.version, sysconfig.get_platform()])}))`;
var REMEDY = "Add actions/setup-python before this step, or set the input python to another one.";
async function findPython(asked, folder) {
  const names = asked ? [asked.replace(/^\d/, "python$&")] : ["python3", "python", ...WHEEL_MINORS.map((minor) => `python3.${minor}`)];
  const found = [];
  for (const name of names) {
    const program = /[\\/]/.test(name) ? (0, import_node_path3.resolve)(name) : findOnPath(name.replace(/\.exe$/i, ""));
    const probed = program && parseObject((await runTool([program, "-c", PROBE], folder)).stdout);
    if (!probed) continue;
    const python = probed;
    if (hasAllWheels(python) && canInstall(python)) return python;
    found.push(python);
  }
  const usable = found.find((python) => isNewEnough(python) && canInstall(python));
  if (usable) return usable;
  throw noPython(asked, found);
}
function hasAllWheels({ version: [major, minor = 0] }) {
  return major === 3 && WHEEL_MINORS.includes(minor);
}
function isNewEnough({ version }) {
  return version.join(".").localeCompare(OLDEST_PYTHON, "en", { numeric: true }) >= 0;
}
function canInstall({ hasPip, hasEnsurepip }) {
  return hasPip || hasEnsurepip;
}
function noPython(asked, found) {
  const python = found.find(isNewEnough) ?? found[0];
  if (python === void 0) {
    const problem = asked ? `python is ${quote(asked)}, which is no Python that runs` : "There is no Python on the PATH";
    return new Failure("python-missing", `${problem}, and the OCI CLI needs one. ${REMEDY}`);
  }
  const which = `${python.executable} is Python ${python.version.join(".")}`;
  return isNewEnough(python) ? new Failure("python-missing", `${which}, without pip. Install python3-pip or python3-venv. Or: ${REMEDY}`) : new Failure("python-too-old", `${which}, and the install needs ${OLDEST_PYTHON} or later. ${REMEDY}`);
}

// src/installer/installers.ts
var TRIES = 3;
var PIP_ENV = {
  PIP_USER: "0",
  PIP_REQUIRE_VIRTUALENV: "0",
  PIP_NO_INPUT: "1",
  PIP_DISABLE_PIP_VERSION_CHECK: "1",
  PIP_RETRIES: process.env.PIP_RETRIES || "2"
};
function programIn(venv, name) {
  return (0, import_node_path4.join)(venv, process.platform === "win32" ? "Scripts" : "bin", executableName(name));
}
async function fillEnvironment(order, workshop) {
  const { python, log: log2 } = workshop;
  const pip = await findPip(workshop);
  const wanted = [
    ...order.cliLock ? ["--require-hashes", "--no-deps", "--requirement", order.cliLock] : [`oci-cli==${order.version}`],
    // Building a package would run build tools that no hash pins.
    ...order.cliLock && hasAllWheels(python) ? ["--only-binary", ":all:"] : []
  ];
  const byUv = await installWithUv(order, wanted, pip, workshop);
  if (byUv.ok) return;
  log2.info(`uv could not do it (${lastLines(byUv.output, 1)}). Installing with pip, which is slower.`);
  (0, import_node_fs2.rmSync)(order.venv, { recursive: true, force: true });
  const made = await makeVenv(order.venv, workshop);
  const venvPython = programIn(order.venv, "python");
  const ownPip = python.hasEnsurepip ? [venvPython, "-m", "pip"] : [...pip, "--python", venvPython];
  const command = [...ownPip, "install", "--no-compile", ...wanted];
  const byPip = made.ok ? await persist({ command, env: PIP_ENV, isLastResort: true }, order.version, workshop) : made;
  if (!byPip.ok) throw installFailure(byPip.output);
}
async function latestVersion(workshop) {
  const pip = await findPip(workshop);
  await readPipSettings(pip, workshop);
  const command = [...pip, "download", "--no-deps", "--only-binary", ":all:", "oci-cli"];
  const { ok, output } = await persist(
    { command, env: { ...PIP_ENV, PIP_QUIET: "0" }, isLastResort: true },
    "latest",
    workshop
  );
  const version = /oci_cli-(\d[\w.]*)-py/.exec(output)?.[1];
  if (!ok || version === void 0) throw installFailure(output);
  return version;
}
async function installWithUv(order, wanted, pip, workshop) {
  const { python, folder, log: log2 } = workshop;
  log2.info("Getting uv through pip.");
  const target = (0, import_node_path4.join)(folder, "uv");
  const locked = ["--require-hashes", "--no-deps", "--only-binary", ":all:", "--requirement", order.uvLock];
  const command = [...pip, "install", "--no-compile", "--upgrade", "--target", target, ...locked];
  const reading = readPipSettings(pip, workshop);
  const fetched = await persist({ command, env: PIP_ENV, masking: reading }, order.version, workshop);
  if (!fetched.ok) return fetched;
  const { env, flags } = await reading;
  const uv = [(0, import_node_path4.join)(target, "bin", executableName("uv")), "--no-config", "--no-python-downloads"];
  const cache = ["--cache-dir", (0, import_node_path4.join)(folder, "cache")];
  const made = await runTool([...uv, "venv", ...cache, "--python", python.executable, order.venv], folder);
  if (!made.ok) return made;
  log2.info("Installing the packages with uv.");
  const install2 = [...uv, "pip", "install", ...cache, "--python", programIn(order.venv, "python"), ...flags, ...wanted];
  return persist({ command: install2, env }, order.version, workshop);
}
async function readPipSettings(pip, { folder }) {
  const { ok, stdout, output } = await runTool([...pip, "config", "list"], folder, { ...PIP_ENV, PIP_QUIET: "0" });
  if (!ok) throw installFailure(`"pip config list" failed: ${output.replace(/\/\/\S*@/g, "//***@")}`);
  return translatePipSettings(stdout, process.env);
}
async function persist(attempt, version, { folder, log: log2 }) {
  for (let tries = 1; ; tries++) {
    const [ran] = await Promise.all([runTool(attempt.command, folder, attempt.env), attempt.masking]);
    if (ran.ok) return ran;
    const lasting = lastingFailure(ran.output, version);
    if (lasting) throw lasting;
    if (tries === TRIES || !mayPass(ran.output, attempt.isLastResort ?? false)) return ran;
    log2.info(`The package index failed (${lastLines(ran.output, 1)}). Trying again in ${tries} s.`);
    await (0, import_promises.setTimeout)(tries * 1e3);
  }
}
async function findPip(workshop) {
  if (workshop.python.hasPip) return [workshop.python.executable, "-m", "pip"];
  const venv = (0, import_node_path4.join)(workshop.folder, "pip");
  const { ok, output } = await makeVenv(venv, workshop);
  if (!ok) throw installFailure(output);
  return [programIn(venv, "python"), "-m", "pip"];
}
function makeVenv(venv, { python, folder }) {
  return runTool([python.executable, "-m", "venv", ...python.hasEnsurepip ? [] : ["--without-pip"], venv], folder);
}

// src/installer/tool-cache.ts
var import_node_fs3 = require("node:fs");
var import_node_path5 = require("node:path");
var ABANDONED_MS = 24 * 60 * 6e4;
function partsOf(install2) {
  return {
    venv: (0, import_node_path5.join)(install2, "venv"),
    oci: (0, import_node_path5.join)(install2, "bin", executableName("oci")),
    mark: (0, import_node_path5.join)(install2, "complete")
  };
}
function findFinished(shelf) {
  return installsOn(shelf).find((install2) => {
    const { venv, oci, mark } = partsOf(install2);
    return [mark, oci, programIn(venv, "python")].every((file) => (0, import_node_fs3.existsSync)(file));
  });
}
function startInstall(shelf) {
  (0, import_node_fs3.mkdirSync)(shelf, { recursive: true });
  for (const install3 of installsOn(shelf)) {
    const age = Date.now() - ((0, import_node_fs3.statSync)(install3, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (age > ABANDONED_MS && !(0, import_node_fs3.existsSync)(partsOf(install3).mark)) (0, import_node_fs3.rmSync)(install3, { recursive: true, force: true });
  }
  const install2 = (0, import_node_fs3.mkdtempSync)((0, import_node_path5.join)(shelf, "install-"));
  (0, import_node_fs3.chmodSync)(install2, 493);
  return install2;
}
function markFinished(install2) {
  (0, import_node_fs3.writeFileSync)(partsOf(install2).mark, "");
}
function installsOn(shelf) {
  return ((0, import_node_fs3.existsSync)(shelf) ? (0, import_node_fs3.readdirSync)(shelf) : []).sort().map((name) => (0, import_node_path5.join)(shelf, name));
}

// src/installer/provide.ts
async function provideCli(request, log2) {
  for (const [name2, value = ""] of Object.entries(process.env))
    if (/^PIP_|_PROXY$/i.test(name2)) protectUrlSecrets(value);
  const folder = (0, import_node_fs4.mkdtempSync)((0, import_node_path6.join)(request.temp, "oci-cli-"));
  const present = request.version === void 0 ? await cliOnPath(folder, log2) : void 0;
  if (present) return present;
  const workshop = { python: await findPython(request.python, folder), folder, log: log2 };
  const cliLock = (0, import_node_path6.join)(request.locks, "oci-cli.txt");
  const lock = (0, import_node_fs4.readFileSync)(cliLock, "utf8");
  const lockedVersion = /^oci-cli==([\w.]+)/m.exec(lock)?.[1] ?? "";
  const isLocked = (request.version ?? lockedVersion) === lockedVersion;
  const version = request.version === "latest" ? await latestVersion(workshop) : request.version ?? lockedVersion;
  if (!isLocked)
    log2.warn(`OCI CLI ${version} is installed unlocked: no hash pins its packages. ${lockedVersion} is locked.`);
  const facts = [isLocked ? lock : "unlocked", workshop.python.identity, request.toolCache].join("\n");
  const name = `${version}-${(0, import_node_crypto.createHash)("sha256").update(facts).digest("hex").slice(0, 12)}`;
  const shelf = (0, import_node_path6.join)(request.toolCache, "oci-cli", name);
  const cached = findFinished(shelf);
  if (cached) {
    log2.info(`Using OCI CLI ${version} from the tool cache.`);
    return { version, oci: partsOf(cached).oci, isOnPath: false };
  }
  const order = { version, cliLock: isLocked ? cliLock : void 0, uvLock: (0, import_node_path6.join)(request.locks, "uv.txt") };
  return { version, oci: await install(placeFor(shelf, workshop), order, workshop), isOnPath: false };
}
async function cliOnPath(folder, log2) {
  const oci = findOnPath("oci");
  if (oci === void 0) return void 0;
  const version = await versionOf(oci, folder);
  log2.info(version ? `Using OCI CLI ${version}, which is on the PATH.` : `${oci} does not work, so it is passed over.`);
  return version ? { version, oci, isOnPath: true } : void 0;
}
function placeFor(shelf, { folder, log: log2 }) {
  try {
    return startInstall(shelf);
  } catch (error2) {
    log2.info(`The tool cache cannot be written (${errnoOf(error2)}), so the install is for this job only.`);
    return startInstall((0, import_node_path6.join)(folder, "cli"));
  }
}
async function install(place, order, workshop) {
  const { python, folder, log: log2 } = workshop;
  const { venv, oci } = partsOf(place);
  const startedAt = Date.now();
  log2.info(`Installing OCI CLI ${order.version}${order.cliLock ? ", pinned by hash," : ""} for ${python.executable}.`);
  if (!hasAllWheels(python)) {
    log2.warn(
      `Outside Python 3.${WHEEL_MINORS.at(-1)} to 3.${WHEEL_MINORS[0]}, some packages must be built, with tools that no hash pins.`
    );
  }
  try {
    await fillEnvironment({ ...order, venv }, workshop);
    (0, import_node_fs4.mkdirSync)((0, import_node_path6.dirname)(oci));
    (0, import_node_fs4.copyFileSync)(programIn(venv, "oci"), oci);
    const { ok, output } = await runTool([oci, "--version"], folder);
    if (!ok) throw installFailure(output);
    markFinished(place);
  } catch (error2) {
    (0, import_node_fs4.rmSync)(place, { recursive: true, force: true });
    throw error2;
  }
  log2.info(`Installed in ${((Date.now() - startedAt) / 1e3).toFixed(1)} s.`);
  return oci;
}

// src/runner/inputs.ts
var inputs = (name) => getInput(name, { trimWhitespace: false });

// src/runner/log.ts
var log = {
  info: (message) => info(printable(message)),
  warn: (message) => warning(printable(message))
};
function mask(secret) {
  const lines = secret.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  inOneWrite(() => {
    for (const value of /* @__PURE__ */ new Set([secret, ...lines])) setSecret(value);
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

// src/runner/step.ts
var import_node_fs5 = require("node:fs");

// src/base/node-version.ts
function requireCurrentNode(remedy) {
  if (Number.parseInt(process.versions.node, 10) >= 20) return;
  throw new Failure("node-too-old", `This is Node ${process.versions.node}, and 20 or later is needed. ${remedy}`);
}

// src/runner/step.ts
function runStep(step) {
  onSecret(mask);
  const run = async () => {
    requireCurrentNode("Update the runner: the action asks it for node24.");
    await step();
  };
  run().catch((error2) => setFailed(describeFailure(asWriteFailure(error2))));
}
function jobFolder(commandFiles) {
  const folder = process.env.RUNNER_TEMP;
  if (!folder)
    throw badInput("RUNNER_TEMP", 'is not set, so this is no GitHub runner. Elsewhere, use "oci-rpst exec".');
  for (const name of ["RUNNER_TEMP", ...commandFiles]) {
    try {
      (0, import_node_fs5.accessSync)(process.env[name] || `$${name}`, import_node_fs5.constants.W_OK);
    } catch (error2) {
      const remedy = /^(EACCES|EPERM)$/.test(errnoOf(error2)) ? `It belongs to the runner's user, and this step runs as user ${process.getuid?.()}. In a container job, set "options: --user root", or the id of the runner's user.` : "The runner makes it for each job or step: check that no step deletes it or changes the variable.";
      throw new Failure("write-failed", `${name} cannot be written (${errnoOf(error2)}). ${remedy}`);
    }
  }
  return folder;
}

// src/actions/setup-cli/main.ts
function readVersion() {
  const text = readLine(inputs, "version");
  const version = text?.toLowerCase().replace(/^(v|==)/, "");
  if (version === void 0 || /^(latest|\d+\.\d+\.\d+)$/.test(version)) return version;
  throw badInput("version", `is ${quote(text)}. Write three numbers, such as 3.95.1, or latest; or leave it out.`);
}
runStep(async () => {
  const temp = jobFolder(["GITHUB_OUTPUT", "GITHUB_PATH"]);
  const python = readLine(inputs, "python");
  const request = {
    version: readVersion(),
    python: python?.startsWith("~") ? readPath(inputs, "python") : python,
    locks: (0, import_node_path7.join)(__dirname, "..", "setup-cli"),
    toolCache: process.env.RUNNER_TOOL_CACHE || temp,
    temp
  };
  const { version, oci, isOnPath } = await provideCli(request, log);
  if (!isOnPath) addPath((0, import_node_path7.dirname)(oci));
  setOutput("version", version);
  setOutput("path", oci);
});

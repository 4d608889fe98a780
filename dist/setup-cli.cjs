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

// builtin:node:path
var import_node_path = require("node:path");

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

// builtin:node:fs
var import_node_fs = require("node:fs");

// builtin:node:os
var import_node_os = require("node:os");

// src/base/if-possible.ts
function ifPossible(step) {
  try {
    return step();
  } catch {
    return void 0;
  }
}

// src/base/paths.ts
function homeFolder() {
  const home = ifPossible(import_node_os.homedir);
  return home !== void 0 && (0, import_node_path.isAbsolute)(home) ? home : void 0;
}
function readPath(inputs2, name) {
  const path2 = readLine(inputs2, name);
  return path2 && expandPath(path2, name);
}
function expandPath(path2, name) {
  if (/^~([/\\]|$)/.test(path2)) {
    const home = homeFolder();
    if (home) {
      return (0, import_node_path.join)(home, path2.slice(1));
    }
    throw badInput(name, `is ${quote(path2)}, but this user has no home folder. Set HOME, or write the full path.`);
  }
  if (/^(~|\$|%\w+%)/.test(path2)) {
    throw badInput(name, `is ${quote(path2)}, but only "~/" is expanded. Write that, or the full path.`);
  }
  return (0, import_node_path.resolve)(path2);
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

// src/installer/diagnosis.ts
var WRONG_HASH = [/DO NOT MATCH THE HASHES/i, /Hash mismatch/i];
var NO_SUCH_VERSION = [/no version of oci[-_]cli==/i, /requirement oci[-_]cli==\S+ \(from versions: \d/i];
var NETWORK_FAULT = [
  /Retrying \(Retry|Max retries/i,
  /Failed to (fetch|download)|error sending request/i,
  /timed out|IncompleteRead/i,
  /Connection ?(reset|refused|broken|aborted)/i,
  /HTTP error (5\d\d|429)|too many \d+ error/i
];
var NOTHING_LISTED = /from versions: none/;
var ASKS_FOR_LOGIN = /User for \S+: /;
var FOLDER_FAULT = [
  /No space left|not enough space|quota/i,
  /Read-only|Permission denied|EACCES/i,
  /not (permitted|supported)|map segment/i,
  /too long|PATH separator/i
];
var SHOWN_LINES = 8;
function shows(output, signs) {
  return signs.some((sign2) => sign2.test(output));
}
function lastingFailure(output, version2) {
  if (shows(output, WRONG_HASH)) {
    return withOutput(
      "cli-hash-mismatch",
      "A downloaded package is not the one that the lock names, so nothing was installed. Do not work around this: check the runner's package index and proxy, and tell whoever runs them.",
      output
    );
  }
  if (!shows(output, NO_SUCH_VERSION)) {
    return void 0;
  }
  return new Failure(
    "cli-version-unknown",
    `The package index has no OCI CLI ${version2} for this Python. Check version, or leave it out.`
  );
}
function isNetworkFault(output) {
  return shows(output, NETWORK_FAULT);
}
function mayBeIndexDown(output) {
  return isNetworkFault(output) || NOTHING_LISTED.test(output);
}
function installFailure(output) {
  return withOutput("cli-install-failed", `The OCI CLI could not be installed. ${remedyFor(output)}`, output);
}
function unreadableSettings(output) {
  return withOutput(
    "cli-install-failed",
    "pip's settings could not be read, so the package index is not known. Mend what the last lines name, or set the input python to another Python.",
    output.replace(/\/\/\S*@/g, "//***@")
  );
}
function remedyFor(output) {
  if (ASKS_FOR_LOGIN.test(output)) {
    return "The package index wants a user and a password that pip does not have. Check pip's index-url, netrc and keyring.";
  }
  return mayBeIndexDown(output) ? "The package index could not be reached, or lacks a package. Check pip's index, certificate and proxy settings." : "Mend what the installer's last lines name, or set the input python to another Python.";
}
function blamesFolder(error2) {
  return !(error2 instanceof Failure) || shows(error2.details.join("\n"), FOLDER_FAULT);
}
function lastLine(output) {
  return lastLines(output, 1).join("");
}
function lastLines(output, count) {
  const lines = output.split(/\r?\n/).filter((line) => line.trim() !== "");
  return lines.slice(-count).map((line) => quote(line.trim()).slice(1, -1));
}
function withOutput(code, message, output) {
  return new Failure(code, message, { details: lastLines(output, SHOWN_LINES) });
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
async function retrying(attempt) {
  for (let tries = 1; ; tries++) {
    const outcome = await attempt(tries);
    if (!(outcome instanceof Retry)) {
      return outcome;
    }
    await (0, import_promises.setTimeout)(outcome.waitMs);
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

// src/base/text-file.ts
var MAX_DOCUMENT_BYTES = 8 * 1024 * 1024;
var MAX_SECRET_BYTES = 64 * 1024;
function badFile(name, problem) {
  return new Failure("bad-file", `${name} ${problem}`);
}
function readBytes(path2, name, maxBytes) {
  const buffer = Buffer.allocUnsafeSlow(maxBytes + 1);
  let length = 0;
  try {
    const descriptor = path2 === "/dev/stdin" ? 0 : (0, import_node_fs.openSync)(path2, "r");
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

// src/installer/jobs-pip.ts
var PLAIN_SCRIPT = /^#! *(?<python>\/\S*\/(?:python|pypy)[\w.]*)\n.*^from pip\._internal/ms;
var INDEX_OPTION = /--(?:(?:extra-)?index-url|no-index|find-links|isolated)\b|\s-i\s*["']?https?:/;
var MAX_SCRIPT_BYTES = 64 * 1024;
var ENVIRONMENTS_FILE = /^site:\r?\n {2}(?<file>.+), exists: /m;
var VARIABLE = /^ {2}(?<name>PIP_\w+)=['"](?<escaped>.*)['"]$/gm;
var PYTHON_ESCAPE = /\\(x\w{2}|u\w{4}|U\w{8}|.)/g;
var ESCAPED_LETTERS = { n: "\n", r: "\r", t: "	" };
async function environmentOfJobsPip(context) {
  const { python, tools, workspace, log: log2 } = context;
  const pip = findJobsPip(tools.jobEnv, workspace);
  if (pip === void 0) {
    return { place: python.executable };
  }
  const script = ifPossible(() => readBytes(pip, pip, MAX_SCRIPT_BYTES).toString()) ?? "";
  const named = PLAIN_SCRIPT.exec(script)?.groups?.python;
  const environment = named && (0, import_node_fs.existsSync)(named) ? { place: named } : await askPip(pip, context);
  if (environment === void 0 || INDEX_OPTION.test(script)) {
    const problem = environment ? "is a wrapper with options of its own" : 'did not answer "pip config debug"';
    log2.warn(
      `The job's pip, ${quote(pip)}, ${problem}, so this step may ask another index than "pip install" does. To be sure of the index, set PIP_INDEX_URL.`
    );
  }
  return environment ?? { place: python.executable };
}
function findJobsPip(env, workspace) {
  const folders = (env.PATH ?? "").split(import_node_path.delimiter).filter(Boolean);
  return ["pip", "pip3"].flatMap((name) => folders.map((folder) => (0, import_node_path.resolve)(workspace, folder, executableName(name)))).find((file) => ifPossible(() => isProgram(file)));
}
function isProgram(file) {
  (0, import_node_fs.accessSync)(file, import_node_fs.constants.X_OK);
  return (0, import_node_fs.statSync)(file).isFile();
}
async function askPip(pip, { tools, folder, workspace }) {
  const logFile = (0, import_node_path.join)(folder, "pip.log");
  const variables = { PIP_LOG: logFile, PIP_QUIET: "0", PIP_USER: "0", PIP_SITE: "0", PIP_GLOBAL: "0" };
  const { ok, stdout } = await tools.runAsStep([pip, "config", "debug"], workspace, variables);
  (0, import_node_fs.rmSync)(logFile, { force: true });
  const file = ENVIRONMENTS_FILE.exec(stdout)?.groups?.file;
  if (!ok || file === void 0) {
    return void 0;
  }
  const pairs = [...stdout.matchAll(VARIABLE)].map(({ groups }) => [groups?.name, unescaped(groups?.escaped ?? "")]);
  return { place: (0, import_node_path.dirname)(file), pipVariables: Object.fromEntries(pairs) };
}
function unescaped(text) {
  return text.replace(
    PYTHON_ESCAPE,
    (_, code) => code.length > 1 ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : ESCAPED_LETTERS[code] ?? code
  );
}

// src/installer/pip-settings.ts
var SOURCES = ["index-url", "extra-index-url", "find-links", "no-index"];
var CHOICE_OF_FILES = ["only-binary", "prefer-binary", "uploaded-prior-to"];
var TRUST = ["cert", "client-cert", "trusted-host", "keyring-provider", "no-input", "use-feature", "use-deprecated"];
var TRANSPORT = ["proxy", "no-proxy-env", "timeout", "retries", "cache-dir", "no-cache-dir"];
var HONOURED = [...SOURCES, ...CHOICE_OF_FILES, ...TRUST, ...TRANSPORT];
var PIP_TRUE = ["1", "y", "yes", "t", "true", "on"];
var URL_CREDENTIALS = /(?:\/\/|^)(?<user>[^\s/:@]*)(?::(?<password>[^\s/]*))?@/g;
function protectUrlSecrets(text) {
  for (const { groups } of text.matchAll(URL_CREDENTIALS)) {
    const secret = groups?.password || groups?.user || "";
    protect(secret);
    protect(percentDecoded(secret));
  }
}
function percentDecoded(text) {
  return new URLSearchParams(`text=${text.replace(/[+&]/g, encodeURIComponent)}`).get("text") ?? "";
}
function isSwitchedOn(settings, key) {
  return PIP_TRUE.includes(settings.get(key)?.toLowerCase() ?? "");
}
function environmentForPip(settings) {
  const variables = [...settings].map(([key, value]) => [`PIP_${key.toUpperCase().replaceAll("-", "_")}`, value]);
  return {
    // With this name, as Python spells it, pip reads no file of settings.
    PIP_CONFIG_FILE: process.platform === "win32" ? "nul" : "/dev/null",
    PIP_DISABLE_PIP_VERSION_CHECK: "1",
    PIP_RETRIES: "2",
    ...Object.fromEntries(variables)
  };
}

// src/installer/python.ts
var OLDEST_PYTHON = "3.7";
var ASKED_VERSION = /^(?:python ?(?=\d\.)|v)?(?<version>\d+(?:\.\d+){0,2})(?:\.x)?$/i;
var WITHOUT_WORKING_FOLDER = "import sys; sys.path[:] = filter(None, sys.path)";
var PROBE = `${WITHOUT_WORKING_FOLDER}
import json, os, sysconfig
def has(name):
    try:
        import importlib.util
        return importlib.util.find_spec(name) is not None
    except ImportError:
        return False
machine = os.uname()[4] if hasattr(os, "uname") else sysconfig.get_platform().split("-")[-1]
machine = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}.get(machine, machine)
print(json.dumps({"executable": sys.executable, "prefix": sys.prefix, "version": "%d.%d.%d" % sys.version_info[:3],
    "platform": sys.platform + "-" + machine, "hasPip": has("pip"), "hasEnsurepip": has("ensurepip"),
    "identity": " ".join([os.path.realpath(sys.executable), sys.version, sysconfig.get_platform()])}))`;
async function findPython(search) {
  const version2 = askedVersion(search.asked);
  const isAskedByName = search.asked !== void 0 && version2 === void 0;
  const found = [];
  for (const program of candidates(search, version2)) {
    const python = await probe(program, search);
    if (python === void 0) {
      continue;
    }
    found.push(python);
    if (isVersion(python, version2) && (python.hasAllWheels || isAskedByName) && !refusalOf(python)) {
      return python;
    }
  }
  const matching = found.filter((python) => isVersion(python, version2));
  const usable = matching.find((python) => !refusalOf(python));
  if (usable) {
    return usable;
  }
  const closest = matching.find(isNewEnough) ?? matching[0];
  throw (closest && refusalOf(closest)) ?? noPython(search.asked, found);
}
function askedVersion(asked) {
  if (asked === void 0 || findAllOnPath(asked).length > 0) {
    return void 0;
  }
  const version2 = ASKED_VERSION.exec(asked)?.groups?.version;
  if (version2 !== "3.1") {
    return version2;
  }
  throw new Failure(
    "python-missing",
    'The input python is 3.1, which is how YAML reads 3.10 without quotes. Write python: "3.10".'
  );
}
function candidates({ asked, toolCache, wheels }, version2) {
  if (asked !== void 0 && version2 === void 0) {
    return /[\\/]/.test(asked) ? [(0, import_node_path.resolve)(asked)] : findAllOnPath(asked.replace(/\.exe$/i, ""));
  }
  const minors = version2?.includes(".") ? [version2.split(".", 2).join(".")] : newestFirst(Object.values(wheels).flat());
  const names = ["python3", "python", ...minors.map((minor) => `python${minor}`)];
  const programs = [...names.flatMap(findAllOnPath), ...pythonsInToolCache(toolCache)];
  return version2 ? programs : withoutAliases(programs);
}
function withoutAliases(programs) {
  const keys = programs.map((program) => `${(0, import_node_fs.realpathSync)((0, import_node_path.dirname)(program))}
${(0, import_node_fs.realpathSync)(program)}`);
  return programs.filter((_, position) => keys.indexOf(keys[position] ?? "") === position);
}
function pythonsInToolCache(toolCache) {
  const root = (0, import_node_path.join)(toolCache, "Python");
  const program = process.platform === "win32" ? "python.exe" : "bin/python3";
  return newestFirst((0, import_node_fs.existsSync)(root) ? (0, import_node_fs.readdirSync)(root) : []).flatMap((version2) => [.../* @__PURE__ */ new Set([process.arch, "x64"])].map((arch2) => (0, import_node_path.join)(root, version2, arch2))).filter((folder) => (0, import_node_fs.existsSync)(`${folder}.complete`) && (0, import_node_fs.existsSync)((0, import_node_path.join)(folder, program))).map((folder) => (0, import_node_path.join)(folder, program));
}
async function probe(program, { tools, workspace, wheels }) {
  const { stdout } = await tools.run([program, "-c", PROBE], workspace);
  const reported = parseObject(stdout);
  if (reported === void 0) {
    return void 0;
  }
  const python = reported;
  return { ...python, hasAllWheels: (wheels[python.platform] ?? []).some((minor) => isVersion(python, minor)) };
}
function compareVersions(a, b) {
  return a.localeCompare(b, "en", { numeric: true });
}
function newestFirst(versions) {
  return [...new Set(versions)].sort(compareVersions).reverse();
}
function isNewEnough({ version: version2 }) {
  return compareVersions(version2, OLDEST_PYTHON) >= 0;
}
function isVersion({ version: version2 }, wanted) {
  return wanted === void 0 || `${version2}.`.startsWith(`${wanted}.`);
}
var REMEDY = "Add actions/setup-python before this step, or set the input python to another Python.";
function refusalOf(python) {
  const which = `${python.executable} is Python ${python.version}`;
  if (!isNewEnough(python)) {
    return new Failure(
      "python-too-old",
      `${which}, and the install needs ${OLDEST_PYTHON} or later. ${REMEDY} On Oracle Linux 8, run "sudo dnf install python3.12 python3.12-pip".`
    );
  }
  if (!python.hasPip && !python.hasEnsurepip) {
    return new Failure("python-missing", `${which}, without pip. Install python3-pip or python3-venv. ${REMEDY}`);
  }
  if (python.platform !== "win32-arm64" || python.hasAllWheels) {
    return void 0;
  }
  return new Failure(
    "python-missing",
    `${which} for Windows on Arm, for which several of the CLI's packages have no wheel. Windows can run an x64 Python: add actions/setup-python before this step, with python-version: "3.12" and architecture: x64.`
  );
}
function noPython(asked, found) {
  const versions = newestFirst(found.map(({ version: version2 }) => version2));
  const problem = asked === void 0 ? "There is no Python on the PATH or in the runner's tool cache, and the OCI CLI needs one." : `The input python is ${quote(asked)}, but no such Python runs here.`;
  const others = versions.length > 0 ? ` This runner has ${versions.join(", ")}.` : "";
  return new Failure("python-missing", `${problem}${others} ${REMEDY}`);
}

// src/installer/pip-query.ts
var READ_BY_PIP = /^(PIP|OCI|UV)_/i;
var PIP_VARIABLE = /^PIP_/i;
var QUERY = `${WITHOUT_WORKING_FOLDER}
import configparser, json, os, subprocess
from pip._internal.cli.parser import ConfigOptionParser
from pip._internal.configuration import CONFIG_BASENAME

OLD_NAMES = {"index-url": ["--pypi-url"], "timeout": ["--default-timeout"]}

def parser_for(command, names):
    parser = ConfigOptionParser(name=command, add_help_option=False)
    for name in names:
        parser.add_option("--" + name, *OLD_NAMES.get(name, []), dest=name)
    return parser

def read(command, names):
    return vars(parser_for(command, names).parse_args([])[0])

def names_in_file(names):
    file = configparser.RawConfigParser()
    file.read(os.path.join(sys.prefix, CONFIG_BASENAME))
    keys = [key for section in ("global", "install") if section in file for key in file[section] if file[section][key]]
    parser = parser_for("install", names)
    options = [parser.get_option("--" + key.replace("_", "-").lstrip("-")) for key in keys]
    return [option.dest for option in options if option]

def use_environment_of(python):
    if python != sys.executable:
        show_prefix = "${WITHOUT_WORKING_FOLDER}; import json; print(json.dumps(sys.prefix))"
        sys.prefix = json.loads(subprocess.check_output([python, "-c", show_prefix]).splitlines()[-1])

def follow_python_setting():
    python = read("global", ["python"])["python"]
    if python:
        from pip._internal.cli import main_parser
        if hasattr(main_parser, "identify_python_interpreter"):
            use_environment_of(main_parser.identify_python_interpreter(python) or sys.exit("No Python at " + python))

def apply_requirements_file(path, settings):
    from pip._internal.utils.urls import url_to_path
    from pip._internal.req.req_file import RequirementsFileParser, get_line_parser
    def add(name, values):
        settings[name] = " ".join([settings[name] or ""] + (values or []))
    on_disk = url_to_path(path) if path.startswith("file:") else path
    for line in RequirementsFileParser(None, get_line_parser(None)).parse(on_disk, False):
        if getattr(line, "requirement", None):
            continue  # Beside a requirement, pip ignores the options that choose an index.
        if line.opts.no_index:
            settings["no-index"] = "true"
        if line.opts.index_url:
            settings.update({"index-url": line.opts.index_url, "extra-index-url": None})
        add("extra-index-url", line.opts.extra_index_urls)
        add("trusted-host", line.opts.trusted_hosts)
        for link in (line.opts.find_links or [])[:1]:
            beside_file = os.path.join(os.path.dirname(line.filename), link)
            add("find-links", [beside_file if os.path.exists(beside_file) else link])

try:
    if os.path.isdir(sys.argv[1]):
        sys.prefix = sys.argv[1]
    else:
        use_environment_of(sys.argv[1])
except (OSError, subprocess.CalledProcessError):
    pass  # The job's pip does not run either, so this one takes its place.
follow_python_setting()
settings = read("install", sys.argv[2:] + ["constraint", "requirement"])
settings["namesInFile"] = [] if os.environ.get("PIP_CONFIG_FILE") == os.devnull else names_in_file(sys.argv[2:])
settings["unread"] = ""
for path in (settings["constraint"] or "").split() + (settings["requirement"] or "").split():
    try:
        apply_requirements_file(path, settings)
    except Exception:
        settings["unread"] = path
print(json.dumps(settings))`;
async function readPipSettings(withPip, context) {
  const { tools, log: log2 } = context;
  const file = tools.jobEnv.PIP_CONFIG_FILE;
  if (file && file !== "nul" && !(0, import_node_fs.existsSync)(file)) {
    log2.warn(`PIP_CONFIG_FILE names ${quote(file)}, which does not exist, so pip's other settings choose the index.`);
  }
  const { settings, unread } = await chooseSettings(withPip, context);
  if (unread) {
    log2.warn(
      `pip's settings name ${quote(unread)}, which could not be read from disk. An index that it names is not used.`
    );
  }
  return settings;
}
async function chooseSettings(withPip, context) {
  const { python, isPythonAskedFor } = context;
  const ownFile = (0, import_node_path.join)(python.prefix, process.platform === "win32" ? "pip.ini" : "pip.conf");
  const hasOwnFile = isPythonAskedFor && python.hasPip && (0, import_node_fs.existsSync)(ownFile);
  const own = hasOwnFile ? await query(withPip, { place: python.executable }, context) : void 0;
  if (own && setsIndex(own)) {
    return own;
  }
  const jobs = await query(withPip, await environmentOfJobsPip(context), context);
  const added = own ? [...own.settings].filter(([name]) => own.namesInFile.includes(name)) : [];
  return { ...jobs, settings: new Map([...jobs.settings, ...added]) };
}
function setsIndex({ settings, namesInFile }) {
  return namesInFile.includes("index-url") || namesInFile.includes("no-index") && isSwitchedOn(settings, "no-index");
}
async function query(withPip, environment, context) {
  const { tools, workspace } = context;
  const command = [withPip, "-c", QUERY, environment.place, ...HONOURED];
  const { ok, stdout, output } = await tools.run(command, workspace, variablesOf(environment, tools.jobEnv));
  const answer = ok ? parseObject(stdout.trim().split("\n").at(-1) ?? "") : void 0;
  if (answer === void 0) {
    throw unreadableSettings(output);
  }
  const settings = /* @__PURE__ */ new Map();
  for (const name of HONOURED) {
    const value = asString(answer[name])?.trim();
    if (value) {
      protectUrlSecrets(value);
      settings.set(name, value);
    }
  }
  const unread = asString(answer.unread);
  protectUrlSecrets(unread ?? "");
  return { settings, namesInFile: asArray(answer.namesInFile).map(String), unread };
}
function variablesOf({ pipVariables }, jobEnv) {
  const isReplaced = (name) => pipVariables !== void 0 && PIP_VARIABLE.test(name);
  const kept = Object.entries(jobEnv).filter(([name]) => READ_BY_PIP.test(name) && !isReplaced(name));
  return { ...Object.fromEntries(kept), ...pipVariables };
}

// src/installer/venv.ts
function programIn(venv, name) {
  return (0, import_node_path.join)(venv, process.platform === "win32" ? "Scripts" : "bin", executableName(name));
}
async function makeVenv(venv, { python, tools, folder }) {
  const flags = python.hasEnsurepip ? [] : ["--without-pip"];
  const { ok, output } = await tools.run([python.executable, "-m", "venv", ...flags, venv], folder);
  if (!ok) {
    throw installFailure(output);
  }
}

// src/installer/pip.ts
var TRIES = 3;
var RUN_PIP = `${WITHOUT_WORKING_FOLDER}; import runpy; runpy.run_module("pip", run_name="__main__", alter_sys=True)`;
var CLI_WHEEL = /oci_cli-(?<version>\d[\w.]*)-py/;
function pipCommand(python, args) {
  return [python, "-c", RUN_PIP, ...args];
}
async function findPip(context) {
  const python = await pythonWithPip(context);
  return { python, settings: await readPipSettings(python, context) };
}
async function pythonWithPip(context) {
  if (context.python.hasPip) {
    return context.python.executable;
  }
  const venv = (0, import_node_path.join)(context.folder, "with-pip");
  if (!(0, import_node_fs.existsSync)(venv)) {
    await makeVenv(venv, context);
  }
  return programIn(venv, "python");
}
function pipCall({ python, settings }, args, version2) {
  const command = pipCommand(python, args);
  return { command, env: environmentForPip(settings), version: version2, isWorthRetrying: mayBeIndexDown };
}
function runWithRetries(call, { tools, workspace, log: log2 }) {
  return retrying(async (tries) => {
    const result = await tools.run(call.command, workspace, call.env);
    if (result.ok) {
      return result;
    }
    const lasting = lastingFailure(result.output, call.version);
    if (lasting) {
      throw lasting;
    }
    if (tries === TRIES || !call.isWorthRetrying(result.output)) {
      return result;
    }
    log2.info(`The package index failed (${lastLine(result.output)}). Trying again in ${tries} s.`);
    return new Retry(tries * 1e3);
  });
}
async function latestVersion(pip, context) {
  const args = ["download", "--no-deps", "--only-binary", ":all:", "--dest", context.folder, "oci-cli"];
  const { ok, output } = await runWithRetries(pipCall(pip, args, "latest"), context);
  const version2 = CLI_WHEEL.exec(output)?.groups?.version;
  if (!ok || version2 === void 0) {
    throw installFailure(output);
  }
  return version2;
}

// src/installer/uv-settings.ts
var LIKE_PIP = ["--system-certs", "--index-strategy", "unsafe-best-match"];
function translateForUv(settings, jobEnv) {
  const path2 = (key) => expandHome(settings.get(key) ?? "");
  const list = (key) => settings.get(key)?.split(/\s+/).map(expandHome) ?? [];
  const usesKeyring = settings.get("keyring-provider") !== "disabled" && findOnPath("keyring") !== void 0;
  const variables = {
    UV_DEFAULT_INDEX: settings.get("index-url"),
    UV_EXTRA_INDEX_URL: list("extra-index-url").join(" "),
    UV_FIND_LINKS: list("find-links").join(","),
    UV_INSECURE_HOST: list("trusted-host").join(" "),
    UV_KEYRING_PROVIDER: usesKeyring ? "subprocess" : void 0,
    UV_HTTP_TIMEOUT: wholeSeconds(settings.get("timeout")),
    SSL_CERT_FILE: path2("cert") || jobEnv.REQUESTS_CA_BUNDLE || jobEnv.CURL_CA_BUNDLE,
    SSL_CLIENT_CERT: path2("client-cert")
  };
  const given = Object.entries(variables).filter(([, value]) => value);
  return {
    env: { ...Object.fromEntries(given), ...proxyVariables(settings) },
    flags: isSwitchedOn(settings, "no-index") ? [...LIKE_PIP, "--no-index"] : LIKE_PIP
  };
}
function proxyVariables(settings) {
  const proxy = settings.get("proxy");
  if (proxy === void 0 && !isSwitchedOn(settings, "no-proxy-env")) {
    return {};
  }
  const variables = { http_proxy: proxy, https_proxy: proxy, all_proxy: void 0, no_proxy: void 0 };
  const inUpperCase = Object.entries(variables).map(([name, value]) => [name.toUpperCase(), value]);
  return { ...variables, ...Object.fromEntries(inUpperCase) };
}
function expandHome(path2) {
  return path2.replace(/^~(?=[\\/])/, () => (0, import_node_os.homedir)());
}
function wholeSeconds(seconds) {
  return seconds?.split(".")[0];
}

// src/installer/installers.ts
var LOCKED = ["--require-hashes", "--no-deps", "--requirement"];
var ONLY_WHEELS = ["--only-binary", ":all:"];
async function fillEnvironment(request, pip, context) {
  const byUv = await installWithUv(request, pip, context);
  if (byUv.ok) {
    return;
  }
  context.log.info(`uv could not install it (${lastLine(byUv.output)}). Installing with pip, which is slower.`);
  (0, import_node_fs.rmSync)(request.venv, { recursive: true, force: true });
  const byPip = await installWithPip(request, pip, context);
  if (!byPip.ok) {
    throw installFailure(byPip.output);
  }
}
function packagesOf({ cliLock, version: version2 }, { python }) {
  if (cliLock === void 0) {
    return [`oci-cli==${version2}`];
  }
  return python.hasAllWheels ? [...ONLY_WHEELS, ...LOCKED, cliLock] : [...LOCKED, cliLock];
}
async function installWithUv(request, pip, context) {
  const { python, tools, log: log2 } = context;
  const { version: version2, venv } = request;
  const folder = (0, import_node_fs.mkdtempSync)((0, import_node_path.join)(context.folder, "uv-"));
  log2.info("Getting uv through pip.");
  const download = pipCall(pip, ["download", "--dest", folder, ...ONLY_WHEELS, ...LOCKED, request.uvLock], version2);
  const fetched = await runWithRetries({ ...download, isWorthRetrying: isNetworkFault }, context);
  if (!fetched.ok) {
    return fetched;
  }
  const [wheel = ""] = (0, import_node_fs.readdirSync)(folder);
  const unpacked = await tools.run([python.executable, "-m", "zipfile", "-e", wheel, "."], folder);
  if (!unpacked.ok) {
    return unpacked;
  }
  const program = (0, import_node_path.join)(folder, scriptsFolderOf(wheel), executableName("uv"));
  (0, import_node_fs.chmodSync)(program, 493);
  const uv = [program, "--no-config", "--no-python-downloads", "--cache-dir", (0, import_node_path.join)(folder, "cache")];
  const made = await tools.run([...uv, "venv", "--no-project", "--python", python.executable, venv], folder);
  if (!made.ok) {
    return made;
  }
  log2.info("Installing the packages with uv.");
  const { env, flags } = translateForUv(pip.settings, tools.jobEnv);
  const install = ["pip", "install", "--python", programIn(venv, "python"), ...flags, ...packagesOf(request, context)];
  return runWithRetries({ command: [...uv, ...install], env, version: version2, isWorthRetrying: isNetworkFault }, context);
}
function scriptsFolderOf(wheel) {
  const nameAndVersion = wheel.split("-", 2).join("-");
  return (0, import_node_path.join)(`${nameAndVersion}.data`, "scripts");
}
async function installWithPip(request, pip, context) {
  const folder = (0, import_node_fs.mkdtempSync)((0, import_node_path.join)(context.folder, "wheels-"));
  const call = pipCall(pip, ["wheel", "--wheel-dir", folder, ...packagesOf(request, context)], request.version);
  const fetched = await runWithRetries(call, context);
  if (!fetched.ok) {
    return fetched;
  }
  await makeVenv(request.venv, context);
  const venvPython = programIn(request.venv, "python");
  const install = ["install", "--no-index", "--no-deps", "--no-compile", ...(0, import_node_fs.readdirSync)(folder)];
  const command = context.python.hasEnsurepip ? [venvPython, "-m", "pip", ...install] : pipCommand(pip.python, ["--python", venvPython, ...install]);
  return context.tools.run(command, folder, environmentForPip(/* @__PURE__ */ new Map()));
}
var IMPORTED_LAST = ["oci/dns", "oci/object_storage", "click", "arrow", "wcwidth", "prompt_toolkit", "oci/identity"];
var COMPILE = `import compileall, os, sys, sysconfig
for package in sys.argv[1:]:
    compileall.compile_dir(os.path.join(sysconfig.get_path("purelib"), package), quiet=2)`;
function compileAhead(venv, { tools, folder }) {
  return tools.run([programIn(venv, "python"), "-I", "-c", COMPILE, ...IMPORTED_LAST], folder);
}

// src/installer/launcher.ts
var START_SCRIPT = `import gc, os, sys

KEPT = ("PYTHONUTF8", "PYTHONIOENCODING", "PYTHONLEGACYWINDOWSSTDIO", "PYTHONUNBUFFERED")

if sys.flags.isolated and any(os.environ.get(name) for name in KEPT):
    env = {name: value for name, value in os.environ.items() if name in KEPT or not name.startswith("PYTHON")}
    command = [sys.executable, "-s"] + sys.argv
    if os.name != "nt":
        os.execve(sys.executable, command, env)
    import signal, subprocess
    # Ctrl+C reaches the child too, which decides what it means.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.exit(subprocess.call(command, env=env, close_fds=False))

sys.argv[0] = os.path.splitext(sys.argv[0])[0]

# What the imports make lives until the end, so searching it for garbage only slows each call, by a third.
gc.disable()
from oci_cli.cli import cli
if hasattr(gc, "freeze"):
    gc.freeze()
gc.enable()
sys.exit(cli())
`;
var MAKE_EXE = `import sys
from pip._vendor.distlib.scripts import ScriptMaker
folder, python, script = sys.argv[1:]
maker = ScriptMaker(None, folder)
maker.executable = '"%s"' % python
maker.variants = {""}
with open(script) as source:
    maker.script_template = source.read().replace("%", "%%")
maker.make("oci = oci_cli.cli:cli", {"interpreter_args": ["-I"]})`;
async function writeLauncher(parts, context) {
  const { oci, startScript } = parts;
  const python = programIn(parts.venv, "python");
  (0, import_node_fs.mkdirSync)((0, import_node_path.dirname)(startScript));
  (0, import_node_fs.writeFileSync)(startScript, START_SCRIPT);
  (0, import_node_fs.mkdirSync)((0, import_node_path.dirname)(oci));
  if (process.platform !== "win32") {
    (0, import_node_fs.writeFileSync)(oci, `#!/bin/sh
exec ${quoteSh(python)} -I ${quoteSh(startScript)} "$@"
`, { mode: 493 });
    return;
  }
  const command = [await pythonWithPip(context), "-c", MAKE_EXE, (0, import_node_path.dirname)(oci), python, startScript];
  const { ok, output } = await context.tools.run(command, context.folder);
  if (!ok) {
    throw installFailure(output);
  }
}

// builtin:node:crypto
var import_node_crypto = require("node:crypto");

// src/installer/inventory.ts
var COMPILED = "__pycache__";
var MODULE_OR_HELP = /\.(py|txt)$/;
function takeInventory(install, topFolders) {
  const inventory = { folders: [], files: [] };
  for (const path2 of topFolders) {
    addFolder(inventory, install, path2);
  }
  return inventory;
}
function addFolder(inventory, install, path2) {
  const folder = (0, import_node_path.join)(install, path2);
  const changedMs = (0, import_node_fs.statSync)(folder).ctimeMs;
  const all = (0, import_node_fs.readdirSync)(folder, { withFileTypes: true });
  const entries = all.filter(({ name }) => name !== COMPILED);
  const wasImportedFrom = entries.length < all.length;
  inventory.folders.push({ path: path2, changedMs, names: entries.map(({ name }) => name).join("/") });
  for (const entry of entries) {
    if (entry.isDirectory()) {
      addFolder(inventory, install, `${path2}/${entry.name}`);
    } else if (wasImportedFrom || !MODULE_OR_HELP.test(entry.name)) {
      addFile(inventory, install, `${path2}/${entry.name}`);
    }
  }
  for (const name of wasImportedFrom ? (0, import_node_fs.readdirSync)((0, import_node_path.join)(folder, COMPILED)) : []) {
    addFile(inventory, install, `${path2}/${COMPILED}/${name}`);
  }
}
function addFile(inventory, install, path2) {
  const stats = statsOf(install, path2);
  if (stats?.isFile()) {
    inventory.files.push({ path: path2, modifiedMs: stats.mtimeMs, size: stats.size, mode: stats.mode });
  }
}
function conditionOf(install, { folders, files }) {
  const found = /* @__PURE__ */ new Set([
    ...folders.map((folder) => conditionOfFolder(install, folder)),
    ...files.map((file) => conditionOfFile(install, file))
  ]);
  if (found.has("damaged")) {
    return "damaged";
  }
  return found.has("changed") ? "changed" : "unchanged";
}
function conditionOfFolder(install, folder) {
  const stats = statsOf(install, folder.path);
  if (!stats?.isDirectory()) {
    return "damaged";
  }
  if (stats.ctimeMs === folder.changedMs) {
    return "unchanged";
  }
  const names = (0, import_node_fs.readdirSync)(`${install}${import_node_path.sep}${folder.path}`).filter((name) => name !== COMPILED);
  if (names.join("/") === folder.names) {
    return "unchanged";
  }
  const present = new Set(names);
  const expected = folder.names.split("/").filter(Boolean);
  if (expected.some((name) => !present.has(name))) {
    return "damaged";
  }
  return present.size === expected.length ? "unchanged" : "changed";
}
function conditionOfFile(install, file) {
  const stats = statsOf(install, file.path);
  if (stats?.mtimeMs === file.modifiedMs && stats.size === file.size && stats.mode === file.mode) {
    return "unchanged";
  }
  const isLost = stats === void 0 || stats.size === 0 && file.size > 0;
  return isLost && !file.path.includes(COMPILED) ? "damaged" : "changed";
}
function statsOf(install, path2) {
  return (0, import_node_fs.statSync)(`${install}${import_node_path.sep}${path2}`, { throwIfNoEntry: false });
}

// src/installer/tool-cache.ts
var FORMAT = "format 4";
var TOP_FOLDERS = ["venv", "bin", "start"];
var ABANDONED_MS = 24 * 60 * 6e4;
function cacheFolderFor(toolCache, key) {
  return folderOfFormat([FORMAT], toolCache, key);
}
function olderCacheFolderFor(toolCache, key) {
  return folderOfFormat([], toolCache, key);
}
function folderOfFormat(format2, toolCache, { version: version2, lock, python }) {
  const facts = [...format2, lock ?? "unlocked", python.identity, toolCache];
  const hash2 = (0, import_node_crypto.createHash)("sha256").update(facts.join("\n")).digest("hex").slice(0, 12);
  return (0, import_node_path.join)(toolCache, "oci-cli", `${version2}-${hash2}`);
}
function partsOf(install) {
  return {
    venv: (0, import_node_path.join)(install, "venv"),
    oci: (0, import_node_path.join)(install, "bin", executableName("oci")),
    startScript: (0, import_node_path.join)(install, "start", "oci"),
    mark: (0, import_node_path.join)(install, "complete")
  };
}
function* usableInstalls(cacheFolder) {
  const changed = [];
  for (const install of installsIn(cacheFolder)) {
    const condition = inspect(install);
    if (condition === "unchanged") {
      yield { install, condition };
    } else if (condition === "changed") {
      changed.push({ install, condition });
    }
  }
  yield* changed;
}
function inspect(install) {
  const { mark } = partsOf(install);
  try {
    const inventory = parseObject((0, import_node_fs.readFileSync)(mark, "utf8"));
    const condition = inventory ? conditionOf(install, inventory) : "damaged";
    if (condition === "damaged") {
      (0, import_node_fs.rmSync)(mark);
    }
    return condition;
  } catch {
    return void 0;
  }
}
function findOlderInstall(olderCacheFolder) {
  return installsIn(olderCacheFolder).find((install) => ifPossible(() => isAsListed(install)));
}
function isAsListed(install) {
  const { mark } = partsOf(install);
  const finishedMs = (0, import_node_fs.statSync)(mark).mtimeMs;
  const files = (0, import_node_fs.readFileSync)(mark, "utf8").split("\n").filter(Boolean);
  return files.length > 0 && files.every((file) => (0, import_node_fs.lstatSync)((0, import_node_path.join)(install, file)).mtimeMs <= finishedMs);
}
function startInstall(cacheFolder) {
  (0, import_node_fs.mkdirSync)(cacheFolder, { recursive: true });
  for (const install2 of installsIn(cacheFolder)) {
    const age = Date.now() - ((0, import_node_fs.statSync)(install2, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (age > ABANDONED_MS && !(0, import_node_fs.existsSync)(partsOf(install2).mark)) {
      (0, import_node_fs.rmSync)(install2, { recursive: true, force: true });
    }
  }
  const install = (0, import_node_fs.mkdtempSync)((0, import_node_path.join)(cacheFolder, "install-"));
  (0, import_node_fs.chmodSync)(install, 493);
  return install;
}
function markFinished(install) {
  const { mark } = partsOf(install);
  const draft = `${mark}.${(0, import_node_crypto.randomUUID)()}`;
  try {
    (0, import_node_fs.writeFileSync)(draft, JSON.stringify(takeInventory(install, TOP_FOLDERS)));
    (0, import_node_fs.renameSync)(draft, mark);
  } finally {
    (0, import_node_fs.rmSync)(draft, { force: true });
  }
}
function renewMark(install) {
  try {
    markFinished(install);
  } catch {
  }
}
function installsIn(cacheFolder) {
  const names = ifPossible(() => (0, import_node_fs.readdirSync)(cacheFolder)) ?? [];
  return names.sort().map((name) => (0, import_node_path.join)(cacheFolder, name));
}

// src/installer/install.ts
async function installFromIndex(cacheFolder, packages, knownPip, context) {
  const { python, log: log2 } = context;
  const pinned = packages.cliLock ? ", pinned by hash," : "";
  log2.info(`Installing OCI CLI ${packages.version}${pinned} for ${python.executable}.`);
  if (!python.hasAllWheels) {
    log2.warn(
      `Some packages have no wheel for Python ${python.version} on ${python.platform}, so they are built, with tools that no hash pins. To avoid that, add actions/setup-python with Python 3.12 before this step.`
    );
  }
  const pip = knownPip ?? await findPip(context);
  const startedAt = Date.now();
  const oci = await installAnywhere(
    cacheFolder,
    (venv) => fillEnvironment({ ...packages, venv }, pip, context),
    context
  );
  log2.info(`Installed in ${((Date.now() - startedAt) / 1e3).toFixed(1)} s.`);
  return oci;
}
async function installAroundOlder(cacheFolder, older, context) {
  try {
    return await installAnywhere(cacheFolder, (venv) => (0, import_node_fs.symlinkSync)(partsOf(older).venv, venv, "junction"), context);
  } catch {
    context.log.info(`The install in ${older} does not work, so it is passed over.`);
    return void 0;
  }
}
async function installAnywhere(cacheFolder, make, context) {
  try {
    if (cacheFolder.includes(import_node_path.delimiter)) {
      throw new Error(`Its path has a "${import_node_path.delimiter}", so it cannot go on the PATH.`);
    }
    return await installAt(startInstall(cacheFolder), make, context);
  } catch (error2) {
    if (!blamesFolder(error2)) {
      throw error2;
    }
    const cause = error2 instanceof Failure ? error2.details.at(-1) : lastLine(messageOf(error2));
    context.log.info(`The tool cache cannot hold a working install (${cause}), so the install is for this job only.`);
    return installAt(startInstall((0, import_node_path.join)(context.folder, "cli")), make, context);
  }
}
async function installAt(place, make, context) {
  const parts = partsOf(place);
  try {
    await make(parts.venv);
    await writeLauncher(parts, context);
    const compiling = compileAhead(parts.venv, context);
    const { version: version2, output } = await context.tools.startCli(parts.oci, context.workspace);
    await compiling;
    if (version2 === void 0) {
      throw installFailure(output);
    }
    markFinished(place);
  } catch (error2) {
    (0, import_node_fs.rmSync)(place, { recursive: true, force: true });
    throw error2;
  }
  return parts.oci;
}

// builtin:node:child_process
var import_node_child_process = require("node:child_process");

// src/installer/tool.ts
var LIMIT_MS = 15 * 6e4;
var MAX_OUTPUT_BYTES = 64 * 1024 * 1024;
var LOGIN_VARIABLES = /^(OCI_|INPUT_)/i;
var PYTHON_VARIABLES = /^(UV_|PIP_|PYTHON(PATH|HOME|INSPECT|SAFEPATH|WARNINGS)$|VIRTUAL_ENV$)/i;
var OUTPUT_ENCODING = { PYTHONIOENCODING: "utf-8" };
var VERSION_LINE = /^\d+\.\d+\.\d+\S*$/m;
var Tools = class {
  /** It lacks the secrets known at the start. An index's password stays, since pip may need it under any name. */
  jobEnv;
  constructor(jobEnv) {
    this.jobEnv = withoutSecrets(jobEnv);
  }
  /** Runs Python, pip or uv. */
  run(command, folder, variables = {}) {
    const env = this.envWithout(LOGIN_VARIABLES, PYTHON_VARIABLES);
    return runProgram(command, folder, { ...env, ...OUTPUT_ENCODING, ...variables });
  }
  /** Runs one of the job's own programs, which may need the job's variables for Python. */
  runAsStep(command, workspace, variables) {
    return runProgram(command, workspace, { ...this.envWithout(LOGIN_VARIABLES), ...OUTPUT_ENCODING, ...variables });
  }
  /** Runs an `oci` as a later step would: in the workspace, with the job's variables. */
  async startCli(oci, workspace) {
    const env = this.envWithout(LOGIN_VARIABLES, /^PYTHONIOENCODING$/i);
    const { ok, stdout, output } = await runProgram([oci, "--version"], workspace, env);
    return { version: ok ? VERSION_LINE.exec(stdout.trim())?.[0] : void 0, output };
  }
  envWithout(...withheld) {
    const variables = Object.entries(this.jobEnv);
    return Object.fromEntries(variables.filter(([name]) => !withheld.some((pattern) => pattern.test(name))));
  }
};
function runProgram([program = "", ...args], cwd, env) {
  return new Promise((resolve2) => {
    const options = { cwd, env, timeout: LIMIT_MS, maxBuffer: MAX_OUTPUT_BYTES, windowsHide: true };
    const child = (0, import_node_child_process.execFile)(program, args, options, (error2, stdout, stderr) => {
      resolve2({ ok: !error2, stdout, output: `${stdout}${stderr}` || (error2 ? messageOf(error2) : "") });
    });
    child.stdin?.end();
  }).catch((error2) => ({ ok: false, stdout: "", output: messageOf(error2) }));
}

// src/installer/provide.ts
var MAY_HOLD_PASSWORD = /^PIP_|_PROXY$/i;
var LOCKED_CLI = /^oci-cli==(?<version>[\w.]+)/m;
async function provideCli(request, log2) {
  const { locks, workspace, toolCache } = request;
  const tools = new Tools(request.env);
  protectPasswordsIn(request.env);
  const present = request.version === void 0 ? await cliOnPath(tools, workspace, log2) : void 0;
  if (present) {
    return present;
  }
  const wheels = JSON.parse((0, import_node_fs.readFileSync)((0, import_node_path.join)(locks, "wheels.json"), "utf8"));
  const python = await findPython({ asked: request.python, tools, workspace, toolCache, wheels });
  const folder = (0, import_node_fs.mkdtempSync)((0, import_node_path.join)(request.temp, "oci-cli-"));
  const isPythonAskedFor = request.python !== void 0;
  return cachedOrInstalled(request, { python, isPythonAskedFor, tools, folder, workspace, log: log2 });
}
function protectPasswordsIn(env) {
  for (const [name, value = ""] of Object.entries(env)) {
    if (MAY_HOLD_PASSWORD.test(name)) {
      protectUrlSecrets(value);
    }
  }
}
async function cachedOrInstalled(request, context) {
  const { python, log: log2 } = context;
  const cliLock = (0, import_node_path.join)(request.locks, "oci-cli.txt");
  const lock = (0, import_node_fs.readFileSync)(cliLock, "utf8");
  const lockedVersion = LOCKED_CLI.exec(lock)?.groups?.version ?? "";
  const asked = request.version ?? lockedVersion;
  const isLocked = asked === lockedVersion;
  const pip = asked === "latest" ? await findPip(context) : void 0;
  const version2 = pip ? await latestVersion(pip, context) : asked;
  if (!isLocked) {
    log2.warn(`OCI CLI ${version2} is installed unlocked: no hash pins its packages. ${lockedVersion} is locked.`);
  }
  const key = { version: version2, lock: isLocked ? lock : void 0, python };
  const cacheFolder = cacheFolderFor(request.toolCache, key);
  const cached = await cliInCache(cacheFolder, context) ?? await cliOfOlderRelease(request.toolCache, key, context);
  if (cached) {
    log2.info(`Using OCI CLI ${version2} from the tool cache.`);
    return { version: version2, oci: cached, isOnPath: false };
  }
  const packages = { version: version2, cliLock: isLocked ? cliLock : void 0, uvLock: (0, import_node_path.join)(request.locks, "uv.txt") };
  return { version: version2, oci: await installFromIndex(cacheFolder, packages, pip, context), isOnPath: false };
}
async function cliOfOlderRelease(toolCache, key, context) {
  const older = findOlderInstall(olderCacheFolderFor(toolCache, key));
  return older && await installAroundOlder(cacheFolderFor(toolCache, key), older, context);
}
async function cliInCache(cacheFolder, { tools, workspace }) {
  for (const { install, condition } of usableInstalls(cacheFolder)) {
    const { venv, oci } = partsOf(install);
    if (condition === "unchanged") {
      const { ok } = await tools.run([programIn(venv, "python"), "-I", "-S", "-c", ""], workspace);
      if (ok) {
        return oci;
      }
      continue;
    }
    const { version: version2 } = await tools.startCli(oci, workspace);
    if (version2 !== void 0) {
      renewMark(install);
      return oci;
    }
  }
  return void 0;
}
async function cliOnPath(tools, workspace, log2) {
  const oci = findOnPath("oci");
  if (oci === void 0) {
    return void 0;
  }
  const { version: version2 } = await tools.startCli(oci, workspace);
  log2.info(version2 ? `Using OCI CLI ${version2}, which is on the PATH.` : `${oci} does not work, so it is passed over.`);
  return version2 ? { version: version2, oci, isOnPath: true } : void 0;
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

// src/actions/setup-cli/main.ts
function readVersion() {
  const text = readLine(inputs, "version");
  const version2 = text?.toLowerCase().replace(/^(v|==)/, "");
  if (version2 === void 0 || /^(latest|\d+\.\d+\.\d+)$/.test(version2)) {
    return version2;
  }
  throw badInput("version", `is ${quote(text)}. Write three numbers, such as 3.95.1, or latest; or leave it out.`);
}
runStep(async () => {
  const temp = jobFolder(["GITHUB_OUTPUT", "GITHUB_PATH"]);
  const python = readLine(inputs, "python");
  const request = {
    version: readVersion(),
    python: python?.startsWith("~") ? readPath(inputs, "python") : python,
    locks: (0, import_node_path.join)(__dirname, "..", "setup-cli"),
    // The runner starts each step there.
    workspace: process.cwd(),
    toolCache: process.env.RUNNER_TOOL_CACHE || temp,
    temp,
    env: process.env
  };
  const { version: version2, oci, isOnPath } = await provideCli(request, log);
  if (!isOnPath) {
    addPath((0, import_node_path.dirname)(oci));
  }
  setOutput("version", version2);
  setOutput("path", oci);
});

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

// builtin:node:path
var import_node_path = require("node:path");

// src/base/secrets.ts
var secrets = /* @__PURE__ */ new Set();
var forms;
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
function printable(text) {
  return replaceCategories(redact(text), [...CONTROLS, ...INVISIBLES], " ").replace(/##(?=(vso)?\[)/g, "## ").replace(/^(\s*):(?=:)/, "$1: ");
}
function quote(value, maxLength = 300) {
  const text = printable(typeof value === "string" ? value : String(JSON.stringify(value)));
  return `"${text.length > maxLength ? `${text.slice(0, maxLength)}...` : text}"`;
}

// src/base/failure.ts
function messageOf(error) {
  return (error instanceof Error ? error.message : String(error)) || errnoOf(error);
}
function errnoOf(error) {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

// src/base/if-possible.ts
function ifPossible(step) {
  try {
    return step();
  } catch {
    return void 0;
  }
}

// src/oke/own-files.ts
function writtenSince(stamps) {
  return Object.keys(stamps).filter((file) => !["", stamps[file]].includes(stampOf(file)));
}
function stampOf(file) {
  const stats = ifPossible(() => (0, import_node_fs.statSync)(file));
  return stats?.isFile() ? `${stats.mtimeMs} ${stats.size}` : "";
}

// src/oke/kubeconfig.ts
var KUBECONFIG_FOLDER = /^oci-rpst-kube-[0-9a-f]{16}$/;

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

// src/actions/kubeconfig/state.ts
var load = loadValue;

// src/actions/kubeconfig/post.ts
function removeKubeconfig(folder) {
  if (!KUBECONFIG_FOLDER.test((0, import_node_path.basename)(folder))) {
    throw new Error(`${folder} is not the folder of a kubeconfig`);
  }
  (0, import_node_fs.rmSync)(folder, { recursive: true, force: true });
  appendValues("GITHUB_ENV", variablesToRestore(), folder);
  log.info("Removed the kubeconfig.");
}
function variablesToRestore() {
  const previous = load("previousVariables") ?? {};
  const [defaultFile = ""] = Object.keys(load("stamps") ?? {});
  return previous.KUBECONFIG === "" && (0, import_node_fs.existsSync)(defaultFile) ? { ...previous, KUBECONFIG: defaultFile } : previous;
}
function warnOfUnseenChanges() {
  for (const file of writtenSince(load("stamps") ?? {})) {
    log.warn(
      `${quote(file)} was written after the kubeconfig step, so the file in KUBECONFIG did not have that change. Write it before that step, or give its path to the steps that need it.`
    );
  }
  if (writtenSince(load("outputStamps") ?? {}).length > 0) {
    log.warn(
      'The file of the output kubeconfig-file was changed, but KUBECONFIG named a merged copy, which did not have that change. To change what every client reads, run "kubectl config" without --kubeconfig.'
    );
  }
}
try {
  const folder = load("folder");
  if (folder !== void 0) {
    warnOfUnseenChanges();
    removeKubeconfig(folder);
  }
} catch (error) {
  log.warn(`The kubeconfig was not fully undone: ${messageOf(error)}`);
}

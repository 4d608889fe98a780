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
function describeFailure(error) {
  const { code, message, details } = error instanceof Failure ? error : new Failure("internal-error", `${messageOf(error)}. This is a bug; please report it.`);
  const lines = [
    `[${code}] ${message}`,
    ...details.map((line) => `  ${line}`),
    `See ${docsUrl(`troubleshooting.md#${code}`)}`
  ];
  return lines.map(printable).join(details.length > 0 ? "\n" : " ");
}

// src/oke/own-credential.ts
var import_node_path = require("node:path");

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

// src/base/text-file.ts
var import_node_buffer = require("node:buffer");
var import_node_fs = require("node:fs");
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
  } catch (error) {
    const reasons = { ENOENT: "does not exist", EISDIR: "is a folder" };
    throw badFile(name, `${reasons[errnoOf(error)] ?? `cannot be read (${errnoOf(error)})`}. Check the path.`);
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

// src/oke/kubeconfig-file.ts
var MERGED_FILE = ".merged";
function settingsOf(entry, kind) {
  const settings = entry?.[kind];
  return isObject(settings) ? settings : {};
}
async function readKubeconfig(file) {
  const name = quote(file);
  const config = await parseYaml(decodeText(readBytes(file, name, MAX_DOCUMENT_BYTES), name));
  if (!isObject(config)) {
    throw badFile(name, "is not a kubeconfig in YAML or JSON. Check the command that wrote it.");
  }
  return {
    clusters: asArray(config.clusters).filter(isObject),
    users: asArray(config.users).filter(isObject),
    contexts: asArray(config.contexts).filter(isObject)
  };
}
async function parseYaml(text) {
  const { parseAllDocuments } = await Promise.resolve().then(() => __toESM(require("./yaml.cjs")));
  const [document] = parseAllDocuments(text, {
    version: "1.1",
    customTags: (tags) => tags.filter((tag) => typeof tag === "string" || !isTime(tag)),
    uniqueKeys: false,
    logLevel: "silent"
  });
  if (document === void 0) {
    return {};
  }
  try {
    return document.errors.length > 0 ? void 0 : JSON.parse(JSON.stringify(document.toJS())) ?? {};
  } catch {
    return void 0;
  }
}
function isTime({ tag, format }) {
  return tag.endsWith(":timestamp") || format === "TIME";
}

// src/oke/own-credential.ts
var NOT_CREDENTIALS = ["as", "as-uid", "as-groups", "as-user-extra", "extensions"];
function inlineCredential(user) {
  const count = countCredentials(user);
  const token = asString(user.token);
  if (token && count === 1) {
    return { token };
  }
  const certificate = asString(user["client-certificate-data"]);
  const key = asString(user["client-key-data"]);
  if (certificate && key && count === 2) {
    return { clientCertificateData: fromBase64(certificate), clientKeyData: fromBase64(key) };
  }
  return void 0;
}
function serversOf({ clusters, contexts }, userName) {
  const names = contexts.map((entry) => settingsOf(entry, "context")).filter((context) => context.user === userName).map((context) => context.cluster);
  return clusters.filter((entry) => names.includes(entry.name)).flatMap((entry) => asString(settingsOf(entry, "cluster").server) ?? []);
}
async function readOwnCredential(file, userName, servers) {
  const entries = await readKubeconfig(file);
  const user = entries.users.find((entry) => entry.name === userName);
  const credential = inlineCredential(settingsOf(user, "user"));
  const currentServers = serversOf(entries, userName);
  if (credential && servers.every((server) => currentServers.includes(server))) {
    return credential;
  }
  throw badFile(
    quote(file),
    `has changed its user ${quote(userName)}, or that user's server, since the kubeconfig for OKE was written. Change it before that step, or set KUBECONFIG to it.`
  );
}
async function readNewerCredential(kubeconfigs, userName) {
  const file = kubeconfigs.split(import_node_path.delimiter).find((path) => (0, import_node_path.basename)(path) === MERGED_FILE);
  if (file === void 0) {
    return void 0;
  }
  const entry = (await readKubeconfig(file)).users.find(({ name }) => name === userName);
  const added = { ...settingsOf(entry, "user"), exec: void 0 };
  const credential = inlineCredential(added);
  if (credential || countCredentials(added) === 0) {
    return credential;
  }
  throw badFile(
    quote(file),
    `gives the user ${quote(userName)} both a plugin and another credential. Give that credential to a new user.`
  );
}
function countCredentials(user) {
  return Object.keys(user).filter((key) => user[key] && !NOT_CREDENTIALS.includes(key)).length;
}
function fromBase64(data) {
  return Buffer.from(data, "base64").toString();
}

// src/oke/token.ts
var CREDENTIAL_VERSION = "client.authentication.k8s.io/v1beta1";
var LIFE_MS = 4 * 6e4;

// src/oke/own-plugin.ts
async function printCredential([file = "", userName = "", ...servers]) {
  const newer = await readNewerCredential(process.env.KUBECONFIG ?? "", userName);
  const status = newer ?? await readOwnCredential(file, userName, servers);
  process.stdout.write(`${JSON.stringify({ apiVersion: CREDENTIAL_VERSION, kind: "ExecCredential", status })}
`);
}
printCredential(process.argv.slice(2)).catch((error) => {
  process.stderr.write(`oci-rpst: ${describeFailure(error)}
`);
  process.exitCode = 1;
});

"use strict";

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

// builtin:node:fs
var import_node_fs = require("node:fs");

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

// src/base/stdout.ts
var STDOUT = 1;
var FULL_PIPE_PAUSE_MS = 2;
function writeStdout(text) {
  try {
    if (isWindowsConsole()) {
      process.stdout.write(text);
    } else {
      writeWhole(Buffer.from(text));
    }
    return "delivered";
  } catch (error) {
    if (isClosedPipe(error)) {
      return "reader-left";
    }
    const remedy = "Check that it leads to a place that can be written, and that the disk has room.";
    throw new Failure("write-failed", `The result could not be written to stdout (${errnoOf(error)}). ${remedy}`, {
      cause: error
    });
  }
}
function isWindowsConsole() {
  return process.platform === "win32" && (0, import_node_fs.fstatSync)(STDOUT).isCharacterDevice();
}
function isClosedPipe(error) {
  const codes = process.platform === "win32" ? ["EPIPE", "EOF", "EAGAIN"] : ["EPIPE"];
  return codes.includes(errnoOf(error));
}
function writeWhole(bytes) {
  let written = 0;
  while (written < bytes.length) {
    written += retryingSync(() => writeSome(bytes.subarray(written)));
  }
}
function writeSome(bytes) {
  try {
    return (0, import_node_fs.writeSync)(STDOUT, bytes);
  } catch (error) {
    if (errnoOf(error) !== "EAGAIN" || isClosedPipe(error)) {
      throw error;
    }
    return new Retry(FULL_PIPE_PAUSE_MS);
  }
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

// builtin:node:path
var import_node_path = require("node:path");

// src/handoff/files.ts
function filesIn(folder2) {
  return {
    token: (0, import_node_path.join)(folder2, "token"),
    key: (0, import_node_path.join)(folder2, "key.pem"),
    config: (0, import_node_path.join)(folder2, ".oci", "config"),
    docker: (0, import_node_path.join)(folder2, "docker.json"),
    renewal: (0, import_node_path.join)(folder2, "renewal.json"),
    footprint: (0, import_node_path.join)(folder2, "footprint.json"),
    previous: (0, import_node_path.join)(folder2, "previous-variables.json")
  };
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

// src/handoff/current-key.ts
function currentKey(folder2) {
  const token = readIfThere(filesIn(folder2).token);
  const privatePem = readIfThere(filesIn(folder2).key);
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

// src/oke/token.ts
var CREDENTIAL_VERSION = "client.authentication.k8s.io/v1beta1";
var LIFE_MS = 4 * 6e4;
function execCredential(folder2, region2, clusterId2) {
  const key = currentKey(folder2);
  const url = new URL(`https://containerengine.${region2}.oraclecloud.com/cluster_request/${clusterId2}`);
  const { authorization = "", date = "" } = signRequest(url, { method: "GET", headers: {} }, key);
  const parameters = authorization.replace("Signature ", "").split(",").sort();
  url.search = new URLSearchParams({ authorization: `Signature ${parameters.join()}`, date }).toString();
  const token = Buffer.from(url.href).toString("base64").replaceAll("+", "-").replaceAll("/", "_");
  const expirationTimestamp = new Date(Math.min(Date.now() + LIFE_MS, key.expiry)).toISOString();
  return { apiVersion: CREDENTIAL_VERSION, kind: "ExecCredential", status: { token, expirationTimestamp } };
}

// src/oke/plugin.ts
keepDebuggerClosed();
var [folder = "", region = "", clusterId = ""] = process.argv.slice(2);
try {
  writeStdout(`${JSON.stringify(execCredential(folder, region, clusterId))}
`);
} catch (error) {
  process.stderr.write(`oci-rpst: ${describeFailure(error)}
`);
  process.exitCode = 1;
}

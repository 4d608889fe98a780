"use strict";
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);

// src/federation/instance.ts
var instance_exports = {};
__export(instance_exports, {
  instanceProof: () => instanceProof
});
module.exports = __toCommonJS(instance_exports);
var import_node_crypto = require("node:crypto");

// src/federation/metadata.ts
var import_node_events = require("node:events");
var import_node_http = require("node:http");
var import_promises = require("node:timers/promises");
var ATTEMPT_MS = 2e3;
var PAUSE_MS = 500;
var MAX_REPLY_BYTES = 64 * 1024;
var FIRST_TRIES = 2;
function metadataBaseUrl(env) {
  return (env.OCI_METADATA_BASE_URL?.trim() || "http://169.254.169.254/opc/v2").replace(/\/+$/, "");
}
function metadataReader(core, task) {
  const base = metadataBaseUrl(process.env);
  const fail = (why) => new core.Failure(
    "not-an-instance",
    `client-auth is instance-principal, but the metadata service at ${core.quote(base)} ${why}. That takes a runner on an OCI instance, with a route to that address from any container. Elsewhere, use client-id and client-secret.`
  );
  let hasAnswered = false;
  return async (path, parse) => {
    for (let tries = 1; ; tries++) {
      const { status, text } = await fetchText(`${base}/${path}`).catch((error) => ({
        status: 0,
        text: error.code ?? error.name
      }));
      hasAnswered ||= status === 200 || status === 429;
      try {
        if (status === 200) return parse(text);
      } catch {
        throw fail(`sent something else for ${path}`);
      }
      const mayPass = status === 0 || status === 429 || status >= 500;
      const hasTime = (hasAnswered || tries < FIRST_TRIES) && task.remainingMs() > 2 * PAUSE_MS;
      if (!mayPass || !hasTime)
        throw fail(status === 0 ? `does not answer (${text})` : `answered ${status} for ${path}`);
      await (0, import_promises.setTimeout)(PAUSE_MS);
    }
  };
}
async function fetchText(url) {
  const options = {
    agent: new import_node_http.Agent(),
    headers: { authorization: "Bearer Oracle" },
    signal: AbortSignal.timeout(ATTEMPT_MS)
  };
  const request = (0, import_node_http.get)(url, options).on("error", () => {
  });
  const [reply] = await (0, import_node_events.once)(request, "response");
  let text = "";
  for await (const chunk of reply) {
    text += chunk;
    if (text.length > MAX_REPLY_BYTES) return { status: 413, text: "" };
  }
  return { status: reply.statusCode ?? 0, text };
}

// src/federation/instance.ts
var SERVICE = "OCI's service for instance principals";
async function instanceProof(core, task) {
  const [identity, key] = await Promise.all([readIdentity(core, task), core.generateSessionKey()]);
  const { region, tenancy, certificate, intermediate, privatePem } = identity;
  const url = new URL(`https://${core.serviceHost("auth", region, tenancy)}/v1/x509`);
  const body = JSON.stringify({
    certificate: certificate.raw.toString("base64"),
    intermediateCertificates: [intermediate.raw.toString("base64")],
    publicKey: key.publicBase64,
    fingerprintAlgorithm: "SHA256"
  });
  const request = { method: "POST", headers: {}, body };
  const keyId = `${tenancy}/fed-x509-sha256/${certificate.fingerprint256.toLowerCase()}`;
  const prepare = () => ({
    ...request,
    headers: core.signRequest(url, request, { keyId, privatePem }, ["date", "(request-target)"])
  });
  const reply = await core.send({ service: SERVICE, url, prepare }, task);
  const { token, message } = core.readJson(reply, SERVICE);
  if (typeof token !== "string" || !/^[\w.=-]+$/.test(core.protect(token))) {
    throw new core.Failure(
      "instance-refused",
      `${SERVICE} gave no token (HTTP ${reply.status}): ${core.quote(message ?? "")}. Check the instance's clock, and run again.`
    );
  }
  return (target, exchange) => core.signRequest(target, exchange, { keyId: `ST$${token}`, privatePem: key.privatePem });
}
async function readIdentity(core, task) {
  const read = metadataReader(core, task);
  const region = await read("instance/region", (text) => core.parseRegion(text.trim(), "The region"));
  for (let tries = 0; tries < 3; tries++) {
    const certificate = await read("identity/cert.pem", (text) => new import_node_crypto.X509Certificate(text));
    const [privatePem, key] = await read(
      "identity/key.pem",
      (text) => [core.protect(text), (0, import_node_crypto.createPrivateKey)(text)]
    );
    const intermediate = await read("identity/intermediate.pem", (text) => new import_node_crypto.X509Certificate(text));
    const tenancy = /opc-(?:tenant|identity):([\w.-]+)/.exec(certificate.subject)?.[1];
    if (tenancy && certificate.checkPrivateKey(key)) return { region, tenancy, certificate, intermediate, privatePem };
  }
  throw new core.Failure(
    "instance-refused",
    "The instance's certificate names no tenancy, or does not fit its key. Run again."
  );
}
// Annotate the CommonJS export names for ESM import in node:
0 && (module.exports = {
  instanceProof
});

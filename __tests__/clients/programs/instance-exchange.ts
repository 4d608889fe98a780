// Oracle's Go SDK makes its own instance-principal exchange. Run in a network namespace that has only loopback.
import assert from 'node:assert/strict';
import { networkInterfaces } from 'node:os';
import { throughGateway } from '../../../src/sandbox/administrator.ts';
import { grantGetRpst, startInstance } from '../../../src/sandbox/instance.ts';
import { start } from '../../../src/sandbox/process.ts';
import { startSandbox, trustGitHub } from '../../../src/sandbox/sandbox.ts';

assert.deepEqual(Object.keys(networkInterfaces()), ['lo']);
const sandbox = await startSandbox();
const instance = await startInstance(sandbox);
trustGitHub(sandbox, { oauthClients: [] });
grantGetRpst(sandbox);
const result = await start([process.argv[2], sandbox.objectStorage.url, 'instance-exchange', '0'], {
  ...throughGateway(sandbox),
  OCI_METADATA_BASE_URL: instance.metadataUrl,
  DOMAIN_URL: sandbox.domain.url,
  JWT: await sandbox.github.mint('acme/app', { aud: 'https://cloud.oracle.com' }),
}).finished;
const signers = sandbox.objectStorage.calls.map(({ principal }) => principal.variables.ext_repository);
console.log(JSON.stringify({ ...result, signers, refused: sandbox.gateway.refused }));
await Promise.all([instance.close(), sandbox.close()]);

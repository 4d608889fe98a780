// `npm start` runs the whole flow with the real dist/ and Oracle's SDK, against the sandbox.

import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeJwt } from 'jose';
import { adminProfile, throughGateway } from './administrator.ts';
import { start } from './process.ts';
import { Job, PROJECT, type Step } from './runner.ts';
import { type Sandbox, startSandbox } from './sandbox.ts';

interface Setup {
  changes: string[];
  domainUrl: string;
  clientId: string;
  clientSecret: string;
  resType: string;
  policy: string;
}

function heading(text: string): void {
  console.log(`\n${text}`);
}

function show(...lines: string[]): void {
  console.log(lines.join('\n').trimEnd().replace(/^/gm, '     '));
}

/** Runs the real command as an administrator, and returns what it prints. */
async function ociRpst(sandbox: Sandbox, args: string[], unshown: string[] = []): Promise<string> {
  show(`$ oci-rpst ${args.map((word) => (word.includes(' ') ? `"${word}"` : word)).join(' ')}`);
  const { code, stdout, stderr } = await start([process.execPath, join(PROJECT, 'dist/cli.cjs'), ...args, ...unshown], {
    ...throughGateway(sandbox),
    NODE_EXTRA_CA_CERTS: sandbox.caFile,
    GITHUB_API_URL: sandbox.github.url,
    OCI_RPST_OCI_CONFIG_FILE: join(sandbox.folder, 'config'),
  }).finished;
  assert.equal(code, 0, stderr);
  return stdout;
}

async function runSetup(sandbox: Sandbox): Promise<Setup> {
  writeFileSync(join(sandbox.folder, 'config'), `[DEFAULT]\n${adminProfile(sandbox, sandbox.folder)}`);
  const flags =
    'setup --repository acme/app --oci-profile DEFAULT --create-policy --compartment builds --branch main --allow';
  return JSON.parse(await ociRpst(sandbox, [...flags.split(' '), 'manage object-family'], ['--json'])) as Setup;
}

async function logIn(job: Job, setup: Setup): Promise<Step> {
  const step = await job.login({
    'domain-url': setup.domainUrl,
    'client-id': setup.clientId,
    'client-secret': setup.clientSecret,
    'res-type': setup.resType,
    region: 'us-ashburn-1',
  });
  assert.equal(step.code, 0, step.log);
  return step;
}

async function callWithSdk(sandbox: Sandbox, job: Job, ...args: string[]): Promise<string> {
  const script = join(PROJECT, 'src/sandbox/sdk-step.ts');
  const { stdout, stderr } = await job.run([process.execPath, script, sandbox.objectStorage.url, ...args]);
  return (stdout || stderr).trim();
}

async function demonstrate(sandbox: Sandbox): Promise<void> {
  console.log('GitHub and OCI are played by a sandbox on this machine. The action, the command and the SDK are real.');

  heading('1. In an empty tenancy, one command finds the domain and makes an OAuth app, a trust and a policy.');
  const setup = await runSetup(sandbox);
  show(...setup.changes, '', setup.policy.replace(/([{,]) /g, '$1\n  '));

  heading('2. A job in acme/app runs the action, which asks GitHub for its OIDC token and makes an RSA key meanwhile.');
  const job = new Job(sandbox, 'acme/app');
  const login = await logIn(job, setup);
  const form = new URLSearchParams(sandbox.domain.requests.at(-1)?.body.toString());
  const jwt = decodeJwt(form.get('subject_token') ?? '');
  show(`iss: ${jwt.iss}`, `aud: ${jwt.aud}`, `sub: ${jwt.sub}`);

  heading("3. It posts the token, the public key and res_type to the identity domain's token endpoint.");
  show(...[...form].map(([name, value]) => `${name}: ${value.length > 80 ? `(${value.length} characters)` : value}`));

  heading("4. OCI answers with an RPST that holds some of GitHub's claims. The step's log:");
  show(login.log);

  heading("5. The next step signs with the RPST and the key. Oracle's SDK finds both through the exported variables.");
  const readBack = await callWithSdk(sandbox, job, 'hello.txt', 'Hello, OCI');
  show(`Uploaded hello.txt and read it back: ${readBack}`);
  assert.equal(readBack, 'Hello, OCI');
  show(`Created a bucket: ${await callWithSdk(sandbox, job, '--create-bucket', 'releases')}`);

  heading('6. Policy decides by those claims. A job in acme/website can log in too, but is denied:');
  const other = new Job(sandbox, 'acme/website', { run_id: '9000000002' });
  const otherLogin = await logIn(other, setup);
  const denial = await callWithSdk(sandbox, other, '--create-bucket', 'site');
  show(denial);
  assert.match(denial, /^404 NotAuthorizedOrNotFound/);

  heading('7. When the jobs end, the post step cleans up.');
  show((await job.post(login)).log);
  await other.post(otherLogin);
  const left = [...readdirSync(job.temp), ...readdirSync(other.temp)];
  show(`Files left in RUNNER_TEMP: ${left.length}`);
  assert.deepEqual(left, []);

  heading("8. Afterwards, OCI's Audit says what each run did. It records calls on buckets, but none on objects.");
  const record = await ociRpst(sandbox, ['audit', '--oci-profile', 'DEFAULT']);
  show('', record);
  assert.match(record, /2 calls by federated jobs, 1 denied/);
}

const sandbox = await startSandbox();
await demonstrate(sandbox).finally(sandbox.close);

import { AuditApi } from '../../api/audit.ts';
import { findCompartment } from '../../api/compartment-path.ts';
import { type Compartment, IdentityApi } from '../../api/identity.ts';
import type { Signer } from '../../api/signed-api.ts';
import { readPeriod, readRun } from '../../audit/query.ts';
import { searchAudit } from '../../audit/search.ts';
import { formatAudit } from '../../audit/table.ts';
import { Failure, hasCode } from '../../base/failure.ts';
import { badInput, readFlag, readLine } from '../../base/inputs.ts';
import { quote } from '../../base/text.ts';
import { readRegion } from '../../federation/region.ts';
import { currentKey } from '../../handoff/current-key.ts';
import { chooseLogin } from '../../handoff/stored-logins.ts';
import type { Command, Flags, InputsOf } from '../command.ts';
import { parseRepository } from '../flags/github-ids.ts';
import { readOciProfile } from '../flags/oci-profile.ts';
import { shellLogins } from '../flags/session.ts';
import { taskStarter } from '../flags/timeout.ts';
import { printResult, showProgress, terminalWidth } from '../terminal.ts';

const FLAGS = {
  run: ['Only this run: its id, or its address on GitHub', 'ID|URL'],
  repository: ['Only jobs of this repository', 'OWNER/NAME'],
  since: ['From how long ago (2h) or when (2026-12-21T14:30Z); default 1h', 'TIME'],
  until: ['Up to how long ago or when (default: now)', 'TIME'],
  compartment: ['Only this compartment, without those below it (default: all)', 'NAME|OCID'],
  region: ["The region that the jobs called (default: the profile's)", 'REGION'],
  denied: ['Only the calls that OCI refused'],
  'oci-profile': ["Sign as this profile of an OCI config file (default: the job's own login)", 'NAME'],
  'oci-config-file': ['That file (default ~/.oci/config)', 'FILE'],
  timeout: ['Deadline for each request, retries included (default 2m)', 'DURATION'],
  json: ['Print the result as JSON'],
} satisfies Flags;

/** OCI_RPST_DIRECTORY, which "login" exports, leads to the shell's own login. */
type AuditInputs = InputsOf<typeof FLAGS & { directory: unknown }>;

export const audit: Command<keyof typeof FLAGS, 'directory'> = {
  name: 'audit',
  summary: "List what CI jobs did in OCI, from OCI's Audit service.",
  usage: '[--run ID] [flags]',
  flags: FLAGS,
  neverEmpty: ['run', 'repository'],
  notes: `Whoever signs needs "read audit-events", and "inspect compartments" unless --compartment is an OCID.
It exits with 1 if a compartment could not be read.

Examples:
  oci-rpst audit --run 987654321 --oci-profile DEFAULT
  oci-rpst audit --repository acme/app --since 2d --denied --oci-profile DEFAULT`,
  run,
};

async function run(inputs: AuditInputs): Promise<number> {
  const [period, wantedRun, json] = [readPeriod(inputs, Date.now()), readRun(inputs), readFlag(inputs, 'json')];
  const given = readLine(inputs, 'repository');
  const filter = {
    ...wantedRun,
    repository: given ? parseRepository(given) : wantedRun.repository,
    onlyDenied: readFlag(inputs, 'denied'),
  };
  const newTask = taskStarter(inputs);
  const signer = readSigner(inputs);
  const compartments = await chooseCompartments(readLine(inputs, 'compartment'), new IdentityApi(signer, newTask));

  const api = new AuditApi({ ...signer, region: readRegion(inputs) ?? signer.region }, newTask);
  const progress = (done: number, events: number): void =>
    showProgress(`Read ${done} of ${compartments.length} compartments, and ${events} events`);
  const report = await searchAudit(api, compartments, period, filter, progress).finally(() => showProgress(''));
  const details = report.unreadCompartments.map(({ id, name, reason }) => `${quote(name)} (${id}): ${reason}`);
  const incomplete = new Failure(
    'audit-incomplete',
    'The result is incomplete, because these compartments could not be read to their end.',
    { details },
  );
  return printResult(json ? report : formatAudit(report, terminalWidth()), details.length > 0 ? [incomplete] : []);
}

function readSigner(inputs: AuditInputs): Signer {
  const profile = readOciProfile(inputs);
  if (profile) {
    return profile.signer();
  }
  const folders = shellLogins(inputs);
  if (folders.length === 0) {
    throw badInput('audit', 'has nobody to sign as. Give --oci-profile, or run it in a job after the login.');
  }
  const { folder, tenancy, region } = chooseLogin(folders, undefined);
  return { ...currentKey(folder), tenancy, region };
}

async function chooseCompartments(given: string | undefined, api: IdentityApi): Promise<Compartment[]> {
  if (given?.startsWith('ocid1.')) {
    return [{ id: given, name: given, parentId: undefined }];
  }
  const all = await api.compartments().catch((error: unknown) => {
    if (!hasCode(error, 'admin-refused')) {
      throw error;
    }
    throw new Failure(error.code, `${error.message} Without "inspect compartments", give an OCID as --compartment.`);
  });
  return given === undefined ? all : [findCompartment(given, all)];
}

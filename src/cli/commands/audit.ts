import { AuditApi } from '../../api/audit.ts';
import { IdentityApi } from '../../api/identity.ts';
import type { Signer } from '../../api/signed-api.ts';
import { type CallFilter, readPeriod, readRun } from '../../audit/query.ts';
import { chooseCompartments, chooseRegions } from '../../audit/scope.ts';
import { type AuditReport, type Progress, searchAudit } from '../../audit/search.ts';
import { formatAudit } from '../../audit/table.ts';
import { Failure } from '../../base/failure.ts';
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
  region: ["The region that the jobs called (default: the profile's); the home region is read too", 'REGION'],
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
Finding the home region needs "inspect tenancies".
It says under the list what may be missing, and exits with 1 if a compartment could not be read.

Examples:
  oci-rpst audit --run 987654321 --oci-profile DEFAULT
  oci-rpst audit --repository acme/app --since 2d --denied --oci-profile DEFAULT`,
  run,
};

async function run(inputs: AuditInputs): Promise<number> {
  const now = Date.now();
  const period = readPeriod(inputs, now);
  const filter = readFilter(inputs);
  const json = readFlag(inputs, 'json');
  const newTask = taskStarter(inputs);
  const signer = readSigner(inputs);
  const region = readRegion(inputs) ?? signer.region;
  const compartment = readLine(inputs, 'compartment');
  const query = { filter, period, region, compartment, now, otherFlags: flagsToRepeat(inputs) };

  const identity = new IdentityApi(signer, newTask);
  const compartments = await chooseCompartments(compartment, identity);
  const scope = { compartments, regions: await chooseRegions(region, identity) };
  const apiIn = (name: string): AuditApi => new AuditApi({ ...signer, region: name }, newTask);
  const report = await searchAudit(query, scope, apiIn, showSearch).finally(() => showProgress(''));
  return printResult(json ? report : formatAudit(report, terminalWidth()), failuresOf(report));
}

function readFilter(inputs: AuditInputs): CallFilter {
  const wantedRun = readRun(inputs);
  const given = readLine(inputs, 'repository');
  return {
    ...wantedRun,
    repository: given ? parseRepository(given) : wantedRun.repository,
    onlyDenied: readFlag(inputs, 'denied'),
  };
}

function flagsToRepeat(inputs: AuditInputs): Record<string, string | undefined> {
  const names = ['oci-profile', 'oci-config-file', 'timeout'] as const;
  return Object.fromEntries(names.map((name) => [name, readLine(inputs, name)]));
}

function showSearch({ compartmentsDone, compartments, events }: Progress): void {
  showProgress(`Read ${compartmentsDone} of ${compartments} compartments, and ${events} events`);
}

function failuresOf({ unreadCompartments }: AuditReport): Failure[] {
  if (unreadCompartments.length === 0) {
    return [];
  }
  const details = unreadCompartments.map(
    ({ id, name, region, reason }) => `${quote(name)} (${id}) in ${region}: ${reason}`,
  );
  const message = 'The result is incomplete, because these compartments could not be read to their end.';
  return [new Failure('audit-incomplete', message, { details })];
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

import { IdentityApi } from '../../api/identity.ts';
import { Failure } from '../../base/failure.ts';
import { badInput, readFlag, readLine, readLines } from '../../base/inputs.ts';
import { readPath } from '../../base/paths.ts';
import { failsRun, judge } from '../../check/judge.ts';
import { readCheckOptions } from '../../check/options.ts';
import { writeSarif } from '../../check/reports/sarif.ts';
import { formatReport } from '../../check/reports/text.ts';
import { readJobClaims } from '../../check/sources/claims-file.ts';
import type { Target } from '../../check/sources/document.ts';
import type { Inventory } from '../../check/sources/inventory.ts';
import { readDomainGroups, readLiveTrusts, readTenancy } from '../../check/sources/live.ts';
import { readPaths } from '../../check/sources/paths.ts';
import { readDomainUrl } from '../../federation/domain-url.ts';
import type { Command, Flags, InputsOf } from '../command.ts';
import { ADMIN_FLAGS, ADMIN_NOTES, connectAdmin, hasAdminAccess } from '../flags/admin-access.ts';
import { readOciProfile } from '../flags/oci-profile.ts';
import { taskStarter } from '../flags/timeout.ts';
import { hasColour, log, print, printJson, showProgress } from '../terminal.ts';

const FLAGS = {
  policy: ['A file that must hold statements; can be repeated', 'FILE'],
  trust: ['A file that must hold a trust; can be repeated', 'FILE'],
  claims: ["Say what a job would get: the login's claims output, or a file with its token", 'JSON|FILE'],
  issuer: ["The issuer that the policies are meant for; other issuers' trusts are left out", 'URL'],
  'tenancy-policies': ["Read every compartment's policies and the dynamic groups, with --oci-profile"],
  'domain-url': ['Read the trusts from this identity domain', 'URL'],
  ...ADMIN_FLAGS,
  exclude: ['Leave out the files that match, written as in .gitignore; can be repeated', 'GLOB'],
  'fail-on': ['The mildest finding that fails the run: error (default), warning or note', 'SEVERITY'],
  'allow-empty': ['Do not fail if there is nothing to check'],
  'accept-file': ['Findings to accept, a line each: RULE PLACE: REASON', 'FILE'],
  'sarif-file': ['Also write the findings there, as SARIF', 'FILE'],
  json: ['Print the result as JSON'],
} satisfies Flags;

type CheckInputs = InputsOf<typeof FLAGS>;

export const check: Command<keyof typeof FLAGS> = {
  name: 'check',
  summary: 'Say what CI jobs can reach, and what is wrong or unsafe in trusts and policies.',
  usage: '[PATH...] [flags]',
  flags: FLAGS,
  takesPaths: true,
  repeatable: ['policy', 'trust', 'exclude'],
  notes: `A PATH is a folder, or a file of Terraform, JSON, YAML, Markdown or text; "-" is stdin.
${ADMIN_NOTES}
It exits with 1 if it finds an error, or finds nothing to check.

Examples:
  oci-rpst check .
  terraform show -json plan.out | oci-rpst check -
  oci-rpst check --policy policy.txt --trust trust.json --claims claims.json
  oci-rpst check --tenancy-policies --domain-url "$DOMAIN_URL" --oci-profile DEFAULT`,
  run,
};

async function run(inputs: CheckInputs, paths: string[]): Promise<number> {
  const json = readFlag(inputs, 'json');
  const sarifFile = readPath(inputs, 'sarif-file');
  if (paths.includes('')) {
    throw badInput('A path', 'is empty. Check the variable that gives it.');
  }
  const targets = [
    ...paths.map((path): Target => ({ path })),
    ...(['policy', 'trust'] as const).flatMap((holds) => readLines(inputs, holds).map((path) => ({ path, holds }))),
  ];
  const options = {
    ...readCheckOptions(inputs),
    claims: readJobClaims(inputs),
  };
  const reading = await readPaths(targets, options.excludedGlobs);
  await readLive(inputs, targets, reading.found);

  const report = judge(reading, options);
  if (sarifFile) {
    writeSarif(sarifFile, report, process.env.GITHUB_WORKSPACE || '.');
  }
  if (json) {
    printJson(report);
  } else {
    print(formatReport(report, { hasColour: hasColour() }));
  }
  return failsRun(report, options) ? 1 : 0;
}

async function readLive(inputs: CheckInputs, targets: Target[], found: Inventory): Promise<void> {
  const hasDomain = readLine(inputs, 'domain-url') !== undefined;
  const wantsTenancy = readFlag(inputs, 'tenancy-policies');
  const hasOtherWork = targets.length > 0 || wantsTenancy;
  if (!hasDomain && !hasOtherWork) {
    throw badInput('check', 'has nothing to check. Give a path such as ".", --tenancy-policies or --domain-url.');
  }
  const newTask = taskStarter(inputs);
  if (wantsTenancy) {
    await readPolicies(inputs, newTask, found);
  }
  // OCI_RPST_DOMAIN_URL may be set for logins, so a domain alone does not make the other checks fail.
  const hasTrustFile = targets.some(({ holds }) => holds === 'trust');
  const isLive = !hasTrustFile && (hasAdminAccess(inputs) || !hasOtherWork) && (hasDomain || !wantsTenancy);
  if (hasDomain && !isLive) {
    log.warn(
      'The identity domain was not read. To read its trusts, give admin access such as --oci-profile, and leave out --trust.',
    );
  }
  if (wantsTenancy && !hasDomain && found.trusts.length === 0) {
    log.info('Only the policies were read. To check the trusts too, add --domain-url.');
  }
  if (!isLive) {
    return;
  }

  const api = await connectAdmin(inputs, readDomainUrl(inputs), newTask);
  const before = found.trusts.length;
  await readLiveTrusts(api, found);
  if (wantsTenancy) {
    await readDomainGroups(api, found);
  }
  if (found.trusts.length > before) {
    return;
  }
  throw new Failure('trust-not-found', 'The domain has no trust, so no job can log in. "oci-rpst setup" makes one.');
}

async function readPolicies(
  inputs: CheckInputs,
  newTask: ReturnType<typeof taskStarter>,
  found: Inventory,
): Promise<void> {
  const profile = readOciProfile(inputs);
  if (!profile) {
    throw badInput(
      '--tenancy-policies',
      'needs --oci-profile, because policies can be read only with a signed request. Add that flag.',
    );
  }
  const progress = (done: number, all: number): void => showProgress(`Read ${done} of ${all} compartments`);
  await readTenancy(await new IdentityApi(profile.signer(), newTask).inHomeRegion(), found, progress).finally(() =>
    showProgress(''),
  );
}

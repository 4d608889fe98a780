import { dryRunOf, isComplete } from '../../admin/apply.ts';
import { findSetupWarnings } from '../../admin/grants/setup-access.ts';
import { readBackSetup } from '../../admin/read-back.ts';
import { asOneLine } from '../../admin/reports/changes.ts';
import type { Shell } from '../../admin/reports/policy-command.ts';
import { reportSetup } from '../../admin/reports/setup-report.ts';
import { formatSetup } from '../../admin/reports/setup-text.ts';
import { findOurApp, secretNotShown } from '../../admin/rotate.ts';
import { planSetup } from '../../admin/setup.ts';
import { readAppSecret } from '../../admin/trust/app.ts';
import { listTrusts } from '../../admin/trust/plan.ts';
import { GitHubApi } from '../../api/github/client.ts';
import { unlessFailure } from '../../base/failure.ts';
import { readChoice, readFlag, readLine } from '../../base/inputs.ts';
import { readRegion, warnOfMisspeltRegion } from '../../federation/region.ts';
import { AdminRun } from '../admin-run.ts';
import type { Command } from '../command.ts';
import { ADMIN_NOTES, openDomain, requireOneAdminAccess, startShortTask } from '../flags/admin-access.ts';
import { refuseAnothersId } from '../flags/github-ids.ts';
import { LIMIT_NAMES, readIssuer } from '../flags/grant.ts';
import { readOciProfile } from '../flags/oci-profile.ts';
import { readGivenIds, readSetupRequest, SETUP_FLAGS, type SetupInputs } from '../flags/setup-request.ts';
import { taskStarter } from '../flags/timeout.ts';
import { findStatementWarnings } from '../statement-warnings.ts';
import { printResult } from '../terminal.ts';
import type { Ending } from '../wrapper/signals.ts';

export const setup: Command<keyof typeof SETUP_FLAGS> = {
  name: 'setup',
  summary: 'Let a GitHub repository log in to OCI, grant it access, and print a workflow for it.',
  usage: '--repository OWNER/NAME [flags]',
  flags: SETUP_FLAGS,
  repeatable: ['allow'],
  neverEmpty: [...LIMIT_NAMES, 'allow', 'compartment', 'terraform-state', 'state-access', 'policy-compartment'],
  notes: `${ADMIN_NOTES}
To add a repository or a grant, run the command again. Setup reuses the app and the trust.

Examples:
  oci-rpst setup --repository acme/app --oci-profile DEFAULT --create-policy --store-in-github --dry-run
  oci-rpst setup --repository acme/app --oci-profile DEFAULT --create-policy --store-in-github \\
    --compartment builds --environment production --allow "manage objects"`,
  run,
};

async function run(inputs: SetupInputs): Promise<Ending> {
  const changesAnything = (['create-policy', 'store-in-github'] as const).some((flag) => readFlag(inputs, flag));
  if (readFlag(inputs, 'show-secret') && readLine(inputs, 'repository') === undefined && !changesAnything) {
    return showSecret(inputs);
  }
  const dryRun = readFlag(inputs, 'dry-run');
  const json = readFlag(inputs, 'json');
  const shell = readShell(inputs);
  const github = new GitHubApi(readIssuer(inputs), process.env, taskStarter(inputs));
  const request = await readSetupRequest(inputs, github);
  const profile = readOciProfile(inputs);
  const admin = new AdminRun(await openDomain(inputs, { needsPolicies: request.createsPolicy }), github);
  const context = {
    ...admin.context,
    advisor: await findAdvisor(inputs),
    newShortTask: () => ({ ...startShortTask(), log: admin.context.log }),
  };
  const region = readRegion(inputs, context.domainUrl) ?? profile?.region();
  warnOfMisspeltRegion(region, context.log);

  if (readGivenIds(inputs) && context.advisor) {
    await refuseAnothersId(request.grant, context.advisor);
  }
  const planned = await planSetup(request, context);
  if (request.showsSecret && planned.state.app && planned.state.secret === undefined) {
    throw secretNotShown(context);
  }
  admin.warn([...(await findSetupWarnings(planned, region, context)), ...findStatementWarnings(planned)]);

  const outcome = dryRun ? dryRunOf(planned.plan, planned.state) : await admin.apply(planned.plan, planned.state);
  const hasWritten = !dryRun && outcome.steps.length > 0 && isComplete(outcome);
  const found = hasWritten
    ? await admin.afterWrites(outcome, () => readBackSetup(planned, outcome, context))
    : undefined;
  outcome.errors.push(...planned.settingsPlan.obstacles);

  const report = reportSetup(planned, outcome, context, {
    dryRun,
    region,
    shell,
    cliFlags: profile?.cliFlags ?? [],
    found,
  });
  const ifLost =
    report.clientSecret &&
    `The app's secret was not shown. Get it with "${context.command('setup', '--show-secret')}".`;
  return admin.finish(
    json ? { ...report, warnings: admin.warnings } : formatSetup(report, request.grant, outcome),
    outcome,
    ifLost,
  );
}

/** The secret alone goes to stdout, so that it can be piped to gh. */
async function showSecret(inputs: SetupInputs): Promise<number> {
  const issuer = readIssuer(inputs);
  const json = readFlag(inputs, 'json');
  requireOneAdminAccess(inputs);
  const access = await openDomain(inputs, { needsPolicies: false });
  const app = await findOurApp(issuer, await listTrusts(access.domain), access);
  const clientSecret = await readAppSecret(access.domain, app);
  if (clientSecret === undefined) {
    throw secretNotShown(access);
  }
  return printResult(
    json ? { domainUrl: access.domainUrl, clientId: app.clientId, clientSecret } : asOneLine(clientSecret),
    [],
  );
}

/** Whoever gives the ids may be out of GitHub's reach, so it is then asked only if gh is logged in to it. */
async function findAdvisor(inputs: SetupInputs): Promise<GitHubApi | undefined> {
  const advisor = new GitHubApi(readIssuer(inputs), process.env, startShortTask);
  const mayAsk = async (): Promise<boolean> => readGivenIds(inputs) === undefined || advisor.hasToken;
  return (await unlessFailure(mayAsk())) ? advisor : undefined;
}

/** Git Bash on Windows sets SHELL. */
function readShell(inputs: SetupInputs): Shell {
  const isPowerShell = process.platform === 'win32' && !process.env.SHELL;
  return readChoice(inputs, 'shell', isPowerShell ? ['powershell', 'sh'] : ['sh', 'powershell']);
}

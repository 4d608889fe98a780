import { DEFAULT_AUDIENCE } from '../../federation/settings.ts';
import type { AdminAccess } from '../admin-access.ts';
import type { Outcome } from '../apply.ts';
import { changesInEffect } from '../change.ts';
import type { AccessLine } from '../grants/access.ts';
import { statementsFor, storedStatements, UNKNOWN_DOMAIN } from '../grants/grant.ts';
import { freePolicyName, meaningsInForce, policyDescription } from '../grants/policies.ts';
import { accessOfSetup, type Moment } from '../grants/setup-access.ts';
import { activePolicies, afterChanges, meaningOf } from '../grants/tenancy.ts';
import { CLIENT_VARIABLE, DOMAIN_VARIABLE, SECRET_NAME, settingNames } from '../settings/scopes.ts';
import type { SetupPlan } from '../setup.ts';
import { validatedValue } from '../trust/plan.ts';
import { describeStatements, stepsAsJson } from './changes.ts';
import { commandLine, policyCommand, type Shell } from './policy-command.ts';
import { sampleCall } from './sample-call.ts';
import { jobFor, type WorkflowFacts, workflowFor } from './workflow.ts';

export const DYNAMIC_GROUP = {
  name: 'github-runners',
  matchingRule: "instance.compartment.id = '<OCID of the compartment of the runners>'",
  statement: 'Allow dynamic-group github-runners to {GET_RPST} in tenancy',
};

interface PolicyReport {
  /** These are the grant's statements. `policy` has the same, one on each line. */
  statements: string[];
  policy: string;
  isPolicyInForce: boolean;
  /** These two are undefined if the policies were not read. */
  access: AccessLine[] | undefined;
  /** These are the repository's other grants. */
  otherGrants: string[] | undefined;
  policyCommand: string;
}

interface SettingsReport {
  /** These name the variables and the secret that GitHub has. */
  stored: string[];
  ghCommands: string[];
}

/** This is also the shape of `setup --json`. In a dry run, what does not exist yet is undefined. */
export interface SetupReport extends WorkflowFacts, PolicyReport, SettingsReport, ReturnType<typeof stepsAsJson> {
  dryRun: boolean;
  domainUrl: string;
  domainOcid: string | undefined;
  tenancyOcid: string | undefined;
  clientId: string | undefined;
  /** It is here only if it is new and was not stored, or was asked for. */
  clientSecret: string | undefined;
  /** These three are a job's keys, a whole workflow, and where to save that. */
  workflow: string;
  workflowFile: string;
  workflowPath: string;
  dynamicGroup: typeof DYNAMIC_GROUP | undefined;
}

export interface ReportOptions {
  dryRun: boolean;
  region: string | undefined;
  shell: Shell;
  /** These flags make the OCI CLI sign as the administrator did. */
  cliFlags: string[];
  /** This is what was read back, if anything was. */
  found: Moment | undefined;
}

/** Gathers what setup has done, and works out the commands and the workflow for what is left. */
export function reportSetup(
  setup: SetupPlan,
  outcome: Outcome,
  access: AdminAccess,
  options: ReportOptions,
): SetupReport {
  const { request, trustPlan } = setup;
  const { grant } = request;
  const { app, trust, secret } = outcome.state;
  const facts: WorkflowFacts = {
    clientAuth: trustPlan.needsApp ? 'secret' : 'instance-principal',
    resType: trustPlan.fields.impersonatingResource,
    audience: validatedValue(trustPlan.fields, 'aud') ?? DEFAULT_AUDIENCE,
    region: options.region,
  };
  const call = sampleCall(grant, setup.compartmentOcid);
  const toFillIn = [options.region === undefined ? 'OCI_REGION' : undefined, call.variable].filter(
    (name) => name !== undefined,
  );
  const policies = reportPolicies(setup, outcome, access, options);
  const settings = reportSettings(setup, outcome, { toFillIn, domainUrl: access.domainUrl, shell: options.shell });
  const isNewAndUnstored = trustPlan.app === undefined && !settings.stored.includes(SECRET_NAME);
  return {
    dryRun: options.dryRun,
    ...stepsAsJson(outcome.steps),
    domainUrl: access.domainUrl,
    domainOcid: trust?.domainOcid ?? setup.domainOcid,
    tenancyOcid: trust?.tenancyOcid,
    clientId: app?.clientId,
    clientSecret: isNewAndUnstored || request.showsSecret ? secret : undefined,
    ...facts,
    ...settings,
    ...policies,
    workflow: jobFor(facts, grant),
    workflowFile: workflowFor(facts, grant, call),
    workflowPath: `.github/workflows/${grant.workflow ?? 'oci.yml'}`,
    dynamicGroup: trustPlan.needsApp ? undefined : DYNAMIC_GROUP,
  };
}

/** Without a reading back, the steps that were made tell what the tenancy holds. */
function momentAfter(
  { tenancy, trustPlan, domainOcid }: SetupPlan,
  outcome: Outcome,
  dryRun: boolean,
): Moment | undefined {
  const trust = dryRun ? trustPlan.fields : outcome.state.trust;
  return tenancy && { tenancy: afterChanges(tenancy, changesInEffect(outcome.steps)), trust, domainOcid };
}

function reportPolicies(
  setup: SetupPlan,
  outcome: Outcome,
  { identity }: AdminAccess,
  options: ReportOptions,
): PolicyReport {
  const {
    request: { grant },
    grantPlan,
    tenancy,
  } = setup;
  const { trust } = outcome.state;
  const after = options.found ?? momentAfter(setup, outcome, options.dryRun);
  const planned = grantPlan?.statements ?? statementsFor(grant, setup.domainOcid ?? trust?.domainOcid);
  const inDomain = (text: string, domainOcid: string | undefined): string =>
    text.replace(UNKNOWN_DOMAIN, domainOcid || UNKNOWN_DOMAIN);
  const meaning = (text: string, keptIn = grantPlan?.keptIn ?? ''): string =>
    after ? meaningOf(inDomain(text, after.domainOcid), keptIn, after.tenancy) : text;
  const inForce = after ? meaningsInForce(after.tenancy) : new Set();
  const statements = planned.map((text) => inDomain(text, trust?.domainOcid));
  const missing = statements.filter((_text, index) => !inForce.has(meaning(planned[index] ?? '')));

  const ofThisGrant = planned.map((text) => meaning(text));
  const otherGrants =
    after &&
    activePolicies(after.tenancy).flatMap((policy) =>
      storedStatements(policy, after.domainOcid)
        .filter(
          (one) =>
            one.repositoryId === grant.repositoryId && !ofThisGrant.includes(meaning(one.text, policy.compartmentId)),
        )
        .map((one) => describeStatements([one], policy)),
    );
  const command = {
    name: freePolicyName(grant, tenancy),
    description: policyDescription(grant),
    statements: missing.length > 0 ? missing : statements,
    tenancyOcid: trust?.tenancyOcid,
    compartmentOcid: grantPlan?.keptIn,
    homeRegion: identity?.signer.region,
    cliFlags: options.cliFlags,
  };
  return {
    statements,
    policy: statements.join('\n'),
    isPolicyInForce: missing.length === 0,
    access: tenancy && after && accessOfSetup(setup, tenancy, after),
    otherGrants,
    policyCommand: policyCommand(command, options.shell),
  };
}

interface SettingsOptions {
  /** Setup cannot know the values of these variables of the printed workflow. */
  toFillIn: string[];
  domainUrl: string;
  shell: Shell;
}

function reportSettings(
  setup: SetupPlan,
  outcome: Outcome,
  { toFillIn, domainUrl, shell }: SettingsOptions,
): SettingsReport {
  const {
    request: { grant },
    trustPlan,
    settingsPlan,
  } = setup;
  const {
    chains: [ofJobs = []],
    environment,
    present,
  } = settingsPlan;
  const ours = settingNames(trustPlan);
  const written = changesInEffect(outcome.steps)
    .filter((change) => ofJobs.some((one) => one === change))
    .map((change) => (change.kind === 'store-variable' ? change.name : SECRET_NAME));
  const stored = [...ours, ...toFillIn].filter((name) => written.includes(name) || present?.includes(name));

  // A repository that has a grant already has most likely got the secret with that, and this run does not show it.
  const hadGrant = setup.tenancy?.policies.some((policy) =>
    storedStatements(policy, setup.domainOcid).some((one) => one.repositoryId === grant.repositoryId),
  );
  const isPresumed = present === undefined && trustPlan.app !== undefined && hadGrant === true;
  const needed = [...ours, ...toFillIn].filter((name) => !(isPresumed && name === SECRET_NAME));
  const unstored = needed.filter((name) => !stored.includes(name));
  const values: Record<string, string> = {
    [DOMAIN_VARIABLE]: domainUrl,
    [CLIENT_VARIABLE]: outcome.state.app?.clientId ?? '<client ID>',
  };
  // gh asks for a value that is not given.
  const ghCommand = (name: string): string => {
    const words = ['gh', name === SECRET_NAME ? 'secret' : 'variable', 'set', name, '--repo', grant.repository];
    const flags = Object.entries({ '--env': environment, '--body': values[name] }).flatMap(([flag, value]) =>
      value ? [flag, value] : [],
    );
    return commandLine([...words, ...flags], shell);
  };
  const secretLast = unstored.toSorted((a, b) => Number(a === SECRET_NAME) - Number(b === SECRET_NAME));
  return { stored, ghCommands: secretLast.map(ghCommand) };
}

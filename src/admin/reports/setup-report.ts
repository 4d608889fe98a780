import { DEFAULT_AUDIENCE } from '../../federation/settings.ts';
import { isSetupPolicy } from '../../iam/setup-mark.ts';
import type { AdminAccess } from '../admin-access.ts';
import type { SetupOutcome } from '../apply.ts';
import { identityOf, isSameGrant, statementsFor } from '../grants/grant.ts';
import {
  describeStatement,
  freePolicyName,
  isAmong,
  missingStatements,
  policyDescription,
  type StoredStatement,
  storedStatements,
} from '../grants/policies.ts';
import { SECRET_NAME } from '../settings/scopes.ts';
import type { SetupPlan } from '../setup.ts';
import { validatedValue } from '../trust/plan.ts';
import { commandLine, policyCommand, type Shell } from './policy-command.ts';
import { sampleCall } from './sample-call.ts';
import { DYNAMIC_GROUP, type SetupReport, workflowVariables } from './setup-text.ts';
import { jobFor, type WorkflowFacts, workflowFor } from './workflow.ts';

export interface SummaryOptions {
  region: string | undefined;
  shell: Shell;
  cliFlags: string[];
}

/** Gathers what setup has done, and works out the commands and the workflow for what is left. */
export function summariseSetup(
  plan: SetupPlan,
  outcome: SetupOutcome,
  access: AdminAccess,
  options: SummaryOptions,
): SetupReport {
  const { grant, policies, trustPlan, scopes } = plan;
  const { dryRun, changes, trust, clientId } = outcome;
  const { region, shell, cliFlags } = options;
  const facts: WorkflowFacts = {
    clientAuth: trustPlan.needsApp ? 'secret' : 'instance-principal',
    resType: trustPlan.fields.impersonatingResource,
    audience: validatedValue(trustPlan.fields, 'aud') ?? DEFAULT_AUDIENCE,
    region,
  };
  const call = sampleCall(grant, plan.compartmentOcid);
  const toFillIn = [...(region === undefined ? ['OCI_REGION'] : []), ...(call.variable ? [call.variable] : [])];
  const stored = [...outcome.stored, ...toFillIn.filter((name) => scopes[0]?.variables.has(name))];
  const variables = workflowVariables(access.domainUrl, trustPlan.needsApp, clientId);
  const unstored = [...Object.keys(variables), ...toFillIn, ...(trustPlan.needsApp ? [SECRET_NAME] : [])].filter(
    (name) => !stored.includes(name),
  );
  const scopeFlags = ['--repo', grant.repository, ...(scopes[0]?.environment ? ['--env', scopes[0].environment] : [])];
  // gh asks for a value that is not given.
  const ghCommand = (name: string): string =>
    commandLine(
      [
        'gh',
        name === SECRET_NAME ? 'secret' : 'variable',
        'set',
        name,
        ...scopeFlags,
        ...(variables[name] ? ['--body', variables[name]] : []),
      ],
      shell,
    );

  const statements = statementsFor(grant, trust?.domainOcid);
  const missing = missingStatements(policies ?? [], statements);
  const wasReplaced = (one: StoredStatement): boolean =>
    plan.replaces &&
    outcome.isPolicyWritten &&
    isSetupPolicy(one.policy) &&
    isSameGrant(one, identityOf(grant, trust?.domainOcid));
  const isOther = (one: StoredStatement): boolean =>
    one.repositoryId === grant.repositoryId && !isAmong(one.text, statements) && !wasReplaced(one);
  const command = {
    name: freePolicyName(grant, policies ?? []),
    description: policyDescription(grant),
    statements: missing.length > 0 ? missing : statements,
    tenancyOcid: trust?.tenancyOcid,
    homeRegion: access.identity?.signer.region,
    cliFlags,
  };
  return {
    dryRun,
    changes,
    domainUrl: access.domainUrl,
    domainOcid: trust?.domainOcid,
    tenancyOcid: trust?.tenancyOcid,
    clientId,
    clientSecret: outcome.unstoredSecret,
    ...facts,
    stored,
    statements,
    policy: statements.join('\n'),
    isPolicyInForce: outcome.isPolicyWritten || missing.length === 0,
    otherGrants: policies && storedStatements(policies, trust?.domainOcid).filter(isOther).map(describeStatement),
    policyCommand: policyCommand(command, shell),
    workflow: jobFor(facts, grant),
    workflowFile: workflowFor(facts, grant, call),
    workflowPath: `.github/workflows/${grant.workflow ?? 'oci.yml'}`,
    ghCommands: unstored.map(ghCommand),
    dynamicGroup: trustPlan.needsApp ? undefined : DYNAMIC_GROUP,
  };
}

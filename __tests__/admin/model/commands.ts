// Turns a drawn command into its arguments, and into what the user means by them.
import { pick, ROOT } from './organisation.ts';
import { STATE } from './requests.ts';

export function prepareCommand(organisation, step, snapshot) {
  const command = { setup, remove, rotate }[step.kind](step, aimOf(organisation, step, snapshot));
  return { ...step, ...command, args: [step.kind, ...command.flags] };
}

/** Most commands are aimed at a grant that exists, which chance alone would seldom hit. */
function aimOf({ ledger, github, repositoryAt }, step, { statements }) {
  const grants = statements.flatMap((statement) => ledger.grantOf(statement) ?? []);
  const grant = Number.isInteger(step.likeGrant) ? pick(grants, step.likeGrant) : undefined;
  const { id, fullName } = grant ? github.repositories.withId(grant.repositoryId) : repositoryAt(step.repository ?? 0);
  const [formerName] = [...github.repositories.formerNames].find(([, formerId]) => formerId === id) ?? [];
  const name = step.naming === 'former name' ? (formerName ?? fullName) : fullName;
  // A former name means the repository that has taken it, if one has.
  const repositoryId = github.repositories.withName(name)?.id ?? id;
  return { name, repositoryId, limits: grant?.limits ?? step.limits };
}

/** A flag whose value is true stands alone, and one without a value is left out. */
function asFlags(values) {
  const given = Object.entries(values).filter(([, value]) => value);
  return given.flatMap(([flag, value]) => (value === true ? [`--${flag}`] : [`--${flag}`, value]));
}

function setup(step, aim) {
  const { allow, compartment, stateAccess, keepsPolicy } = step;
  const isInRoot = compartment === ROOT;
  const policyCompartments = { 'in the root': undefined, beside: compartment, above: compartment.split(':')[0] };
  const flags = asFlags({
    repository: aim.name,
    ...aim.limits,
    compartment: !isInRoot && compartment,
    'policy-compartment': !isInRoot && policyCompartments[keepsPolicy],
    'terraform-state': stateAccess && `${STATE.bucket}/${STATE.key}`,
    'state-access': stateAccess,
    'create-policy': true,
    replace: step.replaces,
    'store-in-github': step.storesInGitHub,
  });
  return { ...aim, flags: [...flags, ...allow.flatMap((access) => ['--allow', access])] };
}

function remove({ extent, naming, fromGitHub }, aim) {
  const common = { 'from-github': fromGitHub, yes: true };
  if (extent === 'all') {
    return { repositoryId: undefined, limits: undefined, flags: asFlags({ all: true, ...common }) };
  }
  const limits = extent === 'grant' ? aim.limits : undefined;
  const flags = asFlags({
    repository: naming !== 'id' && aim.name,
    'repository-id': naming === 'id' && `${aim.repositoryId}`,
    ...limits,
    'without-limits': limits && Object.keys(limits).length === 0,
    ...common,
  });
  return { ...aim, limits, flags };
}

function rotate({ mode }) {
  return { flags: asFlags({ 'store-in-github': mode === 'store', resume: mode === 'resume', yes: true }) };
}

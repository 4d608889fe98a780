// What people do to the policies and the trust without the command. Each deed returns its line for the story, if it applies.
import { createPolicy } from '../../../src/sandbox/policies.ts';
import { randomId } from '../../../src/sandbox/tenancy.ts';
import { testsOfDomain } from './history.ts';
import { ENVIRONMENT, pick } from './organisation.ts';

const is = (name, value) => `request.principal.${name} = '${value}'`;
const all = (...parts) => `all { ${parts.flat().join(', ')} }`;
const any = (...parts) => `any { ${parts.join(', ')} }`;
const hasId = ({ id }) => is('ext_repository_id', id);

function subjectOf({ fullName, id, ownerId }) {
  return `repo:${fullName.replace('/', `@${ownerId}/`)}@${id}`;
}

export const CONDITIONS = {
  'as setup would': ({ domain, one }) => all(domain, hasId(one)),
  'only the id': ({ one }) => hasId(one),
  'by name': ({ domain, one }) => all(domain, is('ext_repository', one.fullName)),
  'by workflow': ({ domain, one }) =>
    all(domain, is('ext_workflow_ref', `${one.fullName}/.github/workflows/deploy.yml@refs/heads/main`)),
  'by subject': ({ domain, one }) => all(domain, is('name', `${subjectOf(one)}:ref:refs/heads/dev`)),
  'by a pattern': ({ domain, one }) => all(domain, hasId(one), 'request.principal.ext_ref = /*main/'),
  'two repositories': ({ domain, one, another }) => all(domain, any(hasId(one), hasId(another))),
  'all but one repository': ({ domain, one }) => all(domain, `request.principal.ext_repository_id != '${one.id}'`),
  'every repository': ({ domain }) => all(domain),
  'an environment': ({ domain }) => all(domain, is('ext_environment', ENVIRONMENT)),
  'an event': ({ domain, one }) => all(domain, hasId(one), is('ext_event_name', 'push')),
  'a repository or an environment': ({ domain, one }) =>
    all(domain, any(hasId(one), is('ext_environment', ENVIRONMENT))),
  'other principals': () => is('type', 'cluster'),
};

export function writeStatement(organisation, { condition, repository, access, place, intoPolicy }) {
  const { tenancy, places, repositoryAt } = organisation;
  const parts = {
    domain: testsOfDomain(tenancy),
    one: repositoryAt(repository),
    another: repositoryAt(repository + 1),
  };
  const textFor = (location) => `Allow any-user to ${access} in ${location} where ${CONDITIONS[condition](parts)}`;
  const locationOf = (id) => (id === tenancy.ocid ? 'tenancy' : `compartment id ${id}`);
  const existing = intoPolicy === null ? undefined : pick(tenancy.policies, intoPolicy);
  if (existing) {
    existing.statements = [...new Set([...existing.statements, textFor(locationOf(existing.compartmentId))])];
    return `Someone added to ${existing.name}: ${existing.statements.at(-1)}`;
  }
  const policy = createPolicy(tenancy, {
    compartmentId: places[place],
    name: `by-hand-${randomId().slice(0, 6)}`,
    description: 'Written by hand',
    statements: [textFor(locationOf(places[place]))],
  });
  return `Someone wrote ${policy.name} in ${place}: ${policy.statements[0]}`;
}

const addTest = (test) => (text) => text.replace(/ where all \{ /, `$&${test}, `);

export const STATEMENT_EDITS = {
  'spare an operation': addTest("request.operation != 'DeleteObject'"),
  'spare a branch': addTest("request.principal.ext_ref != 'refs/heads/dev'"),
  'drop the domain': (text) => text.replace(/request\.principal\.domain\.id = '[^']*', /, ''),
  'raise the verb': (text) => text.replace(/ to \w+ /, ' to manage '),
  respace: (text) => text.replace('Allow any-user', 'allow  any-user').replaceAll(' = ', '='),
};

export function editStatement({ tenancy }, { policy: index, statement, edit }) {
  const policy = pick(tenancy.policies, index);
  if (!policy) {
    return undefined;
  }
  const old = pick(policy.statements, statement);
  const edited = STATEMENT_EDITS[edit](old);
  policy.statements = [...new Set(policy.statements.map((text) => (text === old ? edited : text)))];
  return `Someone edited a statement of ${policy.name} into: ${edited}`;
}

export const POLICY_EDITS = {
  'rewrote the description of': (policy, { ledger }) => {
    policy.description = 'Ask the platform team before you change this';
    ledger.disowned.add(policy.id);
  },
  deactivated: (policy) => {
    policy.lifecycleState = 'INACTIVE';
  },
  deleted: (policy, { tenancy }) => tenancy.policies.splice(tenancy.policies.indexOf(policy), 1),
};

export function editPolicy(organisation, { policy: index, edit }) {
  const policy = pick(organisation.tenancy.policies, index);
  if (!policy) {
    return undefined;
  }
  POLICY_EDITS[edit](policy, organisation);
  return `Someone ${edit} ${policy.name}.`;
}

export const TRUST_EDITS = [
  { active: false },
  { claimPropagations: ['ext_repository_id', 'ext_ref', 'ext_repository'] },
  { claimPropagations: ['ext_repository_id', 'ext_workflow_ref'] },
  { claimPropagations: ['ext_repository_id'] },
];

export function editTrust({ tenancy }, { fields }) {
  const [trust] = tenancy.trusts;
  if (!trust) {
    return undefined;
  }
  Object.assign(trust, structuredClone(fields));
  return `Someone gave the trust ${JSON.stringify(fields)}.`;
}

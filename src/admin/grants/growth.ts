// This finds access that a plan of setup's adds, though its flags did not name it.
import { locate, pathOf } from '../../api/compartment-path.ts';
import { quote } from '../../base/text.ts';
import { formatCondition, requiredParts } from '../../iam/condition.ts';
import { changesResources } from '../../iam/exposure.ts';
import { type PolicyStatement, parseStatement } from '../../iam/policy.ts';
import type { AccessLine } from './access.ts';
import { type DesiredGrant, isWriting } from './grant.ts';
import type { GrantPlan } from './policies.ts';
import type { Tenancy } from './tenancy.ts';

const HOLD_OBJECTS = ['objects', 'object-family', 'all-resources'];

function parseAll(texts: string[]): PolicyStatement[] {
  return texts.map((text) => parseStatement({ text, line: 1 })).flatMap((one) => ('problem' in one ? [] : one));
}

export function findWiderPlace(
  grant: DesiredGrant,
  { existing, missing }: GrantPlan,
  { compartments }: Tenancy,
): string[] {
  const places = existing.flatMap(({ policy, statements }) =>
    parseAll(statements.map(({ text }) => text)).map(({ location }) => {
      const found = locate(location, policy.compartmentId, compartments);
      return found ? pathOf(found, compartments) : (location.at(-1) ?? '');
    }),
  );
  const limited = places.filter((name) => name !== compartments[0]?.name);
  if (grant.compartment !== undefined || missing.length === 0 || limited.length === 0) {
    return [];
  }
  const names = [...new Set(limited)];
  const place = `the compartment ${names.join(' and ')}`;
  const growth =
    limited.length === places.length
      ? `This grant was limited to ${place}, and will cover the whole tenancy.`
      : `A part of this grant was limited to ${place}, and what setup adds will cover the whole tenancy.`;
  return [`${growth} To keep the limit, give --compartment ${names[0]}.`];
}

/** Someone may have narrowed one of the grant's statements with a condition on the request. */
export function findLostConditions({ existing, missing }: GrantPlan): string[] {
  const own = parseAll(existing.flatMap(({ statements }) => statements.map(({ text }) => text)));
  const warnings = parseAll(missing).flatMap((added) =>
    own
      .filter((old) => isForSameTarget(old, added))
      .map((old) =>
        conditionsOf(old).filter((text) => !conditionsOf(added).includes(text) && !text.startsWith('workflow_ref')),
      )
      .filter((lost) => lost.length > 0)
      .map(
        (lost) =>
          `Someone narrowed the access to ${added.access[1]} by hand, to ${lost.join(', ')}. The new statement has no such condition.`,
      ),
  );
  return [...new Set(warnings)];
}

function conditionsOf({ where }: PolicyStatement): string[] {
  return requiredParts(where).map((part) => formatCondition(part).toLowerCase());
}

/** Setup itself names a target only in the statements for a Terraform state. */
function isForSameTarget(old: PolicyStatement, added: PolicyStatement): boolean {
  const targets = conditionsOf(added).filter((text) => text.includes('target.'));
  if (targets.length === 0) {
    return old.access[1] === added.access[1] && !isStatesOwn(old);
  }
  return objectNamedBy(old) === objectNamedBy(added) && targets.every((text) => conditionsOf(old).includes(text));
}

function isStatesOwn(statement: PolicyStatement): boolean {
  return objectNamedBy(statement) !== undefined || statement.access.join(' ') === 'inspect objects';
}

function objectNamedBy({ where }: PolicyStatement): string | undefined {
  const named = requiredParts(where).find(
    (part) => part.kind === 'comparison' && part.variable === 'target.object.name',
  );
  return named?.kind === 'comparison' && named.operator === '=' && !named.isPattern ? named.value : undefined;
}

/** `lines` are the statements of any repository that only the change to the trust makes usable. */
export function findWokenStatements(lines: AccessLine[]): string[] {
  return lines.map(
    ({ policy, statement, answer }) =>
      `With this trust, jobs ${answer === 'yes' ? 'can' : 'may be able to'} use a statement of the policy ${quote(policy)} ` +
      `that served none of them before: ${statement}`,
  );
}

/** `access` is what the grant's jobs can do afterwards. It is undefined if the policies were not read. */
export function findStateSurprises({ allow, terraformState: state }: DesiredGrant, access?: AccessLine[]): string[] {
  if (state === undefined || state.access === 'write') {
    return [];
  }
  const cause = allow.find(isWriting);
  if (state.access === undefined && cause !== undefined) {
    return [
      `The Terraform state will be writable, because of --allow "${cause}". To choose, give --state-access read or write.`,
    ];
  }
  if (access === undefined) {
    return allow
      .filter((one) => isWriting(one) && HOLD_OBJECTS.includes(one.split(' ')[1] ?? ''))
      .map((one) => `These jobs may still be able to write the Terraform state, through --allow "${one}".`);
  }
  const writesState = (statement: PolicyStatement): boolean =>
    changesResources(statement) &&
    HOLD_OBJECTS.includes(statement.access[1] ?? '') &&
    (objectNamedBy(statement) ?? state.key) === state.key;
  return access
    .filter(({ change, statement }) => change !== 'lost' && parseAll([statement]).some(writesState))
    .map(
      ({ access: what, policy }) =>
        `These jobs may still be able to write the Terraform state, through "${what}" in the policy ${quote(policy)}.`,
    );
}

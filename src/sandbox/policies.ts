// This writes policies, within OCI's limits.
import { asArray, asText, type JsonObject } from '../base/json.ts';
import { requireGrant } from './authorise.ts';
import { allCompartmentIds, pathToRoot, resolveLocation } from './compartments.ts';
import { notFound, refusal } from './identity-replies.ts';
import type { Refusal } from './server.ts';
import { randomId, type Tenancy } from './tenancy.ts';

const STATEMENTS_IN_A_POLICY = 50;
const STATEMENTS_ON_A_PATH = 500;

export function createPolicy(tenancy: Tenancy, fields: JsonObject): JsonObject {
  const { name, description, compartmentId } = fields;
  if (!allCompartmentIds(tenancy).includes(asText(compartmentId))) {
    throw notFound();
  }
  if (!/^[\w.-]{1,100}$/.test(asText(name ?? '')) || !description) {
    throw refusal(400, 'InvalidParameter', 'a policy needs a plain name and a description.');
  }
  const others = existingPolicies(tenancy);
  if (others.some((other) => other.name === name)) {
    throw refusal(409, 'PolicyAlreadyExists', 'the name is taken.');
  }
  if (others.length >= tenancy.maxPolicies) {
    throw limitExceeded('the tenancy has no room for another policy.');
  }
  validateStatements(tenancy, fields, others);
  const policy = {
    freeformTags: {},
    definedTags: {},
    ...fields,
    id: `ocid1.policy.oc1..${randomId()}`,
    lifecycleState: 'ACTIVE',
    timeCreated: new Date(),
  };
  tenancy.policies.push(policy);
  return policy;
}

export function updatePolicy(tenancy: Tenancy, policy: JsonObject, fields: JsonObject): JsonObject {
  requireChangeable(policy);
  const others = existingPolicies(tenancy).filter((other) => other !== policy);
  const changed = { ...policy, ...fields, name: policy.name, compartmentId: policy.compartmentId };
  validateStatements(tenancy, changed, others);
  return Object.assign(policy, changed);
}

export function deletePolicy({ policies }: Tenancy, policy: JsonObject): void {
  requireChangeable(policy);
  policies.splice(policies.indexOf(policy), 1);
}

/** A policy cannot grant above itself, nor in a compartment that does not exist. */
export function requireLocationsBelow(tenancy: Tenancy, { compartmentId, statements }: JsonObject): void {
  const grants = asArray(statements).map(asText).map(requireGrant);
  const local = grants.filter(({ effect }) => effect === 'allow' || effect === 'admit');
  if (local.some(({ location }) => resolveLocation(tenancy, asText(compartmentId), location) === undefined)) {
    throw refusal(400, 'InvalidParameter', "a location does not exist, or is not within the policy's compartment.");
  }
}

function requireChangeable({ lifecycleState }: JsonObject): void {
  if (lifecycleState === 'DELETING' || lifecycleState === 'DELETED') {
    throw refusal(409, 'IncorrectState', 'the policy is being deleted.');
  }
}

function existingPolicies({ policies }: Tenancy): JsonObject[] {
  return policies.filter(({ lifecycleState }) => lifecycleState !== 'DELETED');
}

function validateStatements(tenancy: Tenancy, policy: JsonObject, others: JsonObject[]): void {
  const count = asArray(policy.statements).map(asText).map(requireGrant).length;
  if (count === 0) {
    throw refusal(400, 'InvalidParameter', 'no statement.');
  }
  if (count > STATEMENTS_IN_A_POLICY) {
    throw limitExceeded('too many statements in one policy.');
  }
  if (statementsOnFullestPath(tenancy, asText(policy.compartmentId), others) + count > STATEMENTS_ON_A_PATH) {
    throw limitExceeded('this passes the maximum number of policy statements allowed for this compartment hierarchy.');
  }
}

/** Counts on the fullest path from the root through a compartment. A statement counts where its policy is kept. */
function statementsOnFullestPath(tenancy: Tenancy, through: string, policies: JsonObject[]): number {
  const paths = allCompartmentIds(tenancy)
    .map((id) => pathToRoot(tenancy, id))
    .filter((path) => path.includes(through));
  const countOn = (path: string[]): number =>
    policies
      .filter(({ compartmentId }) => path.includes(asText(compartmentId)))
      .reduce((sum, { statements }) => sum + asArray(statements).length, 0);
  return Math.max(...paths.map(countOn));
}

function limitExceeded(message: string): Refusal {
  return refusal(400, 'LimitExceeded', message);
}

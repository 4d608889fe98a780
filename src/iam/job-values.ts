// This works out the values that a variable of a request can have, for the jobs of one repository.
import { PRINCIPAL_TYPE } from './evaluate.ts';
import { DOMAIN, ID, TYPE } from './reach.ts';

/** This is a set of jobs that log in through one trust. What is undefined is not known. */
export interface Jobs {
  domainOcid: string | undefined;
  issuer: string;
  /** These are the claims that the trust puts into their tokens, such as ext_ref. */
  propagated: string[] | undefined;
  ownerId: string | undefined;
  /** Without it, the jobs are those of any repository that the trust admits. */
  repository: { id: string; name: string | undefined } | undefined;
  /** These are the claims that all of these jobs share, by their ext_ names. */
  limits: Record<string, string>;
  /** These are the names and ids, in lower case, of the dynamic groups that hold federated jobs. */
  dynamicGroups: Set<string>;
}

export type PossibleValues =
  /** The request lacks the variable. */
  | { kind: 'none' }
  | { kind: 'one'; value: string }
  /** It starts with one of these, and the job or the request chooses the rest. */
  | { kind: 'prefixed'; prefixes: string[] }
  /** It has one value, which we do not know. */
  | { kind: 'unknown' };

const PRINCIPAL = 'request.principal.';
const FREE: PossibleValues = { kind: 'prefixed', prefixes: [''] };
const UNKNOWN: PossibleValues = { kind: 'unknown' };
/** These are fixed for a repository, but GitHub is not asked for them. */
const UNASKED_CLAIMS = /^(enterprise|repository_visibility|repo_property_)/;

export function possibleValues(variable: string, jobs: Jobs): PossibleValues {
  if (!variable.startsWith(PRINCIPAL)) {
    return FREE;
  }
  const name = variable.slice(PRINCIPAL.length);
  switch (variable) {
    case TYPE:
      return oneValue(PRINCIPAL_TYPE);
    case DOMAIN:
      return oneValue(jobs.domainOcid);
    case ID:
      return UNKNOWN;
    case `${PRINCIPAL}name`:
      return claimValues('sub', jobs);
  }
  const isPropagated = jobs.propagated?.some((claim) => claim.toLowerCase() === name) ?? name.startsWith('ext_');
  if (!isPropagated) {
    return { kind: 'none' };
  }
  const limit = jobs.limits[name];
  return limit === undefined ? claimValues(name.slice('ext_'.length), jobs) : oneValue(limit);
}

function claimValues(claim: string, { issuer, ownerId, repository }: Jobs): PossibleValues {
  if (claim === 'iss' || claim === 'repository_owner_id') {
    return oneValue(claim === 'iss' ? issuer : ownerId);
  }
  if (repository === undefined) {
    return FREE;
  }
  const { id, name } = repository;
  const [owner, shortName] = name?.split('/') ?? [];
  switch (claim) {
    case 'repository_id':
      return oneValue(id);
    case 'repository':
      return oneValue(name);
    case 'repository_owner':
      return oneValue(owner);
    case 'workflow_ref':
      return name === undefined ? UNKNOWN : { kind: 'prefixed', prefixes: [`${name}/.github/workflows/`] };
    case 'sub':
      // A repository has one of two default forms, by its age. A template can give it others.
      return name === undefined
        ? UNKNOWN
        : { kind: 'prefixed', prefixes: [`repo:${name}:`, `repo:${owner}@${ownerId}/${shortName}@${id}:`] };
    default:
      return UNASKED_CLAIMS.test(claim) ? UNKNOWN : FREE;
  }
}

function oneValue(value: string | undefined): PossibleValues {
  return value === undefined ? UNKNOWN : { kind: 'one', value };
}

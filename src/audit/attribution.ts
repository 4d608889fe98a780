// This decides whose call it was. A token's claims are proof; a tag is only what the caller chose to say.
import type { Caller } from './event.ts';

/** This is the repository that was asked for, with what the period's tokens prove about its name. */
export interface WantedRepository {
  name: string;
  /** There are several if the name passed from one repository to another. */
  ids: string[];
  otherNames: string[];
}

export interface WantedJobs {
  runId: string | undefined;
  attempt: string | undefined;
  repository: WantedRepository | undefined;
  /** Tokens of the wanted run give these names to its repository, which may have been renamed since. */
  namesInRun: string[];
}

export type Match = 'yes' | 'no' | 'unknown';

const FEDERATED_PRINCIPAL = /^ocid1\.\w*(federated|domainapp)/i;
/** These make most of a tenancy's calls as resources, so theirs are not kept in memory. */
const OTHER_PRINCIPAL = /^ocid1\.(instance|fnfunc|cluster|workload)\./i;
const NAME_IN_SUBJECT = /^repo:([^:]+)/;
const ID_IN_SUBJECT = /^repo:[^:/]+\/[^:@]+@(\d+)(?::|$)/;
const ID_IN_TEMPLATED_SUBJECT = /^(?:repository_owner_id:\d+:)?repository_id:(\d+)(?::|$)/;
const NAME_IN_WORKFLOW_REF = /^[^/]+\/[^/]+/;

export function hasFederatedType({ authType, principalId }: Caller): boolean {
  return authType === 'resource' && FEDERATED_PRINCIPAL.test(principalId);
}

/** The type of the principal's OCID is reported second-hand, so a token with propagated claims counts too. */
export function isFederated(caller: Caller): boolean {
  return hasFederatedType(caller) || (caller.authType === 'resource' && caller.token !== undefined);
}

/** Tells whether the caller is a job, says that it is one, or may turn out to be one. */
export function mayConcernJobs(caller: Caller): boolean {
  const mayBeJob = caller.authType === 'resource' && !OTHER_PRINCIPAL.test(caller.principalId);
  return mayBeJob || isFederated(caller) || caller.tag !== undefined;
}

export function provenRepository({ token }: Caller): string | undefined {
  const { ext_repository, ext_workflow_ref = '' } = token?.claims ?? {};
  const fromSubject = NAME_IN_SUBJECT.exec(token?.subject ?? '')?.[1]?.replace(/@\d+/g, '');
  return ext_repository ?? fromSubject ?? NAME_IN_WORKFLOW_REF.exec(ext_workflow_ref)?.[0];
}

export function provenRepositoryId({ token }: Caller): string | undefined {
  const subject = token?.subject ?? '';
  return token?.claims.ext_repository_id ?? (ID_IN_SUBJECT.exec(subject) ?? ID_IN_TEMPLATED_SUBJECT.exec(subject))?.[1];
}

/** Tells whether the token shows that the tag names another repository or run than the one that signed. */
export function hasFalseTag(caller: Caller): boolean {
  const { tag, token } = caller;
  if (tag === undefined || token === undefined) {
    return false;
  }
  return (
    !isSameName(provenRepository(caller) ?? tag.repository, tag.repository) ||
    (token.claims.ext_run_id ?? tag.id) !== tag.id
  );
}

/** The token decides where it can. Otherwise a tag does, unless the token disproves it. */
export function matchJob(caller: Caller, wanted: WantedJobs): Match {
  const tag = hasFalseTag(caller) ? undefined : caller.tag;
  const claims = caller.token?.claims;
  const matches = [
    matchValue(claims?.ext_run_id ?? tag?.id, wanted.runId),
    matchValue(claims?.ext_run_attempt ?? tag?.attempt, wanted.attempt),
    matchRepository({ ...caller, tag }, wanted),
  ];
  if (matches.includes('no')) {
    return 'no';
  }
  return matches.includes('unknown') ? 'unknown' : 'yes';
}

/** Tells whether the tag alone says that the caller is one of those asked for. */
export function tagMatches(caller: Caller, wanted: WantedJobs): boolean {
  return caller.tag !== undefined && matchJob({ ...caller, token: undefined }, wanted) === 'yes';
}

/** Tells whether the token alone shows that the caller is none of those asked for. */
export function tokenExcludes(caller: Caller, wanted: WantedJobs): boolean {
  return matchJob({ ...caller, tag: undefined }, wanted) === 'no';
}

/** A run's id is unique among all repositories. */
export function provesRun({ token }: Caller, { runId }: WantedJobs): boolean {
  return runId !== undefined && token?.claims.ext_run_id === runId;
}

function matchValue(actual: string | undefined, wanted: string | undefined): Match {
  if (wanted === undefined || actual === wanted) {
    return 'yes';
  }
  return actual === undefined ? 'unknown' : 'no';
}

/** An id beats a name, since another repository can take a name that was given up. */
function matchRepository(caller: Caller, wanted: WantedJobs): Match {
  const { repository, namesInRun } = wanted;
  if (repository === undefined) {
    return 'yes';
  }
  const id = provenRepositoryId(caller);
  if (id !== undefined && repository.ids.length > 0) {
    return repository.ids.includes(id) ? 'yes' : 'no';
  }
  if (provesRun(caller, wanted)) {
    return 'yes';
  }
  const name = provenRepository(caller) ?? caller.tag?.repository;
  if (name === undefined) {
    return 'unknown';
  }
  const names = [repository.name, ...repository.otherNames, ...namesInRun];
  return names.some((known) => isSameName(known, name)) ? 'yes' : 'no';
}

function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

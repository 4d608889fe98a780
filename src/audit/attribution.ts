// Whose call it was. A token's claims are proof; a tag is only what the caller chose to say.
import type { AuditedCall } from './event.ts';

export interface CallFilter {
  runId: string | undefined;
  attempt: string | undefined;
  repository: string | undefined;
  onlyDenied: boolean;
}

/** The type of the principal's OCID is reported second-hand, so a token with propagated claims counts too. */
export function isFederated({ authType, principalId, token }: AuditedCall): boolean {
  return authType === 'resource' && (token !== undefined || /^ocid1\.\w*(federated|domainapp)/i.test(principalId));
}

function provenRepository({ token }: AuditedCall): string | undefined {
  const { ext_repository, ext_workflow_ref } = token?.claims ?? {};
  const fromSubject = /^repo:([^:]+)/.exec(token?.subject ?? '')?.[1]?.replace(/@\d+/g, '');
  return ext_repository ?? fromSubject ?? /^[^/]+\/[^/]+/.exec(ext_workflow_ref ?? '')?.[0];
}

/** Whether the token shows that the tag names another repository or run than the one that signed. */
export function hasFalseTag(call: AuditedCall): boolean {
  const { tag, token } = call;
  if (tag === undefined || token === undefined) {
    return false;
  }
  return (
    !isSameName(provenRepository(call) ?? tag.repository, tag.repository) ||
    (token.claims.ext_run_id ?? tag.id) !== tag.id
  );
}

/** By the token where it tells, and otherwise by a tag that the token does not disprove. Undefined if neither tells. */
export function matchesFilter(call: AuditedCall, { runId, attempt, repository }: CallFilter): boolean | undefined {
  const tag = hasFalseTag(call) ? undefined : call.tag;
  const claims = call.token?.claims;
  const tests = [
    [runId, claims?.ext_run_id ?? tag?.id],
    [attempt, claims?.ext_run_attempt ?? tag?.attempt],
    [repository, provenRepository(call) ?? tag?.repository],
  ].flatMap(([wanted, actual]) =>
    wanted === undefined ? [] : [actual === undefined ? undefined : isSameName(wanted, actual)],
  );
  if (tests.includes(false)) {
    return false;
  }
  return tests.includes(undefined) ? undefined : true;
}

/** Whether the tag alone says that the call is one of those asked for. */
export function tagMatchesFilter(call: AuditedCall, filter: CallFilter): boolean {
  return call.tag !== undefined && matchesFilter({ ...call, token: undefined }, filter) === true;
}

function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

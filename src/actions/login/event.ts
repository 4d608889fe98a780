// This is built as a file of its own, which only a failed login loads.
import { context } from '@actions/github';

/** Returns why GitHub withholds secrets or the OIDC token from this run, if the event explains it. */
export function restrictedRun(): 'fork' | 'dependabot' | undefined {
  const pull = context.payload.pull_request;
  const fromFork = pull?.base?.repo !== undefined && pull.head?.repo?.full_name !== pull.base.repo.full_name;
  if (fromFork && context.eventName !== 'pull_request_target') {
    return 'fork';
  }
  return context.actor === 'dependabot[bot]' ? 'dependabot' : undefined;
}

import { Failure } from '../../base/failure.ts';

/** The field head.repo.fork would not do: it is true for a fork's own branches, and missing for a deleted fork. */
const UNLESS_FROM_FORK =
  'github.event.pull_request == null || github.event.pull_request.head.repo.full_name == github.repository';

/** A missing secret or OIDC token may follow from the kind of run. If so, that is the failure to report. */
export async function explainByEvent(error: unknown): Promise<never> {
  if (!(error instanceof Failure) || !['oidc-unavailable', 'secret-empty'].includes(error.code)) {
    throw error;
  }
  // An unreadable event file must not hide the failure that we do know.
  const run = await import('./event.ts').then(({ restrictedRun }) => restrictedRun()).catch(() => undefined);
  if (run === 'fork') {
    throw new Failure(
      'fork-pull-request',
      'This run is for a pull request from a fork, and GitHub gives those no OIDC token and no secrets. ' +
        `Skip the job for forks: "if: ${UNLESS_FROM_FORK}".`,
    );
  }
  if (run === 'dependabot') {
    throw new Failure(
      'dependabot-run',
      'Dependabot started this run, so it gets no Actions secrets and, by default, no OIDC token. Skip the job ' +
        'for Dependabot, or grant "id-token: write" and store the client secret as a Dependabot secret too.',
    );
  }
  throw error;
}

// What jobs can really do. The sandbox's own authoriser judges each request, as it would for a real call.
import { claimMismatches } from '../../../src/iam/trust.ts';
import { isAllowed } from '../../../src/sandbox/authorise.ts';
import { federatedPrincipal } from '../../../src/sandbox/token-endpoint.ts';
import { jobsOf } from './jobs.ts';
import { requestsIn } from './requests.ts';

/** It keeps the repositories' names and owners as they were when a command began. */
export class Judge {
  #verdicts = new Map();

  constructor(organisation, { repositories }) {
    this.tenancy = organisation.tenancy;
    this.jobs = jobsOf(repositories);
    this.requests = requestsIn(organisation);
  }

  /** What the jobs that log in now can do. */
  abilitiesAt({ trust, statements }) {
    return trust?.active ? this.abilitiesFrom(inForce(statements), trust) : [];
  }

  /** What these statements give to the tokens that this trust has issued. No sequence has a Deny, so they add up. */
  abilitiesFrom(statements, trust) {
    const admitted = trust ? this.jobs.filter(({ claims }) => claimMismatches(trust, claims).length === 0) : [];
    return admitted.flatMap((job) => {
      const principal = federatedPrincipal(this.tenancy, { trust, claims: job.claims });
      const who = JSON.stringify(principal);
      return statements.flatMap((statement) =>
        this.#allowedRequests(statement, principal, who).map((request) => ({
          key: `${job.name}: ${request.name}`,
          job,
          request,
          statement,
        })),
      );
    });
  }

  #allowedRequests(statement, principal, who) {
    const key = `${statement.keptIn} ${statement.text} ${who}`;
    if (!this.#verdicts.has(key)) {
      this.#verdicts.set(key, this.#judge(statement, principal, this.#candidates(statement, principal)));
    }
    return this.#verdicts.get(key);
  }

  /** A condition can only narrow a statement, so what it would not allow without one need not be asked for each job. */
  #candidates(statement, principal) {
    const text = statement.text.replace(/\swhere\s.*/is, '');
    return text === statement.text ? this.requests : this.#allowedRequests({ ...statement, text }, principal, '');
  }

  #judge(statement, principal, requests) {
    const { ocid, compartments } = this.tenancy;
    return requests.filter((request) => isAllowed({ ocid, compartments, statements: [statement] }, principal, request));
  }
}

export function inForce(statements) {
  return statements.filter(({ isActive }) => isActive);
}

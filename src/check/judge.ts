// From what the sources hold to one report, of which text, JSON, SARIF and annotations are views.

import { Failure } from '../base/failure.ts';
import { asString } from '../base/json.ts';
import { quote } from '../base/text.ts';
import { hasPlaceholder } from '../iam/statement-reader.ts';
import { type Acceptance, type Accepted, applyAcceptances } from './accept.ts';
import { type Access, listAccess } from './access.ts';
import { type Finding, notRead } from './finding.ts';
import { policyContext } from './rules/context.ts';
import { type Simulation, simulate } from './rules/simulate.ts';
import { type CheckedStatement, checkStatement } from './rules/statement.ts';
import { checkTrusts } from './rules/trust.ts';
import type { JobClaims } from './sources/claims-file.ts';
import type { Reading } from './sources/paths.ts';

/** Also the shape of `check --json`. */
export interface CheckReport {
  trusts: number;
  statements: { federated: number; other: number; notChecked: number };
  /** Errors first. */
  findings: Finding[];
  accepted: Accepted[];
  access: Access[];
  linksNotFollowed: string[];
  claims: Simulation | undefined;
}

export interface Question {
  issuer: string | undefined;
  claims: JobClaims | undefined;
  acceptances: Acceptance[];
}

export function judge(reading: Reading, { issuer, claims, acceptances }: Question): CheckReport {
  const { found } = reading;
  const trusts = found.trusts.filter(
    ({ trust }) => issuer === undefined || trust.issuer === issuer || hasPlaceholder(trust.issuer),
  );
  if (found.trusts.length > 0 && trusts.length === 0) {
    throw new Failure(
      'trust-not-found',
      `No trust has the issuer ${quote(issuer)}, so no job can log in. "oci-rpst setup" makes one.`,
    );
  }
  const context = policyContext(trusts, found.groups, issuer ?? asString(claims?.claims.iss));
  const verdicts = new Map(found.statements.map((statement) => [statement, checkStatement(statement, context)]));
  const checked = [...verdicts.values()];
  const unread = [...reading.named]
    .filter(([, statements]) => !statements.some((statement) => verdicts.get(statement)?.isUnderstood))
    .map(([file]) => notRead(file, 'No statement or trust in it was understood.'));
  const simulated = claims && simulate(claims, trusts, checked);
  const all = [
    found.findings,
    unread,
    checkTrusts(trusts),
    checked.flatMap((one) => one.findings),
    simulated?.findings ?? [],
  ];
  const { findings, accepted } = applyAcceptances(all.flat(), [...reading.acceptances, ...acceptances]);

  // After the acceptances, since nothing can make a run that read nothing a pass.
  if (
    trusts.length === 0 &&
    !checked.some((one) => one.isUnderstood) &&
    !findings.some(({ rule }) => rule === 'not-read')
  ) {
    findings.push({
      ...notRead('(all paths)', 'No statement or trust was found and understood.'),
      fix: 'Check the paths.',
    });
  }
  const count = (kind: CheckedStatement['kind']): number => checked.filter((one) => one.kind === kind).length;
  return {
    trusts: trusts.length,
    statements: { federated: count('federated'), other: count('other'), notChecked: count('not-checked') },
    findings: ['error', 'warning', 'note'].flatMap((severity) => findings.filter((one) => one.severity === severity)),
    accepted,
    access: listAccess(checked),
    linksNotFollowed: reading.links,
    claims: simulated?.simulation,
  };
}

export function countOf({ findings }: CheckReport, severity: Finding['severity']): number {
  return findings.filter((one) => one.severity === severity).length;
}

// From what the sources hold to one report, of which text, JSON, SARIF and annotations are views.

import { Failure } from '../base/failure.ts';
import { asString } from '../base/json.ts';
import { quote } from '../base/text.ts';
import { hasPlaceholder } from '../iam/statement-reader.ts';
import { type Accepted, applyAcceptances } from './accept.ts';
import { type Access, listAccess } from './access.ts';
import { type Finding, finding, notRead, SEVERITIES, type Severity } from './finding.ts';
import type { CheckOptions } from './options.ts';
import { policyContext } from './rules/context.ts';
import { type Simulation, simulate } from './rules/simulate.ts';
import { type CheckedStatement, checkStatement } from './rules/statement.ts';
import { checkTrusts } from './rules/trust.ts';
import type { Inventory } from './sources/inventory.ts';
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
  leftOut: { reason: string; files: string[] }[];
  claims: Simulation | undefined;
}

export function judge(reading: Reading, { issuer, claims, acceptances, allowsEmpty }: CheckOptions): CheckReport {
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
    .filter(([, statements]) => !(allowsEmpty && statements.length === 0))
    .filter(([, statements]) => !statements.some((statement) => verdicts.get(statement)?.isUnderstood))
    .map(([file]) => notRead(file, 'This file holds no statement or trust that check understands.'));
  const simulated = claims && simulate(claims, trusts, checked);
  const all = [
    found.findings,
    unread,
    distinct(checkTrusts(trusts)),
    checked.flatMap((one) => one.findings),
    simulated?.findings ?? [],
  ];
  const judged = all.flat();
  const { findings, accepted } = applyAcceptances(
    [...judged, ...mentionNotes(found, judged)],
    [...reading.acceptances, ...acceptances],
  );

  // After the acceptances, since nothing can make a run that read nothing a pass.
  if (
    !allowsEmpty &&
    trusts.length + found.switchedOffTrusts === 0 &&
    !checked.some((one) => one.isUnderstood) &&
    !findings.some(({ rule }) => rule === 'not-read')
  ) {
    findings.push({
      ...notRead('(all paths)', 'No statement or trust was found and understood.'),
      fix: 'Check the paths. If they may rightly hold nothing to check, allow that with allow-empty.',
    });
  }
  const count = (kind: CheckedStatement['kind']): number => checked.filter((one) => one.kind === kind).length;
  return {
    trusts: trusts.length,
    statements: { federated: count('federated'), other: count('other'), notChecked: count('not-checked') },
    findings: SEVERITIES.flatMap((severity) => findings.filter((one) => one.severity === severity)),
    accepted,
    access: listAccess(checked),
    linksNotFollowed: reading.links,
    leftOut: [...reading.leftOut].map(([reason, files]) => ({ reason, files })),
    claims: simulated?.simulation,
  };
}

/** A trust that several scenarios give has the same faults in each. */
function distinct(findings: Finding[]): Finding[] {
  return [...new Map(findings.map((one) => [JSON.stringify(one), one])).values()];
}

/** A line gets one note at most. */
function mentionNotes({ mentions }: Inventory, findings: Finding[]): Finding[] {
  const noted = new Set(
    findings.filter(({ rule }) => rule === 'not-checked').map(({ file, line }) => `${file}:${line}`),
  );
  const fix = 'Review by hand what this line grants, or check the result with --tenancy-policies and --domain-url.';
  return [...mentions]
    .filter(([place]) => !noted.has(place))
    .map(([, one]) =>
      finding(one, [
        'not-checked',
        `This line names ${one.what}, but it is not part of a statement or trust that was judged.`,
        fix,
      ]),
    );
}

export function failsRun({ findings }: CheckReport, { failOn }: CheckOptions): boolean {
  return findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn));
}

export function countOf({ findings }: CheckReport, severity: Severity): number {
  return findings.filter((one) => one.severity === severity).length;
}

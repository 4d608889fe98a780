// This turns what the sources hold into one report, of which text, JSON, SARIF and annotations are views.

import { Failure } from '../base/failure.ts';
import { asString } from '../base/json.ts';
import { quote } from '../base/text.ts';
import { hasPlaceholder } from '../iam/statement-reader.ts';
import { type Accepted, applyAcceptances } from './accept.ts';
import { type Access, listAccess } from './access.ts';
import { type Finding, finding, notRead, type Place, SEVERITIES, type Severity } from './finding.ts';
import type { CheckOptions } from './options.ts';
import { policyContext } from './rules/context.ts';
import { type Simulation, simulate } from './rules/simulate.ts';
import { type CheckedStatement, checkStatement } from './rules/statement.ts';
import { checkTrusts } from './rules/trust.ts';
import type { Inventory } from './sources/inventory.ts';
import type { Reading } from './sources/paths.ts';

/** This is also the shape of `check --json`. */
export interface CheckReport {
  trusts: number;
  statements: { federated: number; other: number; notChecked: number };
  /** Errors come first. */
  findings: Finding[];
  accepted: Accepted[];
  access: Access[];
  linksNotFollowed: string[];
  leftOut: { reason: string; files: string[] }[];
  claims: Simulation | undefined;
}

const REVIEW = 'Review by hand what this line grants, or check the result with --tenancy-policies and --domain-url.';

export function judge({ found, guesses }: Reading, options: CheckOptions): CheckReport {
  const { issuer, claims, acceptances } = options;
  const trusts = found.trusts.filter(
    ({ trust }) => issuer === undefined || trust.issuer === issuer || hasPlaceholder(trust.issuer),
  );
  if (found.trusts.length > 0 && trusts.length === 0) {
    const message = `No trust has the issuer ${quote(issuer)}, so no job can log in. "oci-rpst setup" makes one.`;
    throw new Failure('trust-not-found', message);
  }
  const context = policyContext(trusts, found.groups, issuer ?? asString(claims?.claims.iss));
  const verdicts = new Map(found.statements.map((statement) => [statement, checkStatement(statement, context)]));
  const checked = [...verdicts.values()];
  const unread = [...found.named]
    .filter(([, statements]) => !(options.allowsEmpty && statements.length === 0))
    .filter(([, statements]) => !statements.some((statement) => verdicts.get(statement)?.isUnderstood))
    .map(([file]) => notRead(file, 'This file holds no statement or trust that check understands.'));
  const simulated = claims && simulate(claims, trusts, checked);
  const judged = [
    ...found.findings,
    ...unread,
    ...distinct(checkTrusts(trusts)),
    ...checked.flatMap((one) => one.findings),
    ...(simulated?.findings ?? []),
  ];
  const guessed = [
    ...checkTrusts(guesses.trusts),
    ...guesses.statements.flatMap((one) => checkStatement(one, context).findings),
  ];
  const { findings, accepted } = applyAcceptances(
    [...judged, ...notesBeside(judged, guessed, found)],
    [...found.acceptances, ...acceptances],
  );

  // This comes after the acceptances, since nothing can make a run that read nothing a pass.
  const hasRead =
    trusts.length + found.unapplied.trusts + found.unapplied.policies > 0 || checked.some((one) => one.isUnderstood);
  if (!hasRead && !options.allowsEmpty && !findings.some(({ rule }) => rule === 'not-read')) {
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
    linksNotFollowed: found.links,
    leftOut: [...found.leftOut].map(([reason, files]) => ({ reason, files })),
    claims: simulated?.simulation,
  };
}

/** A trust that several scenarios give has the same faults in each. */
function distinct(findings: Finding[]): Finding[] {
  return [...new Map(findings.map((one) => [JSON.stringify(one), one])).values()];
}

/** Returns notes on what was not judged, and on what would be unsafe with other inputs. A line gets one at most. */
function notesBeside(judged: Finding[], guessed: Finding[], { mentions }: Inventory): Finding[] {
  const lineOf = ({ file, line }: Place): string => `${file}:${line}`;
  const isNote = ({ rule }: Finding): boolean => rule === 'not-checked';
  const isUnsafe = (one: Finding): boolean => isNote(one) || one.severity === 'error';
  const reported = new Set(judged.filter(isUnsafe).map(lineOf));
  const doubt = 'A script or a file of variables in this tree may set a variable that decides who gets this access.';
  const notes = [
    ...[...mentions.values()].map((one) =>
      finding(one, [
        'not-checked',
        `This line names ${one.what}, but it is not part of a statement or trust that was judged.`,
        REVIEW,
      ]),
    ),
    ...guessed
      .filter((one) => isUnsafe(one) && !reported.has(lineOf(one)))
      .map((one) => finding(one, ['not-checked', doubt, REVIEW])),
  ];
  const noted = new Set(judged.filter(isNote).map(lineOf));
  return [...new Map(notes.map((note) => [lineOf(note), note])).values()].filter((note) => !noted.has(lineOf(note)));
}

export function failsRun({ findings }: CheckReport, { failOn }: CheckOptions): boolean {
  return findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn));
}

export function countOf({ findings }: CheckReport, severity: Severity): number {
  return findings.filter((one) => one.severity === severity).length;
}

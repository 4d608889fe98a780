import { plural, printable, quote } from '../../base/text.ts';
import type { Finding, Place } from '../finding.ts';
import type { Outcome } from '../rules/simulate.ts';

export interface Simulation {
  trust: { name: string; accepts: boolean; reasons: string[] } | undefined;
  statements: (Place & Outcome)[];
}

/** Also the shape of `check --json`. */
export interface CheckReport {
  trusts: number;
  statements: { federated: number; other: number; notChecked: number };
  findings: Finding[];
  claims: Simulation | undefined;
}

const RESULTS = { passes: 'grants access', fails: 'fails on ', depends: 'grants access if ' };

export function formatReport({ trusts, statements, findings, claims }: CheckReport): string {
  const count = (severity: Finding['severity']): string =>
    plural(findings.filter((item) => item.severity === severity).length, severity);
  const { federated, other, notChecked } = statements;
  return [
    ...findings.flatMap((item) => [
      `${at(item)}: ${item.severity} [${item.rule}] ${item.message}`,
      `  Fix: ${item.fix}`,
    ]),
    ...(claims ? simulationLines(claims) : []),
    `${count('error')} and ${count('warning')} in ${plural(trusts, 'trust')} and ${plural(federated, 'statement')}` +
      `${other > 0 ? `; ${other} for other principals` : ''}${notChecked > 0 ? `; ${notChecked} not checked` : ''}.`,
  ]
    .map(printable)
    .join('\n');
}

function simulationLines({ trust, statements }: Simulation): string[] {
  return [
    'With these claims:',
    trust
      ? `  The trust ${quote(trust.name)} ${trust.accepts ? 'accepts' : 'refuses'} them.`
      : '  No trust was given, so every claim counts as propagated.',
    ...statements.map((item) => `  ${at(item)}: ${RESULTS[item.result]}${item.reasons.join('; ')}`),
  ];
}

function at({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

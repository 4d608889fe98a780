import { docsUrl } from '../../base/project.ts';
import { plural, printable, quote } from '../../base/text.ts';
import { type Access, EVERY_JOB } from '../access.ts';
import type { Finding, Place } from '../finding.ts';
import { groupBy } from '../group-by.ts';
import { type CheckReport, countOf } from '../judge.ts';
import { ruleUrl } from '../rule-list.ts';
import type { Simulation } from '../rules/simulate.ts';

type Style = Finding['severity'] | 'heading' | 'faint';
type Line = string | [text: string, style: Style];

const COLOURS: Record<Style, string> = { error: '1;31', warning: '33', note: '36', heading: '1', faint: '2' };
/** A long list is cut to this length, so that it fits on a screen. Errors and access are never cut. */
const SHOWN = { statements: 3, places: 3 };
const UNCHECKED = ['not-checked', 'not-read', 'rules-not-exported'];

export function formatReport(report: CheckReport, { hasColour } = { hasColour: false }): string {
  const groups = [...groupBy(report.findings, ({ rule, message }) => `${rule} ${message}`).values()];
  const accept: Line = [`To accept a finding, see ${docsUrl('check.md#accepting-a-finding')}`, 'faint'];
  const adviceOnAccepting = groups.length > 0 ? [accept, ''] : [];
  const simulation = report.claims ? simulationLines(report.claims) : [];
  const lines: Line[] = [
    ...groups.flatMap(findingLines),
    ...adviceOnAccepting,
    ...accessLines(report),
    ...simulation,
    ...leftOutLines(report),
    [summaryOf(report), 'heading'],
  ];
  const paint = ([text, style]: [string, Style]): string =>
    hasColour ? `\x1b[${COLOURS[style]}m${printable(text)}\x1b[0m` : printable(text);
  return lines.map((line) => (typeof line === 'string' ? printable(line) : paint(line))).join('\n');
}

export function summaryOf(report: CheckReport): string {
  const { federated, other, notChecked } = report.statements;
  const links = report.linksNotFollowed.length;
  const counts = {
    'not checked': report.findings.filter(({ rule }) => UNCHECKED.includes(rule)).length,
    accepted: report.accepted.length,
    'left out': report.leftOut.reduce((sum, { files }) => sum + files.length, 0),
    [links === 1 ? 'link not followed' : 'links not followed']: links,
  };
  const more = Object.entries(counts).map(([what, count]) => (count > 0 ? `; ${count} ${what}` : ''));
  return (
    `${plural(countOf(report, 'error'), 'error')} and ${plural(countOf(report, 'warning'), 'warning')} in ` +
    `${plural(report.trusts, 'trust')} and ${plural(federated + other + notChecked, 'statement')}` +
    `${other > 0 ? `, ${other} of them for other principals than CI jobs` : ''}${more.join('')}.`
  );
}

export function leftOutLines({ leftOut }: CheckReport): string[] {
  return leftOut.map(({ reason, files }) => `Left out ${reason}: ${cut(files).join(', ') || 'no file'}.`);
}

export function at({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

export function subjectOf({ policy, statement }: Place): string {
  const text = statement?.replace(/\s+/g, ' ');
  const name = policy ? `${text ? 'Policy' : 'Trust'} ${quote(policy, 100)}` : '';
  return [name, text && text.length > 600 ? `${text.slice(0, 600)}...` : text].filter(Boolean).join(': ');
}

/** Shows findings that say the same: each statement once, with the places where it is repeated, and then the fix. */
function findingLines(same: Finding[]): Line[] {
  const repeats = [...groupBy(same, (one) => one.statement?.toLowerCase() ?? at(one)).values()];
  const shown = same[0]?.severity === 'error' ? repeats : repeats.slice(0, SHOWN.statements);
  const lines: Line[] = shown.flatMap(repeatLines);
  const hidden = repeats.slice(shown.length).flat().length;
  if (hidden > 0) {
    lines.push([`  And ${hidden} more, which --json lists.`, 'faint']);
  }
  return [...lines, `  Fix: ${same[0]?.fix}`, [`  See ${ruleUrl(same[0]?.rule ?? '')}`, 'faint'], ''];
}

function repeatLines([first, ...others]: Finding[]): Line[] {
  if (first === undefined) {
    return [];
  }
  const lines: Line[] = [[`${at(first)}: ${first.severity} [${first.rule}] ${first.message}`, first.severity]];
  if (subjectOf(first)) {
    lines.push(`  ${subjectOf(first)}`);
  }
  const places = others.map((one) => `${at(one)}${one.policy === first.policy ? '' : ` (${one.policy ?? 'no name'})`}`);
  return places.length > 0 ? [...lines, [`  Also at ${cut(places).join(', ')}`, 'faint']] : lines;
}

/** Returns who gets what, with the widest first. */
export function accessTable({ access }: CheckReport): [who: string, grants: string[]][] {
  const label = ({ who, repository, limits }: Access): string =>
    `${who}${repository ? ` (${repository})` : ''}${limits.length > 0 ? `, if ${limits.join(' and ')}` : ''}`;
  return [...groupBy(access, label)]
    .sort(([a], [b]) => Number(b.startsWith(EVERY_JOB)) - Number(a.startsWith(EVERY_JOB)) || (a < b ? -1 : 1))
    .map(([who, grants]) => [who, [...new Set(grants.map(({ what }) => what))]]);
}

function accessLines(report: CheckReport): Line[] {
  const rows = accessTable(report).map(([who, grants]) => `  ${who}: ${grants.join('; ')}`);
  return rows.length > 0 ? [['Who gets what:', 'heading'], ...rows, ''] : [];
}

function cut(items: string[]): string[] {
  const most = SHOWN.places;
  return items.length > most + 1
    ? [...items.slice(0, most), `and ${items.length - most} more, which --json lists`]
    : items;
}

function simulationLines({ stage, trust, statements }: Simulation): string[] {
  const withoutTrust =
    stage === 'session'
      ? '  They are those of a job that has logged in, so only the policies are judged.'
      : '  No trust was given, so every claim counts as propagated.';
  return [
    'With these claims:',
    trust ? `  The trust ${quote(trust.name)} ${trust.accepts ? 'accepts' : 'refuses'} them.` : withoutTrust,
    ...statements.map((one) => {
      const does = `${one.effect === 'deny' ? 'denies' : 'grants'} "${one.access}"`;
      const result = { passes: does, fails: `"${one.access}" fails on `, depends: `${does} if ` }[one.result];
      return `  ${at(one)}${one.line === undefined ? `, ${one.policy}` : ''}: ${result}${one.reasons.join('; ')}`;
    }),
  ];
}

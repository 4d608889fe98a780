import { plural, printable } from '../base/text.ts';
import { REGION_KEYS } from '../net/region-table.ts';
import { hasFalseTag, type WantedRepository } from './attribution.ts';
import type { AuditedCall } from './event.ts';
import type { ExplainedGap } from './gap-text.ts';
import { formatMinute } from './query.ts';
import type { AuditReport } from './search.ts';

const ACTION = 3;
const RESOURCE = 4;
const LEAST_WIDTH = 12;
const GUTTER = '  ';
const ELLIPSIS = '...';

interface Layout {
  width: number;
  showsRegion: boolean;
}

export function formatAudit(report: AuditReport, width: number): string {
  const { calls, signedByOthers } = report;
  const layout = { width, showsRegion: [...calls, ...signedByOthers].some(({ region }) => region !== report.region) };
  const parts: string[] = [];
  if (calls.length > 0) {
    parts.push(formatCalls(calls, layout, describeJob));
  }
  if (signedByOthers.length > 0) {
    parts.push(
      'These calls have a matching tag, but someone else signed them. A UPST login shows here as its service user.',
      formatCalls(signedByOthers, layout, describeOther),
    );
  }
  return [...parts, ...notesOn(report), formatTotals(report), formatGaps(report.gaps)].join('\n\n');
}

function notesOn({ calls, signedByOthers, repository }: AuditReport): string[] {
  const notes = repository ? notesOnNames(repository) : [];
  if ([...calls, ...signedByOthers].some(({ tag }) => tag)) {
    notes.push('A run marked "?" comes from the tag in the user agent. That is the caller\'s own word, and no proof.');
  }
  if (calls.some(({ isDenied }) => isDenied)) {
    notes.push('OCI answers 404 both when no policy allows a call and when its resource does not exist.');
  }
  return notes;
}

function notesOnNames({ name, ids, otherNames }: WantedRepository): string[] {
  const notes: string[] = [];
  if (ids.length > 1) {
    notes.push(`Several repositories have had the name ${name}, and the calls of each are listed: ${ids.join(', ')}.`);
  }
  if (otherNames.length > 0) {
    notes.push(`Tokens give ${otherNames.join(', ')} the same id as ${name}, so those calls are listed too.`);
  }
  return notes.map(printable);
}

function formatTotals({ calls, regions, since, until, eventsRead }: AuditReport): string {
  const period = `from ${formatMinute(new Date(since))} to ${formatMinute(new Date(until))}`;
  const events = `${plural(eventsRead, 'event')} in ${regions.join(' and ')} ${period}`;
  if (calls.length === 0) {
    return `No such call is among the ${events}. For another period, give --since and --until.`;
  }
  const denied = calls.filter(({ isDenied }) => isDenied).length;
  return `${plural(calls.length, 'call')} by federated jobs, ${denied} denied, among ${events}.`;
}

function formatGaps(gaps: ExplainedGap[]): string {
  const lines = gaps.flatMap(({ message, commands }) => [`  - ${message}`, ...commands.map((line) => `      ${line}`)]);
  return ['What may be missing:', ...lines].map(printable).join('\n');
}

/** Returns a table, and below it who each number in its column BY is: a subject and claims would not fit into a row. */
function formatCalls(calls: AuditedCall[], layout: Layout, describe: (call: AuditedCall) => string[]): string {
  const callers = new Map<string, number>();
  const rows = calls.map((call) => {
    const caller = describe(call).map(printable).join('\n      ');
    if (!callers.has(caller)) {
      callers.set(caller, callers.size + 1);
    }
    const result = call.isDenied ? `DENIED ${call.status}` : call.status;
    return [
      call.time.slice(5, 19).replace('T', ' '),
      runOf(call),
      `${callers.get(caller)}`,
      call.action,
      call.resource,
      result,
      REGION_KEYS[call.region] ?? call.region,
    ].map(printable);
  });
  const headings = ['TIME (UTC)', 'RUN', 'BY', 'ACTION', 'RESOURCE', 'RESULT', 'REGION'];
  const table = [headings, ...rows].map((row) => (layout.showsRegion ? row : row.slice(0, -1)));
  const legend = [...callers].map(([caller, number]) => `BY ${`${number}`.padEnd(2)} ${caller}`);
  return `${layOut(table, layout.width)}\n\n${legend.join('\n')}`;
}

function runOf(call: AuditedCall): string {
  const { token, tag } = call;
  if (token?.claims.ext_run_id !== undefined) {
    return token.claims.ext_run_id;
  }
  return tag && !hasFalseTag(call) ? `${tag.id}.${tag.attempt}?` : '-';
}

function describeJob(call: AuditedCall): string[] {
  const { token, tag } = call;
  if (token === undefined) {
    return [
      tag
        ? `A job that says it is of ${tag.repository}. The event holds no token to prove that.`
        : 'A job with no tag. The event holds no token that would name it.',
    ];
  }
  const lines = [
    `Proven by its token: ${token.subject ?? 'a job whose token has no subject'}`,
    ...Object.entries(token.claims).map(([name, value]) => `${name} = ${value}`),
  ];
  if (tag && hasFalseTag(call)) {
    lines.push(`Its tag is false: it names run ${tag.id} of ${tag.repository}.`);
  }
  return lines;
}

function describeOther(call: AuditedCall): string[] {
  return call.token
    ? describeJob(call)
    : [`Not known as a federated job: ${call.principalName ?? call.principalId} (${call.authType})`];
}

function layOut(rows: string[][], width: number): string {
  const widths = columnWidths(rows, width);
  const formatRow = (row: string[]): string => row.map((cell, column) => fit(cell, widths[column] ?? 0)).join(GUTTER);
  return rows.map((row) => formatRow(row).trimEnd()).join('\n');
}

/** The action and the resource give way until a row fits. --json has them whole. */
function columnWidths(rows: string[][], width: number): number[] {
  const widest = (column: number): number => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
  const widths = (rows[0] ?? []).map((_, column) => widest(column));
  const rowWidth = widths.reduce((sum, one) => sum + one, 0) + GUTTER.length * (widths.length - 1);
  for (let excess = rowWidth - width; excess > 0; excess--) {
    const wider = (widths[RESOURCE] ?? 0) >= (widths[ACTION] ?? 0) ? RESOURCE : ACTION;
    widths[wider] = Math.max(LEAST_WIDTH, (widths[wider] ?? 0) - 1);
  }
  return widths;
}

/** Pads a cell, or cuts its middle out. */
function fit(cell: string, room: number): string {
  if (cell.length <= room) {
    return cell.padEnd(room);
  }
  const half = (room - ELLIPSIS.length) / 2;
  return `${cell.slice(0, Math.floor(half))}${ELLIPSIS}${cell.slice(-Math.ceil(half))}`;
}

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

/** A table, and below it who each number in its column BY is: a subject and claims would not fit into a row. */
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
  return (
    call.token?.claims.ext_run_id ?? (call.tag && !hasFalseTag(call) ? `${call.tag.id}.${call.tag.attempt}?` : '-')
  );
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
  return [
    `Proven by its token: ${token.subject ?? 'a job whose token has no subject'}`,
    ...Object.entries(token.claims).map(([name, value]) => `${name} = ${value}`),
    ...(tag && hasFalseTag(call) ? [`Its tag is false: it names run ${tag.id} of ${tag.repository}.`] : []),
  ];
}

function describeOther(call: AuditedCall): string[] {
  return call.token
    ? describeJob(call)
    : [`Not known as a federated job: ${call.principalName ?? call.principalId} (${call.authType})`];
}

/** The action and the resource give way, in the middle, until a row fits. --json has them whole. */
function layOut(rows: string[][], width: number): string {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
  );
  for (let excess = widths.reduce((sum, one) => sum + one + 2, -2) - width; excess > 0; excess--) {
    const wider = (widths[RESOURCE] ?? 0) >= (widths[ACTION] ?? 0) ? RESOURCE : ACTION;
    widths[wider] = Math.max(LEAST_WIDTH, (widths[wider] ?? 0) - 1);
  }
  const fit = (cell: string, room = 0): string =>
    cell.length <= room
      ? cell.padEnd(room)
      : `${cell.slice(0, Math.floor((room - 3) / 2))}...${cell.slice(-Math.ceil((room - 3) / 2))}`;
  return rows
    .map((row) =>
      row
        .map((cell, column) => fit(cell, widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

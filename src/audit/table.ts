import { plural, printable } from '../base/text.ts';
import { hasFalseTag } from './attribution.ts';
import type { AuditedCall } from './event.ts';
import type { AuditReport } from './search.ts';

const HEADINGS = ['TIME (UTC)', 'RUN', 'BY', 'ACTION', 'RESOURCE', 'RESULT'];
const [ACTION, RESOURCE] = [3, 4];
const LEAST_WIDTH = 12;

const WHY_EMPTY = `The likely reasons:
  - An event takes about 15 minutes to arrive.
  - OCI never audits reading or writing objects, only calls on buckets.
  - The run was in another period (--since, --until) or called another region (--region).`;

export function formatAudit(report: AuditReport, width: number): string {
  const { calls, signedByOthers, unattributed } = report;
  const scope = `in ${report.region} from ${report.since.slice(0, 16)}Z to ${report.until.slice(0, 16)}Z`;
  const denied = calls.filter(({ isDenied }) => isDenied).length;
  return [
    calls.length > 0 && formatCalls(calls, width, describeJob),
    signedByOthers.length > 0 &&
      `These calls have a matching tag, but someone else signed them. A UPST login shows here as its service user.\n\n${formatCalls(signedByOthers, width, describeOther)}`,
    [...calls, ...signedByOthers].some(({ tag }) => tag) &&
      'A run marked "?" comes from the tag in the user agent. That is the caller\'s own word, and no proof.',
    denied > 0 && 'OCI answers 404 both when no policy allows a call and when its resource does not exist.',
    unattributed > 0 &&
      `${plural(unattributed, 'federated call')} named no run or repository, and could not be matched. Without --run and --repository, such calls are listed.`,
    calls.length > 0
      ? `${plural(calls.length, 'call')} by federated jobs, ${denied} denied, among ${plural(report.eventsRead, 'event')} ${scope}.`
      : `No such call is among the ${plural(report.eventsRead, 'event')} ${scope}. ${WHY_EMPTY}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** A table, and below it who each number in its column BY is: a subject and claims would not fit into a row. */
function formatCalls(calls: AuditedCall[], width: number, describe: (call: AuditedCall) => string[]): string {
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
    ].map(printable);
  });
  const legend = [...callers].map(([caller, number]) => `BY ${`${number}`.padEnd(2)} ${caller}`);
  return `${layOut([HEADINGS, ...rows], width)}\n\n${legend.join('\n')}`;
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
  const widths = HEADINGS.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0));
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

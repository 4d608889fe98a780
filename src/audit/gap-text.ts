// This says what each gap is, and how to get what it may hide. The text and the JSON both take their words from here.
import { plural, quote } from '../base/text.ts';
import { commandFor } from './command-line.ts';
import { DELETED_LISTED_DAYS, type Gap, type NamedCompartment } from './gaps.ts';
import { ARRIVAL_MINUTES, type AuditQuery, formatMinute } from './query.ts';

interface Explanation {
  message: string;
  /** Each runs as it stands. */
  commands: string[];
}

export type ExplainedGap = Gap & Explanation;

const MOST_NAMES_SHOWN = 5;
const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;

export function explainGap(gap: Gap, query: AuditQuery): ExplainedGap {
  return { ...gap, message: messageFor(gap), commands: commandsFor(gap, query) };
}

function messageFor(gap: Gap): string {
  switch (gap.kind) {
    case 'unread-compartments':
      return `Calls in ${namesOf(gap.compartments)}, which could not be read to the end. Mend what the error names, and run:`;
    case 'deleted-compartments':
      return `Calls in ${namesOf(gap.compartments)}, which OCI does not list as live, and for which it gave no events or not all. To be sure, recover a deleted compartment with "oci iam compartment recover", and run:`;
    case 'unlisted-compartments':
      return `Calls in a compartment that was deleted over ${DELETED_LISTED_DAYS} days ago, which OCI may no longer list. Give its OCID as --compartment.`;
    case 'other-compartments':
      return 'Calls in other compartments, also in those below this one. To read all:';
    case 'late-events':
      return `Late events: one takes up to ${ARRIVAL_MINUTES} minutes to arrive. After ${formatMinute(new Date(gap.completeAt))}, run:`;
    case 'other-times':
      return 'Calls that the run made outside this period. To read from a day earlier until now:';
    case 'unended-operations':
      return `The result of ${plural(gap.count, 'long operation')} whose end was not read. Later, or with a later --until, the command reads it.`;
    case 'earlier-names':
      return 'Calls of a repository that took this name over, made under its earlier name. Give that name.';
    case 'other-regions':
      return `Calls to the tenancy's other regions. To read those:`;
    case 'unknown-regions':
      return `Calls to other regions, and changes to IAM unless this is the home region. Give each region as --region. ${gap.reason}`;
    case 'other-names':
      return `Calls under another name, if the repository was renamed or transferred. No token shows whether it is the same as ${someOf(gap.names)}. To list every repository's calls:`;
    case 'unattributed':
      return `${plural(gap.count, 'federated call')} that named no run or repository. To list every job's calls:`;
    case 'excluded-by-tag':
      return `${plural(gap.count, 'federated call')} whose tag names another run or repository, which is no proof. To list every job's calls:`;
    case 'unknown-principals':
      return `${plural(gap.count, 'call')} with no token and no tag, by a resource of a type that is not known as a job's. A write would tell: give an earlier --since, or see "oci audit event list".`;
    case 'untagged-upst':
      return 'Calls of a UPST login that have no tag. Look for its service user in "oci audit event list".';
    case 'objects':
      return "Reading and writing objects, which OCI never audits. Only a bucket's own logs have those, if they were on.";
  }
}

function commandsFor(gap: Gap, query: AuditQuery): string[] {
  const { filter } = query;
  switch (gap.kind) {
    case 'unread-compartments':
    case 'deleted-compartments':
    case 'late-events':
      return [commandFor(query)];
    case 'other-times':
      return [commandFor({ ...query, period: widened(query) })];
    case 'other-compartments':
      return [commandFor({ ...query, compartment: undefined })];
    case 'other-regions':
      return gap.regions.map((region) => commandFor({ ...query, region }));
    case 'other-names':
      return [commandFor({ ...query, filter: { ...filter, repository: undefined } })];
    case 'unattributed':
    case 'excluded-by-tag':
      return [commandFor({ ...query, filter: { ...filter, runId: undefined, repository: undefined } })];
    default:
      return [];
  }
}

function widened({ period, now }: AuditQuery): AuditQuery['period'] {
  const until = Math.max(period.until.getTime(), now + MINUTE_MS);
  return { since: new Date(period.since.getTime() - DAY_MS), until: new Date(until) };
}

function namesOf(compartments: NamedCompartment[]): string {
  return `${compartments.length === 1 ? 'compartment' : 'compartments'} ${someOf(compartments.map(({ name }) => name))}`;
}

function someOf(names: string[]): string {
  const shown = names.slice(0, MOST_NAMES_SHOWN).map((name) => quote(name));
  const rest = names.length - shown.length;
  return rest > 0 ? `${shown.join(', ')} and ${rest} more (--json has all)` : shown.join(', ');
}

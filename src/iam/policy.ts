// This reads OCI's policy language:
//   [Deny] Allow|Endorse|Admit <subject> [of tenancy <alias>] to <verb> <resource> in <location> [where <condition>]
//   Deny <subject> to ...
//   Define tenancy|group|dynamic-group|compartment <alias> as <ocid>
import { type Condition, readWhere } from './condition.ts';
import { hasPlaceholder, type Statement, StatementReader, Unreadable } from './statement-reader.ts';

/** Its words are in lower case. */
export interface PolicyStatement {
  effect: 'allow' | 'deny' | 'endorse' | 'admit' | 'define';
  /** Examples are `any-user`, `group a , b` and `service objectstorage`. */
  subject: string[];
  /** It is a verb and a resource type, or a list of permissions. */
  access: string[];
  /** It is `tenancy`, `compartment <name>`, `compartment id <ocid>`, or a place in another tenancy. */
  location: string[];
  where: Condition | undefined;
}

export interface NotUnderstood {
  problem: string;
  line: number;
}

export const VERBS = ['inspect', 'read', 'use', 'manage'];

const NAME = /^(?!where$)[^{}(),=!]|^\$\{/i;

export function parseStatement(statement: Statement): PolicyStatement | NotUnderstood {
  const reader = new StatementReader(statement);
  try {
    const effect = reader
      .take(/^(allow|deny|endorse|admit|define)$/i, '"Allow"')
      .toLowerCase() as PolicyStatement['effect'];
    if (effect === 'define') {
      return readDefinition(reader);
    }
    const isEndorse = effect === 'endorse' || (effect === 'deny' && !reader.skip('admit') && reader.skip('endorse'));
    const subject = reader.takeUntil('to', '{', 'of');
    if (reader.next === 'of') {
      reader.takeUntil('to', '{');
    }
    reader.skip('to');
    if (![...VERBS, 'associate'].includes(reader.next) && !hasPlaceholder(reader.next) && reader.next !== '{') {
      throw new Unreadable(`expected a verb, found ${reader.token.slice(0, 60) || 'the end'}`);
    }
    const access = reader.takeUntil('in');
    const location = readLocation(reader, { mayBeElsewhere: isEndorse });
    if (reader.next === 'with') {
      location.push(...reader.takeUntil('in'), 'in', ...readLocation(reader, { mayBeElsewhere: true }));
    }
    const where = reader.skip('where') || reader.next ? readWhere(reader) : undefined;
    return { effect, subject, access, location, where };
  } catch (error) {
    if (error instanceof Unreadable) {
      return { problem: error.message, line: reader.line };
    }
    throw error;
  }
}

/** An example is "read buckets in tenancy". */
export function describeAccess({ effect, access, location }: PolicyStatement): string {
  const place = location.join(' ');
  return `${access.join(' ')} in ${effect === 'endorse' ? place.replace(/(?<!-)\btenancy/, 'the other tenancy') : place}`.replaceAll(
    ' ,',
    ',',
  );
}

function readDefinition(reader: StatementReader): PolicyStatement {
  const subject = reader.takeUntil('as');
  reader.take();
  const location = [reader.take(NAME, 'an OCID').toLowerCase()];
  reader.take(/^$/, 'the end of the statement');
  return { effect: 'define', subject, access: [], location, where: undefined };
}

function readLocation(reader: StatementReader, { mayBeElsewhere }: { mayBeElsewhere: boolean }): string[] {
  reader.take(/^in$/i, '"in"');
  const start = reader.taken.length;
  const kind = reader.take(/^(tenancy|any-tenancy|compartment)$|^\$\{/i, '"tenancy" or "compartment"').toLowerCase();
  if (kind === 'compartment') {
    reader.skip('id');
    reader.take(NAME, 'a compartment');
    if (reader.skip('of') && reader.take(/^tenancy$/i, '"tenancy"')) {
      reader.take(NAME, 'a tenancy');
    }
  } else if (kind === 'tenancy' && mayBeElsewhere && !['', 'where', 'with'].includes(reader.next)) {
    reader.take(NAME, 'a tenancy');
  }
  return reader.taken.slice(start).map((word) => word.toLowerCase());
}

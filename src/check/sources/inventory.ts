import { isPlaceholder, type Statement } from '../../iam/statement-reader.ts';
import type { Trust } from '../../iam/trust.ts';
import type { Acceptance } from '../accept.ts';
import type { Finding, Place } from '../finding.ts';
import { hasMention, NAMES_ANYONE, namedIn } from './mentions.ts';
import type { Located } from './tree.ts';

export interface PlacedStatement extends Statement {
  file: string;
  policy: string | undefined;
  /** Setup has named this repository in the policy's description. */
  describedRepository?: string | undefined;
  /** This tells whether its lines are lines of the file, unlike those of a JSON string. Line 0 means no file at all. */
  keepsLines: boolean;
}

/** This is a trust, with the place of each of its fields. */
export interface PlacedTrust {
  trust: Trust;
  placeOf(field: keyof Trust, index?: number): Place;
  /** Trusts with the same value here are in one identity domain. */
  domain: string;
  /** Trusts that differ here may never exist together, as under two files of variables or in two states. */
  apply?: string | number | undefined;
  /** Returns a field as it was written, in which a placeholder may stand for a list or a flag. */
  raw?(field: keyof Trust): unknown;
  /** For a live domain, this says what is wrong with a client id, if anything. */
  clientProblems?: Map<string, string>;
}

export interface DynamicGroup {
  name: string | undefined;
  ids: string[];
  rule: string;
}

type Line = Pick<Located, 'file' | 'line'>;

export class Inventory {
  readonly statements: PlacedStatement[] = [];
  readonly trusts: PlacedTrust[] = [];
  readonly groups: DynamicGroup[] = [];
  /** These report what could not be read. */
  readonly findings: Finding[] = [];
  /** These lines name something that could open access, and are part of nothing that was judged. */
  readonly mentions = new Map<string, Line & { what: string }>();
  /** This counts what Terraform's files define, though it may give no statement or trust. Such files were read. */
  readonly unapplied = { policies: 0, trusts: 0 };
  readonly acceptances: Acceptance[] = [];
  readonly links: string[] = [];
  /** These files were left out on purpose. The key is the reason. */
  readonly leftOut = new Map<string, string[]>();
  /** For each named file that gave no trust or definition, this holds its statements. */
  readonly named = new Map<string, PlacedStatement[]>();
  private readonly seen = new Set<string>();

  /** A template may give one statement many times. Of those that are wholly unknown, one for a line is enough. */
  addOnce(statement: PlacedStatement): void {
    const key = `${statement.file}\n${statement.line}\n${isPlaceholder(statement.text) || statement.text}`;
    if (!this.seen.has(key)) {
      this.statements.push(statement);
    }
    this.seen.add(key);
  }

  /** Several scenarios may give the same trust. */
  addTrust(placed: PlacedTrust, { file, line }: Line): void {
    const key = `${file}\n${line}\n${JSON.stringify(placed.trust)}`;
    if (placed.apply === undefined || !this.seen.has(key)) {
      this.trusts.push(placed);
    }
    this.seen.add(key).add(`${file}:${line}`);
  }

  hasTrustAt({ file, line }: Line): boolean {
    return this.seen.has(`${file}:${line}`);
  }

  addMention({ file, line }: Line, what: string, key = `${file}:${line}`): void {
    this.mentions.set(key, this.mentions.get(key) ?? { file, line, what });
  }

  /** Programs repeat a type's name on many lines, so a file gets one note for all of those. */
  addMentions({ file, line, keepsLines }: Omit<Located, 'value'>, code: string): void {
    for (const [index, text] of hasMention(code) ? code.split('\n').entries() : []) {
      if (hasMention(text)) {
        const place = { file, line: keepsLines ? line + index : line };
        this.addMention(place, namedIn(text), NAMES_ANYONE.test(text) ? undefined : file);
      }
    }
  }

  counts(): Record<'statements' | 'trusts' | 'definitions', number> {
    const { statements, trusts, groups, unapplied } = this;
    return {
      statements: statements.length,
      trusts: trusts.length + unapplied.trusts,
      definitions: groups.length + unapplied.policies,
    };
  }
}

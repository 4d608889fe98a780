import type { Statement } from '../../iam/statement-reader.ts';
import type { Trust } from '../../iam/trust.ts';
import type { Finding, Place } from '../finding.ts';

export interface PlacedStatement extends Statement {
  file: string;
  policy: string | undefined;
  /** The repository that setup has named in the policy's description. */
  describedRepository?: string | undefined;
  /** Whether its lines are lines of the file, as they are not in a JSON string. Line 0 means no file at all. */
  keepsLines: boolean;
}

/** A trust, and where each of its fields stands. */
export interface PlacedTrust {
  trust: Trust;
  placeOf(field: keyof Trust, index?: number): Place;
  /** Trusts with the same are in one identity domain. */
  domain: string;
  /** Trusts with different ones may never exist together, as under two files of variables. */
  apply?: string | undefined;
  /** A field as it was written, in which a placeholder may stand for a list or a flag. */
  raw?(field: keyof Trust): unknown;
  /** From a live domain: what is wrong with a client id, if anything. */
  clientProblems?: Map<string, string>;
}

export interface DynamicGroup {
  name: string | undefined;
  ids: string[];
  rule: string;
}

export interface Mention {
  file: string;
  line: number;
  what: string;
}

/** What the sources hold. Each reader adds to it. */
export class Inventory {
  readonly statements: PlacedStatement[] = [];
  readonly trusts: PlacedTrust[] = [];
  readonly groups: DynamicGroup[] = [];
  /** What could not be read. */
  readonly findings: Finding[] = [];
  /** Lines that name something that could open access, and are part of nothing that was judged. By file and line. */
  readonly mentions = new Map<string, Mention>();
  /** Terraform's trusts that were read, but that the inputs switch off. Each has a mention. */
  switchedOffTrusts = 0;
  private readonly trustPlaces = new Set<string>();
  private readonly seen = new Set<string>();

  /** A template may give one statement many times. */
  addOnce(statement: PlacedStatement): void {
    const key = `${statement.file}\n${statement.line}\n${statement.text}`;
    if (!this.seen.has(key)) {
      this.statements.push(statement);
    }
    this.seen.add(key);
  }

  /** Several scenarios may give the same trust. */
  addTrust(placed: PlacedTrust, { file, line }: Pick<Mention, 'file' | 'line'>): void {
    const key = `${file}\n${line}\n${JSON.stringify(placed.trust)}`;
    if (placed.apply === undefined || !this.seen.has(key)) {
      this.trusts.push(placed);
    }
    this.seen.add(key);
    this.trustPlaces.add(`${file}:${line}`);
  }

  hasTrustAt({ file, line }: Pick<Mention, 'file' | 'line'>): boolean {
    return this.trustPlaces.has(`${file}:${line}`);
  }

  addMention(file: string, line: number, what: string): void {
    if (!this.mentions.has(`${file}:${line}`)) {
      this.mentions.set(`${file}:${line}`, { file, line, what });
    }
  }
}

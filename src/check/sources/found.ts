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
  /** A field as it was written, in which a placeholder may stand for a list or a flag. */
  raw?(field: keyof Trust): unknown;
  /** From a live domain: what is wrong with a client id, if anything. */
  clientProblems?: Map<string, string>;
}

export interface DynamicGroup {
  /** Its name and its OCID. */
  names: string[];
  rule: string;
}

/** What the sources hold. Each reader adds to it. */
export class Found {
  readonly statements: PlacedStatement[] = [];
  readonly trusts: PlacedTrust[] = [];
  readonly groups: DynamicGroup[] = [];
  /** What could not be read. */
  readonly findings: Finding[] = [];
  private readonly seen = new Set<string>();

  /** A template may give one statement many times. */
  addOnce(statement: PlacedStatement): void {
    const key = `${statement.file}\n${statement.line}\n${statement.text}`;
    if (!this.seen.has(key)) this.statements.push(statement);
    this.seen.add(key);
  }
}

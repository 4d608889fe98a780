// This decides which form of each statement is judged. One that is whole in the source is judged as written, unless
// better evidence shows another form at the same exit. One that no input leads out of the module only gets a note.

import type { Inventory } from '../inventory.ts';
import { codeOf } from '../mixed-text.ts';
import { holdsStatement } from '../text.ts';
import { isProseKey } from '../tree.ts';
import { TreeReader } from '../tree-reader.ts';
import { type Configuration, POLICY_TYPE, type TerraformFile, TRUST_TYPE } from './configuration.ts';
import { appliedBody, type Expression, nodesIn } from './expression.ts';
import { ModuleInstance, type Outflow, type Run } from './instance.ts';
import { locate, treeMaker } from './located.ts';
import type { Scenario } from './scenarios.ts';
import { isText, partsOf, type Text, textOf, type Value, valuesIn } from './value.ts';

/** The best evidence comes first: where a text arrives under the tree's inputs, and where it arrives under any. */
const RANKS = {
  givenInputs: { inPolicy: 0, elsewhere: 2 },
  anyInputs: { inPolicy: 1, elsewhere: 3 },
};
const CONDITION_AFTER_UNKNOWN = /\}\s*(where\b|\$\{)/i;

interface Candidate {
  text: Text;
  label: string | undefined;
  rank: number;
  /** It is undefined if the text is not applied, so that its form at any exit counts. */
  exit: string | undefined;
  /** This tells whether it arrives as it is, and not through something unknown. */
  isDirect: boolean;
}

/** Keeps the best rank of each string in the source, at each exit and at any. */
class BestRanks {
  private readonly ranks = new Map<Expression, Map<string | undefined, number>>();

  add(literal: Expression, exit: string | undefined, rank: number): void {
    const byExit = this.ranks.get(literal) ?? new Map();
    for (const key of [exit, undefined]) {
      byExit.set(key, Math.min(rank, byExit.get(key) ?? rank));
    }
    this.ranks.set(literal, byExit);
  }

  of(literal: Expression, exit?: string): number {
    return this.ranks.get(literal)?.get(exit) ?? Infinity;
  }
}

export class Evidence {
  private readonly found: Inventory;
  private readonly candidates: Candidate[] = [];
  /** These are the strings that went into a text that was judged. */
  private readonly judged = new BestRanks();
  /** A condition may have been added to these strings out of sight. */
  private readonly extended = new BestRanks();
  private applies = 0;

  constructor(found: Inventory) {
    this.found = found;
  }

  /** Trusts may never exist together if they are of different runs, or if either is in doubt. */
  addRoot(configuration: Configuration, scenario: Scenario, run: Run): void {
    const apply = ++this.applies;
    for (const outflow of ModuleInstance.root(configuration, scenario, run).outflows()) {
      this.add(outflow, run, outflow.isCertain && outflow.isApplied ? apply : ++this.applies);
    }
  }

  private add(outflow: Outflow, run: Run, apply: number): void {
    const { value, isApplied, file } = outflow;
    const exit = isApplied ? outflow.exit : undefined;
    const { inPolicy, elsewhere } = RANKS[run.inputs];
    const all = valuesIn([value]);
    const direct = new Set(isApplied ? valuesIn([value], isTransparent) : []);
    const prose = new Set(membersOf(all, isProseKey));
    const lists = membersOf([...direct], (key) => key === 'statements');
    const inStatements = new Set(valuesIn(lists, (inner) => !isText(inner)));
    this.markExtended(all, exit, isApplied ? inPolicy : elsewhere);

    const isWhole = run.inputs === 'givenInputs' && run.isWanted(file);
    const isDeferred = (text: Text): boolean => holdsStatement(textOf(text) ?? '') && !(isWhole && direct.has(text));
    if (isWhole) {
      this.readTrees(outflow, apply, isDeferred);
    }
    for (const text of all.filter(isText).filter((one) => inStatements.has(one) || !prose.has(one))) {
      const isDirect = direct.has(text);
      const rank = isDirect || inStatements.has(text) ? inPolicy : elsewhere;
      if (isDeferred(text) && (run.isWanted(file) || run.isWanted(text.origin.file))) {
        this.candidates.push({ text, label: labelOf(outflow), rank, exit, isDirect });
      } else if (isWhole) {
        this.markJudged(text, exit, rank);
      }
    }
  }

  /** Call it when every root module has been added. */
  judgeCandidates(): void {
    const reader = new TreeReader(this.found);
    for (const { text, label, rank, exit, isDirect } of this.candidates.splice(0).sort((a, b) => a.rank - b.rank)) {
      const hasBetterForm = this.judged.of(text.origin, exit) < rank;
      const mayBeFragment = !isDirect && this.extended.of(text.origin, exit) <= rank;
      if (!hasBetterForm && !mayBeFragment) {
        reader.read(locate(text, textOf(text) ?? ''), label);
        this.markJudged(text, exit, rank);
      }
    }
  }

  /** Call it last: what has reached no statement or trust by then gets a note. */
  noteTheRest({ blocks }: TerraformFile): void {
    for (const block of blocks.filter(({ type }) => type !== 'check')) {
      const { type, labels, body } = block;
      const resourceType = type === 'resource' ? labels[0] : undefined;
      if (resourceType === TRUST_TYPE && !this.found.hasTrustAt(body)) {
        this.found.unapplied.trusts++;
        this.found.addMention(body, 'a propagation trust that may be switched off');
        continue;
      }
      const rest = nodesIn(appliedBody(block))
        .filter((node) => node.kind === 'literal')
        .filter((node) => this.judged.of(node) === Infinity);
      if (resourceType === POLICY_TYPE || rest.some(({ value }) => holdsStatement(`${value}`))) {
        this.found.unapplied.policies++;
      }
      for (const literal of rest) {
        this.found.addMentions(literal, codeOf(`${literal.value}`));
      }
    }
  }

  /** Reads the value, and each part of it that may be absent or went into something unknown. */
  private readTrees({ value, label }: Outflow, apply: number, isLeftOut: (text: Text) => boolean): void {
    const reader = new TreeReader(this.found, { apply });
    const treeOf = treeMaker(isLeftOut);
    const all = valuesIn([value]);
    const loose = all.flatMap((inner) => (inner.kind === 'map' ? inner.loose.map((element) => element.value) : []));
    const hidden = all.filter(({ kind }) => kind === 'unknown' || kind === 'partial').flatMap(partsOf);
    for (const root of [value, ...loose, ...hidden]) {
      reader.read(treeOf(root), label);
    }
  }

  private markExtended(values: Value[], exit: string | undefined, rank: number): void {
    for (const text of valuesIn(values.filter(mayExtend).flatMap(partsOf)).filter(isText)) {
      this.extended.add(text.origin, exit, rank);
    }
  }

  private markJudged({ origin, mentions = [] }: Text, exit: string | undefined, rank: number): void {
    for (const literal of [origin, ...mentions]) {
      this.judged.add(literal, exit, rank);
    }
  }
}

function labelOf({ value, label }: Outflow): string | undefined {
  const name = value.kind === 'map' ? value.entries.get('name') : undefined;
  return (name && textOf(name)) ?? label;
}

function isTransparent(value: Value): boolean {
  return value.kind === 'unknown' ? value.isOneOfSources === true : !isText(value);
}

function mayExtend(value: Value): boolean {
  return value.kind === 'unknown'
    ? value.mayExtend === true
    : value.kind === 'partial' && CONDITION_AFTER_UNKNOWN.test(`${value.value}`);
}

function membersOf(values: Value[], isChosen: (key: string) => boolean): Value[] {
  const entries = values.flatMap((value) => (value.kind === 'map' ? [...value.entries] : []));
  return entries.filter(([key]) => isChosen(key)).map(([, member]) => member);
}

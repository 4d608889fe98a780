// Judges what Terraform would apply: each root module under each of its scenarios, with the local modules that it calls.
import type { Inventory } from '../inventory.ts';
import { MENTION, mentionLines } from '../mentions.ts';
import { isStatement } from '../text.ts';
import { TreeReader } from '../tree-reader.ts';
import type { Configuration, TerraformFile } from './configuration.ts';
import { Evaluator } from './evaluate.ts';
import { type Expression, literalsIn } from './expression.ts';
import { type Applied, type Evaluation, type Inputs, ModuleInstance, TRUST_TYPE } from './instance.ts';
import { textsIn, treesOf } from './located.ts';
import type { Scenario } from './scenarios.ts';
import { textOf, unknown, type Value } from './value.ts';

export interface Root {
  configuration: Configuration;
  scenarios: Scenario[];
  /** Whether something beside a file of variables may set this one: Terragrunt, TF_VAR_ or -var. */
  isSetElsewhere(name: string): boolean;
  /** Whether the user asked about this file, and it is not read only for what it defines. */
  isWanted(file: string): boolean;
}

export class TerraformHarvester {
  private readonly found: Inventory;
  private readonly load: Evaluation['load'];
  /** Where the strings that were handed on are written, and the literals with a mention that went into them. */
  private readonly reached = new WeakSet<Expression>();
  private readonly suffixes = new Map<string, string>();
  private applies = 0;

  constructor(found: Inventory, load: Evaluation['load']) {
    this.found = found;
    this.load = load;
  }

  harvestApplied(root: Root): void {
    for (const scenario of root.scenarios) {
      const apply = `${root.configuration.folder} ${++this.applies}`;
      for (const applied of this.instantiate(root, scenario, false)) {
        if (!root.isWanted(applied.file)) {
          this.harvestStatements(applied, ({ file }) => root.isWanted(file));
        } else {
          this.harvest(applied, applied.isCertain ? apply : `${apply} ${++this.applies}`);
        }
      }
    }
  }

  /** A statement that the inputs switch off is still somebody's policy, so it is judged as it would be if it were on. */
  harvestDormant(root: Root): void {
    const woken = new WeakSet<Expression>();
    for (const applied of this.instantiate(root, root.scenarios[0] ?? { values: new Map(), bytes: 0 }, true)) {
      this.harvestStatements(applied, (origin) => {
        const isWoken =
          woken.has(origin) ||
          (!this.reached.has(origin) && (root.isWanted(applied.file) || root.isWanted(origin.file)));
        if (isWoken) {
          woken.add(origin);
        }
        return isWoken;
      });
    }
  }

  /** Call it last: what has reached no statement or trust by then gets a note. */
  noteMentions({ blocks }: TerraformFile): void {
    for (const { type, labels, body } of blocks.filter((block) => block.type !== 'check')) {
      const isUnjudgedTrust = type === 'resource' && labels[0] === TRUST_TYPE && !this.found.hasTrustAt(body);
      if (isUnjudgedTrust) {
        this.found.switchedOffTrusts++;
        this.found.addMention(body.file, body.line, 'a propagation trust');
        continue;
      }
      for (const literal of literalsIn(body)) {
        if (this.reached.has(literal) || !MENTION.test(`${literal.value}`)) {
          continue;
        }
        for (const [index, word] of mentionLines(`${literal.value}`)) {
          this.found.addMention(literal.file, literal.line + (literal.keepsLines ? index : 0), word);
        }
      }
    }
  }

  private instantiate(
    { configuration, isSetElsewhere }: Root,
    scenario: Scenario,
    wakesDormant: boolean,
  ): Generator<Applied> {
    const evaluator = new Evaluator(wakesDormant);
    evaluator.allowFor(scenario.bytes);
    const inputs: Inputs = (name, fallback) => {
      const written = scenario.values.get(name);
      const value = written ? evaluator.evaluate(written, (other, origin) => unknown(origin, other)) : fallback();
      return value && isSetElsewhere(name) ? unknown(value.origin, '', [value]) : value;
    };
    const suffixFor = (path: string): string => {
      if (!this.suffixes.has(path)) {
        this.suffixes.set(path, this.suffixes.size === 0 ? '' : `-${this.suffixes.size + 1}`);
      }
      return this.suffixes.get(path) ?? '';
    };
    return new ModuleInstance(
      configuration,
      inputs,
      { evaluator, load: this.load, suffixFor },
      configuration.folder,
    ).applied(true);
  }

  private harvest({ value, label }: Pick<Applied, 'value' | 'label'>, apply?: string): void {
    const reader = new TreeReader(this.found, { apply });
    for (const tree of treesOf(value)) {
      reader.walk(tree, label);
    }
    for (const { origin, mentions = [] } of textsIn(value)) {
      for (const literal of [origin, ...mentions]) {
        this.reached.add(literal);
      }
    }
  }

  private harvestStatements({ value, label }: Applied, isDue: (origin: Expression) => boolean): void {
    const name = value.kind === 'map' ? value.entries.get('name') : undefined;
    const isWhole = (text: Value): boolean => isStatement(textOf(text) ?? '');
    for (const text of textsIn(value).filter((one) => isWhole(one) && isDue(one.origin))) {
      this.harvest({ value: text, label: (name && textOf(name)) ?? label });
    }
  }
}

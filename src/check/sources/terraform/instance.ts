// An instance is one call of a module. Its resources, outputs and own calls follow from its variables' values.
import { MAX_DEPTH, tooDeep } from '../tree.ts';
import { addedAttributes, addressOf, type Configuration, holdsPolicy } from './configuration.ts';
import { applyType, isNull, truthOf } from './conversion.ts';
import { type Evaluator, type Scope, withNames } from './evaluate.ts';
import { appliedBody, attributeOf, attributesOf, type Block, bodyOf, type Expression } from './expression.ts';
import { blockTypeOf, summaryOf } from './references.ts';
import { elementsOf, keyOf, mapping, record, scalar, type Unknown, unknown, type Value } from './value.ts';

const META_ARGUMENTS = /^(count|for_each|depends_on|providers?|source|version)$/;
const MAX_COUNT = 100;
const STEPS_FOR_A_CALL = 200;

export interface Run {
  evaluator: Evaluator;
  inputs: 'givenInputs' | 'anyInputs';
  /** Terragrunt, TF_VAR_, -var or a caller sets these variables of the root module, which makes them unknown. */
  replaced: Set<Block>;
  /** Tells whether the user asked about this file, and it is not read only for what it defines. */
  isWanted(file: string): boolean;
}

/** A call gives a module's variables their values: by a module block, or for a root module by files of variables. */
interface Call {
  path: string[];
  given: Map<string, Expression>;
  scope: Scope;
  bearsOnPolicy(argument: Expression): boolean;
}

export interface Outflow {
  value: Value;
  label: string | undefined;
  /** It leaves through the blocks with these addresses, which are the same under any inputs. */
  exit: string;
  /** This file has the root module's block that leads to it. */
  file: string;
  /** This is true if it goes into a resource or a remote module. If not, it is an output, or nothing refers to it. */
  isApplied: boolean;
  isCertain: boolean;
}

/** This is one of the instances that count or for_each makes of a block. */
interface Repetition {
  key: string | undefined;
  scope: Scope;
  isCertain: boolean;
  child?: ModuleInstance;
}

export class ModuleInstance {
  private readonly configuration: Configuration;
  private readonly call: Call;
  private readonly run: Run;
  private readonly suffix: string;
  private readonly relevant: Set<Block>;
  private readonly values = new Map<Block, Value>();
  private readonly repetitions = new Map<Block, Repetition[]>();

  constructor(configuration: Configuration, call: Call, run: Run) {
    this.configuration = configuration;
    this.call = call;
    this.run = run;
    this.suffix = run.evaluator.suffixFor(call.path.join('\n'));
    configuration.isEntered ||= run.inputs === 'givenInputs';
    const variables = [...call.given].flatMap(([name, argument]) =>
      call.bearsOnPolicy(argument) ? (configuration.blocks.get(`variable.${name}`) ?? []) : [],
    );
    this.relevant = new Set([...configuration.policyBlocks, ...variables]);
    for (const block of this.relevant) {
      for (const user of configuration.users.get(addressOf(block)) ?? []) {
        this.relevant.add(user.block);
      }
    }
  }

  static root(configuration: Configuration, given: Call['given'], run: Run): ModuleInstance {
    const scope: Scope = (name, origin) => unknown(origin, name);
    const bearsOnPolicy = (argument: Expression): boolean => summaryOf(argument).hasPolicyText;
    run.evaluator.startRoot();
    return new ModuleInstance(configuration, { path: [configuration.folder], given, scope, bearsOnPolicy }, run);
  }

  *outflows(): Generator<Outflow> {
    const { blocks, users } = this.configuration;
    for (const block of [...blocks.values()].filter((one) => this.relevant.has(one))) {
      const { type, labels, body } = block;
      const isKeptInside =
        type === 'check' || users.has(addressOf(block)) || (type === 'output' && this.call.path.length > 1);
      if (type === 'resource' || type === 'module') {
        yield* this.outflowsOfRepeated(block);
      } else if (!isKeptInside) {
        yield {
          value: this.valueOf(block),
          label: labels.at(-1),
          exit: addressOf(block),
          file: body.file,
          isApplied: type === '',
          isCertain: true,
        };
      }
    }
  }

  private *outflowsOfRepeated(block: Block): Generator<Outflow> {
    const { file } = block.body;
    const exit = `${file} ${addressOf(block)}`;
    for (const repetition of this.repetitionsOf(block)) {
      const { isCertain } = repetition;
      const child = this.childOf(block, repetition);
      if (child === undefined) {
        yield {
          value: this.argumentsOf(block, repetition),
          label: block.labels.at(-1),
          exit,
          file,
          isApplied: true,
          isCertain,
        };
      }
      for (const inner of child?.outflows() ?? []) {
        yield { ...inner, exit: `${exit} ${inner.exit}`, file, isCertain: isCertain && inner.isCertain };
      }
    }
  }

  private readonly scope: Scope = (name, origin) => {
    const member = (label: string): Value => {
      const block = this.configuration.blocks.get(`${blockTypeOf(name)}.${label}`);
      const opaque = unknown(origin, `${name}.${label}${this.suffix}`);
      return block ? this.valueOf(block, opaque) : opaque;
    };
    return { ...unknown(origin, name), member };
  };

  private evaluate(expression: Expression, scope = this.scope): Value {
    return this.run.evaluator.evaluate(expression, scope);
  }

  /** It is computed once. What refers to itself is `opaque`. */
  private valueOf(block: Block, opaque = unknown(block.body, addressOf(block))): Value {
    if (!this.values.has(block)) {
      this.values.set(block, opaque).set(block, this.compute(block, opaque));
    }
    return this.values.get(block) ?? opaque;
  }

  private compute(block: Block, opaque: Unknown): Value {
    switch (block.type) {
      case 'variable':
        return this.variable(block, opaque);
      case 'resource':
      case 'module':
        return this.reference(block, opaque);
      default:
        return this.evaluate((block.type === 'output' && attributeOf(block.body, 'value')) || appliedBody(block));
    }
  }

  private variable(block: Block, opaque: Unknown): Value {
    const written = attributeOf(block.body, 'default');
    const type = attributeOf(block.body, 'type');
    const nullable = attributeOf(block.body, 'nullable');
    const argument = this.call.given.get(`${block.labels[0]}`);
    const given = argument && this.evaluate(argument, this.call.scope);
    const takesDefault = !given || (isNull(given) && nullable !== undefined && !truthOf(this.evaluate(nullable)));
    const chosen = (takesDefault ? written && this.evaluate(written) : given) ?? opaque;
    if (chosen.kind === 'unknown') {
      // An argument that is an error stops Terraform, so try() cannot pass over it. A type has defaults of its own.
      const sources = type?.kind === 'call' ? [chosen, this.evaluate(type)] : [chosen];
      return { ...chosen, isError: false, name: chosen.name || opaque.name, sources };
    }
    const value = applyType(chosen, type, (expression) => this.evaluate(expression));
    if (this.run.replaced.has(block) || (takesDefault && this.configuration.hasUnreadFile)) {
      return { ...opaque, sources: [value] };
    }
    return this.isForgotten(argument) ? this.forgotten(block, value, opaque) : value;
  }

  /** With any inputs, only what a call fixes stays known. That switches on all that an input could. */
  private isForgotten(argument: Expression | undefined): boolean {
    return this.run.inputs === 'anyInputs' && (argument === undefined || this.call.path.length === 1);
  }

  /** A string that only fills in other strings keeps its text, though nothing can be decided by it. */
  private forgotten(block: Block, value: Value, opaque: Unknown): Value {
    if (value.kind === 'scalar' && !isNull(value) && !this.configuration.switches.has(addressOf(block))) {
      return { ...value, kind: 'partial', value: `${value.value}` };
    }
    return { ...opaque, sources: [value] };
  }

  private reference(block: Block, opaque: Unknown): Value {
    const instances = new Map<string | undefined, Value>();
    const sources = this.repetitionsOf(block).map((repetition) => {
      const member = (key: string): Value | undefined =>
        block.type === 'module' ? this.childOf(block, repetition)?.output(key) : this.attribute(block, repetition, key);
      const outputs = (): Value[] => this.childOf(block, repetition)?.relevantOutputs() ?? [];
      const instance = { ...opaque, name: this.nameOf(block, repetition), member, outputs };
      if (repetition.isCertain) {
        instances.set(repetition.key, instance);
      }
      return instance;
    });
    return instances.get(undefined) ?? { ...opaque, sources, member: (key) => instances.get(key) };
  }

  private output(name: string): Value | undefined {
    const block = this.configuration.blocks.get(`output.${name}`);
    return block && this.valueOf(block);
  }

  private relevantOutputs(): Value[] {
    return [...this.relevant].filter(({ type }) => type === 'output').map((block) => this.valueOf(block));
  }

  private repetitionsOf(block: Block): Repetition[] {
    if (!this.repetitions.has(block)) {
      this.repetitions.set(block, []).set(block, this.repeat(block.body));
    }
    return this.repetitions.get(block) ?? [];
  }

  private repeat(body: Expression): Repetition[] {
    const forEach = attributeOf(body, 'for_each');
    const count = attributeOf(body, 'count');
    if (forEach) {
      const over = this.evaluate(forEach);
      return elementsOf(over.kind === 'list' ? { ...over, isSet: true } : over).map(({ key, value, isCertain }) => ({
        key: keyOf(key),
        scope: withNames(this.scope, { each: record(body, { key, value }) }),
        isCertain: isCertain && key.kind === 'scalar',
      }));
    }
    if (!count) {
      return [{ key: undefined, scope: this.scope, isCertain: true }];
    }
    const length = Number(keyOf(this.evaluate(count)));
    const indexes =
      length <= MAX_COUNT ? Array.from({ length }, (_, n) => scalar(body, n)) : [unknown(body, 'count.index')];
    return indexes.map((index) => ({
      key: keyOf(index),
      scope: withNames(this.scope, { count: record(body, { index }) }),
      isCertain: index.kind === 'scalar',
    }));
  }

  private childOf(block: Block, repetition: Repetition): ModuleInstance | undefined {
    const configuration = this.configuration.callees.get(block);
    if (configuration === undefined || repetition.child) {
      return repetition.child;
    }
    if (this.call.path.length > MAX_DEPTH) {
      throw tooDeep(block.body.file, block.body.line);
    }
    this.run.evaluator.spend(block.body, STEPS_FOR_A_CALL + configuration.blocks.size);
    const call: Call = {
      path: [...this.call.path, `${block.labels[0]} ${repetition.key}`],
      given: new Map(attributesOf(block.body)),
      scope: repetition.scope,
      bearsOnPolicy: (argument) =>
        this.bearsOnPolicy(argument) || this.bearsOnPolicy(attributeOf(block.body, 'for_each')),
    };
    repetition.child = new ModuleInstance(configuration, call, this.run);
    return repetition.child;
  }

  private bearsOnPolicy(expression: Expression | undefined): boolean {
    if (expression === undefined) {
      return false;
    }
    const { hasPolicyText, references } = summaryOf(expression);
    const blocks = references.flatMap((address) => this.configuration.blocks.get(address) ?? []);
    return hasPolicyText || blocks.some((block) => this.relevant.has(block));
  }

  private nameOf(block: Block, { key }: Repetition): string {
    const address = `${addressOf(block).replace(/^resource\./, '')}${this.suffix}`;
    return key === undefined || key === '0' ? address : `${address}.${key}`;
  }

  /** Gives only the attributes by which one resource names another. The provider may change any other. */
  private attribute({ body }: Block, { scope }: Repetition, key: string): Value | undefined {
    const written = ['name', 'display_name'].includes(key) ? attributeOf(body, key) : undefined;
    return written && this.evaluate(written, scope);
  }

  /** The arguments include what OCI will add, so that a statement that refers to it is tied to this resource. */
  private argumentsOf(block: Block, repetition: Repetition): Value {
    const { body } = block;
    // Of a resource that only refers to a policy, the other arguments may be of any size.
    const isWhole = block.type === 'module' || holdsPolicy(block) || this.bearsOnPolicy(attributeOf(body, 'for_each'));
    const attributes = attributesOf(appliedBody(block)).filter(
      ([key, value]) => !META_ARGUMENTS.test(key) && (isWhole || key === 'name' || this.bearsOnPolicy(value)),
    );
    const written = this.evaluate(bodyOf(attributes, body), repetition.scope);
    const name = this.nameOf(block, repetition);
    const added = addedAttributes(block).map((key) => [key, unknown(body, `${name}.${key}`)]);
    return mapping(body, [record(body, Object.fromEntries(added)), written].flatMap(elementsOf));
  }
}

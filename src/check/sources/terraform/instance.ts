// One call of a module: its variables have values, and its resources, outputs and own calls follow from those.
import { MAX_DEPTH, tooDeep } from '../tree.ts';
import type { Configuration } from './configuration.ts';
import { type Evaluator, type Scope, withNames } from './evaluate.ts';
import { attributeOf, attributesOf, type Block, bodyOf, type Expression } from './expression.ts';
import { truthOf } from './functions.ts';
import { applyType } from './type-constraint.ts';
import { elementsOf, mapping, record, scalar, type Unknown, unknown, type Value } from './value.ts';

export const TRUST_TYPE = 'oci_identity_domains_identity_propagation_trust';
const META_ARGUMENTS = /^(count|for_each|depends_on|lifecycle|providers?|source|version|precondition)$/;

export interface Evaluation {
  evaluator: Evaluator;
  /** The module that a call leads to, if it is local and can be read. */
  load(caller: Configuration, source: string, call: Expression): Configuration | undefined;
  /** Tells apart the unknown values of different modules that are spelt alike. */
  suffixFor(path: string): string;
}

/** A value that leaves the configuration: it goes into a resource or a remote module, or nothing refers to it. */
export interface Applied {
  value: Value;
  label: string | undefined;
  /** The file of the root module's block that leads to it. */
  file: string;
  isCertain: boolean;
}

/** One of the instances that count or for_each makes of a block. */
interface Repetition {
  key: string | undefined;
  scope: Scope;
  isCertain: boolean;
  child?: ModuleInstance;
}

/** A variable's value from outside. `fallback` gives its default, where that counts. */
export type Inputs = (name: string, fallback: () => Value | undefined) => Value | undefined;

export class ModuleInstance {
  private readonly configuration: Configuration;
  private readonly inputs: Inputs;
  private readonly evaluation: Evaluation;
  private readonly path: string;
  private readonly memory = new Map<string, unknown>();

  constructor(configuration: Configuration, inputs: Inputs, evaluation: Evaluation, path: string) {
    this.configuration = configuration;
    this.inputs = inputs;
    this.evaluation = evaluation;
    this.path = path;
    for (const { bytes } of configuration.files) {
      evaluation.evaluator.allowFor(bytes);
    }
  }

  *applied(isRoot: boolean): Generator<Applied> {
    const { blocks, references } = this.configuration;
    for (const block of blocks.values()) {
      const { type, labels, body } = block;
      const place = { label: labels.at(-1), file: body.file, isCertain: true };
      if (type === 'variable' && !references.has(`var.${labels[0]}`)) {
        yield { ...place, value: this.variable(block) };
      }
      if (type === '' || (type === 'local' && !references.has(`local.${labels[0]}`)) || (type === 'output' && isRoot)) {
        yield { ...place, value: this.evaluate(type === 'output' ? (attributeOf(body, 'value') ?? body) : body) };
      }
      if (type !== 'resource' && type !== 'module') {
        continue;
      }
      for (const repetition of this.repetitionsOf(block)) {
        const { isCertain } = repetition;
        const child = type === 'module' ? this.childOf(block, repetition) : undefined;
        if (child === undefined) {
          yield { ...place, isCertain, value: this.argumentsOf(block, repetition) };
        }
        for (const inner of child?.applied(false) ?? []) {
          yield { ...inner, file: body.file, isCertain: isCertain && inner.isCertain };
        }
      }
    }
  }

  private readonly scope: Scope = (name, origin) => {
    const type = { var: 'variable', local: 'local', module: 'module' }[name] ?? `resource.${name}`;
    const member = (label: string): Value => {
      const block = this.configuration.blocks.get(`${type}.${label}`);
      const opaque = unknown(origin, `${name}.${label}${this.evaluation.suffixFor(this.path)}`);
      return (block && this.once(`${type}.${label}`, () => this.referTo(block, opaque))) || opaque;
    };
    return { ...unknown(origin, name), member };
  };

  private evaluate(expression: Expression, scope = this.scope): Value {
    return this.evaluation.evaluator.evaluate(expression, scope);
  }

  /** Undefined for what refers to itself. */
  private once<Result>(key: string, compute: () => Result): Result | undefined {
    if (!this.memory.has(key)) {
      this.memory.set(key, undefined).set(key, compute());
    }
    return this.memory.get(key) as Result | undefined;
  }

  private referTo(block: Block, opaque: Unknown): Value {
    if (block.type === 'variable') {
      return this.variable(block, opaque);
    }
    if (block.type === 'local') {
      return this.evaluate(block.body);
    }
    const repetitions = new Map(this.repetitionsOf(block).map((one) => [one.key, one]));
    const instance = (repetition: Repetition): Value => {
      const name = this.nameOf(block, repetition);
      const member = (key: string): Value | undefined =>
        block.type === 'module' ? this.childOf(block, repetition)?.output(key) : this.attribute(block, repetition, key);
      return { ...opaque, name, member };
    };
    const single =
      attributeOf(block.body, 'count') || attributeOf(block.body, 'for_each') ? undefined : repetitions.get(undefined);
    const member = (key: string): Value | undefined => {
      const repetition = repetitions.get(key);
      return repetition?.isCertain ? instance(repetition) : undefined;
    };
    return single ? instance(single) : { ...opaque, member };
  }

  private variable({ labels: [name = ''], body }: Block, opaque = unknown(body, `var.${name}`)): Value {
    const written = attributeOf(body, 'default');
    const fallback = (): Value | undefined => {
      const value = written && this.evaluate(written);
      return value && this.configuration.hasUnreadFile ? { ...opaque, sources: [value] } : value;
    };
    const given = this.inputs(name, fallback);
    const nullable = attributeOf(body, 'nullable');
    const takesDefault =
      given?.kind === 'scalar' && given.value === null && nullable && truthOf(this.evaluate(nullable)) !== true;
    const value = (takesDefault ? fallback() : given) ?? opaque;
    // An argument that is an error stops Terraform, so try() inside the module cannot pass over it.
    if (value.kind === 'unknown') {
      return { ...value, isError: false, name: value.name || opaque.name };
    }
    return applyType(value, attributeOf(body, 'type'), (expression) => this.evaluate(expression));
  }

  private output(name: string): Value | undefined {
    const value = attributeOf(this.configuration.blocks.get(`output.${name}`)?.body, 'value');
    return value && this.once(`output.${name}`, () => this.evaluate(value));
  }

  private repetitionsOf({ type, labels, body }: Block): Repetition[] {
    const [count, forEach] = [attributeOf(body, 'count'), attributeOf(body, 'for_each')];
    const { evaluator } = this.evaluation;
    if (!count && !forEach && type === 'resource') {
      return [{ key: undefined, scope: this.scope, isCertain: true }];
    }
    const repeat = (): Repetition[] => {
      if (forEach) {
        return evaluator.elements(this.evaluate(forEach)).map(({ key, value, isCertain }) => ({
          key: key.kind === 'scalar' ? `${key.value}` : undefined,
          scope: withNames(this.scope, { each: record(body, { key, value }) }),
          isCertain,
        }));
      }
      const times = count ? this.evaluate(count) : scalar(body, 1);
      const known = times.kind === 'scalar' && Number(times.value) <= 100 ? Number(times.value) : undefined;
      const indexes =
        known === undefined || (known === 0 && evaluator.wakesDormant)
          ? [undefined]
          : Array.from({ length: known }, (_, n) => n);
      return indexes.map((n) => ({
        key: count && n !== undefined ? `${n}` : undefined,
        scope: withNames(this.scope, {
          count: record(body, { index: n === undefined ? unknown(body, 'count.index') : scalar(body, n) }),
        }),
        isCertain: n !== undefined,
      }));
    };
    return this.once(`instances of ${type}.${labels.join('.')} at ${body.file}`, repeat) ?? [];
  }

  private childOf(block: Block, repetition: Repetition): ModuleInstance | undefined {
    const source = attributeOf(block.body, 'source');
    const configuration =
      source?.kind === 'literal' ? this.evaluation.load(this.configuration, `${source.value}`, block.body) : undefined;
    if (configuration === undefined) {
      return undefined;
    }
    const path = `${this.path}\n${block.labels[0]} ${repetition.key}`;
    if (path.split('\n').length > MAX_DEPTH) {
      throw tooDeep(block.body.file, block.body.line);
    }
    const inputs: Inputs = (name, fallback) => {
      const argument = attributeOf(block.body, name);
      return argument ? this.evaluate(argument, repetition.scope) : fallback();
    };
    repetition.child ??= new ModuleInstance(configuration, inputs, this.evaluation, path);
    return repetition.child;
  }

  private nameOf({ type, labels }: Block, { key }: Repetition): string {
    const address = `${type === 'module' ? 'module.' : ''}${labels.join('.')}${this.evaluation.suffixFor(this.path)}`;
    return key === undefined || key === '0' ? address : `${address}.${key}`;
  }

  /** The attributes by which one resource names another. The provider may change any other. */
  private attribute(block: Block, repetition: Repetition, key: string): Value | undefined {
    const written = attributeOf(block.body, key === 'domain_ocid' ? 'idcs_endpoint' : key);
    if (written === undefined || !['name', 'display_name', 'domain_ocid'].includes(key)) {
      return undefined;
    }
    const value = this.evaluate(written, repetition.scope);
    if (key !== 'domain_ocid') {
      return value;
    }
    const domain =
      value.kind === 'unknown'
        ? /^((?:data\.)?oci_identity_domain\..*)\.(?:home_region_)?url$/.exec(value.name)?.[1]
        : undefined;
    return domain === undefined ? undefined : unknown(block.body, `${domain}.id`);
  }

  /** With what OCI will add, so that a statement that refers to that is known to mean this resource. */
  private argumentsOf(block: Block, repetition: Repetition): Value {
    const {
      body,
      labels: [type = ''],
    } = block;
    const written = this.evaluate(
      bodyOf(
        attributesOf(body).filter(([key]) => !META_ARGUMENTS.test(key)),
        body,
      ),
      repetition.scope,
    );
    const added = addedAttributes(type);
    if (added.length === 0) {
      return written;
    }
    const computed = added.map((key) => [
      key,
      this.attribute(block, repetition, key) ?? unknown(body, `${this.nameOf(block, repetition)}.${key}`),
    ]);
    return mapping(body, [record(body, Object.fromEntries(computed)), written].flatMap(elementsOf));
  }
}

function addedAttributes(type: string): string[] {
  if (type === TRUST_TYPE) {
    return ['domain_ocid'];
  }
  if (type === 'oci_identity_policy') {
    return ['compartment_id'];
  }
  return /^oci_identity_.*dynamic/.test(type) ? ['id', 'ocid'] : [];
}

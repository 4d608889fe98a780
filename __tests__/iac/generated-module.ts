// Random Terraform modules that compute a list of statements, with functions that check evaluates and with others.
import * as fc from 'fast-check';

export const PINNED = "where request.principal.ext_repository_id = '1'";
const OPEN = "where request.region = 'fra'";
const { tuple, oneof, constantFrom } = fc;

/** Writes an expression as a template literal does, with generators for its holes. */
const hcl = (pieces, ...holes) =>
  tuple(...holes).map((filled) => String.raw({ raw: pieces }, ...filled).replaceAll('@{', '${'));
const literal = constantFrom(PINNED, PINNED, OPEN).map((text) => JSON.stringify(text));
const key = constantFrom('"a"', '"b"', 'var.hidden_key');

/** A true that Terraform may have turned into a string. */
const mixed = constantFrom(
  'var.mixed.on',
  'tolist([true, "a"])[0]',
  'tomap({ on = true }).on',
  '(var.flag ? true : "true")',
  'coalesce(true, "a")',
  '[true, "a"][0]',
  'tostring(true)',
  '"%{if true}@{true}%{endif}"',
  'lookup(var.mixed, "absent", true)',
  'merge(var.mixed, { on = true }).on',
);

const grammar = fc.letrec((tie) => {
  const choose = (...options) => oneof({ maxDepth: 2, depthIdentifier: 'hcl' }, ...options);
  const [text, flag, list, map] = ['text', 'flag', 'list', 'map'].map(tie);
  return {
    text: choose(
      oneof(literal, literal, constantFrom('var.text', 'var.hidden_text', 'local.text', 'module.inner.text')),
      hcl`(${flag} ? ${text} : ${text})`,
      hcl`lookup(${map}, ${key}, ${text})`,
      hcl`try(${map}[${key}], ${text})`,
      hcl`try(${list}[${constantFrom(0, 1)}], ${text})`,
      hcl`concat(${list}, [${text}])[0]`,
      hcl`coalesce(${flag} ? ${text} : "", ${text}, ${literal})`,
      hcl`${constantFrom('trimspace', 'lower', 'chomp', 'tostring')}(${text})`,
      hcl`format("%[2]s", ${text}, ${text})`,
      hcl`format("%s", ${text})`,
      hcl`strrev(strrev(${text}))`,
      hcl`replace(${text}, ${literal}, ${text})`,
      hcl`"%{if ${flag}}@{${text}}%{else}@{${text}}%{endif}"`,
      hcl`join("", [for c in [${text}] : c if ${flag}])`,
      hcl`element([${text}, ${text}], ${constantFrom(0, 1)})`,
      hcl`one([{ a = ${text} }][*].a)`,
      hcl`try(${constantFrom('tolist', 'keys', 'toset')}(${map})[0] == "" ? ${text} : ${text}, ${text})`,
    ),
    flag: choose(
      constantFrom('true', 'false', 'var.flag', 'var.hidden_flag'),
      hcl`!${flag}`,
      hcl`(${flag} ${constantFrom('&&', '||', '==')} ${flag})`,
      hcl`(${text} ${constantFrom('==', '!=')} ${text})`,
      hcl`(length(${list}) > ${constantFrom(0, 1)})`,
      hcl`contains(${list}, ${text})`,
      hcl`contains(keys(${map}), ${key})`,
      hcl`(${mixed} ${constantFrom('==', '!=')} ${constantFrom('true', '"true"')})`,
      hcl`alltrue([${flag}])`,
    ),
    list: choose(
      oneof(hcl`[${literal}]`, hcl`[${literal}, ${literal}]`, constantFrom('[]', 'var.hidden_list')),
      hcl`[${text}, ${text}]`,
      hcl`(${flag} ? tolist(${list}) : tolist(${list}))`,
      hcl`concat(${list}, ${list})`,
      hcl`flatten([${list}, [${list}]])`,
      hcl`${constantFrom('distinct', 'compact', 'reverse', 'sort')}(${list})`,
      hcl`tolist(toset(${list}))`,
      hcl`values(${map})`,
      hcl`[for c in ${list} : c if ${flag}]`,
      hcl`[for k, v in ${map} : v if k == ${key}]`,
    ),
    map: choose(
      oneof(hcl`{ a = ${literal} }`, hcl`{ b = ${literal}, a = ${literal} }`, constantFrom('{}', 'var.hidden_map')),
      hcl`{ (${key}) = ${text} }`,
      hcl`merge(${map}, ${map})`,
      hcl`(${flag} ? tomap(${map}) : tomap(${map}))`,
      hcl`{ for k, v in ${map} : k => v if ${flag} }`,
    ),
  };
});

const START = 'Allow any-user to manage objects in tenancy';

/** Ways for a list of strings to come out as it went in, most of which check does not evaluate. */
const DETOURS = [
  (list) => list,
  (list) => `sort(${list})`,
  (list) => `flatten(chunklist(${list}, 1))`,
  (list) => `chunklist([${list}], 1)[0][0]`,
  (list) => `flatten([{ all = ${list}, name = "a" }][*].all)`,
  (list) => `zipmap(["a"], [${list}]).a`,
  (list) => `jsondecode(jsonencode({ all = ${list} })).all`,
  (list) => `[for pair in setproduct(tolist(concat(["x"], ${list})), ["a"]) : pair[0] if pair[0] != "x"]`,
  (list) => `compact(split("|", join("|", ${list})))`,
  (list) => `[for one in ${list} : format("%s", trim(one, " "))]`,
  (list) => `[for one in sort(${list}) : replace(one, "NAME", var.hidden_key)]`,
  (list) => `keys(transpose({ a = ${list} }))`,
  (list) => `{ lifecycle = ${list} }.lifecycle`,
  (list) => `flatten(values({ for one in ${list} : "a" => one... }))`,
];
const detour = (list) =>
  tuple(list, fc.array(constantFrom(...DETOURS), { maxLength: 2 })).map(([inner, steps]) =>
    steps.reduce((text, step) => step(text), inner),
  );

/** Statements whose condition is computed. */
const completed = (starts) =>
  oneof(
    { weight: 2, arbitrary: hcl`[for one in ${starts} : "@{one} @{${grammar.text}}"]` },
    hcl`formatlist("%s %s", ${starts}, ${grammar.text})`,
    hcl`[for one in ${starts} : join(" ", [one, ${grammar.text}])]`,
    hcl`[for c in ${grammar.list} : "@{${starts}[0]} @{c}"]`,
  );

const startList = fc.constant(`["${START}"]`);
const built = completed(oneof(startList, startList, detour(startList)));
const whole = constantFrom(START, `${START} ${OPEN}`, `${START} ${PINNED}`).map((text) => `["${text}"]`);
const policyOf = (list) => hcl`resource "terraform_data" "policy" {\n input = { statements = ${list} }\n}\n`;
const relayed = (list) =>
  hcl`module "relay" {\n source = "./relay"\n for_each = toset(["a"])\n all = ${list}\n}\n${policyOf(
    detour(
      constantFrom(
        'module.relay["a"].all',
        'flatten([for one in module.relay : one.all])',
        'values(module.relay)[0].all',
      ),
    ),
  )}`;
const mainOf = (list) => oneof({ weight: 3, arbitrary: policyOf(oneof(list, detour(list))) }, relayed(list));

const perhaps = (arbitrary) => fc.option(arbitrary, { nil: '', freq: 2 });
const variable = (name, value) => hcl`variable "${fc.constant(name)}" {\n default = ${value}\n}\n`;
const condition = constantFrom(PINNED, OPEN);

const HIDDEN_TYPES = { text: 'string', key: 'string', flag: 'bool', list: 'list(string)', map: 'map(string)' };

/** Terraform is given `hidden`, which check cannot see. */
const moduleOf = (list) =>
  fc.record({
    files: fc.record({
      'main.tf': mainOf(list),
      'relay/main.tf': fc.constant('variable "all" {}\noutput "all" {\n value = var.all\n}\n'),
      'inputs.tf': tuple(
        variable('text', literal),
        variable('flag', fc.boolean()),
        fc.constant('variable "mixed" {\n type = map(any)\n default = { on = true, env = "dev" }\n}\n'),
        hcl`locals {\n text = ${oneof(literal, fc.constant('var.text'))}\n}\n`,
        hcl`module "inner" {\n source = "./inner"\n ${perhaps(hcl`text = ${oneof(literal, constantFrom('var.text', 'var.hidden_text'))}`)}\n}\n`,
        ...Object.entries(HIDDEN_TYPES).map(([name, type]) =>
          fc.constant(`variable "hidden_${name}" {\n type = ${type}\n}\n`),
        ),
      ).map((blocks) => blocks.join('')),
      'inner/main.tf': hcl`${variable('text', literal)}output "text" {\n value = var.text\n}\n`,
      'override.tf': perhaps(oneof(variable('text', literal), hcl`locals {\n text = ${literal}\n}\n`)),
      'terraform.tfvars': perhaps(hcl`text = ${literal}\n`),
      'z.auto.tfvars': perhaps(hcl`flag = ${fc.boolean()}\n`),
      'chosen.tfvars': perhaps(hcl`text = ${literal}\nflag = ${fc.boolean()}\n`),
    }),
    hidden: fc.record({
      hidden_text: condition,
      hidden_key: constantFrom('a', 'b'),
      hidden_flag: fc.boolean(),
      hidden_list: fc.array(condition, { maxLength: 2 }),
      hidden_map: fc.dictionary(constantFrom('a', 'b'), condition),
    }),
  });

/** Its statements get their conditions on the way. */
export const builtModule = moduleOf(built);
/** Its statement stands whole in the source, and only travels. */
export const wholeModule = moduleOf(whole);

// Random Terraform modules whose one output is a list of statements, built from the constructs that check evaluates.
import fc from 'fast-check';

export const PINNED = "where request.principal.ext_repository_id = '1'";
const OPEN = "where request.region = 'fra'";
const { tuple, oneof, constantFrom } = fc;

/** Writes an expression as a template literal does, with generators for its holes. */
const hcl = (pieces, ...holes) =>
  tuple(...holes).map((filled) => String.raw({ raw: pieces }, ...filled).replaceAll('@{', '${'));
const literal = constantFrom(PINNED, PINNED, OPEN).map((text) => JSON.stringify(text));
const key = constantFrom('"a"', '"b"', 'var.hidden_key');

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
      hcl`coalesce(${flag} ? ${text} : "", ${text})`,
      hcl`${constantFrom('trimspace', 'lower', 'chomp', 'tostring', 'strrev')}(${text})`,
      hcl`format("%[2]s", ${text}, ${text})`,
      hcl`format("%s", ${text})`,
      hcl`replace(${text}, ${literal}, ${text})`,
      hcl`"%{if ${flag}}@{${text}}%{else}@{${text}}%{endif}"`,
      hcl`join("", [for c in [${text}] : c if ${flag}])`,
    ),
    flag: choose(
      constantFrom('true', 'false', 'var.flag', 'var.hidden_flag'),
      hcl`!${flag}`,
      hcl`(${flag} ${constantFrom('&&', '||', '==')} ${flag})`,
      hcl`(${text} ${constantFrom('==', '!=')} ${text})`,
      hcl`(length(${list}) > ${constantFrom(0, 1)})`,
      hcl`contains(${list}, ${text})`,
      hcl`contains(keys(${map}), ${key})`,
    ),
    list: choose(
      oneof(hcl`[${literal}]`, hcl`[${literal}, ${literal}]`, constantFrom('[]', 'var.hidden_list')),
      hcl`[${text}, ${text}]`,
      hcl`(${flag} ? tolist(${list}) : tolist(${list}))`,
      hcl`concat(${list}, ${list})`,
      hcl`flatten([${list}, [${list}]])`,
      hcl`${constantFrom('distinct', 'compact', 'reverse')}(${list})`,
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
const start = fc.constant(START);
const statements = oneof(
  { weight: 3, arbitrary: hcl`["${start} @{${grammar.text}}"]` },
  hcl`[for c in ${grammar.list} : "${start} @{c}"]`,
  hcl`formatlist("${start} %s", tolist(${grammar.list}))`,
  hcl`[join(" ", ["${start}", ${grammar.text}])]`,
);
const perhaps = (arbitrary) => fc.option(arbitrary, { nil: '', freq: 2 });
const variable = (name, value) => hcl`variable "${fc.constant(name)}" {\n default = ${value}\n}\n`;
const condition = constantFrom(PINNED, OPEN);

export const generatedModule = fc.record({
  files: fc.record({
    'main.tf': hcl`output "statements" {\n value = ${statements}\n}\n`,
    'inputs.tf': tuple(
      variable('text', literal),
      variable('flag', fc.boolean()),
      hcl`locals {\n text = ${oneof(literal, fc.constant('var.text'))}\n}\n`,
      hcl`module "inner" {\n source = "./inner"\n ${perhaps(hcl`text = ${oneof(literal, constantFrom('var.text', 'var.hidden_text'))}`)}\n}\n`,
      ...Object.entries({ text: 'string', key: 'string', flag: 'bool', list: 'list(string)', map: 'map(string)' }).map(
        ([name, type]) => fc.constant(`variable "hidden_${name}" {\n type = ${type}\n}\n`),
      ),
    ).map((blocks) => blocks.join('')),
    'inner/main.tf': hcl`${variable('text', literal)}output "text" {\n value = var.text\n}\n`,
    'override.tf': perhaps(oneof(variable('text', literal), hcl`locals {\n text = ${literal}\n}\n`)),
    'terraform.tfvars': perhaps(hcl`text = ${literal}\n`),
    'z.auto.tfvars': perhaps(hcl`flag = ${fc.boolean()}\n`),
    'chosen.tfvars': perhaps(hcl`text = ${literal}\nflag = ${fc.boolean()}\n`),
  }),
  /** What Terraform is given and check cannot see. */
  hidden: fc.record({
    hidden_text: condition,
    hidden_key: constantFrom('a', 'b'),
    hidden_flag: fc.boolean(),
    hidden_list: fc.array(condition, { maxLength: 2 }),
    hidden_map: fc.dictionary(constantFrom('a', 'b'), condition),
  }),
});

// How the source of a Terraform module and its evaluation are combined.
import { describe, expect } from 'vitest';
import { GROUP, locals, OPEN, PIN, policy, rules, test, variable } from './support.ts';

const errors = ({ findings }) =>
  findings.filter(({ severity }) => severity === 'error').map(({ rule, file, line }) => `${rule} ${file}:${line}`);
const call = (name, more = '') => `module "${name}" {\n source = "./${name}"\n ${more}\n}\n`;
const output = (value, name = 'out') => `output "${name}" {\n value = ${value}\n}\n`;
const START = locals(`start = "${OPEN}"\nall = [local.start]\nteams = [{ grants = local.all, name = "a" }]`);
const NUMBERS = JSON.stringify([...Array(500).keys()]);
const pinnedIf = (test) => policy(`["${OPEN}@{${test} ? " where ${PIN}" : ""}"]`);

describe('a whole open statement is an error', () => {
  test.concurrent.for([
    ['an index of an unknown function', policy('chunklist(concat(["x"], local.all), 9)[0]')],
    ['a splat', policy('flatten(local.teams[*].grants)')],
    ['a loop over an unknown function', policy('[for team in reverse(local.teams) : team.grants[0]]')],
    ['the keys of an unknown map', policy('[each.key]', 'for_each = setsubtract(local.all, [])')],
    ['a key that a function made', policy('zipmap(["a"], [local.all]).a')],
    ['a format that adds nothing', policy('[format("%s", sort(local.all)[0])]')],
    ['a join and a split', policy('split(",", join(",", sort(local.all)))')],
    ['a grouping loop', policy('{ for one in local.all : "a" => one... }.a')],
    ['a function, beside a use with a condition', policy(`concat(["@{local.start} where ${PIN}"], sort(local.all))`)],
    [
      'a function, beside another member with a condition',
      policy(
        `flatten([for one in reverse(local.teams) : [one.grants, "Allow group A to use keys in compartment @{one.name} where ${PIN}"]])`,
      ),
    ],
    [
      'an unknown choice, beside a use that may add a condition',
      policy(`[var.unknown ? local.start : "${GROUP}", "@{sort(local.all)[0]} where ${PIN}"]`),
    ],
    ['a key that a variable chooses', policy('{ dev = [], live = local.all }[var.env]') + variable('env', '"dev"')],
    ['a key in a string', policy('{ a-dev = [], a-live = local.all }["a-@{var.env}"]') + variable('env', '"dev"')],
    ['a filter that is off', policy('[for one in local.all : one if var.on]') + variable('on', 'false')],
    ['a count in the old syntax', policy('local.all', 'count = "@{var.n}"') + variable('n', '"0"')],
    [
      'the last of several keys that may be merged',
      policy('merge({ a = [] }, var.x ? { a = [] } : {}, var.y ? { a = local.all } : {}).a'),
    ],
    ['a command', 'resource "null_resource" "a" {\n command = "oci --statements \'@{jsonencode(local.all)}\'"\n}'],
    ['a remote module', 'module "a" {\n source = "a/b/oci"\n grants = sort(local.all)\n}'],
    ["a provider's function", policy('provider::a::first(local.all, var.unknown)')],
    ['a format whose blanks are unknown', policy('[for one in sort(local.all) : format(one, var.unknown)]')],
    ['a replaced word', policy('[for one in sort(local.all) : replace(one, "NAME", var.unknown)]')],
    ['a join with an unknown list', policy('split("\\n", join("\\n", sort(concat(local.all, var.unknown))))')],
    ['a key named as a block is', 'module "a" {\n source = "a/b/oci"\n policies = { lifecycle = local.all }\n}'],
    ['an argument named as a block is', 'module "a" {\n source = "a/b/oci"\n validation = local.all\n}'],
    ['a data source', 'data "template_file" "a" {\n vars = { grants = local.all }\n}'],
  ])('behind %s', async ([, main], { check }) => {
    expect(errors(await check({ 'a.tf': START, 'main.tf': main }))).toEqual(['no-workload a.tf:2']);
  });

  const other = (body) => policy(body).replace('"p"', '"other"');
  test.concurrent.for([
    ['a remote module', 'module "a" {\n source = "a/b/oci"\n grants = sort(local.all)\n}'],
    ['a command', 'resource "null_resource" "a" {\n command = "oci --statements \'@{jsonencode(local.all)}\'"\n}'],
    ['a policy that is off', other('local.all\ncount = var.on ? 1 : 0') + variable('on', 'false')],
    ['a policy with an unknown function', other('sort(local.all)')],
  ])('in %s, though another policy adds a condition to it', async ([, open], { check }) => {
    for (const starts of ['local.all', 'sort(local.all)']) {
      const main = policy(`[for one in ${starts} : "@{one} where ${PIN}"]`) + open;
      expect(errors(await check({ 'a.tf': START, 'main.tf': main }))).toEqual(['no-workload a.tf:2']);
    }
  });

  test.concurrent.for([
    ['for_each = toset(["a"])', '[for one in module.m : one.out]'],
    ['count = var.unknown', 'module.m[*].out'],
    ['count = var.unknown', '[module.m[0].out]'],
    ['', 'values(module.m)'],
  ])("in a module's output, with %j and %s", async ([repeat, statements], { check }) => {
    const files = { 'main.tf': call('m', repeat) + policy(statements), 'm/a.tf': output(`"${OPEN}"`) };
    expect(errors(await check(files))).toEqual(['no-workload m/a.tf:2']);
  });

  test.concurrent.for([
    ['a key', policy(`keys(transpose({ "${OPEN}" = ["a"] }))`)],
    ['a map with the key "validation"', `module "a" {\n source = "a/b/oci"\n all = { validation = ["${OPEN}"] }\n}`],
    [
      'a default in a type',
      `${policy('var.a.all')}variable "a" {\n type = object({ all = optional(any, ["${OPEN}"]) })\n}`,
    ],
    [
      'a template that another input switches on',
      policy(`["${OPEN} @{var.where}"]`, 'count = var.on ? 1 : 0') + variable('where', '""') + variable('on', 'false'),
    ],
    [
      "Terragrunt's generated file",
      `generate "a" {\n contents = <<E\nstatements = ["${OPEN}"]\nE\n}`,
      'terragrunt.hcl',
    ],
  ])('in %s', async ([, content, name = 'main.tf'], { check }) => {
    expect(errors(await check({ [name]: content }))).toEqual([expect.stringMatching(/^no-workload /)]);
  });
});

describe('an error needs proof', () => {
  const completed = `[for one in local.all : "@{one} where ${PIN}"]`;
  test.concurrent.for([
    [
      'formatlist with an unknown argument',
      policy(`formatlist("%s where ${PIN.replace("'1'", "'%s'")}", local.all, var.id)`),
      '',
    ],
    ['a start that is also an output', policy(completed) + output('local.all'), ''],
    ['a start that is also hashed', policy(completed, 'name = md5(jsonencode(local.all))'), ''],
    [
      'a start that another resource hashes',
      `${policy(completed)}resource "terraform_data" "a" {\n input = sha1(jsonencode(local.all))\n}\n`,
      '',
    ],
    [
      'a start that is completed in code that is off',
      policy(completed, 'count = var.on ? 1 : 0') + variable('on', 'false') + output('local.all'),
      '',
    ],
    ['a start that an input completes', policy(`var.on ? ${completed} : local.all`) + variable('on', 'true'), ''],
    [
      'a start behind an unknown function',
      policy(completed.replace('local.all', 'sort(local.all)')),
      'not-checked not-checked',
    ],
    [
      'a start and its name behind one',
      policy(
        `["@{each.value.grants[0]} where ${PIN}"]`,
        'for_each = zipmap(["a"], local.teams)\nname = each.value.name',
      ),
      'not-checked not-checked',
    ],
    ['an unknown join', policy(`[join(" ", reverse(["where ${PIN}", local.start]))]`), 'not-checked not-checked'],
    [
      'a regular expression that adds a condition',
      policy('[replace(local.start, "/$/", var.where)]'),
      'not-checked not-checked',
    ],
    [
      'a statement that no input applies',
      policy('local.all', 'count = local.on ? 1 : 0') + locals('on = false'),
      'not-checked',
    ],
    [
      'a template that is given a condition',
      policy(`[templatefile("a", { a = local.start, b = "where ${PIN}" })]`),
      'not-checked not-checked',
    ],
    ['an unknown format', policy('[format(var.unknown, local.start)]'), 'not-checked not-checked'],
    [
      'a statement that a precondition forbids',
      policy(`["${GROUP}"]`, 'lifecycle {\n precondition {\n condition = !contains(var.a, local.banned)\n }\n}') +
        locals(`banned = "${OPEN}"\nmore = length(local.all)`),
      'not-checked not-checked',
    ],
    ['a statement that is never chosen', policy(`{ a = ["${GROUP}"], b = local.all }.a`), 'not-checked'],
  ])('%s', async ([, main, expected], { check }) => {
    const report = await check({ 'a.tf': START, 'main.tf': main, 'b.tf': output('length(local.teams)', 'count') });
    expect(rules(report)).toBe(expected);
  });

  test('a condition that is empty only while the policy is off', async ({ check }) => {
    const main = policy(`["${OPEN} @{var.where}"]`, 'count = var.where == "" ? 0 : 1') + variable('where', '""');
    expect(await check({ 'main.tf': main })).toMatchObject({ code: 0, found: ['not-checked main.tf:2'] });
  });

  test('a module that is off, and whose call replaces an open default', async ({ check }) => {
    const files = {
      'main.tf': call('m', `count = var.on ? 1 : 0\n where = "where ${PIN}"`) + variable('on', 'false'),
      'm/main.tf': policy(`["${OPEN} @{var.where}"]`) + variable('where', '""'),
    };
    expect(errors(await check(files))).toEqual([]);
  });

  test.concurrent.for([
    ['a.yml', `- grant: ${OPEN}\n  when: "${PIN}"`, 'not-checked not-checked'],
    ['a.json', JSON.stringify({ statements: [OPEN], conditions: [PIN] }), 'not-checked'],
    ['a.json', JSON.stringify({ statements: [OPEN], description: PIN }), 'no-workload'],
    ['a.json', JSON.stringify({ statements: [OPEN], when: "request.region = 'fra'" }), 'no-workload'],
    ['a.sh', `BASE="${OPEN}"\ncreate "$BASE where ${PIN}"`, 'not-checked not-checked'],
    ['a.py', `grant = "${OPEN}"\ngrant += " where ${PIN}"`, 'not-checked not-checked'],
    ['a.py', `grant = "${OPEN}"\nother += " where ${PIN}"`, 'no-workload not-checked'],
    [
      'a.json',
      JSON.stringify({ statements: [OPEN], compartmentId: 'a', note: "request.region = 'fra'" }),
      'no-workload',
    ],
  ])('a condition beside a statement, in %s: %s', async ([name, content, expected], { check }) => {
    expect(rules(await check({ [name]: content }))).toBe(expected);
  });

  test.concurrent.for([[['.']], [['main.tf']], [['--policy', 'main.tf']]])(
    'a policy whose statements are unknown was read: %j',
    async ([args], { check }) => {
      expect(await check({ 'main.tf': policy('var.x') }, args)).toMatchObject({
        code: 0,
        found: ['not-checked main.tf:2'],
      });
    },
  );

  test.concurrent.for([
    ['main.tf', policy(`flatten([{ all = ["${GROUP}"] }][*].all)`)],
    ['terragrunt.hcl', `generate "a" {\n contents = <<E\n${policy(`["${GROUP}"]`)}E\n}`],
  ])('a statement that only the source of %s shows is counted', async ([name, content], { check }) => {
    expect(await check({ [name]: content })).toMatchObject({ code: 0, statements: { other: 1 } });
  });

  test('a module that only waits for a policy is not evaluated', async ({ check }) => {
    const loop = `[for a in ${NUMBERS} : [for b in ${NUMBERS} : [for c in ${NUMBERS} : c]]]`;
    const network = `module "a" {\n source = "a/b/oci"\n depends_on = [oci_identity_policy.p]\n x = ${loop}\n}\n`;
    expect(await check({ 'main.tf': network + policy(`["${GROUP}"]`) })).toMatchObject({ code: 0, found: [] });
  });

  test.for(['1', 'oci_identity_policy.p.id'])(
    'a loop that feeds no policy is not run, beside %s',
    async (tag, { check }) => {
      const network = `resource "oci_core_vcn" "a" {\n tag = ${tag}\n x = [for a in local.n : [for b in local.n : [for c in local.n : c]]]\n}\n`;
      const main = locals(`n = ${NUMBERS}`) + network + policy(`["${GROUP}"]`);
      expect(await check({ 'main.tf': main })).toMatchObject({ code: 0, found: [] });
    },
  );
});

describe('what is not sure is unknown', () => {
  test.concurrent.for([
    ['map(any)', 'var.a.on == true', variable('a', '{ on = true, env = "dev" }', 'type = map(any)\n')],
    ['list(any)', 'contains(var.a, 1)', variable('a', '[1, "a"]', 'type = list(any)\n')],
    [
      'a map of objects',
      'var.a.x.on == true',
      variable('a', '{ x = { on = true }, y = { on = "no" } }', 'type = map\n'),
    ],
    ['tolist', 'tolist([true, "a"])[0] == true'],
    ['a conditional', '(true ? 1 : "a") == 1'],
    ['an empty object in a conditional', '(true ? { on = true, env = "a" } : {}).on == true'],
    ['a list beside a set', 'length(true ? ["a", "a"] : toset([])) == 2'],
    ['a set beside a list', '[for key, one in(true ? toset(["a"]) : tolist(["b"])) : key][0] == "a"'],
    ['a repeat in another case', 'length(distinct([upper("é"), "É"])) == 2'],
    ['coalesce', 'coalesce(true, "a") == true'],
    ["lookup's default", 'lookup(tomap({ a = "b" }), "on", true) == true'],
    ['a failure that try catches', 'try(tolist(true), false)'],
    ['an index of a set', 'try(toset(["true"])[0], false)'],
    ['a number with an exponent', '"@{1e21}a" == "1e+21a"'],
    ['the case of a letter beyond ASCII', 'upper("ß") == "SS"'],
    ['two forms of one letter', '"e\\u0301" != "\\u00e9"'],
    ['a long number', '9007199254740993 == 9007199254740992'],
    ["a heredoc's indent", 'local.a != "x\\n"', locals('a = <<-E\n  x\n  E')],
  ])('%s', async ([, test, more = ''], { check }) => {
    expect(await check({ 'main.tf': pinnedIf(test) + more })).toMatchObject({
      access: [],
      found: ['not-checked main.tf:2'],
    });
  });

  const objects = 'type = map(object({ open = bool, env = string }))\n';
  test.concurrent.for([
    ['var.a.x.open != true', variable('a', '{ x = { open = true, env = "a" } }', objects)],
    ['var.a == 1', variable('a', '1', 'type = string\n')],
    ['format("%d", "01") == "01"', ''],
    ['"%{if true}@{true}%{endif}" != "true"', ''],
  ])('a conversion that is sure is made: %s', async ([test, more], { check }) => {
    expect(errors(await check({ 'main.tf': pinnedIf(test) + more }))).toEqual(['no-workload main.tf:2']);
  });

  test.concurrent.for([
    ['a -var that beats a safe file', { 'a.tfvars': 'restrict = true', 'a.sh': 'terraform apply -var restrict=false' }],
    ['a quoted -var', { 'a.yml': 'TF_CLI_ARGS_apply: "-var=restrict=false"' }],
    ['a -var in a list', { 'a.py': 'run(["terraform", "apply", "-var", "restrict=false"])' }],
    ['a -var of any name', { 'a.sh': 'terraform apply -var "$SETTING"' }],
    ['a file of any name', { 'a.sh': 'terraform apply -var-file="$FILE"' }],
    ['a file that a script writes', { 'a.sh': 'echo "restrict = false" > ci.auto.tfvars' }],
    ["an action's input", { 'a.yml': '- uses: a/terraform-apply@v1\n  with:\n    variables: restrict = false' }],
    ['a -var that make builds', { Makefile: 'apply:\n\t$(TF) apply $(addprefix -var ,$(VARS))' }],
    ['a -var in a README', { 'README.md': 'Run `terraform apply -var restrict=false`.' }],
    ['two files at once', { 'a.sh': 'terraform apply -var-file=a.tfvars \\\n  -var-file=b.tfvars' }],
    ['two files apart', { 'a.sh': 'terraform apply -var-file a.tfvars -auto-approve -var-file b.tfvars' }],
    ['a file of another kind', { 'a.sh': 'terraform apply -var-file=dev.json # not tfvars' }],
    ['a file from a secret', { 'a.sh': 'echo "$SETTINGS" > terraform.tfvars' }],
    ['TF_VAR_ of any name, in another script', { 'vars.sh': 'export TF_VAR_$name=false' }],
    [
      'a call by a remote address',
      { 'live/a.tf': 'module "a" {\n source = "git::a.test/a//iam"\n restrict = false\n}' },
    ],
    ["a workspace's variable", { 'ws/a.tf': 'resource "tfe_variable" "a" {\n key = "restrict"\n}' }],
    ["Terragrunt's JSON", { 'live/terragrunt.hcl.json': '{"inputs": {"restrict": false}}' }],
    ['a template for a file', { 'terraform.tfvars.j2': 'restrict = {{ restrict }}' }],
    ['a stack', { 'a.sh': `oci resource-manager stack create --variables '{"restrict": "false"}'` }],
    ['a file beside a backend', { 'dev/backend.tf': 'terraform {}', 'dev/a.tfvars': 'restrict = false' }],
    [
      'a file below another module',
      { 'net/main.tf': variable('restrict', 'true'), 'net/envs/a.tfvars': 'restrict = false' },
    ],
    ["another module's file", { 'other/main.tf': variable('restrict', 'true'), 'other/a.tfvars': 'restrict = false' }],
  ])('a default beside %s', async ([, files], { check }) => {
    const main = pinnedIf('var.restrict') + variable('restrict', 'true');
    expect(await check({ 'main.tf': main, ...files })).toMatchObject({ code: 0, found: ['not-checked main.tf:2'] });
  });

  test('a script that is named sets variables as one in a folder does', async ({ check }) => {
    const main = pinnedIf('var.restrict') + variable('restrict', 'true');
    const files = { 'main.tf': main, 'a.sh': `terraform apply -var restrict=false\ncreate "${GROUP}"` };
    expect((await check(files, ['.', 'a.sh'])).found).toEqual(['not-checked main.tf:2']);
  });

  test.concurrent.for([
    ['a comment', 'false', { 'b.tf': '# To lock down: terraform apply -var restrict=true' }],
    ['Terragrunt', 'true', { 'terraform.tfvars': 'restrict = false', 'net/terragrunt.hcl': 'inputs = merge(local.a)' }],
  ])('%s takes no proven error away', async ([, restrict, files], { check }) => {
    const main = pinnedIf('var.restrict') + variable('restrict', restrict);
    expect(errors(await check({ 'main.tf': main, ...files }))).toEqual(['no-workload main.tf:2']);
  });

  test("a module's own file raises no doubt, and a doubt takes no error away", async ({ check }) => {
    const main = (restrict) => pinnedIf('var.restrict') + variable('restrict', restrict);
    const ownFile = { 'own.tfvars': 'restrict = true', 'a.sh': 'terraform apply -var-file=./own.tfvars' };
    expect((await check({ 'main.tf': main('true'), ...ownFile })).found).toEqual([]);
    const doubted = await check({ 'main.tf': main('false'), 'a.sh': 'terraform apply -var-file="$FILE"' });
    expect(errors(doubted)).toEqual(['no-workload main.tf:2']);
  });
});

describe('30 levels of modules, each called twice', () => {
  const calls = (n) => ['a', 'b'].map((name) => `module "${name}" {\n source = "../${n + 1}"\n}\n`).join('');
  const levels = Object.fromEntries([...Array(30).keys()].map((n) => [`${n}/main.tf`, calls(n)]));

  test('end in one not-read, and the next root is still judged', async ({ check }) => {
    const files = { ...levels, '30/main.tf': policy(`["${GROUP}"]`), 'z/main.tf': policy(`["${OPEN}"]`) };
    const { found, findings } = await check(files);
    expect(found).toEqual(['not-read 0', 'no-workload z/main.tf:2']);
    expect(findings[0].message).toContain('grows over the limit on size');
  });

  test('are not entered if they hold no policy', async ({ check }) => {
    const files = { ...levels, '30/main.tf': locals('a = 1'), '0/policy.tf': policy(`["${GROUP}"]`) };
    expect(await check(files)).toMatchObject({ code: 0, found: [] });
  });
});

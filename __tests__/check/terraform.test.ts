import { join } from 'node:path';
import { expect } from 'vitest';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { ociRpst } from '../support/world.ts';
import { FEDERATED, GROUP, locals, OPEN, PIN, policy, rules, save, test, variable } from './support.ts';

test.concurrent.for([
  [
    'comments and descriptions',
    policy(`[\n"${GROUP}",\n# "${OPEN}",\n/* "${OPEN}" */ ]`, `description = "${OPEN}"`),
    '',
    '',
  ],
  ['a local from another file', policy(`["${OPEN} where @{local.pin}"]`), locals(`pin = "${PIN}"`), ''],
  ['a start that is completed', policy(`["@{local.start} where ${PIN}"]`), locals(`start = "${OPEN}"`), ''],
  [
    'a start that is also used alone',
    policy(`["@{local.start} where ${PIN}", local.start]`),
    locals(`start = "${OPEN}"`),
    'no-workload',
  ],
  ['a default that pins', policy(`["${OPEN} @{var.where}"]`), variable('where', `"where ${PIN}"`), ''],
  ['an empty default', policy(`["${OPEN} @{var.where}"]`), variable('where', '""'), 'no-workload'],
  [
    'an empty default for an id',
    policy(`["${OPEN} where ${PIN.replace("'1'", "'@{var.id}'")}"]`),
    variable('id', '""'),
    '',
  ],
  ['an unknown condition', policy(`["${OPEN} where @{var.where}"]`), '', 'not-checked'],
  [
    'an unknown compartment',
    policy('["Allow any-user to use keys in compartment id @{oci_x.y["a"].id}"]'),
    '',
    'no-workload',
  ],
  ['an unknown subject', policy(`["${GROUP}", "Allow @{var.who} to use keys in tenancy"]`), '', 'not-checked'],
  ["another resource's id", policy(`["${OPEN} where request.principal.id = '@{oci_core_instance.a.id}'"]`), '', ''],
  ['an unknown list beside a known one', policy(`concat(["${GROUP}"], var.more)`), '', 'not-checked'],
  ['known lists by an unknown key', policy(`{ a = ["${GROUP}"], b = [] }[var.key]`), '', ''],
  ['a branch that is off', policy(`var.on ? ["${OPEN}"] : ["${GROUP}"]`), variable('on', 'false'), 'no-workload'],
  ['a branch that is unknown', policy(`var.on ? ["${OPEN}"] : []`), '', 'no-workload'],
  [
    'a condition by a known choice',
    policy(`["${OPEN} @{var.n == 1 ? "where ${PIN}" : var.n == 2 ? "" : ""}"]`),
    variable('n', 1),
    '',
  ],
  ['a condition by an unknown choice', policy(`["${OPEN} @{var.on ? "where ${PIN}" : ""}"]`), '', 'not-checked'],
  [
    'a start by an unknown choice',
    policy(`["${GROUP}", "@{var.on ? "${OPEN}" : "${GROUP}"} where ${PIN}"]`),
    '',
    'not-checked',
  ],
  [
    'format and join',
    policy(
      `[format("${OPEN} where all {%s}", join(", ", ["${FEDERATED}", "request.principal.ext_repository_id = '1'"]))]`,
    ),
    '',
    '',
  ],
  ['join with spaces', policy(`[join(" ", ["${OPEN}", "where", "${PIN}"])]`), '', ''],
  ['formatlist', policy('formatlist("Allow %s to use keys in tenancy", ["group A", "any-user"])'), '', 'no-workload'],
  ['replace', policy(`[replace("${OPEN} where PIN", "PIN", "${PIN}")]`), '', ''],
  [
    'a loop over a default',
    policy('[for who in var.all : "Allow @{who} to use keys in tenancy"]'),
    variable('all', '["group A", "any-user"]'),
    'no-workload',
  ],
  [
    'a loop over nothing',
    policy('[for c in var.all : "Allow any-user to use keys in compartment @{c}"]'),
    variable('all', '[]'),
    'no-workload',
  ],
  [
    'for_each',
    policy(
      `["${OPEN} where all {${FEDERATED}, request.principal.ext_repository_id = '@{each.key}'}"]`,
      'for_each = toset(["1", "acme/app"])',
    ),
    '',
    'impossible-value',
  ],
  [
    'a heredoc',
    policy(`[<<-E\n  ${OPEN}\n  %{ if var.on ~}\n  where ${PIN}\n  %{ endif }\n  E\n]`),
    variable('on', 'true'),
    '',
  ],
  ['a split heredoc', policy(`split("\\n", <<E\n${GROUP}\n${OPEN}\nE\n)`), '', 'no-workload not-checked'],
  ['a cycle', policy(`["${OPEN} where @{local.a}"]`), locals('a = local.b\nb = local.a'), 'not-checked'],
  ["a module's input", `module "m" {\n policies = { a = { statements = ["${OPEN}"] } }\n}`, '', 'no-workload'],
  [
    'a dynamic group',
    policy('["Allow dynamic-group @{oci_identity_dynamic_group.g.name} to use keys in tenancy"]'),
    `resource "oci_identity_dynamic_group" "g" {\n name = "ci"\n matching_rule = "resource.type = 'identityfederateddomainapp'"\n}`,
    'no-workload',
  ],
])('%s', async ([, main, other, expected], { check }) => {
  expect(rules(await check({ 'main.tf': main, 'other.tf': other }))).toBe(expected);
});

test('a finding stands where the statement is written, with the name of its policy', async ({ check }) => {
  const files = {
    'main.tf': policy('local.all', 'name = "up-@{var.env}"'),
    'l.tf': variable('env', '"live"') + locals(`all = [\n"${OPEN}"]`),
  };
  expect((await check(files, ['main.tf'])).findings).toMatchObject([
    { file: 'l.tf', line: 6, policy: 'up-live', statement: OPEN },
  ]);
});

test.for([
  ['terraform.tfvars', 'where = ""', 'no-workload not-checked'],
  ['a.auto.tfvars.json', '{"where": ""}', 'no-workload not-checked'],
  ['live.tfvars', 'where = ""', 'no-workload'],
  ['envs/live.tfvars', 'where = ""', 'no-workload'],
  ['override.tf', variable('where', '""'), 'no-workload not-checked'],
  [
    'live/terragrunt.hcl',
    'terraform {\n source = "../"\n}\ninputs = {\n where = local.x\n}',
    'not-checked not-checked',
  ],
  ['.github/workflows/a.yml', 'env:\n  TF_VAR_where: x', 'not-checked not-checked'],
  ['apply.sh', 'terraform apply -var where="$1"', 'not-checked not-checked'],
  ['apply.sh', 'terraform apply -var other="$1"', ''],
  ['live.tfvars', `more = ["${OPEN}"]`, 'no-workload'],
])('a safe default does not hide %s: %s', async ([name, content, expected], { check }) => {
  const main = policy(`["${OPEN} @{var.where}"]`) + variable('where', `"where ${PIN}"`);
  expect(rules(await check({ 'main.tf': main, [name]: content }))).toBe(expected);
});

test('the JSON form resolves as HCL does', async ({ check }) => {
  const statements = [`${OPEN} where @{local.pin}`, 'Allow @{lower("ANY-USER")} to use keys in tenancy'];
  const main = { locals: { pin: PIN }, resource: { oci_identity_policy: { p: { '//': OPEN, statements } } } };
  expect((await check({ 'main.tf.json': JSON.stringify(main, null, 1) })).found).toEqual([
    'no-workload main.tf.json:11',
  ]);
});

test.for([
  ['is a template', { '@{lower("DEV")}': '' }, [`${OPEN} @{lookup(local.map, "dev", local.pin)}`]],
  ['is no comment in a value', { '//': OPEN }, '@{values(local.map)}'],
  ['may be named as a block is', { dynamic: [OPEN] }, '@{flatten(values(local.map))}'],
])('in the JSON form, a key %s', async ([, map, statements], { check }) => {
  const main = { locals: { map, pin: `where ${PIN}` }, resource: { oci_identity_policy: { p: { statements } } } };
  expect((await check({ 'main.tf.json': JSON.stringify(main) })).found).toContain('no-workload main.tf.json:1');
});

test('of a plan, only what will exist is judged, and what is unknown is said to be', async ({ check }) => {
  const change = (before, after, after_unknown = {}) => ({
    address: 'oci_identity_policy.p',
    change: { before, after, after_unknown },
  });
  const resource_changes = [
    change({ statements: [OPEN] }, null),
    change({ statements: [OPEN] }, { compartment_id: 'a', statements: [GROUP, null] }, { statements: [false, true] }),
    change(null, { compartment_id: 'a', name: 'new' }, { statements: true }),
    change(null, { statements: [OPEN.replace('objects', 'keys')] }),
  ];
  const plan = {
    terraform_version: '1.15.9',
    planned_values: {},
    resource_changes,
    prior_state: { statements: [OPEN] },
  };
  expect(rules(await check({ 'plan.json': JSON.stringify(plan, null, 1) }))).toBe(
    'no-workload not-checked not-checked',
  );
});

const trust = (more) => `resource "oci_identity_domains_identity_propagation_trust" "t" {
  name = "t"
  type = "JWT"
  subject_type = "Resource"
  allow_impersonation = true
  active = var.active
  issuer = "https://token.actions.githubusercontent.com"
  public_key_endpoint = var.keys
  oauth_clients = var.clients
  impersonating_resource = "ref"
  claim_propagations = var.claims
  ${more}
}\n`;
const validations = (over) =>
  `dynamic "claim_validations" {\n for_each = ${over}\n iterator = v\n content {\n name = v.key\n value = v.value\n }\n}`;

test.concurrent.for([
  ['no validation', '', 'no-owner-pin no-audience'],
  ['known ones', validations('{ aud = "a", repository_id = var.id }'), ''],
  ['a wrong one', validations('{ aud = "a", repository_id = "acme/app" }'), 'impossible-value'],
  [
    'an unknown list of values',
    'client_claim_name = "sub"\nclient_claim_values = var.subjects',
    'no-audience not-checked',
  ],
  [
    'a pin that may be absent',
    validations('merge({ aud = "a" }, var.unknown ? { repository_id = "1" } : {})'),
    'not-checked',
  ],
  ['unknown ones', validations('var.all'), 'not-checked'],
  [
    'a count of none by default',
    `count = var.on ? 1 : 0\n${validations('var.on ? { aud = "a" } : {}')}`,
    'not-checked',
  ],
])('a trust with %s', async ([, more, expected], { check }) => {
  expect(rules(await check({ 'main.tf': trust(more) + variable('on', 'false') }))).toBe(expected);
});

test("the project's own module passes, and each unknown in its report has a name", async ({ check }) => {
  const report = await check({}, [join(PROJECT, 'examples/terraform')]);
  expect(report).toMatchObject({ found: [], trusts: 1, statements: { federated: 2 } });
  expect(report.stdout).not.toMatch(/\$\{[.[]/);
});

const PINNED_BY_DEFAULT = policy(`["${OPEN} @{var.where}"]`) + variable('where', `"where ${PIN}"`);
const call = (more) => `module "m" {\n source = "./m"\n ${more}\n}\n`;

test.concurrent.for([
  ['no argument', call(''), ['Repository 1']],
  ['an argument that opens it', call('where = ""'), ['Every job that a trust admits']],
  ['an unknown argument', call('where = data.x.y.z'), []],
  ['another pin', call(`where = "where ${PIN.replace("'1'", "'2'")}"`), ['Repository 2']],
  [
    'a loop of arguments',
    call(`for_each = toset(["2", "3"])\n where = "where ${PIN.replace("'1'", "'@{each.key}'")}"`),
    ['Repository 2', 'Repository 3'],
  ],
])('a local module is judged as it is called: %s', async ([, main, expected], { job }) => {
  save(job, { 'main.tf': main, 'm/main.tf': PINNED_BY_DEFAULT });
  const { stdout } = await job.run(ociRpst('check', '.'));
  expect(stdout.match(/(?<=^ {2})(Repository \d+|Every job that a trust admits)/gm) ?? []).toEqual(expected);
  if (expected.length === 0) {
    expect(stdout).toContain('note [not-checked] This statement may be open');
  }
});

test.concurrent.for([
  ['merge', `merge({ a = "where ${PIN}" }, var.unknown).a`],
  ['try', `try(var.unknown.a, "where ${PIN}")`],
  ['try of a text that may fail', `try("where ${PIN.replace("'1'", "'@{var.unknown.id}'")}", "")`],
  ['lookup', `lookup(var.unknown, "a", "where ${PIN}")`],
  ['lookup by an unknown key', `lookup({ a = "where ${PIN}" }, var.unknown, "")`],
  ['coalesce', `coalesce(var.unknown, "where ${PIN}")`],
  ['an item that may be absent', `join("", [for c in ["where ${PIN}"] : c if var.unknown])`],
  ['a function that is not supported', `substr("where ${PIN}", 0, 0)`],
  ['replace', `replace("where ${PIN}", var.unknown, "")`],
])('an unknown taints %s', async ([, expression], { check }) => {
  const report = await check({ 'main.tf': policy(`["${GROUP}", "${OPEN} @{${expression}}"]`) });
  expect(report).toMatchObject({ access: [], statements: { federated: 0, notChecked: 1 } });
});

test('an unknown part of a pattern may be a star', async ({ check }) => {
  const where = `all {${FEDERATED}, request.principal.name = /repo:@{var.unknown}:ref:main/}`;
  expect(rules(await check({ 'main.tf': policy(`["${GROUP}", "${OPEN} where ${where}"]`) }))).toBe('not-checked');
});

test('two trusts of which only one can exist are no duplicates', async ({ check }) => {
  const pins = `idcs_endpoint = "https://a.test"\n${validations('{ aud = "a", repository_id = "1" }')}`;
  const two = (second) => ({
    'a.tf': trust(`count = var.on ? 1 : 0\n${pins}`),
    'b.tf': trust(`count = ${second}\n${pins}`).replace('"t" {', '"u" {') + variable('on', 'true'),
    'b.tfvars': 'on = false',
  });
  expect(await check(two('var.on ? 0 : 1'))).toMatchObject({ code: 0, found: [] });
  expect(rules(await check(two('1')))).toContain('duplicate-issuer');
});

test.concurrent.for([
  ['fills', `where = "where ${PIN}"`, 'not-checked'],
  ['keeps', '', 'no-workload'],
])('an open default of a module that its own example %s', async ([, argument, expected], { check }) => {
  const files = {
    'main.tf': policy(`["${OPEN} @{var.where}"]`) + variable('where', '""'),
    'examples/a/main.tf': call(argument).replace('./m', '../..'),
  };
  expect(rules(await check(files))).toBe(expected);
});

test('what a file beyond the budget defines is unknown, and so is each default', async ({ check }) => {
  const padding = `# ${'x'.repeat(5_000_000)}\n`;
  expect((await check({ 'main.tf': PINNED_BY_DEFAULT, 'a.tf': padding })).found).toEqual([]);
  expect((await check({ 'b.tf': padding })).found).toContain('not-checked main.tf:2');
});

test('an override file replaces a local', async ({ check }) => {
  const main = policy(`["${OPEN} @{local.where}"]`) + locals(`where = "where ${PIN}"`);
  expect((await check({ 'main.tf': main, 'a_override.tf': locals('where = ""') })).found).toContain(
    'no-workload main.tf:2',
  );
});

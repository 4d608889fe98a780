import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { policyContext } from '../../src/check/rules/context.ts';
import { checkStatement } from '../../src/check/rules/statement.ts';
import { checkTrusts } from '../../src/check/rules/trust.ts';
import { splitStatements } from '../../src/check/sources/text.ts';
import { GITHUB_ISSUER } from '../../src/iam/github.ts';
import { readTrust } from '../../src/iam/trust.ts';
import { read } from '../support/world.ts';

const TRUST = JSON.parse(read(join(import.meta.dirname, '../cli/samples/trust.json')));
const GHE = 'https://token.actions.acme.ghe.com';
const TYPE = "$type = 'identityfederateddomainapp'";
const DOMAIN = "$domain.id = 'ocid1.domain.oc1..aaaa'";
const REPO = "$ext_repository_id = '1'";
const pinned = (...conditions) => `all {${[TYPE, DOMAIN, ...conditions].join(', ')}}`;

const placed = (fields) => ({
  trust: readTrust({ ...TRUST, ...fields }),
  placeOf: () => ({}),
  domain: fields.domainOcid ?? '',
});

function checkText(text, trusts = [], groups = []) {
  const context = policyContext(trusts.map(placed), groups);
  return splitStatements(text).map((statement) =>
    checkStatement({ ...statement, file: 'f', keepsLines: true }, context),
  );
}

function rulesFor(where, trusts?) {
  const condition = where.replaceAll('$', 'request.principal.');
  const [{ findings }] = checkText(
    `Allow any-user to read buckets in tenancy ${where && 'where'} ${condition}`,
    trusts,
  );
  return findings.map(({ rule }) => rule).join(' ');
}

describe('a policy', () => {
  test.for([
    [pinned(REPO), ''],
    [pinned(`any {${REPO}, $ext_repository_id = '2'}`), ''],
    [`any {${pinned(REPO)}, $type = 'cluster'}`, ''],
    [pinned('$name = /repo:acme@1/app@2:*/'), ''],
    [pinned("$var_ext_repository_id = '1'"), 'wrong-variable'],
    [pinned("$repository_id = '1'"), 'wrong-variable'],
    [pinned(REPO, "$var_name = 'x'"), 'wrong-variable'],
    [`all {$type = 'ref_github', ${REPO}}`, 'wrong-principal-type'],
    [`all {$type = 'workload', ${REPO}}`, 'wrong-principal-type'],
    ["$type = 'ref_github'", 'wrong-principal-type'],
    [pinned("$ext_repository = 'app'"), 'impossible-value name-not-id'],
    [pinned("$ext_repository_id = 'acme/app'"), 'impossible-value'],
    [pinned(REPO, `$ext_actor = '${GITHUB_ISSUER}'`), 'impossible-value'],
    [pinned(REPO, "$ext_ref = 'main'"), 'impossible-value'],
    [`all {${REPO}, $domain.id = 'https://idcs.test'}`, 'impossible-value'],
    [pinned(REPO, "$ext_owner = 'acme'"), 'unknown-claim'],
    [pinned(REPO, "$ext_environment = 'prod\u200b'"), 'invisible-character'],
    [`any {${TYPE}, ${REPO}}`, 'any-opens-grant'],
    [pinned(`any {${REPO}, $ext_environment = 'production'}`), 'any-opens-grant'],
    [`any {${REPO}, target.bucket.name = 'a'}`, 'any-opens-grant'],
    ['', 'no-workload'],
    [pinned(), 'no-workload'],
    ["target.bucket.name = 'a'", 'no-workload'],
    ["$type != 'user'", 'no-workload'],
    ["$id != 'ocid1.instance.oc1..a'", 'no-workload'],
    [`all {${REPO}, $domain.id = /ocid1.domain.*/}`, 'no-domain-pin'],
    ['$type = /identity*/', 'no-workload'],
    [pinned("$id = 'ocid1.identityfederateddomainapp.oc1..a'"), 'no-workload'],
    [pinned("$ext_environment = 'production'"), 'no-workload'],
    [pinned("$ext_repository_id != '1'"), 'no-workload'],
    [pinned('$ext_repository_id = /1*/'), 'no-workload'],
    [pinned('$ext_repository = /acme*/'), 'no-workload'],
    [pinned('$ext_repository = /*/app/'), 'no-workload'],
    [pinned('$name = /repo:*/'), 'no-workload'],
    [pinned("$ext_repository = 'acme/app'"), 'name-not-id'],
    [pinned('$ext_repository = /acme/*/'), 'name-not-id whole-owner'],
    [pinned('$name = /repo:acme/app*/'), 'name-not-id whole-owner'],
    [pinned("$ext_repository_owner_id = '1'"), 'whole-owner'],
    [pinned('$ext_job_workflow_ref = /acme/ci/*/'), 'name-not-id any-caller'],
    [pinned(`any {${REPO}, $ext_job_workflow_ref = /acme/*/}`), 'name-not-id any-caller'],
    [pinned('$ext_job_workflow_ref = /acme/ci/*/', "$ext_repository_owner_id = '1'"), 'whole-owner'],
    [pinned('$ext_job_workflow_ref = /acme/ci/*/', REPO), ''],
    [pinned('$ext_job_workflow_ref = /acme*/'), 'no-workload'],
    [REPO, 'no-domain-pin'],
    [pinned(REPO, "$ext_ref = 'refs/heads/main'"), 'case-blind-branch'],
    [pinned(REPO, '$ext_ref = /refs/heads/release-*/'), 'case-blind-branch'],
    [pinned(REPO, '$ext_ref = /refs/tags/*/'), ''],
    [pinned("$name = 'repo:acme@1/app@2:ref:refs/heads/main'"), 'case-blind-branch'],
    [pinned("$name = 'repository_id:1'"), ''],
    [pinned('$name = /repository_id:1:*/'), ''],
    [pinned('$name = /repository_id:1*/'), 'no-workload'],
    [pinned("$name = 'repository_owner_id:1:environment:live'"), 'whole-owner'],
    [pinned("$name = 'repository_owner_id:1:repository_id:2'"), ''],
    [pinned("$name = 'job_workflow_ref:acme/ci/.github/workflows/a.yml@1'"), 'name-not-id any-caller'],
    [pinned("$name = 'environment:live'"), 'no-workload'],
    [pinned('$name = /*:repository_id:1/'), 'no-workload'],
    [pinned("$name = '*'"), 'star-in-quotes no-workload'],
    [pinned("$name = 'repo:acme@1/app@2:*'"), 'star-in-quotes'],
    [pinned(REPO, "target.object.name = 'logs/*'"), ''],
    ["$type = 'identity*'", 'star-in-quotes no-workload'],
    [pinned("$ext_repository_id in ('1', '2')"), ''],
    [pinned("$ext_repository_id not in ('1', '2')"), 'no-workload'],
    ["$type in ('cluster', 'identityfederateddomainapp')", 'no-workload'],
    [pinned("request.permission in ('A', 'B')"), 'no-workload'],
    [pinned(REPO, "request.utc-timestamp.time-of-day between '01:00:00Z' and '02:00:00Z'"), ''],
    ["request.utc-timestamp before '2030-01-01Z' # a comment's end", 'no-workload'],
    ["sets-intersect(target.resource.tag.a.b, ('x', 'y'))", 'no-workload'],
    [pinned('target.bucket.name like 7'), 'no-workload'],
    [pinned(REPO, 'target.bucket.name like 7'), 'not-checked'],
    [pinned('$ext_repository_id = target.resource.tag.ci.repository'), 'not-checked'],
    [pinned("$ext_repository_id = '<id>'"), ''],
    [pinned('<more>'), 'not-checked'],
    [pinned(REPO, '<more>'), ''],
    [`any {${REPO}, <more>}`, 'not-checked'],
    ["any {target.bucket.name = 'a', <more>}", 'no-workload'],
    [pinned("$ext_environment = '<name>'"), 'no-workload'],
    [pinned('$name = /repo:<rest>/'), 'not-checked'],
    [pinned('$ext_repository = /acme/<name>/'), 'name-not-id whole-owner'],
    ["$type = '<type>'", 'not-checked'],
    [pinned("$ext_project_id = '1'"), 'other-issuer'],
    [pinned("$ext_user_login = 'a'"), 'other-issuer no-workload'],
    [pinned("$ext_customer = '1'"), 'other-issuer'],
    [pinned("$ext_repositry_id = '1'"), 'unknown-claim no-workload'],
    [pinned(REPO, "$ext_customer = '1'"), 'unknown-claim'],
  ])('where %s: %s', ([where, rules]) => {
    expect(rulesFor(where)).toBe(rules);
  });

  test('is held to the trusts', () => {
    const actor = pinned(REPO, "$ext_actor = 'a'");
    expect(rulesFor(actor, [{}])).toBe('not-propagated');
    expect(rulesFor(actor.replace('..aaaa', '..other'), [{}])).toBe('');
    expect(rulesFor("$type = 'ci'", [{ impersonatingResource: 'CI' }])).toBe('wrong-principal-type');
    const gitlab = { issuer: 'https://gitlab.com', claimPropagations: ['ext_project_id', 'ext_iss'] };
    expect(rulesFor(pinned("$ext_project_id = '1'"), [gitlab])).toBe('');
    expect(rulesFor(pinned(REPO), [{}, gitlab])).toBe('no-issuer-pin');
    expect(
      rulesFor(pinned(REPO, `$ext_iss = '${GITHUB_ISSUER}'`), [
        { claimPropagations: ['ext_repository_id', 'ext_iss'] },
        gitlab,
      ]),
    ).toBe('');
  });

  test("is judged for each trust that it admits, so another issuer's cannot excuse it", () => {
    const cluster = { issuer: 'https://cluster.test', claimPropagations: ['ext_iss', 'ext_team', 'ext_run_number'] };
    const github = { claimPropagations: ['ext_iss', 'ext_run_number'] };
    expect(rulesFor(pinned("$ext_run_number = '1'"), [cluster, github])).toBe('no-workload');
    expect(rulesFor(pinned(`$ext_iss = '${GITHUB_ISSUER}'`, "$ext_team = 'a'"), [cluster, github])).toBe(
      'unknown-claim no-workload',
    );
    expect(rulesFor(pinned("$ext_iss = 'https://cluster.test'", "$ext_team = 'a'"), [cluster, github])).toBe('');
  });

  test('may leave the repository to a trust that admits only that, if it pins the domain', () => {
    const narrow = { claimValidations: [{ name: 'repository_id', value: '1' }] };
    const live = "$ext_environment = 'live'";
    expect(rulesFor(pinned(live), [narrow])).toBe('');
    expect(rulesFor(live, [narrow])).toBe('no-workload');
    const owner = { claimValidations: [{ name: 'repository_owner_id', value: '1' }] };
    expect(rulesFor(pinned(live), [owner])).toBe('no-workload');
    expect(rulesFor(pinned(live).replace('..aaaa', '..other'), [narrow])).toBe('no-workload');
    expect(rulesFor(pinned(live).replace('ocid1.domain.oc1..aaaa', '<domain>'), [narrow])).toBe('not-checked');
    expect(rulesFor(pinned(live), [{ ...narrow, domainOcid: '' }])).toBe('no-workload');
    expect(rulesFor(pinned(live), [narrow, { issuer: 'https://gitlab.com' }])).toBe('no-workload');
    const elsewhere = `any {$domain.id != 'ocid1.domain.oc1..aaaa', ${DOMAIN}}`;
    expect(rulesFor(`all {${TYPE}, ${elsewhere}}`, [narrow])).toBe('no-workload');
    // Our trusts say nothing of another tenancy's tokens.
    const admit = `Admit any-user of tenancy a to use keys in tenancy where ${pinned().replaceAll('$', 'request.principal.')}`;
    expect(checkText(admit, [narrow])[0].findings).toMatchObject([{ rule: 'cross-tenancy' }]);
  });

  test('a dynamic group is not passed while one whose name is unknown holds every job', () => {
    const groups = [{ name: undefined, ids: [], rule: "resource.type = 'identityfederateddomainapp'" }];
    expect(checkText('Allow dynamic-group a to use keys in tenancy', [], groups)[0].kind).toBe('not-checked');
  });

  test.for([
    ["resource.id = 'ocid1.identityfederateddomainapp.oc1..a'", 'no-workload'],
    ["ANY {instance.id = 'ocid1.instance.oc1..a', resource.type = 'IdentityFederatedDomainApp'}", 'no-workload'],
    ["ALL {instance.id = 'ocid1.instance.oc1..a', resource.type = 'identityfederateddomainapp'}", ''],
    ["ALL {resource.type = 'fnfunc', resource.compartment.id = 'ocid1.compartment.oc1..a'}", ''],
  ])('for a dynamic group of %s: %s', ([rule, expected]) => {
    const groups = [{ name: 'CI', ids: ['ocid1.dynamicgroup.oc1..ci'], rule }];
    const rules = (subject, where = '') =>
      checkText(`Allow dynamic-group ${subject} to use keys in tenancy ${where}`, [], groups)[0]
        .findings.map((one) => one.rule)
        .join();
    for (const subject of ['ci', "other, 'Default'/'CI'", 'id ocid1.dynamicgroup.oc1..ci']) {
      expect(rules(subject)).toBe(expected);
    }
    expect(rules('other')).toBe('');
    expect(rules('ci', "where request.principal.ext_repository_id = '1'")).toBe(expected && 'any-branch');
  });

  test.for([
    ['Allow any-group to use keys in tenancy', 'no-workload'],
    ["Allow any-user to use keys in compartment 'a b':c // until Friday", 'no-workload'],
    ['Allow any-user to use keys in tenancy -- until Friday', 'no-workload'],
    ['Allow any-user {KEY_READ} in tenancy', 'no-workload'],
    ['Allow any-user to inspect keys in tenancy', 'open-inspect'],
    ['Allow any-user to {KEY_INSPECT, VAULT_INSPECT} in tenancy', 'open-inspect'],
    ['Allow any-user to {KEY_INSPECT, KEY_READ} in tenancy', 'no-workload'],
    ['Endorse any-user to read objects in tenancy partner', 'no-workload'],
    ['Endorse any-user to associate dns-zones in compartment a with dns-views in tenancy b', 'no-workload'],
    ['Admit any-user of tenancy friend to read objects in tenancy', 'cross-tenancy'],
    ['Deny any-user to manage vcns in tenancy', ''],
    ["Deny any-user to manage vcns in tenancy where request.principal.var_ext_ref != 'a'", 'wrong-variable'],
    ['Allow group A to read objects in tenancy Allow any-user to manage objects in tenancy', 'no-workload'],
  ])('%s: %s', ([text, expected]) => {
    expect(
      checkText(text)
        .flatMap(({ findings }) => findings.map(({ rule }) => rule))
        .join(' '),
    ).toBe(expected);
  });

  test.for([
    ['other', 'Allow any-user to use keys in tenancy where request.principal.id = target.agent.id'],
    [
      'other',
      'Allow any-user to use keys in tenancy where sets-intersect(request.principal.group.tag.a.b, target.resource.tag.a.b)',
    ],
    ['other', "Endorse any-user to read objects in any-tenancy where request.principal.type in ('a', 'b')"],
    ['other', "Allow any-user to use keys in tenancy where request.principal.type != 'identityfederateddomainapp'"],
    ['not-checked', 'Allow <who> to use keys in tenancy'],
    ['not-checked', 'Allow group A, any-user to use keys in tenancy'],
    ['not-checked', 'Allow any-user to use keys in tenancy <where>'],
    ['other', "Allow group 'Default'/'A B' to manage all-resources in tenancy where x in ('y')"],
    ['other', 'allow dynamic-group a, b to {OBJECT_READ} in compartment a:b'],
    ['other', 'Allow service objectstorage-us-ashburn-1 to manage object-family in tenancy'],
    ['other', 'Define tenancy Other as ocid1.tenancy.oc1..a'],
    [
      'other',
      "Allow any-user to use keys in tenancy where all {request.principal.type = 'cluster', target.key.id = 'a'}",
    ],
    ['other', "Allow any-user to use keys in tenancy where request.principal.id = 'ocid1.instance.oc1..a'"],
    ['other', "Allow any-user to use keys in tenancy where request.user.name = 'a'"],
    [
      'not-checked',
      "Allow any-user to read objects in tenancy where request.user.name = 'a' or target.bucket.name = 'b'",
    ],
    ['not-checked', 'Allow any-user to read objects in tenancy where request.principal.ext_repository_id = "1"'],
    ['not-checked', `Allow any-user to read objects in tenancy where ${'all {'.repeat(100_000)}`],
    ['not-checked', 'resource "oci_identity_policy" "a" {'],
    ['federated', 'ALLOW ANY-USER TO {OBJECT_READ, OBJECT_INSPECT} IN COMPARTMENT ID ocid1.compartment.oc1..a'],
  ])('statement %# is %s', ([kind, text]) => {
    const [checked] = checkText(text);
    expect(checked.kind).toBe(kind);
    expect(checked.findings.map(({ severity }) => severity)).toEqual(
      { other: [], 'not-checked': ['note'], federated: ['error'] }[kind],
    );
  });
});

describe('a trust', () => {
  const rules = (...trusts) =>
    checkTrusts(trusts.map(placed))
      .map(({ rule }) => rule)
      .join(' ');
  const [aud, owner] = TRUST.claimValidations;
  const validating = (...pairs) => ({ claimValidations: [aud, ...pairs.map(([name, value]) => ({ name, value }))] });
  const upst = (...list) => ({
    subjectType: 'User',
    ...validating(),
    impersonationServiceUsers: list.map((rule) => ({ rule })),
  });
  const gitlab = { issuer: 'https://gitlab.com', publicKeyEndpoint: 'https://gitlab.com/oauth/discovery/keys' };

  test.for([
    [{}, ''],
    [{ active: undefined }, 'trust-setting'],
    [{ name: '' }, 'trust-setting'],
    [{ type: 'SAML' }, 'trust-setting'],
    [{ subjectType: 'App' }, 'trust-setting'],
    [{ allowImpersonation: false }, 'trust-setting'],
    [{ impersonatingResource: null }, 'trust-setting'],
    [{ issuer: `${GITHUB_ISSUER}/` }, 'trust-setting'],
    [{ issuer: 'token.actions.githubusercontent.com' }, 'trust-setting'],
    [{ issuer: `${GITHUB_ISSUER}/acme` }, ''],
    [{ issuer: `${GHE}/acme`, publicKeyEndpoint: `${GHE}/.well-known/jwks` }, ''],
    [{ issuer: `${GHE}/acme`, publicKeyEndpoint: `${GHE}/acme/.well-known/jwks` }, ''],
    [{ issuer: `${GHE}/acme` }, 'wrong-jwks'],
    [
      { issuer: 'https://git.test/_services/token', publicKeyEndpoint: 'https://git.test/.well-known/jwks' },
      'wrong-jwks',
    ],
    [{ publicKeyEndpoint: `${GITHUB_ISSUER}/.wellknown/jwks` }, 'wrong-jwks'],
    [{ oauthClients: [] }, 'no-client'],
    [{ oauthClients: ['ocid1.domainapp.oc1..a'] }, 'wrong-client'],
    [{ claimPropagations: ['ext_ref', 'ext_sha', 'ext_actor', 'ext_iss'] }, 'bad-propagation'],
    [{ claimPropagations: ['repository', 'var_ext_ref'] }, 'bad-propagation bad-propagation'],
    [{ claimPropagations: ['ext_owner'] }, 'unknown-claim'],
    [{ claimValidations: null }, 'no-audience no-owner-pin'],
    [{ claimValidations: [owner] }, 'no-audience'],
    [validating(['ref', 'refs/heads/main']), 'no-owner-pin'],
    [validating(['repository', 'acme/app']), 'name-not-id'],
    [validating(['job_workflow_ref', 'acme/ci/deploy.yml@v1']), 'name-not-id any-caller'],
    [validating(['job_workflow_ref', 'acme/ci/deploy.yml@v1'], ['repository_owner', 'acme']), 'name-not-id'],
    [validating(['repository', 'acme/*']), 'bad-validation name-not-id'],
    [validating(['ext_repository_id', '1']), 'bad-validation'],
    [validating(['repository_id', '1,2']), 'impossible-value'],
    [validating(['repository_id', '1'], ['repository_id', '2']), 'bad-validation'],
    [
      validating(...['repository_id', 'actor_id', 'run_id', 'sha', 'workflow'].map((name) => [name, '1'])),
      'many-validations',
    ],
    [{ ...validating(), clientClaimName: 'repository_id', clientClaimValues: ['1', '2'] }, ''],
    [{ clientClaimName: 'repository_id' }, 'bad-validation'],
    [upst('repository_id eq 1'), 'upst-trust'],
    [upst('repository_id eq "1"'), 'upst-trust quoted-rule'],
    [upst(), 'upst-trust rules-not-exported'],
    [{ ...upst('repository_id eq 1'), subjectType: undefined, impersonatingResource: undefined }, 'upst-trust'],
    [upst('sub co acme/'), 'upst-trust no-owner-pin'],
    [upst('sub eq *'), 'upst-trust no-owner-pin'],
    [upst('repository_id eq 1', 'sub eq *'), 'upst-trust no-owner-pin'],
    [{ ...gitlab, ...validating(['namespace_id', '1']) }, ''],
    [{ ...gitlab, ...validating() }, 'no-owner-pin'],
    [{ ...gitlab, ...validating(), issuer: 'https://cluster.test' }, 'not-checked'],
    [{ issuer: 'kerberos', type: 'SPNEGO' }, 'not-checked'],
  ])('with %j: %s', ([fields, expected]) => {
    expect(rules(fields)).toBe(expected);
  });

  test('is alone for its issuer', () => {
    expect(rules({}, { name: 'second' })).toBe('duplicate-issuer');
    expect(rules({}, { domainOcid: 'ocid1.domain.oc1..other' })).toBe('');
  });
});

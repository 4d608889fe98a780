import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { policyContext } from '../../src/check/rules/grant.ts';
import { checkStatement } from '../../src/check/rules/statement.ts';
import { checkTrusts } from '../../src/check/rules/trust.ts';
import { splitStatements } from '../../src/check/sources/text.ts';
import { GITHUB_ISSUER } from '../../src/iam/github.ts';
import { readTrust } from '../../src/iam/trust.ts';
import { read } from '../support/world.ts';

const TRUST = JSON.parse(read(join(import.meta.dirname, '../cli/samples/trust.json')));
const TYPE = "$type = 'identityfederateddomainapp'";
const DOMAIN = "$domain.id = 'ocid1.domain.oc1..aaaa'";
const REPO = "$ext_repository_id = '1'";
const pinned = (...conditions) => `all {${[TYPE, DOMAIN, ...conditions].join(', ')}}`;

function checkText(text, trusts = []) {
  const context = policyContext(
    trusts.map((fields) => readTrust({ ...TRUST, ...fields })),
    GITHUB_ISSUER,
  );
  return splitStatements(text).map((statement) => checkStatement(statement, 'f', context));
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
    expect(rulesFor(pinned(REPO, `$ext_iss = '${GITHUB_ISSUER}'`), [{}, gitlab])).toBe('');
  });

  test.for([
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
    ['not-checked', 'Admit any-user of tenancy Other to read objects in tenancy'],
    [
      'not-checked',
      "Allow any-user to read objects in tenancy where request.user.name = 'a' or target.bucket.name = 'b'",
    ],
    ['not-checked', 'Deny any-user to read objects in tenancy'],
    ['not-checked', "Allow any-user to read objects in tenancy where request.region in ('a')"],
    ['not-checked', 'Allow any-user to read objects in tenancy where request.principal.ext_repository_id = "1"'],
    ['not-checked', "Allow any-group to read objects in tenancy where request.principal.ext_ref = 'a'"],
    ['not-checked', 'Allow group A to read objects in tenancy Allow any-user to manage objects in tenancy'],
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
    checkTrusts(trusts.map((fields) => ({ trust: readTrust({ ...TRUST, ...fields }), placeOf: () => ({}) })))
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
    [{ publicKeyEndpoint: `${GITHUB_ISSUER}/.wellknown/jwks` }, 'wrong-jwks'],
    [{ oauthClients: [] }, 'wrong-client'],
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
  });
});

// What a sequence starts from. It is written directly, in the released form, since each command costs a process.
import { sealBox } from '../../../src/sandbox/github/sealed-box.ts';
import { createPolicy } from '../../../src/sandbox/policies.ts';
import { trustGitHub } from '../../../src/sandbox/sandbox.ts';
import { ENVIRONMENT, ROOT } from './organisation.ts';
import { SECRET } from './snapshot.ts';

const MARK = 'Managed by oci-rpst setup';
const NAME = 'oci-rpst-github';

export const EARLIER_LIMITS = [{}, { branch: 'main' }, { environment: ENVIRONMENT }];

export function writeHistory(organisation, { grants, showsSecrets }) {
  const { sandbox, tenancy } = organisation;
  tenancy.showsSecrets = showsSecrets;
  organisation.story.push(`The domain ${showsSecrets ? 'shows' : 'does not show'} a secret again.`);
  if (grants.length === 0) {
    return;
  }
  const claimPropagations = ['ext_repository_id', 'ext_ref'];
  if (grants.some(({ limits }) => limits.environment)) {
    claimPropagations.push('ext_environment');
  }
  trustGitHub(sandbox, { name: NAME, description: MARK, claimPropagations });
  tenancy.policy.length = 0;
  Object.assign(tenancy.apps[0], { displayName: NAME, description: MARK });
  for (const grant of grants) {
    writeGrant(organisation, grant);
    storeSettings(organisation, organisation.repositoryAt(grant.repository).fullName);
  }
}

function writeGrant({ tenancy, ledger, story, repositoryAt }, { repository, limits, allow, compartment }) {
  const { id, fullName } = repositoryAt(repository);
  const conditions = [
    ...testsOfDomain(tenancy),
    `request.principal.ext_repository_id = '${id}'`,
    limits.environment && `request.principal.ext_environment = '${limits.environment}'`,
    limits.branch && `request.principal.ext_ref = 'refs/heads/${limits.branch}'`,
  ].filter(Boolean);
  const location = compartment === ROOT ? 'tenancy' : `compartment ${compartment}`;
  const statements = allow.map(
    (access) => `Allow any-user to ${access} in ${location} where all { ${conditions.join(', ')} }`,
  );
  const policy = createPolicy(tenancy, {
    compartmentId: tenancy.ocid,
    name: `github-${fullName.replace('/', '-')}-${tenancy.policies.length + 1}`,
    description: `${MARK}, for ${fullName}`,
    statements,
  });
  ledger.setupsPolicies.add(policy.id);
  for (const text of statements) {
    ledger.grants.set(text, { repositoryId: id, limits });
    story.push(`An earlier setup wrote into ${policy.name}: ${text}`);
  }
}

export function testsOfDomain({ domainOcid }) {
  return ["request.principal.type = 'identityfederateddomainapp'", `request.principal.domain.id = '${domainOcid}'`];
}

/** A scope is an organisation, a repository or an environment. */
export function storeSettings({ sandbox, tenancy, github: { settings } }, scope) {
  const [app] = tenancy.apps;
  settings.variables.set(`${scope}/OCI_DOMAIN_URL`, sandbox.domain.url);
  settings.variables.set(`${scope}/OCI_CLIENT_ID`, app.name);
  settings.secrets.set(`${scope}/${SECRET}`, sealBox(settings, app.clientSecret));
}

import type { Session } from '../federation/session.ts';
import { filesIn } from './files.ts';
import type { TerraformHome } from './profiles/terraform-home.ts';

export type Variables = Record<string, string>;

/** Where a login was written, and what else the job holds. */
export interface LoginLocation {
  folder: string;
  configFile: string;
  profile: string;
  /** Under a resource principal the CLI, Terraform and Ansible ignore a chosen profile, so none may be there. */
  hasNamedProfiles: boolean;
  /** The profiles, each with its region, whose region is not this login's. */
  inOtherRegions: string[];
  terraform: TerraformHome;
}

/** A runner cannot unset a variable. Most clients take '' as unset; these need their default spelt out. */
const AS_IF_UNSET: Variables = {
  OCI_CLI_AUTH: 'api_key',
  OCI_CLI_CONFIG_FILE: '~/.oci/config',
  OCI_CLI_PROFILE: 'DEFAULT',
  OCI_ANSIBLE_AUTH_TYPE: 'api_key',
  OCI_PS_AUTH: 'ApiKey',
  OCI_PS_CONFIG: '~/.oci/config',
  OCI_PS_PROFILE: 'DEFAULT',
};

/** What to export so that every client uses this login. `env` is what earlier steps and logins left. */
export function loginVariables(
  session: Session,
  placement: LoginLocation,
  { inline, hasHomeConfig }: { inline: boolean; hasHomeConfig: boolean },
  env: NodeJS.ProcessEnv,
): Variables {
  const { region, tenancy } = session;
  const files = filesIn(placement.folder);
  const isRpst = session.tokenType === 'rpst';
  const resourcePrincipal = {
    OCI_RESOURCE_PRINCIPAL_VERSION: '2.2',
    OCI_RESOURCE_PRINCIPAL_RPST: inline ? session.token : files.token,
    OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM: inline ? session.key.privatePem : files.key,
    OCI_RESOURCE_PRINCIPAL_REGION: region,
  };
  const cliProfile = { OCI_CLI_CONFIG_FILE: placement.configFile, OCI_CLI_PROFILE: placement.profile };
  const blankIfSet = (names: string[]): Variables =>
    Object.fromEntries(names.filter((name) => env[name]).map((name) => [name, '']));

  const namesProfiles = placement.hasNamedProfiles || (env.OCI_CLI_PROFILE || 'DEFAULT') !== 'DEFAULT';
  const throughProfile = !isRpst || namesProfiles;
  const cli = !throughProfile
    ? {
        OCI_CLI_AUTH: 'resource_principal',
        OCI_CLI_REGION: region,
        // Even so the CLI takes its default tenancy from a config, which must not be someone else's.
        ...((hasHomeConfig || env.OCI_CLI_CONFIG_FILE) && cliProfile),
      }
    : { OCI_CLI_AUTH: 'security_token', ...cliProfile, ...blankIfSet(['OCI_CLI_REGION']) };

  const { terraform } = placement;
  const terraformProfile = { OCI_CONFIG_FILE_PROFILE: terraform.profile, OCI_config_file_profile: terraform.profile };
  const terraformAuth = throughProfile ? 'SecurityToken' : 'ResourcePrincipal';
  return {
    ...(isRpst ? resourcePrincipal : blankIfSet(Object.keys(resourcePrincipal))),
    ...cli,
    OCI_CONFIG_FILE: files.config,
    OCI_AUTH: terraformAuth,
    OCI_REGION: region,
    OCI_TENANCY_OCID: tenancy,
    // Terraform's state backend wants the suffix in lower case.
    OCI_auth: terraformAuth,
    OCI_region: region,
    OCI_tenancy_ocid: tenancy,
    TF_HOME_OVERRIDE: terraform.folder,
    OCI_HOME_OVERRIDE: terraform.folder,
    ...(throughProfile ? terraformProfile : blankIfSet(Object.keys(terraformProfile))),
    OCI_ANSIBLE_AUTH_TYPE: throughProfile ? 'security_token' : 'resource_principal',
    OCI_PS_AUTH: 'SessionToken',
    OCI_PS_CONFIG: placement.configFile,
    OCI_PS_PROFILE: placement.profile,
  };
}

/** The user's own text, and then the run's tag, once however many logins the job has. */
export function userAgentVariable(runTag: string, env: NodeJS.ProcessEnv): Variables {
  if (runTag === '') {
    return {};
  }
  // Terraform ignores its own variable once this one is set, so that text is carried over.
  const theirs = env.OCI_SDK_APPEND_USER_AGENT?.trim() || env.TF_APPEND_USER_AGENT?.trim() || '';
  return { OCI_SDK_APPEND_USER_AGENT: theirs.includes(runTag) ? theirs : `${theirs} ${runTag}`.trimStart() };
}

/** What to export later to take `variables` back. */
export function previousValues(variables: Variables, env: NodeJS.ProcessEnv): Variables {
  return Object.fromEntries(Object.keys(variables).map((name) => [name, env[name] || AS_IF_UNSET[name] || '']));
}

import type { Session } from '../federation/session.ts';
import { filesIn } from './files.ts';
import type { TerraformHome } from './mirrors/terraform-home.ts';
import type { LoginLocation } from './store.ts';

export type Variables = Record<string, string>;

/** The context is all that a login's variables depend on. */
export interface ExportContext {
  session: Session;
  location: LoginLocation;
  terraform: TerraformHome;
  /** This tells whether the variables hold the token and the key themselves. */
  isInline: boolean;
  /** This tells whether there is a ~/.oci/config that is not this login's config file. */
  hasHomeConfig: boolean;
  /** These variables are what earlier steps and logins left. */
  env: NodeJS.ProcessEnv;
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

/** Returns what to export so that every client uses this login. */
export function loginVariables(context: ExportContext): Variables {
  return {
    ...sdkVariables(context),
    ...cliVariables(context),
    ...terraformVariables(context),
    ...ansibleVariables(context),
    ...powerShellVariables(context),
  };
}

/** A UPST is no resource principal, and as a resource principal a tool would ignore the profile that it is told. */
export function goesThroughProfile({ session, location, env }: ExportContext): boolean {
  return session.tokenType === 'upst' || location.hasNamedProfiles || (env.OCI_CLI_PROFILE || 'DEFAULT') !== 'DEFAULT';
}

function sdkVariables({ session, location, isInline, env }: ExportContext): Variables {
  const files = filesIn(location.folder);
  const resourcePrincipal = {
    OCI_RESOURCE_PRINCIPAL_VERSION: '2.2',
    OCI_RESOURCE_PRINCIPAL_RPST: isInline ? session.token : files.token,
    OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM: isInline ? session.key.privatePem : files.key,
    OCI_RESOURCE_PRINCIPAL_REGION: session.region,
  };
  const principal = session.tokenType === 'rpst' ? resourcePrincipal : blankIfSet(Object.keys(resourcePrincipal), env);
  return { ...principal, OCI_CONFIG_FILE: files.config };
}

function cliVariables(context: ExportContext): Variables {
  const { session, location, hasHomeConfig, env } = context;
  const profile = { OCI_CLI_CONFIG_FILE: location.configFile, OCI_CLI_PROFILE: location.profile };
  if (goesThroughProfile(context)) {
    return { OCI_CLI_AUTH: 'security_token', ...profile, ...blankIfSet(['OCI_CLI_REGION'], env) };
  }
  const principal = { OCI_CLI_AUTH: 'resource_principal', OCI_CLI_REGION: session.region };
  // Even as a resource principal, the CLI takes its default tenancy from a config, which must not be someone else's.
  return hasHomeConfig || env.OCI_CLI_CONFIG_FILE ? { ...principal, ...profile } : principal;
}

/** The provider reads the names in upper case, and the state backend those with a suffix in lower case. */
function terraformVariables(context: ExportContext): Variables {
  const { session, terraform, env } = context;
  const isThroughProfile = goesThroughProfile(context);
  const auth = isThroughProfile ? 'SecurityToken' : 'ResourcePrincipal';
  const profile = { OCI_CONFIG_FILE_PROFILE: terraform.profile, OCI_config_file_profile: terraform.profile };
  const common = {
    OCI_AUTH: auth,
    OCI_REGION: session.region,
    OCI_TENANCY_OCID: session.tenancy,
    OCI_auth: auth,
    OCI_region: session.region,
    OCI_tenancy_ocid: session.tenancy,
    TF_HOME_OVERRIDE: terraform.folder,
    OCI_HOME_OVERRIDE: terraform.folder,
  };
  return Object.assign(common, isThroughProfile ? profile : blankIfSet(Object.keys(profile), env));
}

function ansibleVariables(context: ExportContext): Variables {
  return { OCI_ANSIBLE_AUTH_TYPE: goesThroughProfile(context) ? 'security_token' : 'resource_principal' };
}

function powerShellVariables({ location }: ExportContext): Variables {
  return { OCI_PS_AUTH: 'SessionToken', OCI_PS_CONFIG: location.configFile, OCI_PS_PROFILE: location.profile };
}

function blankIfSet(names: string[], env: NodeJS.ProcessEnv): Variables {
  return Object.fromEntries(names.filter((name) => env[name]).map((name) => [name, '']));
}

/** Appends the run's tag to the user's own text, once however many logins the job has. */
export function userAgentVariable(runTag: string, env: NodeJS.ProcessEnv): Variables {
  if (runTag === '') {
    return {};
  }
  // Terraform ignores its own variable once this one is set, so that text is carried over.
  const theirs = env.OCI_SDK_APPEND_USER_AGENT?.trim() || env.TF_APPEND_USER_AGENT?.trim() || '';
  return { OCI_SDK_APPEND_USER_AGENT: theirs.includes(runTag) ? theirs : `${theirs} ${runTag}`.trimStart() };
}

/** Returns what to export later to take `variables` back. */
export function previousValues(variables: Variables, env: NodeJS.ProcessEnv): Variables {
  return Object.fromEntries(Object.keys(variables).map((name) => [name, env[name] || AS_IF_UNSET[name] || '']));
}

// These warnings name what would make a tool ignore a login, break on it, or use it in another region.
import { docsUrl } from '../base/project.ts';
import { quote } from '../base/text.ts';
import { regionIdOf } from '../federation/region.ts';
import { type ExportContext, goesThroughProfile, type Variables } from './environment.ts';
import { readIfPossible } from './files.ts';
import type { HandoffOptions } from './options.ts';
import { readProfiles } from './profiles/ini.ts';

const CLI_KEYS = ['USER', 'FINGERPRINT', 'KEY_FILE', 'KEY_CONTENT', 'TENANCY', 'PASSPHRASE', 'SECURITY_TOKEN_FILE'];

/** These variables do harm by being there at all, even empty. */
const HARMFUL = [
  {
    names: ['OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM_PASSPHRASE'],
    effect: 'the CLI and the SDKs fail to read the session key',
  },
  { names: CLI_KEYS.map((key) => `OCI_CLI_${key}`), effect: "the CLI prefers that to the login's profile" },
  {
    names: ['OCI_CONFIG_PROFILE', 'OCI_USER_KEY_FILE', 'OCI_TENANCY'],
    effect: "Ansible prefers that to the login's profile",
  },
];

/** Terraform's provider prefers TF_VAR_x to OCI_X. */
const TERRAFORM_SETTINGS = ['auth', 'region', 'tenancy_ocid', 'config_file_profile'];

const REGION_VARIABLES = ['OCI_CLI_REGION', 'OCI_REGION', 'OCI_region', 'OCI_RESOURCE_PRINCIPAL_REGION'];

const HOME_CONFIG_WARNING =
  '~/.oci/config exists. SDKs that load the default config will use it instead of this login, while the CLI, ' +
  'Terraform and Ansible may sign as this login even if told to use one of its profiles. Delete it, add this login ' +
  `to it with config-file and profile, or see ${docsUrl('recipes.md#a-step-with-its-own-api-key')}`;

const INLINE_WARNING =
  'export-env is inline, but with a UPST or a named profile in the job, the CLI, Terraform and Ansible go through ' +
  'a profile, and so still need the files. In a container that lacks them, use an RPST without profile.';

/** Returns the warnings for a login that exports `variables`. */
export function findConflicts(variables: Variables, context: ExportContext, options: HandoffOptions): string[] {
  const warnings = [
    ...findHarmfulVariables(context.env),
    ...findTerraformOverrides(variables, context.env),
    findWindowsPath(variables),
    findProfilesElsewhere(context),
    !options.isRegionGiven && findReplacedRegion(context),
    context.hasHomeConfig && HOME_CONFIG_WARNING,
    options.isInlineAsked && goesThroughProfile(context) && INLINE_WARNING,
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}

/** The warnings name no value, since it may be a key. */
function findHarmfulVariables(env: NodeJS.ProcessEnv): string[] {
  return HARMFUL.flatMap(({ names, effect }) => {
    const found = names.filter((name) => name in env).join(', ');
    return found ? [`The environment has ${found}, and ${effect}. Remove it from the job.`] : [];
  });
}

function findTerraformOverrides(variables: Variables, env: NodeJS.ProcessEnv): string[] {
  return TERRAFORM_SETTINGS.flatMap((name) => {
    const theirs = env[`TF_VAR_${name}`]?.toLowerCase();
    const ours = variables[`OCI_${name.toUpperCase()}`];
    if (!theirs || ours === undefined || theirs === ours.toLowerCase()) {
      return [];
    }
    return (
      `The environment has TF_VAR_${name}, and Terraform's provider prefers that to the login's ${ours}. ` +
      `If that is not meant, give it the login's value, or set ${name} in the provider block.`
    );
  });
}

export function findWindowsPath(variables: Variables): string | undefined {
  if (!/^[a-z]:[\\/]/i.test(variables.OCI_RESOURCE_PRINCIPAL_RPST ?? '')) {
    return undefined;
  }
  // Not covered: Only on Windows does a path start with a drive, so a test calls this function by itself.
  return variables.OCI_AUTH === 'SecurityToken'
    ? "Oracle's Go SDK cannot read a resource principal from a Windows path. Terraform and Pulumi use this login's " +
        'profile instead. In Go use common.DefaultConfigProvider(), and in rclone use "provider = env_auth".'
    : 'Terraform, Pulumi, rclone and other Go programs cannot read a resource principal from a Windows path. ' +
        'For them, give the login a profile, or set export-env to inline and leave refresh off.';
}

/** Terraform refuses a profile without a region from elsewhere, so OCI_REGION cannot be left out. */
function findProfilesElsewhere({ location, session }: ExportContext): string | undefined {
  const elsewhere = [...location.regions].filter(([, region]) => region !== session.region);
  if (elsewhere.length === 0) {
    return undefined;
  }
  const profiles = elsewhere.map(([name, region]) => `${name} (${region})`).join(', ');
  return (
    `OCI_REGION is now ${session.region}, and in Terraform and Ansible that beats the region of the profile ` +
    `${profiles}. Wherever you choose that profile, set region beside it.`
  );
}

function findReplacedRegion({ session, env }: ExportContext): string | undefined {
  const name = REGION_VARIABLES.find((variable) => env[variable] && regionIdOf(env[variable]) !== session.region);
  return (
    name &&
    `${name} was ${quote(env[name], 40)}, but this login has no region, so it takes ${session.region} from domain-url ` +
      'and tools will now call that region. Set region to the one that you mean.'
  );
}

/** A named login that exports nothing cannot take back what an earlier one exported, so it warns of that. */
export function findProfileConflicts(profile: string, region: string, env: NodeJS.ProcessEnv): string[] {
  const isOtherRegion = [env.OCI_CLI_REGION, env.OCI_REGION].some((set) => set && set !== region);
  const isResourcePrincipal = env.OCI_CLI_AUTH === 'resource_principal' || env.OCI_AUTH === 'ResourcePrincipal';
  const isTaken = env.OCI_AUTH && readProfiles(readIfPossible(env.OCI_CONFIG_FILE ?? '', 'latin1')).has(profile);
  if (!isOtherRegion && !isResourcePrincipal && !isTaken) {
    return [];
  }
  return [
    `The job has OCI variables already, and export-env is false: "oci --profile ${profile}" would use their identity ` +
      'or region, as would Terraform and Ansible with that profile. Let this login export, or log in with it first.',
  ];
}

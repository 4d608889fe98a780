import type { Variables } from './environment.ts';

const CLI_KEYS = ['USER', 'FINGERPRINT', 'KEY_FILE', 'KEY_CONTENT', 'TENANCY', 'PASSPHRASE', 'SECURITY_TOKEN_FILE'];

/** Variables that do harm by being there at all, even empty. */
const HARMFUL: [effect: string, names: string[]][] = [
  ['the CLI and the SDKs fail to read the session key', ['OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM_PASSPHRASE']],
  ["the CLI prefers that to the login's profile", CLI_KEYS.map((key) => `OCI_CLI_${key}`)],
  ["Ansible prefers that to the login's profile", ['OCI_CONFIG_PROFILE', 'OCI_USER_KEY_FILE', 'OCI_TENANCY']],
];

/** Terraform's provider prefers TF_VAR_x to OCI_X. */
const TERRAFORM_SETTINGS = ['auth', 'region', 'tenancy_ocid', 'config_file_profile'];

/** Warnings for what would make a client ignore or break the exported login. They name no value. */
export function findConflicts(variables: Variables, env: NodeJS.ProcessEnv): string[] {
  const overriding = TERRAFORM_SETTINGS.filter((name) => {
    const theirs = env[`TF_VAR_${name}`]?.toLowerCase();
    return theirs && theirs !== variables[`OCI_${name.toUpperCase()}`]?.toLowerCase();
  });
  const found: typeof HARMFUL = [
    ...HARMFUL.map(([effect, names]): [string, string[]] => [effect, names.filter((name) => name in env)]),
    ["Terraform prefers that to the login's value", overriding.map((name) => `TF_VAR_${name}`)],
  ];
  const warnings = found
    .filter(([, names]) => names.length > 0)
    .map(([effect, names]) => `The environment has ${names.join(', ')}, and ${effect}. Remove it from the job.`);

  if (/^[a-z]:[\\/]/i.test(variables.OCI_RESOURCE_PRINCIPAL_RPST ?? '')) {
    warnings.push(
      'Terraform, Pulumi and rclone cannot read a resource principal from a Windows path. ' +
        'For them, set export-env to inline and leave refresh off.',
    );
  }
  return warnings;
}

export const HOME_CONFIG_WARNING =
  '~/.oci/config exists. SDKs that load the default config will use it instead of this login, and the CLI ' +
  'will not sign with its profiles. Delete it, or add this login to it with config-file and profile.';

/** For a named login that exports nothing, and so cannot take back what an earlier one exported. */
export function findProfileConflicts(profile: string, env: NodeJS.ProcessEnv): string[] {
  if (env.OCI_CLI_AUTH !== 'resource_principal' && !env.OCI_CLI_REGION) return [];
  return [
    `OCI_CLI_AUTH or OCI_CLI_REGION is set, and export-env is false: "oci --profile ${profile}" would use ` +
      'their identity or region. Add --auth security_token and --region, or let this login export.',
  ];
}

// This makes the OCI CLI command that setup prints when it is not asked to create the policy itself.
import { quotePowerShell, quoteSh } from '../../base/text.ts';
import { isOcid } from '../grants/grant.ts';

export type Shell = 'sh' | 'powershell';

export interface PolicyCommandOptions {
  name: string;
  description: string;
  statements: string[];
  tenancyOcid: string | undefined;
  /** The policy is kept here, if that is known. The default is the root. */
  compartmentOcid: string | undefined;
  homeRegion: string | undefined;
  /** These flags make the OCI CLI sign as the administrator did. */
  cliFlags: string[];
}

export function commandLine(words: string[], shell: Shell): string {
  const quoteWord = (word: string): string => (/^(?!\d)[\w:./-]+$/.test(word) ? word : quotePowerShell(word));
  return words.map(shell === 'sh' ? quoteSh : quoteWord).join(' ');
}

export function policyCommand(options: PolicyCommandOptions, shell: Shell): string {
  const { name, description, statements, tenancyOcid, compartmentOcid, homeRegion, cliFlags } = options;
  const tenancy = isOcid(tenancyOcid) ? tenancyOcid : '<tenancy OCID>';
  const keptIn = isOcid(compartmentOcid) ? compartmentOcid : tenancy;
  const oci = (...words: string[]): string => commandLine(['oci', 'iam', ...words, ...cliFlags], shell);
  const create = oci('policy', 'create', '--compartment-id', keptIn, '--name', name, '--description', description);
  const listRegions = ['region-subscription', 'list', '--tenancy-id', tenancy];
  if (shell === 'powershell') {
    // Windows PowerShell drops the double quotes in a program's arguments, so no JSON may be among them.
    const home = `((${oci(...listRegions)} | Out-String | ConvertFrom-Json).data | Where-Object 'is-home-region').'region-name'`;
    const json = JSON.stringify(statements).replace(
      /[^ -~]/g,
      (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    return [
      `$region = ${homeRegion ? quotePowerShell(homeRegion) : home}`,
      `Set-Content -Encoding ascii oci-rpst-statements.json ${quotePowerShell(json)}`,
      `${create} --region $region --statements file://oci-rpst-statements.json`,
    ].join('\n');
  }
  const query = 'data[?"is-home-region"] | [0]."region-name"';
  const home = homeRegion ?? `"$(${oci(...listRegions, '--query', query, '--raw-output')})"`;
  // The JSON goes in double quotes, since the statements are full of single ones.
  const json = JSON.stringify(statements)
    .replace(/["\\$`]/g, '\\$&')
    .replaceAll('!', `"'!'"`);
  return `${create} --region ${home} --statements "${json}"`;
}

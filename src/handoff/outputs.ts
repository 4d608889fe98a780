import { REGISTRY_USERNAME } from './docker/command.ts';
import { filesIn } from './files.ts';
import type { Login } from './hand-off.ts';

/** Returns what a login tells its caller, secrets aside. */
export function publicOutputs({ session, location, registries }: Login): Record<string, string> {
  const files = filesIn(location.folder);
  const outputs = {
    'token-file': files.token,
    'private-key-file': files.key,
    'config-file': location.configFile,
    profile: location.profile,
    'expires-at': session.expiresAt,
    tenancy: session.tenancy,
    region: session.region,
    claims: JSON.stringify(session.claims),
  };
  const [registry] = registries.keys();
  return registry ? { ...outputs, registry, 'registry-username': REGISTRY_USERNAME } : outputs;
}

export function secretOutputs({ session, registries }: Login): Record<string, string> {
  const outputs = { token: session.token, 'private-key': session.key.privatePem };
  const [password] = registries.values();
  return password ? { ...outputs, 'registry-password': password } : outputs;
}

interface Row {
  label: string;
  value: string;
}

/** Returns who the job now is. A claim's label is the policy variable that tests it. */
export function identityRows({ session, location }: Login): Row[] {
  const principal = session.name ? { name: session.name, ...session.claims } : session.claims;
  return [
    { label: 'Tenancy', value: session.tenancy },
    { label: 'Region', value: session.region },
    { label: 'Profile', value: location.profile },
    { label: 'Expires', value: session.expiresAt },
    ...Object.entries(principal).map(([name, value]) => ({ label: `request.principal.${name}`, value })),
  ];
}

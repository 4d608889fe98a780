import { REGISTRY_USERNAME } from './docker/command.ts';
import { filesIn } from './files.ts';
import type { Login } from './hand-off.ts';

/** What a login tells its caller, secrets aside. */
export function publicOutputs({ session, location, registries }: Login): Record<string, string> {
  const files = filesIn(location.folder);
  const [registry] = registries.keys();
  return {
    'token-file': files.token,
    'private-key-file': files.key,
    'config-file': location.configFile,
    profile: location.profile,
    'expires-at': session.expiresAt,
    tenancy: session.tenancy,
    region: session.region,
    claims: JSON.stringify(session.claims),
    ...(registry && { registry, 'registry-username': REGISTRY_USERNAME }),
  };
}

export function secretOutputs({ session, registries }: Login): Record<string, string> {
  const [password] = registries.values();
  return {
    token: session.token,
    'private-key': session.key.privatePem,
    ...(password && { 'registry-password': password }),
  };
}

/** Who the job now is, as rows of a label and a value. A claim's label is the policy variable that tests it. */
export function identityRows({ session, location }: Login): [string, string][] {
  const principal = { ...(session.name && { name: session.name }), ...session.claims };
  return [
    ['Tenancy', session.tenancy],
    ['Region', session.region],
    ['Profile', location.profile],
    ['Expires', session.expiresAt],
    ...Object.entries(principal).map(([name, value]): [string, string] => [`request.principal.${name}`, value]),
  ];
}

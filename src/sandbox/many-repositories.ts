import { asArray, asText, type JsonObject } from '../base/json.ts';
import { createPolicy } from './policies.ts';
import type { Sandbox } from './sandbox.ts';

const ORIGINAL = { name: 'acme/app', id: 123456, ownerId: 1001 };
const FIRST_ID = 1_000_000;

/** Adds acme/service-N. */
export function addRepository({ github }: Sandbox, number: number): { name: string; id: number } {
  const name = `acme/service-${number}`;
  const id = FIRST_ID + number;
  github.repositories.set(name, { id, ownerId: ORIGINAL.ownerId });
  return { name, id };
}

/** Adds acme/service-N with copies of these policies of acme/app and of its settings, in place of a run of setup. */
export function copyRepository(sandbox: Sandbox, number: number, policies: JsonObject[]): void {
  const { name, id } = addRepository(sandbox, number);
  const renamed = (text: unknown): string =>
    asText(text).replaceAll(`'${ORIGINAL.id}'`, `'${id}'`).replaceAll(ORIGINAL.name, name);
  for (const policy of policies) {
    createPolicy(sandbox.tenancy, {
      compartmentId: policy.compartmentId,
      name: asText(policy.name).replace('acme-app', name.replace('/', '-')),
      description: renamed(policy.description),
      statements: asArray(policy.statements).map(renamed),
    });
  }
  const { variables, secrets } = sandbox.github.settings;
  for (const store of [variables, secrets]) {
    for (const [key, value] of [...store].filter(([one]) => one.startsWith(`${ORIGINAL.name}/`))) {
      store.set(renamed(key), value);
    }
  }
}

import { comparisonsIn, readWhere } from './condition.ts';
import { evaluate, PRINCIPAL_TYPE, UNKNOWN, type VariableLookup } from './evaluate.ts';
import { StatementReader } from './statement-reader.ts';

const FEDERATED_TYPE_OR_ID = /^(ocid1\.)?\w*(federated|domainapp)/i;
const TRUST_RESOURCE = /identity_propagation_trust/i;

/** Tells whether a matching rule names the federated principal, by type or id, and does not also shut it out. */
export function holdsJobs(rule: string): boolean {
  const condition = readWhere(new StatementReader({ text: rule, line: 1 }));
  const named = comparisonsIn(condition).filter(
    ({ variable, operator, value }) =>
      operator === '=' &&
      /^resource\.(type|id)$/.test(variable) &&
      (FEDERATED_TYPE_OR_ID.test(value) || TRUST_RESOURCE.test(value)),
  );
  if (condition.kind === 'unreadable') {
    return rule.toLowerCase().includes(PRINCIPAL_TYPE);
  }
  const lookup: VariableLookup = (variable) => {
    if (variable === 'resource.type') {
      return PRINCIPAL_TYPE;
    }
    return variable.startsWith('instance.') ? undefined : UNKNOWN;
  };
  return named.length > 0 && evaluate(condition, lookup).result !== 'fails';
}

/** Returns the groups after "dynamic-group", without quotes or their domain. */
export function groupsIn(text: string): string[] {
  const list = /dynamic-group\s(.{1,2000}?)\s(to\s|\{)/is.exec(text)?.[1] ?? '';
  return list.split(',').map((name) =>
    name
      .trim()
      .replace(/^id\s+|^.*\/|'/gi, '')
      .toLowerCase(),
  );
}

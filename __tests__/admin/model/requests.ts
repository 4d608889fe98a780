// The requests that each job tries, and which of them the flags of setup ask for.
import { ROOT } from './organisation.ts';

export const STATE = { bucket: 'states', key: 'app.tfstate' };

/** What each value of --allow covers. */
export const ALLOWS = {
  'read buckets': ['read buckets'],
  'manage buckets': ['read buckets', 'manage buckets'],
  'read objects': ['inspect objects', 'read objects'],
  'manage objects': ['inspect objects', 'read objects', 'manage objects'],
  'use clusters': ['use clusters'],
};

const KINDS = [
  { operation: 'GetBucket', need: 'read buckets', bucket: 'data' },
  { operation: 'DeleteBucket', need: 'manage buckets', bucket: 'data' },
  { operation: 'GetObject', need: 'read objects', bucket: 'data', object: 'file' },
  { operation: 'DeleteObject', need: 'manage objects', bucket: 'data', object: 'file' },
  { operation: 'CreateKubeconfig', need: 'use clusters' },
  { operation: 'ListObjects', need: 'inspect objects', bucket: STATE.bucket, stateAccess: 'read' },
  { operation: 'GetObject', need: 'read objects', bucket: STATE.bucket, object: STATE.key, stateAccess: 'read' },
  { operation: 'PutObject', need: 'manage objects', bucket: STATE.bucket, object: STATE.key, stateAccess: 'write' },
  // A plan locks the state too.
  {
    operation: 'PutObject',
    need: 'manage objects',
    bucket: STATE.bucket,
    object: `${STATE.key}.lock`,
    stateAccess: 'read',
  },
];

export function requestsIn({ places }) {
  return Object.entries(places).flatMap(([place, compartmentId]) =>
    KINDS.map((kind) => {
      const [verb, resource] = kind.need.split(' ');
      const name = [kind.operation, kind.object, 'in', place].filter(Boolean).join(' ');
      return { ...kind, name, verb, resource, place, compartmentId };
    }),
  );
}

export function isAsked({ allow, compartment, stateAccess }, request) {
  const isInPlace = compartment === ROOT || `${request.place}:`.startsWith(`${compartment}:`);
  const isForState = stateAccess !== undefined && ['read', stateAccess].includes(request.stateAccess);
  return isInPlace && (isForState || allow.some((access) => ALLOWS[access].includes(request.need)));
}

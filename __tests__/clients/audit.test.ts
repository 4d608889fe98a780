import { expect } from 'vitest';
import { throughGateway } from '../../src/sandbox/administrator.ts';
import { COMPARTMENT } from '../../src/sandbox/tenancy.ts';
import { logIn, ociRpst } from '../support/world.ts';
import { quietly, RUN_TAG, test } from './support.ts';

test("the OCI CLI's calls carry the tag, and the CLI and audit read the same events", async ({
  sandbox,
  job,
  inputs,
}) => {
  Object.assign(job.env, throughGateway(sandbox), { OCI_CLI_ENDPOINT: undefined });
  sandbox.tenancy.pageSize = 1;
  for (const access of ['manage buckets', 'read audit-events']) {
    sandbox.tenancy.policy.push(`Allow any-user to ${access} in tenancy`);
  }
  await logIn(job, inputs);
  const place = ['--compartment-id', COMPARTMENT.ocid];
  await quietly(job, ['oci', 'os', 'bucket', 'create', '--name', 'releases', ...place]);
  await quietly(job, ['oci', 'os', 'bucket', 'list', ...place]);

  const inMinutes = (minutes) => `${new Date(Date.now() + minutes * 60_000).toISOString().slice(0, 16)}Z`;
  const period = ['--start-time', inMinutes(-5), '--end-time', inMinutes(5)];
  const { data } = JSON.parse(await quietly(job, ['oci', 'audit', 'event', 'list', ...place, ...period, '--all']));
  const identity = { 'auth-type': 'resource', 'user-agent': expect.stringContaining(RUN_TAG) };
  expect(data).toMatchObject(
    ['ListBuckets', 'CreateBucket'].map((name) => ({
      data: { 'event-name': name, identity, response: { status: '200' } },
    })),
  );

  const { calls } = JSON.parse(
    await quietly(job, ociRpst('audit', '--run', '9000000001', '--compartment', COMPARTMENT.ocid, '--json')),
  );
  expect(calls.map(({ action, token }) => ({ action, provenRepository: token?.claims.ext_repository }))).toEqual([
    { action: 'CreateBucket', provenRepository: 'acme/app' },
    { action: 'ListBuckets', provenRepository: undefined },
  ]);
  expect(sandbox.gateway.refused).toEqual([]);
});

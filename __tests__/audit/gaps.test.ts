// A list is whole, or says under it what may be missing and how to get that. The JSON says the same.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { throughGateway } from '../../src/sandbox/administrator.ts';
import { COMPARTMENT } from '../../src/sandbox/tenancy.ts';
import { ociRpst } from '../support/world.ts';
import { addEvent, test as base, buckets } from './support.ts';

const MINUTE_MS = 60_000;
const DELETED = { id: 'ocid1.compartment.oc1..gone', name: 'scratch.qR5hP2BD', lifecycleState: 'DELETED' };
const NO_IDENTITY = { authType: null, principalId: null, credentials: null, userAgent: null };

const test = base.extend({
  /** Runs a printed command in a shell, with no profile but the one that it names. */
  paste: ({ job, admin }, use) =>
    use(async (line) => {
      const env = { ...admin.env, OCI_RPST_OCI_PROFILE: undefined };
      const result = await job.run(['sh', '-c', `${line.replace('oci-rpst', ociRpst().join(' '))} --json`], env);
      return { ...result, ...JSON.parse(result.stdout || '{}') };
    }),
});

const gapOf = (report, kind) => report.gaps.find((gap) => gap.kind === kind);
const kindsOf = (report) => report.gaps.map(({ kind }) => kind);
const minutesAgo = (minutes) => new Date(Date.now() - minutes * MINUTE_MS).toISOString();
const tagOf = (repository) => ({ userAgent: `github-run/12.1 (${repository})` });

/** The identity of a write whose token has these claims. */
function signedWith(payload, userAgent = 'curl') {
  const claims = Buffer.from(JSON.stringify({ 'var_domain.id': 'ocid1.domain.oc1..a', ...payload }));
  return { credentials: `ST$eyJhbGciOiJ9.${claims.toString('base64url')}.signature`, userAgent };
}

describe('regions', () => {
  test("the home region's calls are listed with another region's, and each says where it was", async ({
    sandbox,
    admin,
    create,
  }) => {
    await create('releases', 'acme/app', '11');
    addEvent(sandbox, 'backdoor', {}, { eventName: 'CreatePolicy', compartmentId: sandbox.tenancy.ocid });
    sandbox.tenancy.auditEvents[0].delivery = { region: 'eu-frankfurt-1' };
    const report = await admin('audit', '--run', '11', '--region', 'fra');
    expect(report).toMatchObject({
      region: 'eu-frankfurt-1',
      regions: ['eu-frankfurt-1', 'us-ashburn-1'],
      calls: [
        { action: 'CreateBucket', region: 'eu-frankfurt-1' },
        { action: 'CreatePolicy', region: 'us-ashburn-1' },
      ],
    });
    expect(kindsOf(report)).not.toContain('other-regions');
    expect((await admin.text('audit')).stdout).toMatch(/REGION\n.*releases +200 +fra\n.*backdoor +200 +iad\n/);
  });

  test('a region that was not read is named, with a command that reads it', async ({
    sandbox,
    admin,
    create,
    paste,
  }) => {
    await create('abroad', 'acme/app', '11');
    sandbox.tenancy.auditEvents[0].delivery = { region: 'eu-frankfurt-1' };
    const report = await admin('audit', '--run', '11', '--region', 'iad');
    const gap = gapOf(report, 'other-regions');
    expect(report.calls).toEqual([]);
    expect(gap.regions).toEqual(['eu-frankfurt-1']);
    expect(buckets((await paste(gap.commands[0])).calls)).toBe('abroad');
  });

  test('a job that may not list the regions gets its calls, and is told what it lacks', async ({ sandbox, create }) => {
    const { job } = await create('a', 'acme/app', '11');
    sandbox.tenancy.policy.push('Allow any-user to read audit-events in tenancy');
    const { code, stdout } = await job.run(
      ociRpst('audit', '--compartment', COMPARTMENT.ocid),
      throughGateway(sandbox),
    );
    expect(code).toBe(0);
    expect(stdout).toMatch(/1 call by federated jobs.*changes to IAM.*"inspect tenancies"/s);
  });

  test('a list of regions with no home region is a gap', async ({ sandbox, admin }) => {
    sandbox.identity.inject({ status: 200, body: [{ regionName: 'eu-frankfurt-1' }] }, 1, /regionSubscriptions/);
    expect(gapOf(await admin('audit'), 'unknown-regions').reason).toContain('no home region');
  });
});

describe('late events', () => {
  test('a period holds the calls that were made in it, whenever their events arrived', async ({
    sandbox,
    admin,
    create,
  }) => {
    await create('now', 'acme/app', '11');
    Object.assign(addEvent(sandbox, 'before'), { eventTime: minutesAgo(95), delivery: { delayMinutes: 14 } });
    Object.assign(addEvent(sandbox, 'late'), { eventTime: minutesAgo(61), delivery: { delayMinutes: 15 } });
    Object.assign(addEvent(sandbox, 'after'), { eventTime: minutesAgo(55) });
    const report = await admin('audit', '--since', '90m', '--until', '60m');
    expect(buckets(report.calls)).toBe('late');
    expect(kindsOf(report)).not.toContain('late-events');
  });

  test('a list that has calls also says when the last event will have arrived', async ({ sandbox, admin, create }) => {
    await create('now', 'acme/app', '11');
    addEvent(sandbox, 'arrived').eventTime = minutesAgo(20);
    const report = await admin('audit', '--until', '10m');
    expect(buckets(report.calls)).toBe('arrived');
    expect(Date.parse(gapOf(report, 'late-events').completeAt)).toBe(Date.parse(report.until) + 15 * MINUTE_MS);
  });
});

describe('compartments', () => {
  test("a deleted compartment's calls are listed, also by its former name", async ({ sandbox, admin, create }) => {
    await create('live', 'acme/app', '11');
    sandbox.tenancy.compartments.push(DELETED);
    addEvent(sandbox, 'hidden', {}, { compartmentId: DELETED.id });
    const report = await admin('audit');
    expect(buckets(report.calls)).toBe('live hidden');
    expect(kindsOf(report)).not.toContain('deleted-compartments');
    expect(buckets((await admin('audit', '--compartment', 'scratch')).calls)).toBe('hidden');
  });

  test('a name that was used again means both compartments', async ({ sandbox, admin, create }) => {
    await create('live', 'acme/app', '11');
    sandbox.tenancy.compartments.unshift({ ...DELETED, name: 'builds.qR5hP2BD' });
    addEvent(sandbox, 'earlier', {}, { compartmentId: DELETED.id });
    expect(buckets((await admin('audit', '--compartment', 'builds')).calls)).toBe('live earlier');
  });

  test.for([
    { answer: 'refuses', unreadable: [DELETED.id] },
    { answer: 'shows as empty', unreadable: [] },
  ])(
    'a deleted compartment that OCI $answer is named, and is no failure',
    async ({ unreadable }, { sandbox, admin }) => {
      sandbox.tenancy.compartments.push(DELETED);
      sandbox.tenancy.unreadable = unreadable;
      const report = await admin('audit');
      expect(report.code).toBe(0);
      expect(gapOf(report, 'deleted-compartments').compartments).toEqual([{ id: DELETED.id, name: DELETED.name }]);
    },
  );

  test('it fails if the one compartment asked for is deleted and refused', async ({ sandbox, admin }) => {
    sandbox.tenancy.compartments.push(DELETED);
    sandbox.tenancy.unreadable.push(DELETED.id);
    const report = await admin('audit', '--compartment', 'scratch', '--region', 'iad');
    expect(report).toMatchObject({ code: 1, unreadCompartments: [{ id: DELETED.id, region: 'us-ashburn-1' }] });
  });

  test('only a period over 90 days ago warns of compartments that OCI no longer lists', async ({ admin }) => {
    expect(kindsOf(await admin('audit', '--since', '91d'))).toContain('unlisted-compartments');
    expect(kindsOf(await admin('audit', '--since', '89d'))).not.toContain('unlisted-compartments');
  });
});

describe('renames', () => {
  test("either name lists the calls under both, and none of the old name's next owner", async ({
    sandbox,
    admin,
    create,
  }) => {
    await create('new-write', 'acme/app', '11');
    addEvent(sandbox, 'old-write', signedWith({ var_name: 'repo:acme/old:ref:x', ext_repository_id: '123456' }));
    addEvent(sandbox, 'old-read', tagOf('Acme/Old'));
    addEvent(sandbox, 'transferred', signedWith({ var_name: 'repo:other@7/app@123456:ref:x' }));
    addEvent(sandbox, 'id-only', signedWith({ var_name: 'repository_id:123456' }));
    const all = 'new-write old-write old-read transferred id-only';
    expect(buckets((await admin('audit', '--repository', 'acme/old')).calls)).toBe(all);

    addEvent(sandbox, 'next-owner', signedWith({ var_name: 'repo:acme@1001/old@999:ref:x' }));
    const report = await admin('audit', '--repository', 'acme/app');
    expect(buckets(report.calls)).toBe(all);
    expect(report.repository).toEqual({ name: 'acme/app', ids: ['123456'], otherNames: ['acme/old', 'other/app'] });
    expect(kindsOf(report)).not.toContain('other-names');
    expect((await admin.text('audit', '--repository', 'acme/old')).stdout).toMatch(
      /Several repositories have had the name acme\/old.*123456, 999\..*Tokens give acme\/app, other\/app the same id/s,
    );
  });

  test('a name that no token ties to the repository is named, with a command that lists its calls', async ({
    admin,
    create,
    paste,
  }) => {
    await create('before-rename', 'acme/app', '11');
    await create('other-run', 'acme/website', '12');
    const report = await admin('audit', '--run', 'https://github.com/acme/renamed/actions/runs/11');
    const gap = gapOf(report, 'other-names');
    expect(report.calls).toEqual([]);
    expect(gap.names).toEqual(['acme/app']);
    expect(buckets((await paste(gap.commands[0])).calls)).toBe('before-rename');
  });

  test('a tag ties no id to a name', async ({ sandbox, admin, create }) => {
    await create('own', 'acme/app', '11');
    addEvent(sandbox, 'forged', signedWith({ ext_repository_id: '654321' }, tagOf('acme/app').userAgent));
    const report = await admin('audit', '--repository', 'acme/app');
    expect(buckets(report.calls)).toBe('own');
    expect(buckets(report.signedByOthers)).toBe('forged');
  });

  test('--denied learns of a rename from a call that was allowed', async ({ sandbox, admin, create }) => {
    await create('allowed', 'acme/app', '11');
    const before = signedWith({ var_name: 'repo:acme@1001/old@123456:ref:x' });
    addEvent(sandbox, 'denied', before, { response: { status: '404' } });
    expect(buckets((await admin('audit', '--repository', 'acme/app', '--denied')).calls)).toBe('denied');
  });
});

describe('one call is one row', () => {
  function addPhase(sandbox, phase, resource, { identity = {}, status = '202', eventGroupingId = resource } = {}) {
    const data = { eventName: 'LaunchInstance', eventGroupingId, response: { status } };
    const event = addEvent(sandbox, resource, identity, data);
    return Object.assign(event, { eventType: `com.oraclecloud.computeApi.LaunchInstance.${phase}` });
  }

  test("a long operation has its beginning's time and caller, and its end's result", async ({
    sandbox,
    admin,
    create,
  }) => {
    await create('a', 'acme/app', '11');
    sandbox.tenancy.pageSize = 1;
    const begin = addPhase(sandbox, 'begin', 'failed');
    addPhase(sandbox, 'end', 'failed', { identity: NO_IDENTITY, status: '500' });
    addPhase(sandbox, 'begin', 'no-status');
    addPhase(sandbox, 'end', 'no-status', { status: null });
    addPhase(sandbox, 'begin', 'running');
    addPhase(sandbox, 'end', 'begun-earlier', { status: '200' });
    addPhase(sandbox, 'end', 'not-a-jobs', { identity: NO_IDENTITY });
    expect((await admin('audit', '--run', '11')).calls).toMatchObject([
      { resource: 'a' },
      { resource: 'failed', status: '500', time: begin.eventTime, tag: { id: '11' } },
      { resource: 'no-status', status: '202' },
      { resource: 'running', status: '202' },
      { resource: 'begun-earlier', status: '200' },
    ]);
  });

  test('calls that share a grouping id stay apart', async ({ sandbox, admin, create }) => {
    await create('a', 'acme/app', '11');
    addEvent(sandbox, 'b');
    for (const resource of ['first', 'second']) {
      addPhase(sandbox, 'begin', resource, { eventGroupingId: 'same' });
      addPhase(sandbox, 'end', resource, { eventGroupingId: 'same' });
    }
    expect(buckets((await admin('audit')).calls)).toBe('a b first second');
  });

  test('an event that comes on two pages, or from two regions, is listed once', async ({ sandbox, admin, create }) => {
    await create('a', 'acme/app', '11');
    const [event] = sandbox.tenancy.auditEvents;
    sandbox.tenancy.auditEvents.push(event, { ...event, delivery: { region: 'eu-frankfurt-1' } });
    sandbox.tenancy.pageSize = 1;
    expect(await admin('audit')).toMatchObject({ eventsRead: 3, calls: [{ resource: 'a' }] });
  });
});

describe('callers', () => {
  test('a read that only its tag rules out is counted, with a command that lists it', async ({
    sandbox,
    admin,
    create,
    paste,
  }) => {
    await create('own', 'acme/app', '11');
    await create('proven-other', 'acme/website', '12');
    addEvent(sandbox, 'disguised', tagOf('acme/website'));
    const gap = gapOf(await admin('audit', '--repository', 'acme/app'), 'excluded-by-tag');
    expect(gap.count).toBe(1);
    expect(buckets((await paste(gap.commands[0])).calls)).toBe('own proven-other disguised');
  });

  test('a read by a principal of an unknown type is listed if a write tells, and is otherwise counted', async ({
    sandbox,
    admin,
    create,
  }) => {
    await create('write', 'acme/app', '11');
    sandbox.tenancy.auditEvents[0].data.identity.principalId = 'ocid1.other.oc1..a';
    addEvent(sandbox, 'read', { userAgent: 'curl' });
    addEvent(sandbox, 'by-an-instance', { userAgent: 'curl', principalId: 'ocid1.instance.oc1..a' });
    expect(buckets((await admin('audit')).calls)).toBe('write read');

    sandbox.tenancy.auditEvents.shift();
    expect(gapOf(await admin('audit'), 'unknown-principals').count).toBe(1);
  });
});

test('the text has each gap of the JSON, and each command runs as printed', async ({
  sandbox,
  job,
  admin,
  create,
  paste,
}) => {
  await create('a', 'acme/app', '11');
  addEvent(sandbox, 'untagged', { userAgent: 'curl' });
  addEvent(sandbox, 'renamed', { userAgent: 'github-run/11.1 (acme/old)' });
  sandbox.tenancy.compartments.push({ ...DELETED, name: 'builds.qR5hP2BD' });
  const config = join(job.home, "the admin's config");
  copyFileSync(join(job.home, '.oci/config'), config);
  const scope = ['--compartment', 'builds', '--region', 'iad', '--since', '365d', '--oci-config-file', config];
  const args = ['audit', '--run', '11.1', '--repository', 'acme/app', ...scope];

  const report = await admin(...args);
  expect(kindsOf(report)).toEqual([
    'deleted-compartments',
    'other-compartments',
    'late-events',
    'other-times',
    'other-regions',
    'other-names',
    'earlier-names',
    'unattributed',
    'excluded-by-tag',
    'untagged-upst',
    'objects',
  ]);
  const withoutTimes = (text) => text.replace(/\d{4}-\S+Z/g, '<time>');
  const printed = (await admin.text(...args)).stdout.split('What may be missing:\n')[1].trim().split(/\n +/);
  const expected = report.gaps.flatMap(({ message, commands }) => [`- ${message}`, ...commands]);
  expect(printed.map(withoutTimes)).toEqual(expected.map(withoutTimes));
  for (const command of new Set(report.gaps.flatMap(({ commands }) => commands))) {
    expect(await paste(command), command).toMatchObject({ code: 0, stderr: '', until: report.until });
  }
});

test('a compartment that could not be read is named under the list too', async ({ sandbox, admin }) => {
  sandbox.tenancy.unreadable.push(COMPARTMENT.ocid);
  const { code, stdout } = await admin.text('audit', '--denied');
  expect(code).toBe(1);
  expect(stdout).toMatch(/Calls in compartment "builds", which could not be read.*\n +oci-rpst audit .* --denied\n/);
});

describe('the edges of the period', () => {
  test("a run's calls before the period are named, with a command that reads them", async ({
    sandbox,
    admin,
    create,
    paste,
  }) => {
    await create('late', 'acme/app', '11');
    addEvent(sandbox, 'early').eventTime = minutesAgo(65);
    const report = await admin('audit', '--run', '11');
    expect(buckets(report.calls)).toBe('late');
    expect(buckets((await paste(gapOf(report, 'other-times').commands[0])).calls)).toBe('early late');
  });

  test('an operation whose end was not read is named', async ({ sandbox, admin, create }) => {
    await create('whole', 'acme/app', '11');
    expect(kindsOf(await admin('audit'))).not.toContain('unended-operations');
    addEvent(sandbox, 'cluster', {}, { eventGroupingId: 'g' }).eventType = 'containerengine.createcluster.begin';
    expect(gapOf(await admin('audit'), 'unended-operations').count).toBe(1);
  });

  test('a name that may have passed to another repository is a gap', async ({ admin, create }) => {
    await create('a', 'acme/app', '11');
    expect(kindsOf(await admin('audit', '--repository', 'acme/app'))).toContain('earlier-names');
  });
});

test('--denied names an operation whose end was not read, since that may be a denial', async ({
  sandbox,
  admin,
  create,
}) => {
  await create('whole', 'acme/app', '11');
  addEvent(sandbox, 'cluster', {}, { eventGroupingId: 'g' }).eventType = 'containerengine.createcluster.begin';
  expect(gapOf(await admin('audit', '--denied'), 'unended-operations').count).toBe(1);
  expect(kindsOf(await admin('audit', '--denied', '--run', '12'))).not.toContain('unended-operations');
});

test('an empty compartment that is given by its OCID is a gap, unless OCI lists it as live', async ({
  sandbox,
  admin,
}) => {
  sandbox.tenancy.compartments.push(DELETED);
  const kindsFor = async (id) => kindsOf(await admin('audit', '--compartment', id));
  expect(await kindsFor(DELETED.id)).toContain('deleted-compartments');
  expect(await kindsFor(COMPARTMENT.ocid)).not.toContain('deleted-compartments');
  sandbox.identity.inject({ status: 404, body: { code: 'NotAuthorizedOrNotFound' } }, 9, /compartments\?/);
  expect(await kindsFor(DELETED.id)).toContain('deleted-compartments');
});

test("a token that proves the run lists its calls under the repository's earlier name", async ({
  sandbox,
  admin,
  create,
}) => {
  await create('other-run', 'acme/website', '11');
  const token = { var_name: 'repo:acme@1001/old@123456:ref:x', ext_run_id: '12' };
  addEvent(sandbox, 'write', signedWith(token, tagOf('acme/old').userAgent));
  addEvent(sandbox, 'read', tagOf('acme/old'));
  addEvent(sandbox, 'nameless', signedWith({ ext_repository_id: '123456', ext_run_id: '12' }));
  const report = await admin('audit', '--run', 'https://github.com/acme/new/actions/runs/12');
  expect(buckets(report.calls)).toBe('write read nameless');
  expect(kindsOf(report)).not.toContain('other-names');
  expect((await admin('audit', '--run', '12', '--repository', 'acme/website')).calls).toEqual([]);
});

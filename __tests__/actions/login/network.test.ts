import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, vi } from 'vitest';
import { backoffMs } from '../../../src/net/backoff.ts';
import { startProxy } from '../../support/proxy.ts';
import { exchanges, failToLogIn, logIn, named, oidcCalls, preload, test } from '../../support/world.ts';

const CALLS = {
  oidc: (sandbox) => ({ server: sandbox.github, seen: () => oidcCalls(sandbox) }),
  exchange: (sandbox) => ({ server: sandbox.domain, seen: () => sandbox.domain.requests }),
  registry: (sandbox) => ({ server: sandbox.registry, seen: () => sandbox.registry.requests }),
};
const withRegistry = (sandbox, job, inputs) => {
  job.env.PATH = '';
  return { ...inputs, 'ocir-login': sandbox.registry.host };
};

describe.for(Object.keys(CALLS))('the %s call', (call) => {
  test.concurrent.for([
    ['a reset and a cut body', ['reset', 'cut-body']],
    ['408, 500 and an HTML 502', [{ status: 408 }, { status: 500 }, { status: 502, body: '<html>' }]],
    ['429', [{ status: 429 }]],
    ['silence', ['hang']],
    ['a body that stalls', ['stall-body']],
  ])('is retried after %s', async ([, faults], { sandbox, job, inputs }) => {
    const { server, seen } = CALLS[call](sandbox);
    for (const fault of faults) {
      server.inject(fault);
    }
    const { log } = await logIn(job, withRegistry(sandbox, job, inputs));
    expect(seen()).toHaveLength(faults.length + 1);
    expect(log.match(/Trying again/g)).toHaveLength(faults.length);
    expect(log.includes('no complete reply within 10 s')).toBe(/hang|stall/.test(faults[0]));
  });

  test.concurrent.for([
    ['redirect-refused', (sandbox) => ({ status: 307, headers: { location: sandbox.objectStorage.url } })],
    ['reply-too-large', () => ({ status: 200, body: 'x'.repeat(1024 * 1024 + 1) })],
    ['unexpected-reply', () => ({ status: 403, body: '<!DOCTYPE html><title>Blocked</title>' })],
    ['unexpected-reply', () => ({ status: 200, body: { other: 1 } })],
    ['rate-limited', () => ({ status: 429, headers: { 'retry-after': '600' } })],
  ])('fails at once with %s', async ([code, answer], { sandbox, job, inputs }) => {
    const { server, seen } = CALLS[call](sandbox);
    server.inject(answer(sandbox));
    await failToLogIn(job, withRegistry(sandbox, job, inputs), code);
    expect(seen()).toHaveLength(1);
    expect(sandbox.objectStorage.requests).toHaveLength(0);
  });
});

describe('retries', () => {
  test.concurrent.for([
    ['seconds', () => ({ 'retry-after': '3' })],
    ['a date', () => ({ date: 'Mon, 01 Jan 2024 00:00:00 GMT', 'retry-after': 'Mon, 01 Jan 2024 00:00:03 GMT' })],
  ])('keep to Retry-After in %s', async ([, headers], { sandbox, job, inputs }) => {
    sandbox.domain.inject({ status: 503, headers: headers() });
    await logIn(job, inputs);
    const [first, second] = sandbox.domain.requests;
    expect(second.receivedAt - first.receivedAt).toBeGreaterThanOrEqual(3000);
  });

  test.concurrent.for([
    ['unavailable', 'hang'],
    ['unavailable', { status: 503 }],
    ['rate-limited', { status: 429 }],
  ])('end at the timeout with %s', async ([code, fault], { sandbox, job, inputs }) => {
    sandbox.domain.inject(fault, 1000);
    const { message } = await failToLogIn(job, { ...inputs, timeout: '9s' }, code);
    expect(message).toContain('a timeout of 9 s');
    expect(message).not.toContain('within 10 s');
    expect(sandbox.domain.requests.length).toBeLessThan(10);
  });

  test.concurrent('report the last real answer, not an attempt that the timeout cut short', async ({
    sandbox,
    job,
    inputs,
  }) => {
    sandbox.domain.inject({ status: 429 });
    sandbox.domain.inject('hang');
    await failToLogIn(job, { ...inputs, timeout: '9s' }, 'rate-limited');
    expect(sandbox.domain.requests).toHaveLength(2);
  });

  test.concurrent("are not spent on the server's unread session tickets", async ({ job, inputs }) => {
    const { log } = await logIn(job, { ...inputs, timeout: '20s' }, { NODE_OPTIONS: preload('slow-after-handshake') });
    expect(log).not.toContain('Trying again');
  });

  test.concurrent('are not spent on an early connection that has gone stale', async ({ sandbox, job, inputs }) => {
    sandbox.github.inject({ status: 503, headers: { 'retry-after': '4' } });
    sandbox.github.inject(() => {
      sandbox.domain.dropConnections();
      return { status: 503 };
    });
    expect((await logIn(job, inputs)).log).not.toContain('The identity domain');
  });

  test.concurrent('get past a resolver\'s "try again"', async ({ sandbox, job, inputs }) => {
    const { log } = await logIn(job, {
      ...inputs,
      'oidc-token': await sandbox.github.mint('acme/app', { aud: 'https://cloud.oracle.com' }),
      'domain-url': named(sandbox.domain, 'flaky.sandbox.test'),
    });
    expect(log).toContain('EAI_AGAIN');
  });

  test.concurrent('get past some seconds in which a name is not found', async ({ sandbox, job, inputs }) => {
    const { log } = await logIn(job, { ...inputs, 'domain-url': named(sandbox.domain, 'blip.sandbox.test') });
    expect(log).toContain('ENOTFOUND');
  });

  test.concurrent('are not needed for a far host that also has a dead address', async ({ sandbox, job, inputs }) => {
    const far = { ...inputs, 'domain-url': named(sandbox.domain, 'far.sandbox.test') };
    const { log } = await logIn(job, far, { NODE_OPTIONS: `--no-deprecation ${preload('far-away')}` });
    expect(log).not.toContain('Trying again');
  });

  test.concurrent('keep a fresh JWT', async ({ sandbox, job, inputs }) => {
    sandbox.domain.inject({ status: 503 });
    await logIn(job, inputs);
    expect(oidcCalls(sandbox)).toHaveLength(1);
  });

  test.concurrent('replace a JWT near its expiry, and keep the key', async ({ sandbox, job, inputs }) => {
    sandbox.github.jwtLifeSeconds = 61;
    sandbox.domain.inject({ status: 503, headers: { 'retry-after': '2' } });
    await logIn(job, inputs);
    const [first, second] = exchanges(sandbox);
    expect(second.subject_token).not.toBe(first.subject_token);
    expect(second.public_key).toBe(first.public_key);
  });

  test.concurrent("outlast a domain's rate limit", async ({ sandbox, job, inputs }) => {
    sandbox.tenancy.rateLimit = { perSecond: 1, perMinute: 150 };
    const allHaveAsked = vi.waitUntil(() => exchanges(sandbox).length >= 3, 60_000);
    sandbox.tenancy.conditions.intercept = ({ method }) =>
      method === 'POST' ? allHaveAsked.then(() => undefined) : undefined;
    const steps = await Promise.all([1, 2, 3].map(() => logIn(job, inputs)));
    expect(steps.map(({ log }) => log).join()).toContain('HTTP 429');
    expect(sandbox.tenancy.sessions.size).toBe(3);
  });

  test.concurrent.for([
    { failures: 1, cause: 'outage', ceiling: 400 },
    { failures: 3, cause: 'outage', ceiling: 1600 },
    { failures: 1, cause: 'rate-limit', ceiling: 2000 },
    { failures: 40, cause: 'rate-limit', ceiling: 15000 },
  ])('back off with jitter, up to $ceiling ms after $failures of $cause', ({ failures, cause, ceiling }) => {
    const waits = Array.from({ length: 500 }, () => backoffMs(failures, cause));
    expect(Math.min(...waits)).toBeGreaterThanOrEqual(ceiling / 4);
    expect(Math.min(...waits)).toBeLessThan(ceiling / 2);
    expect(Math.max(...waits)).toBeGreaterThan(ceiling * 0.75);
    expect(Math.max(...waits)).toBeLessThanOrEqual(ceiling);
  });

  test.concurrent("keep the domain's grace for DNS while GitHub is slow", async ({ sandbox, job, inputs }) => {
    sandbox.github.inject({ status: 503, headers: { 'retry-after': '7' } });
    const { log } = await logIn(job, { ...inputs, 'domain-url': named(sandbox.domain, 'blip.sandbox.test') });
    expect(log).toContain('ENOTFOUND');
  });
});

describe('debug lines', () => {
  const debugLines = ({ stdout }) => stdout.match(/(?<=^::debug::).*/gm) ?? [];

  test.concurrent('name each attempt, and hold no query and no secret', async ({ sandbox, job, inputs }) => {
    sandbox.domain.inject('reset');
    sandbox.domain.inject({ status: 503, headers: { 'opc-request-id': `ID-${inputs['client-secret']}` } });
    const step = await logIn(job, inputs, { RUNNER_DEBUG: '1' });
    const exchange = `POST ${sandbox.domain.url}/oauth2/v1/token`;
    expect(debugLines(step).map((line) => line.replace(/\d+ ms/, 'N ms').replace(/"[0-9a-f]{32}"/, 'ECID'))).toEqual([
      `GET ${sandbox.github.url}/idtoken: HTTP 200 in N ms, attempt 1`,
      `${exchange}: ECONNRESET in N ms, attempt 1`,
      `${exchange}: HTTP 503 in N ms, attempt 2, request id "ID-***"`,
      expect.stringContaining(`${exchange}: HTTP 200 in N ms, attempt 3`),
    ]);
  });

  test.concurrent('are not written unless the runner asks', async ({ job, inputs }) => {
    expect(debugLines(await logIn(job, inputs))).toEqual([]);
  });
});

describe('a connection that cannot work', () => {
  test.concurrent.for(['nowhere.test', 'no-dns-server.test', 'silent-dns.test'])(
    '%s does not resolve',
    async (host, { job, inputs }) => {
      const { message } = await failToLogIn(job, { ...inputs, 'domain-url': host }, 'host-not-found');
      expect(message).toContain(host);
    },
  );

  test.concurrent('a timeout that ends in a look-up reports the answer before it', async ({ sandbox, job, inputs }) => {
    sandbox.domain.inject({ status: 503 });
    const domain = named(sandbox.domain, 'answers-once.sandbox.test');
    const { message } = await failToLogIn(job, { ...inputs, 'domain-url': domain, timeout: '8' }, 'unavailable');
    expect(message).toMatch(/in 2 attempts.*HTTP 503/);
  });

  test.concurrent('a private CA is named, and no variable turns the check off', async ({ sandbox, job, inputs }) => {
    const env = { NODE_EXTRA_CA_CERTS: undefined, NODE_TLS_REJECT_UNAUTHORIZED: '0', NODE_NO_WARNINGS: '1' };
    const step = await failToLogIn(job, inputs, 'tls-failed', env);
    expect(step.message).toContain('NODE_EXTRA_CA_CERTS');
    expect(step.log).not.toContain('Trying again');
    expect(sandbox.github.requests).toEqual([]);
  });

  test.concurrent("another host's certificate is refused", async ({ sandbox, job, inputs }) => {
    await failToLogIn(job, { ...inputs, 'domain-url': named(sandbox.domain, 'x.other.test') }, 'tls-failed');
    expect(sandbox.domain.requests).toEqual([]);
  });

  test.concurrent('plain HTTP is refused, by address and by what answers', async ({ job, inputs, onTestFinished }) => {
    let requests = 0;
    const server = createServer((_request, response) => response.end(`${requests++}`));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close());
    const host = `127.0.0.1:${server.address().port}`;
    await failToLogIn(job, { ...inputs, 'domain-url': `http://${host}` }, 'bad-input');
    await failToLogIn(job, inputs, 'bad-input', { ACTIONS_ID_TOKEN_REQUEST_URL: `http://${host}/` });
    await failToLogIn(job, { ...inputs, 'domain-url': host }, 'tls-failed');
    expect(requests).toBe(0);
  });
});

describe('a proxy', () => {
  const viaName = (sandbox, inputs) => ({ ...inputs, 'domain-url': named(sandbox.domain) });

  test.concurrent.for([
    ['https_proxy', 'http://'],
    ['HTTPS_PROXY', 'http://'],
    ['https_proxy', ''],
  ])(
    'in %s with the scheme %j carries all three calls',
    async ([name, scheme], { sandbox, job, inputs, onTestFinished }) => {
      const proxy = await startProxy(onTestFinished, { credentials: 'me:p@ss/wörd 100%' });
      const registry = new URL(named(sandbox.registry, 'ocir.sandbox.test')).host;
      const step = await logIn(
        job,
        { ...viaName(sandbox, inputs), 'ocir-login': registry },
        {
          [name]: `${scheme}me:p%40ss%2Fw%C3%B6rd%20100%@${proxy.host}`,
          ACTIONS_ID_TOKEN_REQUEST_URL: job.env.ACTIONS_ID_TOKEN_REQUEST_URL.replace(
            '127.0.0.1',
            'github.sandbox.test',
          ),
          PATH: '',
        },
      );
      expect(proxy.targets.map((target) => target.split('.')[0]).sort()).toEqual(['domain', 'github', 'ocir']);
      expect([...job.masks]).toEqual(expect.arrayContaining(['p@ss/wörd 100%', 'p%40ss%2Fw%C3%B6rd%20100%']));
      expect(step.log).not.toContain('***');
    },
  );

  test.concurrent('is not used for NO_PROXY or loopback', async ({ sandbox, job, inputs, onTestFinished }) => {
    const proxy = await startProxy(onTestFinished);
    await logIn(job, viaName(sandbox, inputs), { HTTPS_PROXY: proxy.host, NO_PROXY: 'a.test, .sandbox.test' });
    expect(proxy.targets).toEqual([]);
  });

  test.concurrent.for([
    [407, 'user and password'],
    [403, 'does not allow that host'],
  ])('that answers %i is asked once', async ([status, advice], { sandbox, job, inputs, onTestFinished }) => {
    const proxy = await startProxy(onTestFinished, { credentials: 'me:hunter22', answers: [status] });
    const env = { https_proxy: `http://me:hunter22@${proxy.host}` };
    const { message } = await failToLogIn(job, viaName(sandbox, inputs), 'proxy-refused', env);
    expect(message).toContain(advice);
    expect(message).not.toMatch(/hunter22|\*\*\*/);
    expect(proxy.targets).toHaveLength(1);
  });

  test.concurrent('is retried after a 502 and after silence', async ({ sandbox, job, inputs, onTestFinished }) => {
    const proxy = await startProxy(onTestFinished, { answers: [502, 'hang'] });
    await logIn(job, viaName(sandbox, inputs), { https_proxy: proxy.host });
    expect(proxy.targets).toHaveLength(3);
  });

  test.concurrent('that is down is blamed, and not the domain', async ({ sandbox, job, inputs }) => {
    let close = () => {};
    const proxy = await startProxy((stop) => {
      close = stop;
    });
    close();
    const step = await failToLogIn(job, { ...viaName(sandbox, inputs), timeout: '4' }, 'unavailable', {
      https_proxy: proxy.host,
    });
    expect(step.message).toContain(`The proxy ${proxy.host} was not reached`);
    expect(step.log).not.toContain('The identity domain');
  });

  test.concurrent('does not lift the certificate check', async ({ sandbox, job, inputs, onTestFinished }) => {
    const proxy = await startProxy(onTestFinished);
    const wrongName = { ...inputs, 'domain-url': named(sandbox.domain, 'x.other.test') };
    await failToLogIn(job, wrongName, 'tls-failed', { https_proxy: proxy.host });
  });

  test.concurrent.for([
    'socks5://me:hunter22@proxy.test',
    'http://me:hunter22/x@proxy.test',
    'http://me:22#hunter22@proxy.test',
  ])('written %s is refused unprinted', async (https_proxy, { sandbox, job, inputs }) => {
    const step = await failToLogIn(job, viaName(sandbox, inputs), 'bad-input', { https_proxy });
    expect(step.stdout).not.toContain('hunter22');
  });
});

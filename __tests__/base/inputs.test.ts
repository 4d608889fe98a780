import { execFileSync } from 'node:child_process';
import { parseEnv } from 'node:util';
import * as fc from 'fast-check';
import { Region } from 'oci-common';
import { afterEach, expect, test, vi } from 'vitest';
import { readLine } from '../../src/base/inputs.ts';
import { protect, redact } from '../../src/base/secrets.ts';
import { printable, quoteSh } from '../../src/base/text.ts';
import { decodeText } from '../../src/base/text-file.ts';
import { parseJson, parsePlainJson } from '../../src/check/sources/json.ts';
import { parseArguments } from '../../src/cli/command.ts';
import { formatVariables } from '../../src/cli/flags/format.ts';
import { parseRepository } from '../../src/cli/flags/github-ids.ts';
import { readDomainUrl } from '../../src/federation/domain-url.ts';
import { parseSessionMinutes, parseTimeoutSeconds } from '../../src/federation/duration.ts';
import { readJwt } from '../../src/federation/jwt.ts';
import { readRegion } from '../../src/federation/region.ts';
import { readHandoffOptions } from '../../src/handoff/options.ts';
import { faultOfReply } from '../../src/net/faults.ts';
import { findProxy } from '../../src/net/proxy.ts';
import { anyCase, anyText, forAll, pasted, resultOrRefusal, textOf } from '../support/properties.ts';

const only = (name, value) => (asked) => (asked === name ? value : '');
const joined = (...parts) => fc.tuple(...parts).map((values) => values.join(''));
afterEach(() => vi.unstubAllEnvs());

test('a domain URL is the same however it is pasted', async () => {
  const spellings = joined(
    fc.oneof(fc.constant(''), anyCase('https://')),
    anyCase('idcs-12ab.identity.oraclecloud.com'),
    fc.constantFrom('', ':443'),
    fc.constantFrom('', '/', '//', '/oauth2/v1/token', '/ui/v1/signin?u=a@b#c'),
  );
  await forAll(pasted(spellings), (text) => {
    expect(readDomainUrl(() => text)).toBe('https://idcs-12ab.identity.oraclecloud.com');
  });
});

test('any text is a bare HTTPS origin, or is refused', async () => {
  await forAll(
    fc.oneof(anyText, fc.webUrl(), textOf('http', 's', ':', '/', '\\', '@', 'a.test', '443', '[', ']', ' ')),
    (text) => {
      expect(resultOrRefusal(() => readDomainUrl(() => text)) ?? 'https://refused').toMatch(/^https:\/\/[^/@\s]+$/);
    },
  );
});

test("every region of Oracle's SDK is known by id and by key, in any case", async () => {
  const regions = Object.values(Region).filter((value) => value instanceof Region);
  expect(regions.length).toBeGreaterThan(80);
  for (const { regionId, regionCode } of regions) {
    expect(readRegion(() => regionId, '')).toBe(regionId);
    expect(readRegion(() => regionCode, '')).toBe(regionId);
  }
  await forAll(pasted(fc.constantFrom('fra', 'eu-frankfurt-1', 'eu–frankfurt‑1').chain(anyCase)), (text) => {
    expect(readRegion(() => text, '')).toBe('eu-frankfurt-1');
  });
  await forAll(anyText, (text) => {
    expect(resultOrRefusal(() => readRegion(() => text, '')) ?? '').toMatch(/^[a-z0-9-]*$/);
  });
});

test('a region comes from a regional URL unless it is given, and may be new', () => {
  const url = 'https://idcs-1.us-ashburn-idcs-1.identity.us-ashburn-1.oci.oraclecloud.com';
  expect(readRegion(() => '', url)).toBe('us-ashburn-1');
  expect(readRegion(() => 'xx-atlantis-9', url)).toBe('xx-atlantis-9');
  expect(readRegion(() => '', 'https://idcs-1.identity.oraclecloud.com')).toBeUndefined();
});

test('a duration is the same in each spelling', async () => {
  const unit = (...names) => joined(fc.constantFrom('', ' '), fc.constantFrom(...names).chain(anyCase));
  const units = [unit('h', 'hr', 'hours'), fc.constantFrom('', ' ', ', ', ' and '), unit('m', 'min', 'minutes')];
  await forAll(fc.integer({ min: 1, max: 720 }), ...units, (total, h, gap, m) => {
    const hours = Math.floor(total / 60);
    const minutes = total % 60;
    const spellings = [
      `${total}`,
      `${total}${m}`,
      `${hours}${h}${gap}${minutes}${m}`,
      `${total * 60}s`,
      `PT${hours}H${minutes}M`,
    ];
    expect(spellings.map(parseSessionMinutes)).toEqual(spellings.map(() => total));
  });
  for (const text of ['90', '1.5m', '1m30s', '0.025h']) {
    expect(parseTimeoutSeconds(text), text).toBe(90);
  }
});

test('any text is a duration in range, or is refused', async () => {
  await forAll(fc.oneof(anyText, textOf('1', '0', '72', '.', ',', 'h', 'm', 's', 'd', '-', 'e', ' ')), (text) => {
    const minutes = resultOrRefusal(() => parseSessionMinutes(text)) ?? 1;
    const seconds = resultOrRefusal(() => parseTimeoutSeconds(text)) ?? 1;
    expect(minutes).toSatisfy(Number.isInteger);
    expect(minutes).toBeGreaterThanOrEqual(1);
    expect(minutes).toBeLessThanOrEqual(720);
    expect(seconds).toBeGreaterThanOrEqual(1);
    expect(seconds).toBeLessThanOrEqual(3600);
  });
  for (const text of ['1h30', '1,5h', '-5', '1e2', '30m1h', '5ms', '0x10', 'pt']) {
    expect(() => parseSessionMinutes(text)).toThrow('not a clear duration');
  }
});

test('a list of registries is read in each style, and a host is never an option', async () => {
  const hosts = fc.uniqueArray(fc.constantFrom('iad.ocir.io', 'a.test:5000', 'ocir.x-1.oci.test'), { minLength: 1 });
  const styles = [
    (l) => l.join(),
    (l) => l.join('\r\n'),
    JSON.stringify,
    (l) => l.map((h) => `- https://${h}/\n`).join(''),
  ];
  await forAll(hosts, fc.constantFrom(...styles), (list, style) => {
    expect(readHandoffOptions(only('ocir-login', style(list))).registries).toEqual(list);
  });
  await forAll(fc.oneof(anyText, textOf('-', 'a.test', ':', '9', '@', '/', ' ')), (text) => {
    const found = resultOrRefusal(() => readHandoffOptions(only('ocir-login', text)))?.registries ?? [];
    expect([found].flat().filter((host) => !/^[a-z0-9][a-z0-9.:-]*$/.test(host))).toEqual([]);
  });
});

test('a repository is the same from each of its addresses', async () => {
  const prefix = fc.constantFrom('', 'https://github.com/', 'git@github.com:', 'github.com/');
  await forAll(pasted(joined(prefix, fc.constant('acme/my.app'), fc.constantFrom('', '.git', '/'))), (text) => {
    expect(parseRepository(readLine(() => text, 'repository'))).toBe('acme/my.app');
  });
});

test("a proxy's password arrives as it was, and is not in the printable address", async () => {
  await forAll(fc.string({ unit: 'grapheme', minLength: 1 }), (tail) => {
    const password = `password${tail}`;
    vi.stubEnv('no_proxy', 'none.test');
    const env = { https_proxy: `http://me:${encodeURIComponent(password)}@proxy.test:3128` };
    const { url, authorization } = findProxy(new URL('https://a.test'), env);
    expect(url.href).toBe('http://proxy.test:3128/');
    expect(Buffer.from(authorization.slice('Basic '.length), 'base64').toString()).toBe(`me:${password}`);
  });
});

test('any Retry-After is a wait of zero or more', async () => {
  await forAll(fc.oneof(anyText, fc.integer().map(String)), (value) => {
    expect(faultOfReply({ status: 429, headers: { 'retry-after': value } }).askedMs).toBeGreaterThanOrEqual(0);
  });
});

test('a JWT gives its claims back, and has nothing that could end a header', async () => {
  await forAll(
    fc.dictionary(fc.string(), fc.string({ unit: 'grapheme' })),
    fc.constantFrom('"', '\n', ' ', ','),
    (claims, bad) => {
      const jwt = `e30.${Buffer.from(JSON.stringify(claims)).toString('base64url')}.c2ln`;
      expect(JSON.stringify(readJwt(jwt).claims)).toBe(JSON.stringify(claims));
      expect(readJwt(jwt + bad)).toBeUndefined();
    },
  );
});

test('printable text is one line and no command', async () => {
  await forAll(fc.oneof(anyText, textOf('#', '[', ':', ' ', '\n', '\r', '\u0085', '\u200b', 'vso')), (text) => {
    expect(printable(text)).not.toMatch(/\p{Cc}|##(vso)?\[|^\s*::/u);
  });
});

test('a secret inside a longer one leaves nothing of it', () => {
  protect('inner-secret');
  protect('outer(inner-secret)outer');
  expect(redact('a outer(inner-secret)outer b')).toBe('a *** b');
});

test('text is the same in each encoding and with each line end', async () => {
  const lines = fc.array(fc.stringMatching(/^[a-zé€😀 {}]+$/u), { minLength: 1 }).map((list) => ['a', ...list]);
  await forAll(lines, fc.constantFrom('\n', '\r\n', '\r'), fc.constantFrom('', '\ufeff'), (list, end, bom) => {
    const text = bom + list.join(end);
    for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
      expect(decodeText(bytes, 'f')).toBe(list.join('\n'));
    }
  });
});

test('JSON is read as JSON.parse reads it, and other text is refused cleanly', async () => {
  await forAll(fc.json({ maxDepth: 5, stringUnit: 'grapheme' }), (text) => {
    expect(JSON.stringify(parsePlainJson(text, 'f'))).toBe(JSON.stringify(JSON.parse(text)));
  });
  await forAll(textOf('{', '}', '[', ']', '"', 'a', ':', ',', '1', '\n', '\\', '//'), (text) => {
    for (const { line } of resultOrRefusal(() => parseJson(text, 'f')) ?? []) {
      expect(text.split('\n')[line - 1]).toMatch(/[{["1]/);
    }
  });
});

test("a flag's value and a command arrive untouched", async () => {
  const command = { name: 'x', flags: { value: ['', 'V'] }, takesCommand: true };
  await forAll(
    fc.string({ minLength: 1 }),
    fc.array(fc.oneof(fc.string(), fc.constantFrom('--', '--value'))),
    (value, rest) => {
      const parsed = parseArguments(command, [`--value=${value}`, '--', ...rest]);
      expect(parsed.inputs('value')).toEqual(value);
      expect(parsed.rest).toEqual(rest);
    },
  );
});

test('a quoted value comes back from a real shell, and from dotenv unless it is refused', async () => {
  const values = textOf("'", '"', '$', '`', '\\', '\n', ' ', 'a', '#', '(', '*', '~', '=', 'n', '!');
  const samples = await fc.sample(values, { seed: 1, numRuns: 300 });
  const echoed = execFileSync('sh', ['-c', `printf '%s\\0' ${samples.map(quoteSh).join(' ')}`], { encoding: 'utf8' });
  expect(echoed.split('\0').slice(0, -1)).toEqual(samples);
  await forAll(values, (value) => {
    const text = resultOrRefusal(() => formatVariables({ A: value }, 'dotenv'));
    if (text !== undefined) {
      expect(parseEnv(text)).toEqual({ A: value });
    }
  });
});

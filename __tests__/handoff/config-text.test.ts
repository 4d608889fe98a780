import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { addSection, removeSection } from '../../src/handoff/profiles/config-text.ts';
import { theirProfileNames } from '../../src/handoff/profiles/ownership.ts';
import { forAll, textOf } from '../support/properties.ts';

const theirText = fc.oneof(
  textOf('[mine]', 'key=$&', '\n', '\r\n', '\r', '# note', '#~ ', ' ', '\xe9', '\x85', '# oci-rpst end'),
  fc.uint8Array().map((bytes) => Buffer.from(bytes).toString('latin1')),
);
const ownerOf = (n) => `/tmp/é $1/oci-rpst-000000000000000${n}`;
const logins = fc
  .array(fc.constantFrom('A', 'B', 'DEFAULT'), { minLength: 1, maxLength: 5 })
  .map((names) => names.map((name, n) => ({ name, owner: ownerOf(n), values: { key_file: `${ownerOf(n)}/key.pem` } })));
const inAnyOrder = logins.chain((list) =>
  fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })),
);

test("logins and logouts in any order keep the user's bytes, and the latest login of each name in force", async () => {
  await forAll(theirText, inAnyOrder, (original, [added, removed]) => {
    let text = added.reduce(addSection, original);
    let left = added;
    for (const login of removed) {
      expect(text.startsWith(original)).toBe(true);
      expect(theirProfileNames(text)).toEqual(theirProfileNames(original));
      const inForce = [...text.matchAll(/^\[(A|B|DEFAULT)\]\r?\nkey_file=(.+)/gm)].map(([, name, key]) => [
        name,
        Buffer.from(key, 'latin1').toString(),
      ]);
      expect(inForce.sort()).toEqual([...new Map(left.map(({ name, values }) => [name, values.key_file]))].sort());
      text = removeSection(text, { owner: login.owner });
      left = left.filter((other) => other !== login);
    }
    expect(text).toBe(original);
  });
});

test("removing another login's section changes nothing", async () => {
  await forAll(theirText, logins, (original, added) => {
    const text = added.reduce(addSection, original);
    expect(removeSection(text, { owner: '/tmp/other' })).toBe(text);
  });
});

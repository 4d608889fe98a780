import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addSection, removeSection, theirSectionNames } from '../../src/handoff/profiles/config-text.ts';
import { forAll, textOf } from '../support/properties.ts';

const theirText = fc.oneof(
  textOf('[mine]', 'key=$&', '\n', '\r\n', '\r', '# note', '#~ ', ' ', '\xe9', '\x85', '# oci-rpst end'),
  fc.uint8Array().map((bytes) => Buffer.from(bytes).toString('latin1')),
);
const logins = fc
  .array(fc.constantFrom('A', 'B', 'DEFAULT'), { minLength: 1, maxLength: 5 })
  .map((names) => names.map((name, n) => ({ name, owner: `/tmp/é $1/${n}`, values: { key_file: `key${n}` } })));
const inAnyOrder = logins.chain((list) =>
  fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })),
);

test("logins and logouts in any order keep the user's bytes, and the latest login of each name in force", () => {
  forAll(theirText, inAnyOrder, (original, [added, removed]) => {
    let text = added.reduce(addSection, original);
    let left = added;
    for (const login of removed) {
      expect(text.startsWith(original)).toBe(true);
      expect(theirSectionNames(text)).toEqual(theirSectionNames(original));
      const inForce = [...text.matchAll(/^\[(A|B|DEFAULT)\]\r?\nkey_file=(\w+)/gm)].map(([, name, key]) => [name, key]);
      expect(inForce.sort()).toEqual([...new Map(left.map(({ name, values }) => [name, values.key_file]))].sort());
      text = removeSection(text, login.owner);
      left = left.filter((other) => other !== login);
    }
    expect(text).toBe(original);
  });
});

test("removing another login's section changes nothing", () => {
  forAll(theirText, logins, (original, added) => {
    const text = added.reduce(addSection, original);
    expect(removeSection(text, '/tmp/other')).toBe(text);
  });
});

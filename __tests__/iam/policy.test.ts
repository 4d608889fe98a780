import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { policyContext } from '../../src/check/rules/context.ts';
import { checkStatement } from '../../src/check/rules/statement.ts';
import { findStatements } from '../../src/check/sources/mixed-text.ts';
import { splitStatements } from '../../src/check/sources/text.ts';
import { formatLeaf, leavesIn } from '../../src/iam/condition.ts';
import { evaluate, matches, PRINCIPAL_TYPE, UNKNOWN } from '../../src/iam/evaluate.ts';
import { parseStatement } from '../../src/iam/policy.ts';
import { anyText, forAll, textOf } from '../support/properties.ts';

const VALUES = {
  'request.principal.type': [PRINCIPAL_TYPE, 'cluster'],
  'request.principal.ext_repository_id': ['1', '2'],
  'request.principal.ext_environment': ['prod, {all}', 'test'],
  'target.bucket.name': ['a', 'b'],
};
const comparison = fc.constantFrom(...Object.keys(VALUES)).chain((variable) =>
  fc.record({
    kind: fc.constant('comparison'),
    variable: fc.constant(variable),
    operator: fc.constantFrom('=', '=', '!='),
    value: fc.constantFrom(...VALUES[variable]),
    isPattern: fc.constant(false),
  }),
);
const { condition } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    comparison,
    fc.record({
      kind: fc.constantFrom('all', 'any'),
      conditions: fc.array(tie('condition'), { minLength: 1, maxLength: 3 }),
    }),
  ),
}));
const request = fc.record(
  Object.fromEntries(Object.entries(VALUES).map(([name, values]) => [name, fc.constantFrom(undefined, ...values)])),
);

const format = (c, gap) =>
  c.conditions
    ? `${c.kind}${gap}{${gap}${c.conditions.map((part) => format(part, gap)).join(`,${gap}`)}}`
    : formatLeaf(c);
const statementOf = (c, gap = ' ') => `Allow any-user to read buckets in tenancy where ${format(c, gap)}`;
const holds = (c, values) =>
  c.conditions
    ? c.conditions[c.kind === 'all' ? 'every' : 'some']((part) => holds(part, values))
    : values[c.variable] !== undefined && (values[c.variable] === c.value) === (c.operator === '=');
const context = policyContext([], []);
const check = (statement) => checkStatement({ ...statement, file: 'f' }, context);

test('statements are read back, in any layout, each on its line', async () => {
  await forAll(
    fc.array(condition, { maxLength: 3 }),
    fc.constantFrom('', ' ', '\n\t', '\n\n# note\n'),
    (conditions, gap) => {
      const text = conditions.map((c) => statementOf(c, gap)).join('\n');
      const statements = splitStatements(text);
      expect(statements.map((statement) => parseStatement(statement).where)).toMatchObject(conditions);
      for (const { line } of statements) {
        expect(text.split('\n')[line - 1]).toMatch(/^Allow/);
      }
    },
  );
});

test('evaluation agrees with plain logic, and blames only what fails', async () => {
  await forAll(condition, request, (c, values) => {
    const { result, reasons } = evaluate(c, (name) => values[name]);
    expect(result).toBe(holds(c, values) ? 'passes' : 'fails');
    expect(reasons.length > 0).toBe(result === 'fails');
    expect(reasons.filter((reason) => holds(reason, values))).toEqual([]);
  });
});

test('a verdict despite an unknown variable holds for each of its values', async () => {
  await forAll(condition, request, (c, values) => {
    const { result } = evaluate(c, (name) => (name === 'target.bucket.name' ? UNKNOWN : values[name]));
    expect([holds(c, values) ? 'passes' : 'fails', 'depends']).toContain(result);
  });
});

test("a grant that check lets pass never admits a stranger's job", async () => {
  await forAll(condition, request, (c, values) => {
    const stranger = {
      ...values,
      'request.principal.type': PRINCIPAL_TYPE,
      'request.principal.ext_repository_id': '9',
    };
    const { findings } = check({ text: statementOf(c), line: 1 });
    const isCalledOpen = findings.some(({ rule }) => rule === 'no-workload' || rule === 'any-opens-grant');
    expect(isCalledOpen || !holds(c, stranger)).toBe(true);
  });
});

// The whole grammar as text, each piece with whether a stranger's job could pass it.
const idsOf = (values) => values.map((value) => `'${value}'`).join(', ');
const ids = fc.subarray(['1', '2', '9'], { minLength: 1 });
const leaf = fc.oneof(
  ids.map((values) => [
    `request.principal.ext_repository_id in (${idsOf(values.filter((id) => id !== '9').concat('3'))})`,
    false,
  ]),
  ids.map((values) => [`request.principal.ext_repository_id NOT IN (${idsOf(values)})`, true]),
  fc.constantFrom(
    ["request.principal.type in ('cluster','instance')", false],
    ['request.principal.compartment.id=target.compartment.id', false],
    ['request.principal.name = /repo:acme@1/app@2:*/', false],
    ["sets-intersect(request.principal.group.tag.a.b, ('x', 'y'))", false],
    ["sets-intersect(target.resource.tag.a.b, ('x'))", true],
    ['target.bucket.name != target.compartment.name', true],
    ["request.utc-timestamp before '2030-01-01Z'", true],
    ["request.utc-timestamp after '2020-01-01Z'", true],
    ["request.utc-timestamp.time-of-day between '01:00:00Z' and '09:00:00Z'", true],
    ["target.object.name = 'a // b # c'", true],
    ['target.object.name = /a/b c*/', true],
  ),
);
const { where } = fc.letrec((tie) => ({
  where: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc
      .tuple(
        fc.constantFrom('all', 'ANY'),
        fc.array(tie('where'), { minLength: 1, maxLength: 3 }),
        fc.constantFrom(',', " , # it's }\n"),
      )
      .map(([kind, parts, comma]) => [
        `${kind}{${parts.map(([text]) => text).join(comma)}}`,
        parts[kind === 'all' ? 'every' : 'some'](([, isOpen]) => isOpen),
      ]),
  ),
}));
const wholeStatement = fc
  .tuple(
    fc.constantFrom(
      'Allow any-user to use keys in tenancy',
      "allow ANY-GROUP to {KEY_READ} in compartment 'a b':c",
      'Allow any-user\n to manage keys\n in compartment id ocid1.compartment.oc1..a',
      'Endorse any-user to read objects in tenancy partner',
      'Admit any-user of tenancy partner to read objects in compartment a',
      'Deny any-user to manage keys in tenancy',
    ),
    where,
    fc.constantFrom('', ' // a note', ' # where x'),
  )
  .map(([head, [text, isOpen], end]) => ({
    text: `${head} where ${text}${end}`,
    isOpen: isOpen && !head.startsWith('Deny'),
  }));

test('the whole grammar is read, and a grant is called open exactly when it is', async () => {
  await forAll(wholeStatement, ({ text, isOpen }) => {
    const [statement, ...more] = splitStatements(`Define tenancy partner as ocid1.tenancy.oc1..a\n${text}`).slice(1);
    expect(more).toEqual([]);
    expect(leavesIn(parseStatement(statement).where).filter(({ kind }) => kind === 'unreadable')).toEqual([]);
    const rules = check(statement).findings.map(({ rule }) => rule);
    expect(rules.some((rule) => /no-workload|any-opens-grant|cross-tenancy/.test(rule))).toBe(isOpen);
  });
});

test('a statement is the same in a code block, in quotes and in a list', async () => {
  await forAll(
    wholeStatement,
    fc.constantFrom(['Text\n```\n', '\n```\nText'], ['x = ["', '", "b"]'], ['- `', '` and so on']),
    ({ text }, [before, after]) => {
      const found = findStatements(`${before}${text}${after}`, { isMarkdown: !before.startsWith('x') });
      expect(found.map((one) => one.text)).toEqual([splitStatements(text)[0].text]);
    },
  );
});

test('a pattern matches as its regular expression does, and a quoted star is a star', async () => {
  const short = (...pieces) => textOf(...pieces).map((text) => text.slice(0, 5));
  await fc.assert(
    fc.property(short('a', 'B', '*'), short('A', 'b'), (value, text) => {
      expect(matches({ value, isPattern: true }, text)).toBe(
        new RegExp(`^${value.replaceAll('*', '.*')}$`, 'i').test(text),
      );
      expect(matches({ value, isPattern: false }, text)).toBe(value.toLowerCase() === text.toLowerCase());
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test('any text is understood or said not to be', async () => {
  const soup = textOf(
    'Allow ',
    'any-user ',
    'to ',
    'read x ',
    'in tenancy ',
    'where ',
    'all',
    '{',
    '}',
    "'",
    '/',
    '=',
    '!',
    ',',
    '\n',
    'a',
    ...[
      ' in ',
      '(',
      ')',
      ' not ',
      ' between ',
      ' and ',
      'sets-intersect',
      '#',
      '//',
      '<x>',
      '"',
      'Deny ',
      'Define ',
      ' of ',
    ],
  );
  await forAll(
    fc.oneof(
      anyText,
      soup,
      soup.map((text) => `Allow any-user to read x in tenancy where ${text}`),
    ),
    (text) => {
      for (const statement of splitStatements(text)) {
        const { kind, findings } = check(statement);
        expect(kind === 'not-checked').toBe(
          findings.some(({ rule }) => rule === 'not-checked' || rule === 'curly-quotes'),
        );
      }
    },
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { policyContext } from '../../src/check/rules/grant.ts';
import { checkStatement } from '../../src/check/rules/statement.ts';
import { splitStatements } from '../../src/check/sources/text.ts';
import { evaluate, matches, PRINCIPAL_TYPE, UNKNOWN } from '../../src/iam/evaluate.ts';
import { GITHUB_ISSUER } from '../../src/iam/github.ts';
import { formatComparison, parseGrant } from '../../src/iam/policy.ts';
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
    : formatComparison(c);
const statementOf = (c, gap = ' ') => `Allow any-user to read buckets in tenancy where ${format(c, gap)}`;
const holds = (c, values) =>
  c.conditions
    ? c.conditions[c.kind === 'all' ? 'every' : 'some']((part) => holds(part, values))
    : values[c.variable] !== undefined && (values[c.variable] === c.value) === (c.operator === '=');
const context = policyContext([], GITHUB_ISSUER);

test('statements are read back, in any layout, each on its line', () => {
  forAll(fc.array(condition, { maxLength: 3 }), fc.constantFrom('', ' ', '\n\t', '\n\n# note\n'), (conditions, gap) => {
    const text = conditions.map((c) => statementOf(c, gap)).join('\n');
    const statements = splitStatements(text);
    expect(statements.map((statement) => parseGrant(statement).where)).toMatchObject(conditions);
    for (const { line } of statements) expect(text.split('\n')[line - 1]).toMatch(/^Allow/);
  });
});

test('evaluation agrees with plain logic, and blames only what fails', () => {
  forAll(condition, request, (c, values) => {
    const { result, reasons } = evaluate(c, (name) => values[name]);
    expect(result).toBe(holds(c, values) ? 'passes' : 'fails');
    expect(reasons.length > 0).toBe(result === 'fails');
    expect(reasons.filter((reason) => holds(reason, values))).toEqual([]);
  });
});

test('a verdict despite an unknown variable holds for each of its values', () => {
  forAll(condition, request, (c, values) => {
    const { result } = evaluate(c, (name) => (name === 'target.bucket.name' ? UNKNOWN : values[name]));
    expect([holds(c, values) ? 'passes' : 'fails', 'depends']).toContain(result);
  });
});

test("a grant that check lets pass never admits a stranger's job", () => {
  forAll(condition, request, (c, values) => {
    const stranger = {
      ...values,
      'request.principal.type': PRINCIPAL_TYPE,
      'request.principal.ext_repository_id': '9',
    };
    const { findings } = checkStatement({ text: statementOf(c), line: 1 }, 'f', context);
    const isCalledOpen = findings.some(({ rule }) => rule === 'no-workload' || rule === 'any-opens-grant');
    expect(isCalledOpen || !holds(c, stranger)).toBe(true);
  });
});

test('a pattern matches as its regular expression does, and a quoted star is a star', () => {
  const short = (...pieces) => textOf(...pieces).map((text) => text.slice(0, 5));
  fc.assert(
    fc.property(short('a', 'B', '*'), short('A', 'b'), (value, text) => {
      expect(matches({ value, isPattern: true }, text)).toBe(
        new RegExp(`^${value.replaceAll('*', '.*')}$`, 'i').test(text),
      );
      expect(matches({ value, isPattern: false }, text)).toBe(value.toLowerCase() === text.toLowerCase());
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test('any text is understood or said not to be', () => {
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
  );
  forAll(
    fc.oneof(
      anyText,
      soup,
      soup.map((text) => `Allow any-user to read x in tenancy where ${text}`),
    ),
    (text) => {
      for (const statement of splitStatements(text)) {
        const { kind, findings } = checkStatement(statement, 'f', context);
        expect(kind === 'not-checked').toBe(
          findings.some(({ rule }) => rule === 'not-checked' || rule === 'curly-quotes'),
        );
      }
    },
  );
});

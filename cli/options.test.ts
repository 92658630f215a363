import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseOptions } from './options';

const rules = {
  source: { value: true, alias: 's' },
  group: { value: true, repeatable: true },
  eachrow: { value: true, repeatable: true },
  trace: { value: 'FILE', isOptional: true },
  as: { value: true },
  quiet: {},
} as const;
const parse = (...args) => parseOptions(args, rules);

test('any value arrives as it was given, in all four spellings', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      const value = `x${text}`;
      for (const args of [[`-s=${value}`], [`--source=${value}`], ['-Source', value], ['--s', value]]) {
        expect(parse(...args).given).toEqual([{ name: 'source', value }]);
      }
    }),
  );
});

test('repeated options keep their order among operands', () => {
  const options = parse('-group=1', 'select 1', '-eachrow', '-[a]', '--trace', 'x', '-group', '2', '--quiet');
  expect(options.given.map(({ name, value }) => `${name}:${value}`)).toEqual([
    'group:1',
    'eachrow:-[a]',
    'trace:',
    'group:2',
    'quiet:',
  ]);
  expect(options.operands).toEqual(['select 1', 'x']);
});

test('SQL that starts with a comment, a lone dash and whatever follows -- are operands', () => {
  const operands = ['-- note\nselect 1', '--note\r\nselect 1', '--x=1\nselect 1', '-----\nselect 1', '-'];
  expect(parse(...operands, '--', '--quiet').operands).toEqual([...operands, '--quiet']);
});

test.each([
  [['--sorce=DSN=a;PWD=hunter2'], 'There is no option --sorce. Did you mean --source?'],
  [['-phunter2'], 'There is no option -p….'],
  [['-s DSN=a;PWD=hunter2'], '-s takes its value after = or as the next argument.'],
  [['-s'], '-s needs a value.'],
  [['-s', '--as', 'csv'], '-s needs a value.'],
  [['-s=a', '--source=PWD=hunter2'], '--source is given twice.'],
  [['--quiet=1'], '--quiet takes no value.'],
])('%j is a usage error without the password', (args, message) => {
  expect(() => parse(...args)).toThrow(expect.objectContaining({ kind: 'usage', message }));
});

test('choices, numbers and rivals are checked', () => {
  expect(parse('--as=CSV').choice('as', ['csv'])).toBe('csv');
  expect(() => parse('--as=cvs').choice('as', ['csv', 'xlsx'])).toThrow('csv, xlsx. Did you mean csv?');
  expect(parse('-group=12').integer('group')).toBe(12);
  expect(() => parse('-group=1.5').integer('group')).toThrow('--group must be a whole number, 0 or more.');
  expect(() => parse('--as=csv', '--quiet').oneOf(['as', 'quiet'])).toThrow('cannot be used together');
});

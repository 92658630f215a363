import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIALECTS } from '../dialects';
import { typedName } from './keywords';
import { literal } from './literals';
import { comment, qualifiedName, quoteName } from './names';
import { tokenize } from './scanner';

const dialect = fc.constantFrom(...DIALECTS);
const hardText = fc.string({ unit: fc.constantFrom(...'\'"`[]\\\n\r\0;-/*#?$ a1😀') });

test('no value of any kind breaks out of its literal', () => {
  const kind = fc.constantFrom('text', 'integer', 'float', 'boolean', 'timestamp', 'time', 'binary');
  fc.assert(
    fc.property(dialect, kind, hardText, (dialect, kind, text) => {
      const sql = literal(text, kind, dialect);
      const tokens = tokenize(sql, dialect);
      expect(tokens.some(({ isUnclosed }) => isUnclosed)).toBe(false);
      const outside = tokens
        .filter(({ kind }) => kind !== 'string')
        .map(({ start, end }) => sql.slice(start, end));
      expect(outside.join('')).toMatch(/^((N|ASCII_)?ch(a)?r\(\d+\)|N|TRUE|-?\d+|[|+&])*$/i);
    }),
    { numRuns: 2000 },
  );
});

test('a name is one token, and a comment one line without quotes', () => {
  fc.assert(
    fc.property(dialect, hardText, (dialect, name) => {
      expect(comment(name)).not.toMatch(/[\r\n'"?;]/);
      if (name.includes('\0') || (dialect === 'access' && name.includes(']'))) {
        expect(() => quoteName(name, { dialect })).toThrow('cannot be written');
      } else {
        expect(tokenize(quoteName(name, { dialect }), dialect)).toMatchObject([
          { kind: 'quoted-name', isUnclosed: false },
        ]);
      }
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ['sqlserver', "N'é''' + NCHAR(10)", '0x00FF', "'2024-01-02T03:04:05'", '1'],
  ['oracle', "'é''' || CHR(10)", "HEXTORAW('00FF')", "TIMESTAMP '2024-01-02 03:04:05'", '1'],
  ['db2', "'é''' || CHR(10)", "BX'00FF'", "'2024-01-02 03:04:05'", '1'],
  ['access', "'é''' & Chr(10)", '0x00FF', '#2024-01-02 03:04:05#', 'TRUE'],
  ['ansi', "'é''\n'", "X'00FF'", "TIMESTAMP '2024-01-02 03:04:05'", 'TRUE'],
] as const)('literals in %s', (dialect, ...expected) => {
  expect([
    literal("é'\n", 'text', dialect),
    literal(Uint8Array.of(0, 255), 'binary', dialect),
    literal('2024-01-02 03:04:05', 'timestamp', dialect),
    literal('1', 'boolean', dialect),
  ]).toEqual(expected);
});

test('names follow the dialect, or the driver of an unknown database', () => {
  const table = { catalog: 'c', schema: 's', name: 'a]b' };
  expect(qualifiedName(table, { dialect: 'sqlserver' })).toBe('[c].[s].[a]]b]');
  expect(qualifiedName(table, { dialect: 'postgresql' })).toBe('"s"."a]b"');
  expect(qualifiedName({ catalog: 'C:\\data', name: 't' }, { dialect: 'ansi', identifierQuote: '`' })).toBe(
    '`t`',
  );
  expect(quoteName('plain', { dialect: 'ansi', identifierQuote: ' ' })).toBe('plain');
  expect(['Track', 'TRACK', 'user'].map((name) => typedName(name, { dialect: 'oracle' }))).toEqual([
    '"Track"',
    'TRACK',
    '"user"',
  ]);
  expect(['Track', 'order', 'a b'].map((name) => typedName(name, { dialect: 'mysql' }))).toEqual([
    'Track',
    '`order`',
    '`a b`',
  ]);
});

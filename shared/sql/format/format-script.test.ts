import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIALECTS } from '../../dialects';
import { tokenize } from '../scanner';
import { splitScript } from '../split';
import { formatScript } from './format-script';

function format(text: string, dialect = 'ansi', within?) {
  const { changes } = formatScript(text, dialect, 'standard', within);
  return changes.reduceRight(
    (whole, { start, end, text: part }) => whole.slice(0, start) + part + whole.slice(end),
    text,
  );
}

test('statements are laid out, and commands, escapes and literals stay as they are', () => {
  const script = `:variable1   = 'a;  b';
select {fn  now( )},'two
  lines' from t where d>{d  '2020-01-01'} and n=?
/
{? = call  f(?,  ?)};`;
  expect(format(script)).toBe(`:variable1   = 'a;  b';
select
  {fn  now( )},
  'two
  lines'
from
  t
where
  d > {d  '2020-01-01'}
  and n = ?
/
{? = call  f(?,  ?)};`);
});

test.each([
  ['postgresql', `select a::int,b->>'k',$q$ x  y $q$,E'a\\'  b',interval '1 day' from t`, `$q$ x  y $q$`],
  ['mysql', "select count(*),`a  b`,'it\\'s  so',@v:=1,_utf8'x' from t", "'it\\'s  so'"],
  ['sqlserver', `select top 5 [a  b],N'x  y',@@rowcount from #temp`, `N'x  y'`],
  ['access', `select a from [t  1] where d>#1/2/2020 10:30#`, `#1/2/2020 10:30#`],
  ['oracle', `select q'[it's  so]' from a,b where a.x=b.x(+)`, `q'[it's  so]'`],
  ['sqlite', `select x'00ff',"a  b" from t where a=:name`, `x'00ff'`],
])('%s is formatted in its own dialect', (dialect, sql, kept) => {
  const formatted = format(sql, dialect);
  expect(formatted).toContain('\nfrom\n');
  expect(formatted).toContain(kept);
});

test('a selection limits it, and what cannot be done safely is counted and left', () => {
  expect(format('select 1; select 2;', 'ansi', { start: 12, end: 13 })).toBe('select 1; select\n  2;');
  expect(formatScript('select go from t; select (((', 'sqlite', 'standard')).toEqual({
    changes: [],
    skipped: 2,
  });
  expect(formatScript('select 1; select 2;', 'ansi', 'classic').skipped).toBe(1);
  expect(() => format("select 1;\nselect 'open")).toThrow('Line 2');
  expect(() => format('select 1;'.repeat(70_000))).toThrow('Select a part');
});

test('whatever the script, only blanks between tokens change', () => {
  const word = fc.constantFrom(
    ...[
      'select',
      'from',
      'where',
      'case',
      'end',
      'begin',
      'a',
      'go',
      '1',
      '.5',
      ',',
      '(',
      ')',
      '-',
      '/',
      '*',
      '<',
      '=',
      '?',
      ';',
    ],
    ...[
      ':b',
      '@c',
      "'x  ;'",
      '"q  r"',
      '{fn  f( )}',
      '-- note\n',
      '/* c */',
      '\n:print  1\n',
      '\n/\n',
      ' ',
      ' ',
      ' ',
      '\n',
    ],
  );
  const piecesOf = (text, dialect) =>
    splitScript(text, dialect).pieces.map(({ kind, text: piece }) =>
      kind === 'statement'
        ? tokenize(piece, dialect).map(({ start, end }) =>
            piece.slice(start, end).replace(/^(--|\/\*)[^]*/, 'comment'),
          )
        : piece,
    );
  fc.assert(
    fc.property(
      fc.array(word, { maxLength: 25, size: 'max' }),
      fc.constantFrom(' ', ''),
      fc.constantFrom(...DIALECTS),
      (words, gap, dialect) => {
        const script = words.join(gap);
        fc.pre(!splitScript(script, dialect).problem);
        expect(piecesOf(format(script, dialect), dialect)).toEqual(piecesOf(script, dialect));
      },
    ),
    { numRuns: 300 },
  );
});

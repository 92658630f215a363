import { expect, test } from 'vitest';
import { parseBatchArguments } from './batch-arguments';

const parse = (line, env = {}) => parseBatchArguments(line.split(' '), env);

test.each([
  ['="a b.txt" /o', 'a b.txt'],
  [`='a  b c.txt' /o`, 'a  b c.txt'],
  ['"=a b.txt" /o', 'a b.txt'],
  [`=it's.txt /o`, `it's.txt`],
])('%s names the file %s', (line, file) => {
  expect(parse(line).outputFile).toBe(file);
});

test('options end at the first word that is none', () => {
  expect(parse(`=- /s'My Source' /d\\t /q' /r; /r, /h /b2,3 /f5,,8 /* c */ select 4 /n`)).toMatchObject({
    connect: { source: 'My Source' },
    sql: '/* c */ select 4 /n',
    format: {
      delimiter: '\t',
      quote: `'`,
      blanked: [';', ','],
      lineBreakText: '',
      spellsNull: false,
      columnsPerLine: [2, 3],
      widths: [5, undefined, 8],
    },
  });
});

test.each([
  ['', 'f(a) < > #'],
  ['/x ', 'f[a] { } #'],
  ['/x{}#[ ', 'f>a] ( ) <'],
])('"%s" translates the SQL to %s', (option, sql) => {
  expect(parse(`=- /sX ${option}f[a] { } #`).sql).toBe(sql);
});

test('/p goes before ODBCWB_PASSWORD, and keeps its quotes', () => {
  const env = { ODBCWB_PASSWORD: 'e' };
  expect([parse('=- /sX q', env), parse('=- /sX /p"a q', env)].map((job) => job.connect.password)).toEqual([
    'e',
    '"a',
  ]);
});

test.each([
  ['= /o', 'the first argument'],
  ['="a b /o', 'the " is not closed'],
  ['=- /mn /sX q', '/mn: /m takes no value'],
  ['=- /Psecret /sX q', /^\/P…: no such option. Options are lower case/],
  ['=- /s X q', '/s: the name must follow'],
  ['=- /sX /dab q', '/dab: /d takes one character'],
  ['=- /sX /r q', '/r: /r takes one character'],
  ['=- /sX /b2,0 q', '/b2,0:'],
  ['=- /sX /f5,x q', '/f5,x:'],
  ['=- /sX /xab q', '/xab:'],
  ['=- /sX /tiz q', '/tiz:'],
  ['=- /sX /q, q', 'must differ from the delimiter'],
  ['=- /sX', 'No SQL'],
  ['=- select 1', 'No data source'],
])('%s is refused', (line, message) => {
  expect(() => parse(line)).toThrow(message);
});

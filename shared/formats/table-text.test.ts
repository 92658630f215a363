import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RecordParser } from '../../engine/formats/textfile/records';
import { tableText } from './table-text';

const column = (name, kind = 'text') => ({ name, kind });
const tricky = fc.oneof(
  fc.constantFrom(null, '', 'NULL', ' ', '"'),
  fc.string({ unit: fc.constantFrom('a', '"', ',', '\t', '\r', '\n', ' ', '😀', 'æ', '\\') }),
);

test.each([
  ['csv', ','],
  ['tsv', '\t'],
])('any text survives %s, and a null stays apart from the empty string', (format, delimiter) => {
  fc.assert(
    fc.property(fc.array(fc.tuple(tricky, tricky)), (rows) => {
      const text = tableText({ columns: [column('a'), column('b')], rows }, format);
      const parser = new RecordParser({ delimiter, quote: '"', nullText: 'NULL' }, () =>
        expect.unreachable(),
      );
      expect(parser.parse(text, true).fields).toEqual([['a', 'b'], ...rows]);
    }),
  );
});

test('the formula guard spares numbers, but not text in a numeric column', () => {
  const columns = [column('=h'), column('n', 'integer'), column('b', 'binary')];
  const rows = [
    ['-5', '-5', Uint8Array.of(0x3d, 255)],
    ['a;=1', '=1+1', new Uint8Array(0)],
    ['', '@x', null],
  ];
  expect(tableText({ columns, rows }, 'csv', { spreadsheet: true })).toBe(
    `"'=h",n,b\n"'-5",-5,3DFF\n"a;=1","'=1+1",""\n"","'@x",\n`,
  );
});

test('JSON keeps every digit and every column', () => {
  const columns = [column('n', 'decimal'), column('n', 'boolean'), column('n_2')];
  const numbers = ['12345678901234567890.123456789', '-.5', '007', '5.', '+0.e3', 'NaN', null];
  const text = tableText({ columns, rows: numbers.map((number) => [number, '1', '1']) }, 'json');
  expect(text).toContain('{"n":12345678901234567890.123456789,"n_3":true,"n_2":"1"}');
  expect(
    JSON.parse(text)
      .map(({ n }) => n)
      .slice(1),
  ).toEqual([-0.5, 7, 5, 0, 'NaN', null]);
  expect(tableText({ columns, rows: [] }, 'json')).toBe('[]\n');
});

test('Markdown shows text as text', () => {
  const rows = [[null], ['*NULL*'], [''], [' a|b\r\n<i>_x_y']];
  expect(tableText({ columns: [column('order_id')], rows }, 'markdown').split('\n')).toEqual([
    '| order_id |',
    '| --- |',
    '| *NULL* |',
    '| \\*NULL\\* |',
    '|  |',
    '| &#32;a\\|b<br>\\<i\\>\\_x_y |',
    '',
  ]);
});

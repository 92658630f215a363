import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readFileTable, saveFiles } from '../../../e2e/support/file-tables';
import { textOf } from '../records/record-source';
import { JsonRows } from './json-rows';
import { openJsonTable } from './json-table';

const read = async (content, options?) =>
  readFileTable(await openJsonTable(saveFiles({ 'a.json': content }), options));

const objects = [
  '{"id": 9007199254740993, "sum": 12345678901234567890.123456789, "code": "0123", "day": "2024-01-31", "tags": [1.10, {"a": null}], "ok": true}',
  '{"ok": false, "id": 2, "sum": -0.10, "code": "", "day": null, "note": "\\u00e6\\n\\ud83d\\ude00", "x": 1e3}',
];
test.each(
  Object.entries({
    array: `[\n${objects.join(',\n')}\n]`,
    lines: `${objects.join('\r\n')}\r\n\r\n`,
    'UTF-16': iconv.encode(`[${objects.join()}]`, 'utf-16le', { addBOM: true }),
  }),
)('%s: numbers keep every digit, and nested values their text', async (_, content) => {
  expect(await read(content)).toEqual({
    names: ['id', 'sum', 'code', 'day', 'tags', 'ok', 'note', 'x'],
    types: ['BIGINT', 'DECIMAL(29,9)', 'VARCHAR', 'DATE', 'VARCHAR', 'BOOLEAN', 'VARCHAR', 'DOUBLE'],
    rows: [
      [
        '9007199254740993',
        '12345678901234567890.123456789',
        '0123',
        '2024-01-31',
        '[1.10, {"a": null}]',
        '1',
        null,
        null,
      ],
      ['2', '-0.10', '', null, null, '0', 'æ\n😀', '1e+3'],
    ],
    remarks: [],
  });
});

test('a name in the last of many objects is a column, and names may differ only in case', async () => {
  const { names, rows } = await read(`${'{"a":1}\n'.repeat(20_000)}{"A":2}`);
  expect([names, rows.length, rows[0], rows.at(-1)]).toEqual([
    ['a', 'A_2'],
    20_001,
    ['1', null],
    [null, '2'],
  ]);
});

test('tells of an object that wraps the rows, of numbers in quotes, and of mixed types', async () => {
  expect(await read('{"a":"1.50"}')).toMatchObject({
    types: ['VARCHAR'],
    remarks: [expect.stringContaining('stores "1.50"')],
  });
  expect((await read('{"data": [{"a": 1}]}')).remarks).toEqual([expect.stringContaining('"data" stays')]);
  // What pandas writes unless it is told otherwise.
  expect((await read('{"id":{"0":1,"1":2}}')).remarks).toEqual([expect.stringContaining('so one row')]);
  expect((await read('{"a":1}\n{"a":"x"}')).remarks).toEqual([
    expect.stringContaining('line 2 has "x" among numbers'),
  ]);
});

test.each([
  ['[{"a":1},\n{"a":2}', /ends before the \]/],
  ['{"a":1}\n{"a":2', /ends inside the object at line 2/],
  ['[{"a":1},\n]', /Line 2 is not valid JSON/],
  ['[{"a":1}] x', /more text after/],
  ['[1, 2]', /an object, which makes a row/],
  ['{"a":01}', /not valid JSON/],
  ['{"a":1,"a":2}', /"a" twice/],
  ['{"a":"\\ud800"}', /half of a character/],
  [`{"a":${'['.repeat(100_000)}`, /limit of 500 levels/],
  [
    JSON.stringify(Object.fromEntries(Array.from({ length: 2001 }, (_, n) => [n, n]))),
    /2000 different names/,
  ],
  ['[]', /It is empty/],
])('refuses a bad file (%#)', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

function parse(text, pieceLength) {
  const keys = [];
  const parser = new JsonRows('a.json', (key) =>
    keys.includes(key) ? keys.indexOf(key) : keys.push(key) - 1,
  );
  const records = [];
  for (let at = 0; at < text.length; at += pieceLength)
    records.push(...parser.parse(parser.rest + text.slice(at, at + pieceLength), false).fields);
  records.push(...parser.parse(parser.rest, true).fields);
  return records.map((record) => new Map(record.flatMap((value, at) => [[keys[at], textOf(value)]])));
}
const rowLists = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 2 }), { maxKeys: 4 }), {
  maxLength: 4,
});

test('agrees with JSON.stringify wherever the pieces end', () => {
  const spelled = (value) => (value === null || typeof value === 'string' ? value : JSON.stringify(value));
  fc.assert(
    fc.property(rowLists, fc.integer({ min: 1, max: 40 }), (rows, pieceLength) => {
      expect(parse(JSON.stringify(rows), pieceLength)).toEqual(
        rows.map((row) => new Map(Object.entries(row).map(([key, value]) => [key, spelled(value)]))),
      );
    }),
    { numRuns: 300 },
  );
});

test('takes no damaged or cut array that JSON.parse refuses', () => {
  fc.assert(
    fc.property(
      rowLists,
      fc.nat(),
      fc.constantFrom('', ...'",:[]{}\\0-.e'),
      fc.boolean(),
      (rows, place, put, isCut) => {
        const whole = JSON.stringify(rows);
        const at = 1 + (place % (whole.length - 1));
        const text = whole.slice(0, at) + put + (isCut ? '' : whole.slice(at + 1));
        try {
          JSON.parse(text);
        } catch {
          expect(() => parse(text, 7)).toThrow(/^a.json: /);
        }
      },
    ),
    { numRuns: 1000 },
  );
});

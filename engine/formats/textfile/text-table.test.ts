import fc from 'fast-check';
import iconv from 'iconv-lite';
import { appendFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readFileTable } from '../../../e2e/support/file-tables';
import { scratchFolder } from '../../../e2e/support/service';
import { tableText } from '../../../shared/formats/table-text';
import { fileColumn } from '../file-table';
import { openTextTable } from './text-table';

function save(content, folder = scratchFolder()) {
  const file = path.join(folder, 'data.csv');
  writeFileSync(file, content);
  return file;
}
const read = async (content, options?) => readFileTable(await openTextTable(save(content), options));
const column = async (values, options?) => {
  const { types, rows } = await read(`k|v\n${values.map((value) => `x|${value}\n`).join('')}`, options);
  return [types[1], ...rows.map((row) => row[1])];
};

describe('the same table, saved in many ways', () => {
  const clean =
    'id,name,zip,amount,day\n1,Jørgen €,007,1234.50,2024-01-31\n2,"Lee, Ann",123,-0.25,2024-03-04\n';
  const german =
    'id;name;zip;amount;day\r\n1;Jørgen €;007;1.234,50;31.01.2024\r\n2;Lee, Ann;123;-0,25;4.3.2024\r\n';
  const tabs = german.replaceAll(';', '\t');
  test.each(
    Object.entries({
      clean,
      'byte-order mark': `\uFEFF${clean}`,
      'UTF-16 with tabs': iconv.encode(tabs, 'utf-16le', { addBOM: true }),
      'UTF-16 without a mark': iconv.encode(clean, 'utf-16be'),
      'Windows-1252 with decimal commas': iconv.encode(german, 'windows-1252'),
      'sep= line': `sep=;\r\n${german}`,
      'title and blank line': `Orders, as of "today"\n\n${german}`,
      'title padded by Excel': `Orders;;;;\r\nPrinted;2024;;;\r\n;;;;\r\n${german}`,
      'empty rows': `\n${clean.replace('\n2', '\n\n,,,,\n2')},,,,\n\n`,
      'empty margins': clean.replace(/^(.+)$/gm, ',$1,,'),
      'old Macintosh line ends': clean.replaceAll('\n', '\r'),
      'no final line end': clean.trimEnd(),
      'DOS end mark': `${clean}\x1a`,
      'blanks after delimiters': clean.replace(/,(?! )/g, ', '),
      'all quoted': german.replace(/[^;\r\n]+/g, '"$&"').replaceAll(';', ','),
      American: clean
        .replace('1234.50', '"1,234.50"')
        .replace('2024-01-31', '1/31/2024')
        .replace('2024-03-04', '3/4/2024'),
    }),
  )('%s', async (_, content) => {
    expect(await read(content)).toMatchObject({
      names: ['id', 'name', 'zip', 'amount', 'day'],
      types: ['INTEGER', 'VARCHAR', 'VARCHAR', 'DECIMAL(6,2)', 'DATE'],
      rows: [
        ['1', 'Jørgen €', '007', '1234.50', '2024-01-31'],
        ['2', 'Lee, Ann', '123', '-0.25', '2024-03-04'],
      ],
    });
  });
});

const wide = '12345678901234567890123456789.123456789';
test.each([
  [['9223372036854775807', '-9223372036854775808'], ['BIGINT']],
  [['18446744073709551615', '1'], ['DECIMAL(20,0)']],
  [[wide, '-1'], ['DECIMAL(38,9)']],
  [['1.5e-7', '2'], ['DOUBLE']],
  [['1.23456789012345678901e5', '2'], ['VARCHAR']],
  [['+4512345678', '4512345678'], ['VARCHAR']],
  [['12E3', '5'], ['VARCHAR']],
  [['123 456 789', '234 567 890'], ['VARCHAR']],
  [['192.168.100.200', '10.100.200.100'], ['VARCHAR']],
  [['2024-02-30', '2024-02-29'], ['VARCHAR']],
  [['2024-01-01T10:00:00+02:00'], ['VARCHAR']],
  [['1:30', '2:15'], ['VARCHAR']],
  [
    ['1 234,5', '7'],
    ['DECIMAL(5,1)', '1234.5', '7'],
  ],
  [
    ["1'234.5", '1,23,456.00'],
    ['DECIMAL(8,2)', '1234.5', '123456.00'],
  ],
  [
    ['(1.50)', '2.25-', '−3', ' .5 '],
    ['DECIMAL(3,2)', '-1.50', '-2.25', '-3', '0.5'],
  ],
  [
    ['4 Dec 1998', 'March 3, 2001', '1998/12/4'],
    ['DATE', '1998-12-04', '2001-03-03', '1998-12-04'],
  ],
  [
    ['2024-01-01', '12/31/2024 12:05 AM'],
    ['TIMESTAMP', '2024-01-01 00:00:00', '2024-12-31 00:05:00'],
  ],
  [['2024-01-01T10:00:00.123456789'], ['TIMESTAMP', '2024-01-01 10:00:00.123456789']],
  [
    ['1:02:03', '1:30 PM'],
    ['TIME', '01:02:03', '13:30:00'],
  ],
  [
    ['TRUE', 'false'],
    ['BOOLEAN', '1', '0'],
  ],
])('a column of %j', async (values, [type, ...converted]) => {
  expect(await column(values)).toEqual([type, ...(converted.length > 0 ? converted : values)]);
});

test('the last row of a long file still decides a type', async () => {
  const { types, rows } = await read(`a,b\n${'1,2\n'.repeat(100_000)}007,2.5\n`);
  expect([types, rows.length, rows.at(-1)]).toEqual([['VARCHAR', 'DECIMAL(2,1)'], 100_001, ['007', '2.5']]);
});

test('what can be read in two ways is refused, with the option that settles it', async () => {
  await expect(column(['04/12/1998'])).rejects.toThrow(
    /"04\/12\/1998".*line 2.*1998-12-04 or 1998-04-12.*--date-format/,
  );
  expect(await column(['04/12/1998'], { dateFormat: 'MM/DD/YYYY' })).toEqual(['DATE', '1998-04-12']);
  await expect(column(['1,234'])).rejects.toThrow(/may be 1234 or 1.234.*--decimal/);
  expect(await column(['1,234'], { decimalSymbol: '.' })).toEqual(['INTEGER', '1234']);
  await expect(read('a,b;c\nx,y;z\n')).rejects.toThrow(/";" as at ",".*--delimiter/);
  expect((await read('a,b;c\nx,y;z\n', { delimiter: ',' })).rows).toEqual([['x', 'y;z']]);
});

test('one column settles the spelling of another', async () => {
  const { rows } = await read('a|b|c|d\n1,234|0,5|04/12/1998|31/12/1998\n');
  expect(rows).toEqual([['1.234', '0.5', '1998-12-04', '1998-12-31']]);
});

test('headers may be missing, repeated or absent', async () => {
  expect((await read('id,,ID,id\n1,2,3,4\n')).names).toEqual(['id', 'F2', 'ID_2', 'id_3']);
  expect((await read(',name\n0,Ann\n1,Bob\n')).names).toEqual(['F1', 'name']);
  expect((await read('land,2023,2024\nDK,5,6\n')).names).toEqual(['land', '2023', '2024']);
  expect(await read('Ann,5\nBob,6\n')).toMatchObject({
    names: ['F1', 'F2'],
    remarks: [expect.stringContaining('not for a header')],
  });
  expect((await read('a,b\nc,d\n', { header: false })).rows).toHaveLength(2);
  expect((await read('"open\nx,y\na,b\n1,2\n', { skipLines: 2 })).names).toEqual(['a', 'b']);
});

test('a list is one column even when its items hold commas', async () => {
  expect((await read('amount\n1,5\n2,25\n')).rows).toEqual([['1.5'], ['2.25']]);
  expect((await read('name\nAnn\nBob\nLee, Cy\n')).rows).toEqual([['Ann'], ['Bob'], ['Lee, Cy']]);
});

test('says what it guessed or left out, and options change it', async () => {
  const content = iconv.encode('Report\nn,day,who\n1,3/4/24,Åse\n,,\nn/a,5/6/24\n', 'windows-1252');
  expect((await read(content)).remarks).toEqual([
    'It is not UTF-8, so it is read as Windows-1252, which gives "Åse". Check that word.',
    'Left out 1 line above the table, from "Report".',
    'Left out 1 row (at line 4) without any value.',
    'Filled up 1 row (at line 5) with NULL, for lack of fields.',
    'Column "n" is read as text: line 5 has "n/a" among numbers.',
    'Column "day" is read as text: line 3 has "3/4/24", whose year has two digits.',
  ]);
  const { rows } = await read(content, {
    nullText: 'n/a',
    dateFormat: 'D/M/YY',
    keepEmptyRows: true,
    encoding: '1251',
  });
  expect(rows).toEqual([
    ['1', '2024-04-03', 'Еse'],
    [null, null, null],
    [null, '2024-06-05', null],
  ]);
  expect(await column(['$1,200.5', '007'], { columnTypes: { V: 'decimal' } })).toEqual([
    'DECIMAL(5,1)',
    '1200.5',
    '7',
  ]);
  expect(await column(['1,5'], { columnTypes: { '*': 'text' } })).toEqual(['VARCHAR', '1,5']);
});

test.each([
  ['', {}, /It is empty/],
  ['a,b\n1,2\n"x\ny",2\n1,2,3\n', {}, /Line 5 has 3 fields, but the header has 2/],
  ['a,b\n1,2\n3,"open\n', {}, /Line 3 opens a quote that is never closed.*--quote none/],
  ['a,b\n1,2\n3,"5" disk\n', {}, /Line 3 has a quoted field with text after/],
  ['PK\x03\x04rest', {}, /Excel workbook/],
  [
    Buffer.concat([Buffer.from('a\nJørgen\n'), Buffer.from([0xe9])]),
    {},
    /line 2 has "Ã¸".*--source-encoding/,
  ],
  [Buffer.from('a\nb\xe9\n', 'latin1'), { encoding: 'utf-8' }, /Line 2 holds bytes that are not utf-8/],
  ['a\n1\n', { encoding: 'klingon' }, /no encoding "klingon"/],
  ['a\n1.5\n', { columnTypes: { a: 'integer' } }, /"a" is to hold whole numbers, but line 2 has "1.5"/],
  ['amount\n1\n', { columnTypes: { amont: 'text' } }, /Did you mean amount/],
  ['a\n1\n', { dateFormat: 'MM/YYYY' }, /needs a day/],
  [`${'a,'.repeat(2000)}a\n`, {}, /2,001 columns; the limit is 2000/],
])('refuses a bad file (%#)', async (content, options, message) => {
  await expect(read(content, options)).rejects.toThrow(message);
});

test('a text column of an existing table gets the fields as they are written', async () => {
  const table = await openTextTable(save('a;b;c\n1,5;true;4.12.1998\n'));
  const { rows } = await readFileTable({ ...table, ...table.withTextColumns(['A', 'b']) });
  expect(rows).toEqual([['1,5', 'true', '1998-12-04']]);
});

test('notices a file that grows between the two readings', async () => {
  const file = save('a\n1\n');
  const table = await openTextTable(file);
  appendFileSync(file, 'x\n');
  await expect(readFileTable(table)).rejects.toThrow(/changed while/);
});

test('any text survives our own CSV export, and NULL stays apart from the empty string', async () => {
  const folder = scratchFolder();
  const columns = [fileColumn('id', 'INTEGER'), fileColumn('a', 'VARCHAR'), fileColumn('b', 'VARCHAR')];
  const text = fc.string({ unit: fc.constantFrom(...'ab ,;|\t"\r\n😀æ\uFEFF', 'NULL') });
  const cell = fc.oneof(fc.constant(null), fc.constant(''), text);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1 }), async (pairs) => {
      const rows = pairs.map((pair, id) => [String(id), ...pair]);
      const table = await openTextTable(save(tableText({ columns, rows }, 'csv'), folder));
      expect((await readFileTable(table)).rows).toEqual(rows);
    }),
    { numRuns: 400 },
  );
});

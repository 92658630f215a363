import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readFileTable } from '../../../e2e/support/file-tables';
import { scratchFolder } from '../../../e2e/support/service';
import { fileColumn, timestampColumn } from '../file-table';
import { addSchema } from './add-schema';
import { openTextTable } from './text-table';

async function read(schema, content, options?) {
  const folder = scratchFolder();
  writeFileSync(path.join(folder, 'Schema.INI'), `[other.txt]\nFormat=Nonsense\n[DATA.txt]\r\n${schema}`);
  writeFileSync(path.join(folder, 'data.txt'), content);
  return readFileTable(await openTextTable(path.join(folder, 'data.txt'), options));
}

test('fixed widths, with a code page, a decimal comma and a date format', async () => {
  const schema = `Format = FixedLength
    ColNameHeader=False
    CharacterSet=OEM ; from the till
    DecimalSymbol=,
    DateTimeFormat=yymmddhhnn
    MaxScanRows=0
    Col1=Nr Long Width 4
    Col2="Full name" Text Width 6
    Col3=Price Currency Width 8
    Col4=Seen DateTime Width 10
    Col5=Paid Bit Width 2`;
  const content = iconv.encode(
    '0007Søren 1.234,5-9812041530-1\r\n0008      \r\n0009A     0       0001010000 0 extra',
    'cp850',
  );
  expect(await read(schema, content)).toEqual({
    names: ['Nr', 'Full name', 'Price', 'Seen', 'Paid'],
    types: ['INTEGER', 'VARCHAR', 'DECIMAL(5,1)', 'TIMESTAMP', 'BOOLEAN'],
    rows: [
      ['7', 'Søren', '-1234.5', '1998-12-04 15:30:00', '1'],
      ['8', null, null, null, null],
      ['9', 'A', '0', '2000-01-01 00:00:00', '0'],
    ],
    remarks: [expect.stringMatching(/text beyond the last column.*line 3/)],
  });
});

test('the schema decides over guesses, and an option over the schema', async () => {
  const schema =
    'Format=Delimited(;)\nColNameHeader=True\nDateTimeFormat=mm.dd.yyyy\nCurrencySymbol=kr\nTextDelimiter=none\nCol1=code Text Width 2\nCol3=sum Currency';
  const content = 'a;b,c;d;e\n123;"x;kr 1.5;04.12.1998\n';
  expect(await read(schema, content)).toMatchObject({
    names: ['code', 'b,c', 'sum', 'e'],
    rows: [['123', '"x', '1.5', '1998-04-12']],
  });
  expect((await read(schema, content, { dateFormat: 'DD.MM.YYYY' })).rows[0][3]).toBe('1998-12-04');
});

test('a misspelt key is pointed out', async () => {
  expect((await read('ColNameHeadr=False', 'a\nb\n')).remarks).toEqual([
    expect.stringMatching(/line 4: ColNameHeadr is ignored. Did you mean ColNameHeader/),
  ]);
});

test.each([
  ['Format=Commas', /line 4, Format: The format must be/],
  ['Col1=a Txet', /no column type "Txet"/],
  ['Col1=full name Text', /quotes around a name/],
  ['Col1=a\nCOL1=b', /line 5, COL1: The key is given twice/],
  ['Col99999999=a', /counted from 1 to 2000/],
  ['Format=FixedLength\nCol2=b Text Width 3', /FixedLength needs Col1 with a Width/],
  ['CharacterSet=EBCDIC', /line 4, CharacterSet: There is no encoding/],
  ['ColNameHeader=True\nCol1=a Date', /"a" is to hold dates, but line 2 has "x"/],
])('refuses %j', async (schema, message) => {
  await expect(read(schema, 'a\nx\n')).rejects.toThrow(message);
});

test('a section that we add reads the file back, and leaves the others and their encoding alone', async () => {
  const folder = scratchFolder();
  const [file, schemaFile] = [path.join(folder, 'out.txt'), path.join(folder, 'schema.ini')];
  const others = Buffer.from('; k\xf8b \x81\r\n[a.txt]\r\nFormat = TabDelimited\r\n', 'latin1');
  writeFileSync(schemaFile, others);
  writeFileSync(file, '12;1.250;2024-01-02 03:04:05\n');
  await addSchema(file, [fileColumn('old', 'INTEGER')]);
  const columns = [
    fileColumn('code', 'VARCHAR', 5),
    fileColumn('beløb i alt', 'DECIMAL', 9, 3),
    timestampColumn('at', 0),
  ];
  await addSchema(file, columns, { delimiter: ';', header: false });
  expect(readFileSync(schemaFile).subarray(0, others.length)).toEqual(others);
  expect(await readFileTable(await openTextTable(file))).toMatchObject({
    names: ['code', 'beløb i alt', 'at'],
    types: ['VARCHAR', 'DECIMAL(4,3)', 'TIMESTAMP'],
    rows: [['12', '1.250', '2024-01-02 03:04:05']],
  });
});

test('any jumble of settings gives rows or a message of ours', async () => {
  const keys =
    'Format Col1 Col2 Col0 Col99999999 DateTimeFormat DecimalSymbol CharacterSet TextDelimiter SkipLines';
  const words =
    'FixedLength Delimited( ) , ; " \\ [ * . 0 3 -1 1e9 a Text Long Date Width yy mm dd hh nn OEM';
  const value = fc.string({ unit: fc.constantFrom(' ', ...words.split(' ')), maxLength: 6 });
  const setting = fc.tuple(fc.constantFrom(...keys.split(' ')), value).map((pair) => pair.join('='));
  await fc.assert(
    fc.asyncProperty(fc.array(setting, { maxLength: 3 }), async (lines) => {
      const kind = await read(lines.join('\n'), 'a,b\n1,3/4/24\n').then(
        () => 'data',
        (error) => error.kind ?? error.stack,
      );
      expect(kind).toMatch(/^(data|usage|file)$/);
    }),
    { numRuns: 200 },
  );
});

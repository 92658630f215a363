import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readFileTable, saveFiles, writeWorkbook } from '../../../e2e/support/file-tables';
import { scratchFolder } from '../../../e2e/support/service';
import { openSheetTable } from './sheet-table';

const fixture = (name) => path.join(__dirname, 'fixtures', name);
const read = async (file, options?) => readFileTable(await openSheetTable(file, options));
const original = readFileSync(fixture('libreoffice.xlsx'));
const SHEET = 'xl/worksheets/sheet1.xml';
function withSheet(change, folder?) {
  const parts = unzipSync(original);
  return saveFiles(
    { 'a.xlsx': zipSync({ ...parts, [SHEET]: strToU8(change(strFromU8(parts[SHEET]))) }) },
    folder,
  );
}

test("LibreOffice's workbook: a title, shared strings, results of formulas, an error and merged cells", async () => {
  expect(await read(fixture('libreoffice.xlsx'))).toEqual({
    names: ['id', 'name', 'price', 'total', 'day', 'ratio'],
    types: ['INTEGER', 'VARCHAR', 'DECIMAL(2,1)', 'DECIMAL(2,1)', 'DATE', 'DECIMAL(3,2)'],
    rows: [
      ['1', 'Łódź & <co> 😀', '1.1', '3.3', '2024-03-25', null],
      ['2', '007', '0.1', '0.3', '1999-12-31', '0.25'],
    ],
    remarks: [
      'Left out 2 rows above the table, from "Orders of March".',
      expect.stringMatching(/error stands in 1 cell \(at F4: #DIV\/0!\)/),
      expect.stringMatching(/merged in 1 range \(at A1:F1\)/),
    ],
  });
});

test.each(['1900', '1904'])('dates and times in the calendar of %s', async (epoch) => {
  const file = writeWorkbook(`
if ${epoch} == 1904: book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
sheet.append(['day', 'seen', 'at', 'span'])
sheet.append([date(2024, 2, 29), datetime(2024, 3, 1, 8, 30), time(8, 30), timedelta(hours=30, minutes=5)])
sheet.append([date(1904, 1, 2), datetime(9999, 12, 31, 23, 59, 59, 123000), time(23, 59, 59), timedelta(seconds=1)])`);
  expect(await read(file)).toMatchObject({
    types: ['DATE', 'TIMESTAMP', 'TIME', 'VARCHAR'],
    rows: [
      ['2024-02-29', '2024-03-01 08:30:00', '08:30:00', '30:05:00'],
      ['1904-01-02', '9999-12-31 23:59:59.123', '23:59:59', '00:00:01'],
    ],
  });
});

test('numbers have the digits that Excel shows, and text stays text', async () => {
  const file = writeWorkbook(`
sheet.append(['n', 'big', 'code', 'zip', 'flag', 'early', 'note'])
sheet.append([0.1 + 0.2, 1e300, '1,250', 123, True, date(1900, 2, 28), ' a\\nb '])
sheet.append([1e-7, 2.5, '12', 45678, False, date(1900, 3, 1), 'NULL'])
for cell in sheet['D']: cell.number_format = '00000'`);
  expect(await read(file)).toMatchObject({
    types: ['DECIMAL(8,7)', 'DOUBLE', 'VARCHAR', 'VARCHAR', 'BOOLEAN', 'DATE', 'VARCHAR'],
    rows: [
      ['0.3', '1e+300', '1,250', '00123', '1', '1900-02-28', ' a\nb '],
      ['0.0000001', '2.5', '12', '45678', '0', '1900-03-01', 'NULL'],
    ],
  });
  const stored = withSheet((xml) => xml.replace('<v>1.1</v>', '<v>1.1000000000000001</v>'));
  expect((await read(stored)).rows[0][2]).toBe('1.1');
});

test('tells of formulas without results, totals, empty rows and text among numbers', async () => {
  const file = writeWorkbook(`
for row in [['name', 'n', 'm'], ['a', 1, 5], [], ['b', 2, 'tbd', 'beyond'], ['Total', '=SUM(B2:B4)', 6]]: sheet.append(row)`);
  const { names, rows, remarks } = await read(file);
  expect([names, rows.length]).toEqual([['name', 'n', 'm', 'F4'], 3]);
  expect(remarks.join('\n')).toMatch(
    /1 row \(at row 3\)[^]*No result .* B5[^]*totals[^]*row 4 has "tbd" among numbers/,
  );
});

test('one sheet of several must be chosen, but empty ones do not count', async () => {
  const one = "sheet.append(['a']); sheet.append([1]); book.create_sheet('Empty')";
  expect((await read(writeWorkbook(one))).rows).toEqual([['1']]);
  const two = writeWorkbook(
    `${one}; other = book.create_sheet('Q & A'); other.append(['b']); other.append([2])`,
  );
  await expect(read(two)).rejects.toThrow(/several sheets: "Sheet", "Q & A".*--sheet NAME/);
  await expect(read(two, { sheet: 'x' })).rejects.toThrow(/no sheet "x"/);
  expect((await read(two, { sheet: 'q & a' })).rows).toEqual([['2']]);
});

test.each([
  [() => fixture('libreoffice.xls'), /old Excel workbook/],
  [() => fixture('libreoffice.ods'), /OpenDocument/],
  [() => saveFiles({ 'a.xlsx': zipSync({ 'a.csv': strToU8('a') }) }), /ZIP archive/],
  [() => saveFiles({ 'a.xlsx': 'a,b\n' }), /not an Excel workbook/],
  [() => saveFiles({ 'a.xlsx': original.subarray(0, -30) }), /cut or damaged/],
  [() => withSheet((xml) => xml.slice(0, xml.indexOf('<row r="5"'))), /cut or damaged/],
  [() => withSheet((xml) => xml.replace('r="F5"', 'r="XFD5"')), /limit of 2000 columns/],
])('refuses what is no sound workbook (%#)', async (file, message) => {
  await expect(read(file())).rejects.toThrow(message);
});

test('refuses a sheet that claims to unpack to gigabytes, before it unpacks any', async () => {
  const bytes = Buffer.from(original);
  bytes.writeUInt32LE(3e9, bytes.lastIndexOf(SHEET) - 46 + 24);
  await expect(read(saveFiles({ 'a.xlsx': bytes }))).rejects.toThrow(/unpacks to more than 256 MB/);
});

test('damage to the archive gives the same rows or a message of ours, and damaged XML never a crash', async () => {
  const folder = scratchFolder();
  const { rows } = await read(fixture('libreoffice.xlsx'));
  const outcome = (file) =>
    read(file).then(
      (table) => table.rows,
      (error) => error.kind,
    );
  await fc.assert(
    fc.asyncProperty(fc.nat(original.length - 1), fc.integer({ min: 1, max: 255 }), async (at, bits) => {
      const bytes = Buffer.from(original);
      bytes[at] ^= bits;
      expect([rows, 'data']).toContainEqual(await outcome(saveFiles({ 'a.xlsx': bytes }, folder)));
    }),
    { numRuns: 120 },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.constantFrom('', '<', '"', '-9', '99999', 'Z', '&#x;', '<c/>'),
      async (at, text) => {
        const found = await outcome(
          withSheet((xml) => xml.slice(0, at % xml.length) + text + xml.slice((at % xml.length) + 1), folder),
        );
        expect(found === 'data' || Array.isArray(found)).toBe(true);
      },
    ),
    { numRuns: 60 },
  );
});

import { appendFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../e2e/support/service';
import { readRows } from '../../../shared/values/block';
import { openRecordTable } from '../records/record-table';
import { openTextTable, textRecords } from './text-table';

function save(content) {
  const file = path.join(scratchFolder(), 'data.csv');
  writeFileSync(file, content);
  return file;
}

async function rowsOf(table) {
  const rows = [];
  for await (const block of table.blocks()) rows.push(...readRows(block, table.columns));
  return JSON.stringify(rows);
}

/** All that a reader learns of a file, with the short cuts or without them. */
async function outcome(file, takesShortCuts) {
  const source = await textRecords(file);
  const read = (signal) => ({ ...source.read(signal), plainBlocks: undefined });
  try {
    const table = await openRecordTable(takesShortCuts ? source : { ...source, read }, {});
    const { columns, rowCount, remarks, settings } = table;
    const some = await rowsOf(table.withOnly(['amount', 'flag']));
    return { columns, rowCount, remarks, settings, some, rows: await rowsOf(table) };
  } catch (error) {
    return error.message;
  }
}

const HEADER = 'id,name,amount,day,moment,flag';
const usual = (i) => [
  `${i + 1}`,
  `Søren 😀 ${i % 900}`,
  `${i % 100}.25`,
  '2024-02-29',
  '2024-01-31 23:59:59',
  i % 9 ? 'open' : '',
];
const lines = (count) => Array.from({ length: count }, (_, i) => usual(i).join(','));
const withValue = (column, value) => usual(7).with(column, value).join(',');
/** Four batches, of which the last has the odd line among familiar ones. */
const around = (odd, after = 5) => [HEADER, ...lines(1900), odd, ...lines(after)].join('\n');

test.each([
  ...['12345678901', '-1234', '007', '1.5', '', 'NULL', 'x'].map((value) => withValue(0, value)),
  ...['NULL', '\\N', 'x'.repeat(21), '"a,b"', '"a\nb"', '"a"b', '""'].map((value) => withValue(1, value)),
  ...['7.250', '7.251', '123.25', '7', ' 7.25', '1e3'].map((value) => withValue(2, value)),
  ...['2023-02-29', '1900-02-29', '2024-04-31', '2024-01-01 10:00:00'].map((value) => withValue(3, value)),
  ...['2024-01-31', '2024-01-31 24:00:00', '2024-01-31 10:00:00.5'].map((value) => withValue(4, value)),
  ...['5', 'NA', 'open,more', 'open,'].map((value) => withValue(5, value)),
  HEADER,
  '',
  ',,,,,',
  '1,short',
  '(1900 rows)',
  `${withValue(5, 'open')}\r${withValue(5, '')}`,
])('short cuts change nothing about a late line %j', async (odd) => {
  const file = save(around(odd));
  expect(await outcome(file, true)).toEqual(await outcome(file, false));
});

test.each(
  Object.entries({
    'CRLF and a byte-order mark': `\uFEFF${around(withValue(5, '')).replaceAll('\n', '\r\n')}\r\n`,
    'no header': lines(6000).join('\n'),
    'a hundred columns': `${'1.25,1.50,2024-01-31 23:59:59,open,'.repeat(25).slice(0, -1)}\n`.repeat(1500),
    'a cut last line': around('1,short', 0),
    'a last row of totals': around(withValue(0, 'Total'), 0),
    'more numbers than strays': `a,b\n${'1,22\n'.repeat(20_000)}${'1,?\n'.repeat(10_000)}`,
    'more strays than numbers': `a,b\n${'1,?\n'.repeat(30_000)}${'1,22\n'.repeat(10_000)}`,
  }),
)('short cuts change nothing about a file with %s', async (_, content) => {
  const file = save(content);
  expect(await outcome(file, true)).toEqual(await outcome(file, false));
});

test('a plain file takes both short cuts', async () => {
  const source = await textRecords(save(around(withValue(5, ''))));
  let [passed, reading] = [0, undefined];
  async function* counted(batches) {
    for await (const batch of batches) {
      passed += batch.passedOver;
      yield batch;
    }
  }
  const read = (...all) => ({ ...(reading = source.read(...all)), batches: counted(reading.batches) });
  await openRecordTable({ ...source, read }, {});
  expect(passed).toBeGreaterThan(200);
  expect(reading.plainBlocks([0])).toBeDefined();
});

test.each(['3,4\n', '3\n', '"'])('a plain file that gains %j between the passes is refused', async (more) => {
  const file = save('a,b\n1,2\n');
  const table = await openTextTable(file);
  appendFileSync(file, more);
  await expect(rowsOf(table)).rejects.toThrow('It changed while it was being read.');
});

import iconv from 'iconv-lite';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { saveFiles, writeWithDuckdb, writeWorkbook } from '../e2e/support/file-tables';
import { useSources } from '../e2e/support/use-sources';

const sources = useSources();
const query = (file, ...args) => odbcwb(['query', '--sourcepath', file, '--no-header', ...args]);
const done = (stdout) => ({ code: 0, stdout, stderr: '' });
const refused = (message, code = 1) => ({ code, stdout: '', stderr: expect.stringMatching(message) });
const twoSheets = `
sheet.title = 'Plan'; sheet.append(['id', 'n']); sheet.append([1, 10])
other = book.create_sheet('orders'); other.append(['id', 'n']); other.append([1, 20])`;

test('a folder joins files of every kind, and a text file keeps its name', async () => {
  const folder = path.dirname(
    saveFiles({
      'orders.csv': 'id,n\n1,1\n',
      'orders.json': '[{"id":1,"n":2}]',
      'packed.csv.gz': gzipSync('id,n\n1,3\n'),
      'log.jsonl.gz': gzipSync('{"id":1,"n":4}\n'),
    }),
  );
  writeWorkbook(twoSheets, path.join(folder, 'budget.xlsx'));
  await writeWithDuckdb('select 1 as id, 5 as n', 'format parquet', path.join(folder, 'facts.parquet'));
  const tables = ['orders', '"orders.json"', 'packed', 'log', 'facts', 'plan', 'budget_orders'];
  const sql = `select ${tables.map((table) => `(select n from ${table})`).join()}`;
  expect(await odbcwb(['query', '--dir', folder, '--no-header', sql])).toEqual(
    done('1\t2\t3\t4\t5\t10\t20\n'),
  );
});

test("a sheet is a table, and the only or the chosen one has the file's name", async () => {
  const file = writeWorkbook(twoSheets);
  expect(await query(file, 'select p.n + o.n from plan p join orders o using (id)')).toEqual(done('30\n'));
  expect(await query(file, '--sheet', 'orders', 'select * from book')).toEqual(done('1\t20\n'));
  expect(await query(file)).toEqual(refused(/several sheets.*"Plan", "orders".*--sheet/));
  const single = writeWorkbook("sheet.append(['n']); sheet.append([7])");
  expect(await query(single, 'select a.n + b.n from book a, sheet b')).toEqual(done('14\n'));
  expect(await query(single, '--delimiter', ';')).toEqual(refused(/--delimiter does not apply/, 2));
});

test('standard input is the table stdin, whatever its kind', async () => {
  const piped = (input, ...args) => odbcwb(['query', '--sourcepath', '-', '--no-header', ...args], { input });
  expect(await piped('n\n1\n2\n', 'select sum(n) from stdin')).toEqual(done('3\n'));
  expect(await piped(gzipSync('[{"n": 1.10}]'))).toEqual(done('1.10\n'));
  expect(await piped(readFileSync(await writeWithDuckdb('select 5', 'format parquet')))).toEqual(done('5\n'));
  expect(await piped('n\n1\n', '-')).toEqual(refused(/both the rows and the SQL/, 2));
});

test('a pattern is one table, whose columns are matched by name and typed together', async () => {
  const first = saveFiles({
    'sales-1.csv': 'id,code,day\n1,7,04/01/2024\n',
    'sales-2.csv': 'DAY;id;code;note\n25/01/2024;2;007;x\n',
    'other.csv': 'a\n1\n',
  });
  const pattern = first.replace('-1', '-*');
  expect(await query(pattern, 'select * from sales where id > 0')).toEqual({
    code: 0,
    stdout: '1\t7\t2024-01-04\t\n2\t007\t2024-01-25\tx\n',
    stderr: expect.stringContaining('sales-1.csv: It has no column "note"'),
  });
  expect(await query(pattern, '--column-type', 'note=integer')).toEqual(
    refused(/line 2 of sales-2.csv has "x"/),
  );
  expect(await query(pattern, '--outputfile', first)).toEqual(refused(/would be overwritten/, 2));
  expect(await query(`${pattern}x`)).toEqual(refused(/No file matches/));

  await writeWithDuckdb("select 1 as n, 'a' as s", 'format parquet', `${first}.1.parquet`);
  await writeWithDuckdb("select 'b' as s, 2.50 as n", 'format parquet', `${first}.2.parquet`);
  expect(await query(`${first}.?.parquet`)).toEqual(done('1\ta\n2.50\tb\n'));

  await writeWithDuckdb(
    "select '-0'::double as n, 2024 as year",
    'format parquet, partition_by year',
    `${first}.parts`,
  );
  expect(await query(path.join(`${first}.parts`, '*', '*.parquet'))).toEqual({
    ...done('-0\n'),
    stderr: expect.stringContaining('"year=2024" do not become a column'),
  });
});

test('a packed file that is cut, or that unpacks without end, is refused', async () => {
  const packed = gzipSync('n\n1\n2\n');
  expect(await query(saveFiles({ 'a.csv.gz': packed.subarray(0, -3) }))).toEqual(refused(/cut or damaged/));
  const holed = Buffer.concat([packed, Buffer.alloc(100), packed]);
  expect(await query(saveFiles({ 'a.csv.gz': holed }))).toEqual(refused(/cut or damaged/));
  const endless = Buffer.concat(Array(5000).fill(gzipSync(Buffer.alloc(1e6, 'a'))));
  expect(await query(saveFiles({ 'a.csv.gz': endless }))).toEqual(refused(/unpacks to more than 256 MB/));
});

test('SQL over a file divides decimals as decimals, and refuses what it would answer wrongly', async () => {
  const file = saveFiles({ 'prices.csv': 'price,qty,wide\n7.00,2,7\n7.50,2,0.12345678901234567\n' });
  expect(await query(file, 'select price/qty, qty/4, wide/qty from prices limit 1')).toMatchObject({
    stdout: '3.5\t0\t3.5\n',
  });
  expect(await query(file, 'select price from prices limit 1')).toEqual(done('7\n'));
  expect(await query(file, 'select "Unit Price" from prices')).toEqual(refused(/no such column/));
  expect(await query(file, 'select sum(price) from prices')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('--attach'),
  });
});

const write = (...args) => odbcwb(['query', '-s', 'POSTGRES', ...args]);

test('unquoted output in a file names --as, and warns of a value that breaks it', async () => {
  const file = path.join(sources.folder, 'x.csv');
  const { code, stderr } = await write('--outputfile', file, "select 1 as a, E'x\\ty' as b");
  expect([code, readFileSync(file, 'utf8')]).toEqual([0, 'a\tb\n1\tx\ty\n']);
  expect(stderr).toMatch(/add --as csv[^]*Row 1, column b holds the separator/);
});

test('output in another encoding and with decimal commas reads back, and a lacking character is an error', async () => {
  const file = path.join(sources.folder, 'german.csv');
  const options = [
    '--as=csv',
    '--spreadsheet',
    '--decimal-comma',
    '--output-encoding=windows-1252',
    '--outputfile',
    file,
  ];
  expect(await write(...options, '--addschema', file, `select -1.250 as "n.1", '1.5 €' as s`)).toEqual(
    done(''),
  );
  const written = iconv.encode('n.1,s\n"-1,250",1.5 €\n', 'windows-1252');
  expect(readFileSync(file)).toEqual(written);
  expect(await query(file)).toEqual(done('-1.250\t1.5 €\n'));
  expect(await write(...options, "select 'Łódź'")).toEqual(refused(/Windows-1252 has no "Ł"/));
  expect(readFileSync(file)).toEqual(written);

  const log = path.join(sources.folder, 'log.txt');
  for (const n of [1, 2])
    await write('--output-encoding=utf-16le', '--format=[n]', `--target=file:${log}`, `select ${n} as n`);
  expect(readFileSync(log, 'utf16le')).toBe('\uFEFF12');
});

test('/e warns of a line that has only delimiters', async () => {
  const file = saveFiles({ 'in.txt': '1,a\n,\n' });
  const result = await odbcwb(['=-', '/sSQLITE', `/e${file}`, '/d,', 'select ?, ?']);
  expect(result).toMatchObject({ code: 0, stderr: expect.stringContaining('line 2 has only delimiters') });
});

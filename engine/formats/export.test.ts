import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { marked } from 'marked';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { canonical, column, randomColumns, randomRows, rowSource } from '../../e2e/support/random-rows';
import { scratchFolder } from '../../e2e/support/service';
import { blockFromRows } from '../../shared/values/block';
import { openOutputFile } from '../base/files/open-output';
import { formatExporter } from './index';

const rows = fc.sample(randomRows(60), 6).flat();
const names = randomColumns.map(({ name }) => name);

async function exported(format, ...sources) {
  const file = path.join(scratchFolder(), `rows.${format}`);
  const output = await openOutputFile(file);
  const notes = [];
  const exporter = await formatExporter(format);
  await exporter(sources, output, { onNote: (note) => notes.push(note) }).catch(async (error) => {
    await output.discard();
    throw error;
  });
  await output.commit();
  return { file, notes };
}

function readWithPython(file) {
  const script = path.join(__dirname, '../../e2e/support/read-export.py');
  return JSON.parse(
    execFileSync('/usr/bin/python3', [script, file], { encoding: 'utf8', maxBuffer: 1 << 28 }),
  );
}

async function readWithDuckDb(sql) {
  const connection = await (await DuckDBInstance.create()).connect();
  return (await connection.runAndReadAll(sql)).getRowsJS();
}

const asText = (cell) => (typeof cell === 'boolean' ? String(Number(cell)) : cell);
const randomSource = () => rowSource(randomColumns, rows, 50);

test.each(['json', 'jsonl', 'html', 'xml'])('Python finds the same values in %s', async (format) => {
  const [header, ...read] = readWithPython((await exported(format, randomSource())).file);
  expect(header).toEqual(names);
  expect(canonical(read.map((row) => row.map(asText)))).toEqual(canonical(rows));
});

test.each([
  ['csv', ','],
  ['tsv', '\t'],
])('Python finds the same text in %s, and DuckDB the same nulls', async (format, delimiter) => {
  const { file } = await exported(format, randomSource());
  const spelled = canonical(
    rows,
    names.map((name) => column(name, 'VARCHAR')),
  );
  expect(readWithPython(file)).toEqual([names, ...spelled.map((row) => row.map((cell) => cell ?? ''))]);
  const types = names.map((_, at) => `c${at}: 'VARCHAR'`);
  const dialect = `delim = '${delimiter}', quote = '"', escape = '"', new_line = '\\n', header = true, auto_detect = false`;
  const sql = `from read_csv('${file}', ${dialect}, allow_quoted_nulls = false, columns = {${types}})`;
  expect(await readWithDuckDb(sql)).toEqual(spelled);
});

test('XML refuses a character that it cannot hold, and says where it is', async () => {
  await expect(exported('xml', rowSource([column('note', 'VARCHAR')], [['a'], ['b\x01']]))).rejects.toThrow(
    'Row 2, column note: XML cannot hold the character U+0001 in "b\\u0001".',
  );
  await expect(exported('xml', rowSource([column('\x02', 'VARCHAR')], []))).rejects.toThrow(
    'U+0002 in the column name',
  );
});

test('a Markdown renderer shows the same text', async () => {
  const texts = [...rows.map((row) => row[1] ?? ''), '*a* _b_ `c` [d](e) ~~f~~ &amp; a\\|b'];
  const { file } = await exported(
    'markdown',
    rowSource(
      [column('t', 'VARCHAR')],
      texts.map((text) => [text]),
    ),
  );
  writeFileSync(`${file}.html`, marked.parse(readFileSync(file, 'utf8')).replaceAll('<br>', '\n'));
  expect(readWithPython(`${file}.html`).flat()).toEqual([
    't',
    ...texts.map((text) => text.replace(/\r\n?/g, '\n')),
  ]);
});

test('openpyxl finds the same values in xlsx, and no formula', async () => {
  const [header, ...read] = readWithPython((await exported('xlsx', randomSource())).file).Result;
  expect(header).toEqual(names.map((name) => ['s', name]));
  expect(new Set(read.flat().map((cell) => cell?.[0]))).toEqual(new Set([undefined, 's', 'n', 'b', 'd']));
  const spell = (cell, at) => {
    if (cell === null) return null;
    const text = String(asText(cell[1]));
    return randomColumns[at].kind === 'date' ? text.replace(' 00:00:00', '') : text;
  };
  expect(canonical(read.map((row) => row.map(spell)))).toEqual(canonical(rows));
});

test('in xlsx, what a spreadsheet would change is text, and what it would cut is refused', async () => {
  const columns = [column('n', 'DECIMAL', 38), column('d', 'TYPE_TIMESTAMP'), column('t', 'VARCHAR')];
  const values = [
    ['999999999999999', '1900-03-01 00:00:00.123', '=1+1'],
    ['1000000000000000', '1900-02-28 00:00:00', 'bell\x07'],
    ['0.1234567890123456', '2024-01-01 00:00:00.1234', ''],
  ];
  const { file, notes } = await exported('xlsx', rowSource(columns, values), rowSource(columns, []));
  const book = readWithPython(file);
  expect(book.Result.slice(1)).toEqual([
    [
      ['n', 999999999999999],
      ['d', '1900-03-01 00:00:00.123000'],
      ['s', '=1+1'],
    ],
    ...values.slice(1).map((row) => row.map((text) => ['s', text])),
  ]);
  expect(book['Result 2']).toHaveLength(1);
  expect(notes).toEqual([expect.stringContaining('as text, in n, d.')]);
  const tooLong = exported('xlsx', rowSource(columns, [...values, [null, null, 'x'.repeat(32_768)]]));
  await expect(tooLong).rejects.toThrow('Row 4, column t: a cell holds 32,767 characters');
});

test('rows beyond a full sheet go on to the next', async () => {
  const columns = [column('n', 'INTEGER')];
  async function* blocks() {
    const empty = blockFromRows(Array(1023).fill([null]), 1);
    for (let count = 0; count < 1025; count++) yield empty;
    yield blockFromRows([['7']], 1);
  }
  const { file, notes } = await exported('xlsx', { columns, blocks });
  const parts = unzipSync(readFileSync(file));
  const text = (name) => Buffer.from(parts[name].subarray(-2000)).toString();
  expect(text('xl/worksheets/sheet1.xml')).toMatch(/<row r="1048576"><\/row><\/sheetData>/);
  expect(text('xl/worksheets/sheet2.xml')).toMatch(
    />n<\/t>.*<c r="A2" s="\d+"><v>7<\/v><\/c><\/row><\/sheetData>/,
  );
  expect(text('xl/workbook.xml')).toContain('name="Result (2)"');
  expect(notes).toEqual([expect.stringContaining('over 2 sheets')]);
});

test('DuckDB finds the same values and exact types in Parquet', async () => {
  const { file, notes } = await exported('parquet', randomSource());
  expect(notes).toEqual([]);
  expect((await readWithDuckDb(`describe from '${file}'`)).map(([, type]) => type).join(' ')).toBe(
    'INTEGER VARCHAR VARCHAR BLOB BOOLEAN BIGINT DECIMAL(38,9) DECIMAL(12,2) DOUBLE DATE TIME TIMESTAMP',
  );
  const read = await readWithDuckDb(
    `select columns(*)::varchar from (select * replace (hex(bytes) as bytes, flag::int as flag) from '${file}')`,
  );
  expect(canonical(read)).toEqual(canonical(rows));
});

test('Parquet takes text where no type is exact, and many row groups', async () => {
  const columns = [
    column('n', 'INTEGER'),
    column('wide', 'DECIMAL', 65, 30),
    column('ns', 'TYPE_TIMESTAMP', 0, 9),
  ];
  const first = ['many', '9'.repeat(30), '2024-02-29 01:02:03.123456789'];
  const filler = Array(300_000).fill([null, '1.5', null]);
  const { file, notes } = await exported('parquet', rowSource(columns, [first, ...filler], 20_000));
  expect(await readWithDuckDb(`select n, wide, ns::varchar from '${file}' limit 1`)).toEqual([first]);
  expect(await readWithDuckDb(`select count(*) from '${file}' where wide = '1.5'`)).toEqual([[300_000n]]);
  expect(notes).toEqual([
    expect.stringMatching(/^n: .* as text/),
    expect.stringMatching(/^wide: .* as text/),
  ]);
});

test('Parquet changes a type for a late value, and keeps repeated values and their range', async () => {
  const columns = [
    column('n', 'INTEGER'),
    column('word', 'WVARCHAR', 9),
    column('price', 'DECIMAL'),
    column('x', 'DOUBLE'),
  ];
  const many = Array.from({ length: 70_000 }, (_, n) => [
    String(-n),
    n % 7 ? `æ${n % 300}` : null,
    '1.5',
    n ? '2' : 'NaN',
  ]);
  for (const [last, type] of [
    ['2.5', 'DECIMAL(15,1)'],
    ['2.125', 'DECIMAL(15,3)'],
  ]) {
    const { file } = await exported('parquet', rowSource(columns, [...many, ['1', '', last, '2']]));
    const found = (condition) =>
      readWithDuckDb(`select count(*)::int, typeof(any_value(price)) from '${file}' where ${condition}`);
    expect(await found("word is not distinct from case when n % 7 <> 0 then 'æ' || (-n % 300) end")).toEqual([
      [70_000, type],
    ]);
    for (const condition of [`price = ${last}`, 'n = -69999', "word = ''", "x = 'NaN'::double"])
      expect(await found(condition)).toEqual([[1, type]]);
  }
});

test.each(['json', 'parquet'])('%s refuses a second result', async (format) => {
  const source = rowSource([column('n', 'INTEGER')], [['1']]);
  await expect(exported(format, source, source)).rejects.toThrow('holds one result');
});

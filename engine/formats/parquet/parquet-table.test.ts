import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFileTable, saveFiles, writeWithDuckdb } from '../../../e2e/support/file-tables';
import { scratchFolder } from '../../../e2e/support/service';
import { openParquetTable } from './parquet-table';

const read = async (file) => readFileTable(await openParquetTable(file));

const values = [
  [
    '-12345678901234567890123456789.123456789::decimal(38,9)',
    'DECIMAL(38,9)',
    '-12345678901234567890123456789.123456789',
  ],
  ['-0.05::decimal(4,2)', 'DECIMAL(4,2)', '-0.05'],
  ['1234567890123456.78::decimal(18,2)', 'DECIMAL(18,2)', '1234567890123456.78'],
  ['9007199254740993', 'BIGINT', '9007199254740993'],
  ['18446744073709551615::ubigint', 'DECIMAL(20,0)', '18446744073709551615'],
  ['4294967295::uinteger', 'BIGINT', '4294967295'],
  ['0.1::double + 0.2', 'DOUBLE', '0.30000000000000004'],
  ['0.1::float', 'REAL', '0.1'],
  ['true', 'BOOLEAN', '1'],
  ["'æ😀'", 'TEXT', 'æ😀'],
  ["'\\x00\\xFF'::blob", 'BLOB', Uint8Array.of(0, 255)],
  ["date '0001-01-01'", 'DATE', '0001-01-01'],
  ["date 'infinity'", 'DATE', 'infinity'],
  ["time '08:30:00.000001'", 'TIME', '08:30:00.000001'],
  ["timestamp '1969-12-31 23:59:59.999999'", 'TIMESTAMP', '1969-12-31 23:59:59.999999'],
  ["timestamp_ns '2024-01-01 00:00:00.123456789'", 'TIMESTAMP', '2024-01-01 00:00:00.123456789'],
  ["timestamptz '2024-10-27 02:30:00.5+02'", 'TIMESTAMPTZ', '2024-10-27 00:30:00.5+00:00'],
  ["uuid '01234567-89ab-cdef-0123-456789abcdef'", 'VARCHAR', '01234567-89ab-cdef-0123-456789abcdef'],
  ["interval '14 months 3 days 1.5 seconds'", 'VARCHAR', 'P14M3DT1.500S'],
  ['[1.10::decimal(20,2), null]', 'TEXT', '[1.10,null]'],
  [
    "{a: 9007199254740993, b: ['x'], c: map {'k': date '2024-01-31'}}",
    'TEXT',
    '{"a":9007199254740993,"b":["x"],"c":{"k":"2024-01-31"}}',
  ],
];

test.each(['snappy', 'zstd', 'gzip', 'brotli', 'uncompressed, parquet_version v2'])(
  "DuckDB's values stay exact with %s",
  async (compression) => {
    const list = values.map(([sql], at) => `case when n = 0 then ${sql} end as c${at}`);
    const file = await writeWithDuckdb(
      `select ${list} from range(2) t(n)`,
      `format parquet, compression ${compression}`,
    );
    expect(await read(file)).toMatchObject({
      types: values.map(([, type]) => type),
      rows: [values.map(([, , cell]) => cell), values.map(() => null)],
    });
  },
);

test('rows keep their order over row groups and dictionaries', async () => {
  const sql = "select n, 'k' || n % 7 as k, range(n % 3) as list from range(10000) t(n)";
  const { rows } = await read(await writeWithDuckdb(sql, 'format parquet, row_group_size 2048'));
  expect(rows).toEqual(
    Array.from({ length: 10_000 }, (_, n) => [`${n}`, `k${n % 7}`, ['[]', '[0]', '[0,1]'][n % 3]]),
  );
});

test('nulls keep their places in a long page without a dictionary', async () => {
  const sql =
    "select case when n % 5 > 0 and n not between 1000 and 2100 then 'k' || n end as k from range(4000) t(n)";
  const { rows } = await read(await writeWithDuckdb(sql, 'format parquet, dictionary_size_limit 0'));
  expect(rows.flat()).toEqual(
    Array.from({ length: 4000 }, (_, n) => (n % 5 > 0 && (n < 1000 || n > 2100) ? `k${n}` : null)),
  );
});

test('names a compression that it lacks, and a file of another kind', async () => {
  await expect(read(await writeWithDuckdb('select 1', 'format parquet, compression lz4'))).rejects.toThrow(
    /LZ4/,
  );
  await expect(read(saveFiles({ 'a.parquet': 'a,b\n1,2\n' }))).rejects.toThrow(/not a Parquet file/);
});

test('a cut file is refused, and a damaged one never gives fewer rows', async () => {
  const folder = scratchFolder();
  const whole = readFileSync(
    await writeWithDuckdb("select n, 'k' || n % 3 as k from range(50) t(n)", 'format parquet'),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 4, max: whole.length - 1 }),
      fc.integer({ min: 1, max: 255 }),
      async (at, bits) => {
        await expect(read(saveFiles({ a: whole.subarray(0, at) }, folder))).rejects.toThrow(/cut or damaged/);
        const bytes = Buffer.from(whole);
        bytes[at] ^= bits;
        expect([50, 'data']).toContain(
          await read(saveFiles({ a: bytes }, folder)).then(
            ({ rows }) => rows.length,
            ({ kind }) => kind,
          ),
        );
      },
    ),
    { numRuns: 300 },
  );
});

test.each(['v1', 'v2'])('numbers all over their range come as DuckDB prints them, in %s', async (version) => {
  const numbers = [
    '(hash(n) >> 32)::uinteger',
    '((hash(n) >> 32)::bigint - 2147483648)::int',
    'hash(n)',
    '(hash(n)::hugeint - 9223372036854775808)::bigint',
  ];
  const list = numbers.map((sql, at) => `${sql} as n${at}, (${sql})::varchar as t${at}`);
  const { rows } = await read(
    await writeWithDuckdb(
      `select ${list} from range(3000) t(n)`,
      `format parquet, parquet_version ${version}`,
    ),
  );
  expect(rows.map((row) => row.filter((_, at) => at % 2 === 0))).toEqual(
    rows.map((row) => row.filter((_, at) => at % 2)),
  );
  expect(rows).toHaveLength(3000);
});

import { DBFFile } from 'dbffile';
import fc from 'fast-check';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readFileTable } from '../../../e2e/support/file-tables';
import { scratchFolder } from '../../../e2e/support/service';
import { WorkbenchError } from '../../../shared/base/errors';
import { openDbaseTable } from './dbase-table';
import { readerFor } from './fields';

// The fixtures were written by Python's dbf package.
const fixture = (name) => path.join(__dirname, 'fixtures', name);
const read = async (file, options?) => readFileTable(await openDbaseTable(file, options));

/** A table by another writer, in which each key of `patches` is then overwritten with its value. */
async function written(fields, records, encoding, patches = {}) {
  const file = path.join(scratchFolder(), 't.dbf');
  await (await DBFFile.create(file, fields, { encoding })).appendRecords(records);
  const text = Object.entries(patches).reduce(
    (all, [from, to]) => all.replace(from, to),
    readFileSync(file, 'latin1'),
  );
  writeFileSync(file, text, 'latin1');
  return file;
}

test('dBase III with a code page, memos and a deleted row', async () => {
  expect(await read(fixture('dbase3.dbf'))).toEqual({
    names: ['NAME', 'AMOUNT', 'BORN', 'ACTIVE', 'NOTE'],
    types: ['VARCHAR', 'DECIMAL(7,2)', 'DATE', 'BOOLEAN', 'TEXT'],
    rows: [
      ['Привет', '12.50', '1998-12-04', '1', 'заметка '.repeat(100)],
      ['007', null, null, '0', ''],
    ],
    remarks: [],
  });
});

test('Visual FoxPro with nulls and binary types', async () => {
  const { types, rows } = await read(fixture('foxpro.dbf'));
  expect(types).toEqual([
    'VARCHAR',
    'DATE',
    'DECIMAL(19,4)',
    'INTEGER',
    'DOUBLE',
    'TIMESTAMP',
    'TEXT',
    'BLOB',
  ]);
  expect(rows[0]).toEqual([
    'Łódź',
    '1899-12-31',
    '123456789012.3456',
    '-2147483000',
    '0.30000000000000004',
    '2024-02-29 23:59:58',
    'first\r\nmemo žluť',
    new Uint8Array([0, 255, 26]),
  ]);
  expect(rows[1].slice(0, 7)).toEqual([
    null,
    null,
    '-0.5000',
    '0',
    '1.5',
    '1970-01-01 00:00:00',
    'x'.repeat(700),
  ]);
  expect(rows[2][0]).toBe('');
});

test('numbers keep all their digits, and what is no number or date is pointed out', async () => {
  const fields = [
    { name: 'N', type: 'N', size: 20 },
    { name: 'D', type: 'D', size: 8 },
  ];
  const records = [
    { N: 111, D: new Date('2001-02-03') },
    { N: 222, D: null },
  ];
  const patches = {
    ['111'.padStart(20)]: '18446744073709551615',
    ['222'.padStart(20)]: '*'.repeat(20),
    20010203: '20010231',
  };
  expect(await read(await written(fields, records, 'ascii', patches))).toMatchObject({
    types: ['DECIMAL(20,0)', 'VARCHAR'],
    rows: [
      ['18446744073709551615', '20010231'],
      [null, null],
    ],
    remarks: [expect.stringContaining('"20010231"'), expect.stringContaining('asterisks')],
  });
});

test.each(['cp850', 'windows-1252', 'utf-8'])('finds %s in a file without a mark', async (encoding) => {
  const file = await written([{ name: 'T', type: 'C', size: 20 }], [{ T: 'Müller på café' }], encoding);
  expect((await read(file)).rows).toEqual([['Müller på café']]);
});

test('a .cpg file or an option names the encoding', async () => {
  const file = await written([{ name: 'T', type: 'C', size: 20 }], [{ T: 'Привет' }], 'cp1251');
  expect((await read(file)).remarks).toEqual([expect.stringContaining('names no known code page')]);
  expect((await read(file, { encoding: 'windows-1251' })).rows).toEqual([['Привет']]);
  writeFileSync(file.replace(/dbf$/, 'CPG'), 'ANSI 1251\r\n');
  expect(await read(file)).toMatchObject({ rows: [['Привет']], remarks: [] });
});

test('a missing memo file, a short file and a foreign one are refused by name', async () => {
  const file = path.join(scratchFolder(), 'x.dbf');
  copyFileSync(fixture('dbase3.dbf'), file);
  await expect(read(file)).rejects.toThrow(/x.dbf: Its memo file.*is missing/);
  writeFileSync(file, readFileSync(file).subarray(0, -30));
  await expect(read(file)).rejects.toThrow(/holds 2 of its 3 records/);
  writeFileSync(file, 'id,name\n1,Ann\n'.repeat(9));
  await expect(read(file)).rejects.toThrow(/not a dBase file/);
});

test('damage to any byte gives rows or a message of ours', async () => {
  const file = path.join(scratchFolder(), 'x.dbf');
  copyFileSync(fixture('foxpro.fpt'), file.replace(/dbf$/, 'fpt'));
  const sound = readFileSync(fixture('foxpro.dbf'));
  const damage = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(damage, async (changes) => {
      const bytes = Buffer.from(sound);
      for (const [at, byte] of changes) bytes[at] = byte;
      writeFileSync(file, bytes);
      return read(file).then(
        ({ rows }) => rows.length <= 3,
        (error) => error instanceof WorkbenchError,
      );
    }),
    { numRuns: 300 },
  );
});

test("Visual FoxPro's 08:30:00 is no millisecond short", () => {
  const bytes = Buffer.alloc(8);
  bytes.writeInt32LE(2_460_371);
  bytes.writeInt32LE(30_599_999, 4);
  expect(readerFor({ type: 'T', length: 8 }, 'foxpro').read(bytes)).toBe('2024-03-01 08:30:00');
});

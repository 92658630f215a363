import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readFileTable, saveFiles } from '../../../e2e/support/file-tables';
import { scratchFolder } from '../../../e2e/support/service';
import { readRecords } from './records';
import { openTextTable } from './text-table';

const read = async (content, options?, folder?) =>
  readFileTable(await openTextTable(saveFiles({ 'data.csv': content }, folder), options));
async function column(values) {
  const { types, rows, remarks } = await read(
    `id|amount\n${values.map((value, id) => `${id}|${value}\n`).join('')}`,
  );
  return { type: types[1], values: rows.map((row) => row[1]), remarks: remarks.join('\n') };
}

test.each([
  [['500-', '1200', '20 -'], ['-500', '1200', '-20'], /"500-" .* as -500/],
  [
    ['$1,234.50', '-$99.95', '$(15.00)', '($2)', ' $-   '],
    ['1234.50', '-99.95', '-15.00', '-2', '0'],
    /without their "\$"/,
  ],
  [['$1,234', '$5'], ['1234', '5'], /separating thousands/],
  [['1.234,50 €', '5,00- €', '-7 €'], ['1234.50', '-5.00', '-7'], /"€"/],
  [['kr 1 234,50', 'kr 5'], ['1234.50', '5'], /"kr"/],
  [['12.50 USD', '3 USD'], ['12.50', '3'], /"USD"/],
  [['(500)', '1200'], ['-500', '1200'], /as -500/],
  [['NULL', '5', '\\N', 'NA', '#N/A'], [null, '5', null, null, null], /missing value/],
  [['4.00638E+12'], ['4.00638E+12'], /Excel has cut/],
  [['12.50', '0', '0.00', '3.5'], ['12.50', '0', '0.00', '3.5'], /^$/],
])('%j are numbers', async (written, values, remark) => {
  expect(await column(written)).toEqual({
    type: expect.not.stringMatching(/CHAR/),
    values,
    remarks: expect.stringMatching(remark),
  });
});

test.each([
  [['4000.10', '4000.1'], /"4000.10" and "4000.1" would be one number/],
  [['$5', '€5'], /unlike the amounts above/],
  [['000500-', '001200'], /amount or a code/],
  [['500.00CR', '12.00'], /amount or a code/],
  [['(1)', '(2)'], /^$/],
  [['NA', 'DK'], /^$/],
  [['NULL', 'Ann'], /NULL.* is read as text/],
])('%j stay as they are written', async (values, remark) => {
  expect(await column(values)).toEqual({ type: 'VARCHAR', values, remarks: expect.stringMatching(remark) });
});

const people = [
  ['1', 'Ann'],
  ['2', null],
];
test.each(
  Object.entries({
    'sqlcmd -W': 'id,name\r\n--,----\r\n1,Ann\r\n2,NULL\r\n\r\n(2 rows affected)\r\n',
    sqlcmd:
      'id          name      \n----------- ----------\n          1 Ann       \n          2 NULL      \n\n(2 rows affected)\n',
    psql: ' id | name \n----+------\n  1 | Ann\n  2 | \n(2 rows)\n\n',
    'psql -A': 'id|name\n1|Ann\n2|\n(2 rows)\n',
    mysql: 'id\tname\n1\tAnn\n2\t\\N\n',
    'two files joined': 'id,name\n1,Ann\n\uFEFFid,name\n2,\n',
    'a long delimiter': 'id~|~name\n1~|~Ann\n2~|~\n',
  }),
)('the export of %s', async (_, content) => {
  expect(await read(content)).toMatchObject({
    names: ['id', 'name'],
    types: ['INTEGER', 'VARCHAR'],
    rows: people,
  });
});

test('NULL among numbers shows what it means among names, unless it is quoted or another word is given', async () => {
  const content = 'id,qty,name\n1,NULL,"NULL"\n2,5,NULL\n';
  expect((await read(content)).rows).toEqual([
    ['1', null, 'NULL'],
    ['2', '5', null],
  ]);
  expect((await read(content, { nullText: '' })).rows).toEqual([
    ['1', 'NULL', 'NULL'],
    ['2', '5', 'NULL'],
  ]);
});

test.each([
  [
    'id\tdescr\tqty\n1\tBolt\t3\n2\t"\t4\n3\tNut\t5\n4\t"\t6\n5\tPin\t7\n',
    /line 3\), a quoted value spans lines/,
  ],
  ['Ann,Main Street\nBob,High Street\n', /Line 1 is taken for the header, from "Ann"/],
  ['item;qty\nA;1,250\nB;750\n', /comma in "1,250".* decimal comma/],
  ['Ann     Paris   12\nRobert  Rome     7\n', /fixed width/],
  ['id,name\n1,Ann\n\n(5 rows affected)\n', /but 1 row came before it/],
  [iconv.encode('1,Łódź\n2,Dvořák\n', 'cp1250'), /gives "£ódŸ"/],
  [iconv.encode('id,name\n1,Иван Петров\n', 'cp1251'), /gives "Èâàí"|gives "Ïåòðîâ"/],
  [iconv.encode('id,name\n1,Gdańsk\n', 'cp1250'), /gives "Gdañsk"/],
  [iconv.encode('id,name\n1,Müller\n', 'macintosh'), /gives "MŸller"/],
  ['name,qty\nAnn,5\nBob,6\nTotal,11\n', /last row, at line 4, starts with "Total"/],
  ['name,city\nAnn,Rome\nname,city\nBob,Oslo\n', /\(at line 3\) in which the header comes again/],
])('no guess is silent (%#)', async (content, remark) => {
  expect((await read(content)).remarks.join('\n')).toMatch(remark);
});

test('a file that ends in the middle of a row is refused, unless short rows are its habit', async () => {
  const whole = 'id,name,qty\n1,Ann,5\n2,Bob,6\n';
  await expect(read(`${whole}3,C`)).rejects.toThrow(/middle of line 4, so it seems to be cut/);
  expect((await read(`${whole}3,C\n`)).rows).toHaveLength(3);
  expect((await read(`${whole}3,Cy\n4,Di`)).rows).toHaveLength(4);
  expect((await read(`${whole}(2 rows)`)).rows).toHaveLength(2);
});

test("Db2's numbers are read in a column that is known to hold numbers", async () => {
  const { rows } = await read('id,n\n1,+00012.\n2,-00003.50\n', { columnTypes: { n: 'decimal' } });
  expect(rows.map((row) => row[1])).toEqual(['12', '-3.50']);
});

test('a quote after a backslash is named', async () => {
  await expect(read('id,text\n1,"say \\"hi\\", ok"\n')).rejects.toThrow(/Line 2 has a backslash/);
});

test('the code page of DOS is told from that of Windows', async () => {
  const text = 'id;name\n1;Müller\n2;Søren\n';
  for (const encoding of ['cp850', 'windows-1252'])
    expect((await read(iconv.encode(text, encoding))).rows).toEqual([
      ['1', 'Müller'],
      ['2', 'Søren'],
    ]);
  expect(await read(iconv.encode('id;name\n1;“It’s 5 €” – he said…\n', 'windows-1252'))).toMatchObject({
    rows: [['1', '“It’s 5 €” – he said…']],
    remarks: [expect.stringContaining('read as Windows-1252')],
  });
});

test('a file without a header keeps its first row and the places of its columns', async () => {
  expect((await read('ann@example.org\nbob@example.org\n')).rows).toHaveLength(2);
  expect((await read('A1,,3,\nA2,,4,\n')).rows).toEqual([
    ['A1', null, '3'],
    ['A2', null, '4'],
  ]);
});

test.each([
  ['<?xml version="1.0"?>\n<rows><row a="1"/></rows>', /It is XML/],
  ['<rows>\n  <row>1</row>\n</rows>', /It is XML/],
  ['<html><body><table>', /HTML page/],
  ['BZh91AY&SY', /bzip2/],
])('names the kind of %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a delimiter of several characters is found wherever the pieces end', async () => {
  const field = fc.string({ unit: fc.constantFrom(...'a:|"\n'), minLength: 1 });
  const written = (value) => (/^[a|]+$/.test(value) ? value : `"${value.replaceAll('"', '""')}"`);
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(field, field)),
      fc.integer({ min: 1, max: 5 }),
      async (records, length) => {
        const text = records.map((record) => `${record.map(written).join(':|:')}\n`).join('');
        const found = [];
        const pieces = text.match(new RegExp(`[^]{1,${length}}`, 'g')) ?? [];
        for await (const { fields } of readRecords(pieces, { delimiter: ':|:', quote: '"' }, 1, 'x'))
          found.push(...fields);
        expect(found).toEqual(records);
      },
    ),
  );
});

test('any jumble of fields gives rows or a message of ours', async () => {
  const folder = scratchFolder();
  const unit = fc.constantFrom(
    ...',;\n"-$ ()',
    '\n',
    '1',
    '1.50',
    '1.5',
    '1,250',
    'NULL',
    'x',
    '--',
    '3/4/2024',
    '1e9',
  );
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 30, size: 'max' }), async (text) => {
      const outcome = await read(text, {}, folder).then(
        () => '',
        (error) => `${error.kind}: ${error.message}`,
      );
      expect(outcome).toMatch(/^$|^data: (?!.*changed)/);
    }),
    { numRuns: 400 },
  );
});

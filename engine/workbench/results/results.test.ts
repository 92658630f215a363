import fc from 'fast-check';
import { open } from 'node:fs/promises';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../../e2e/support/service';
import type { ViewRequest } from '../../../shared/contract/results/view';
import type { DialectName } from '../../../shared/dialects';
import { driverTitled } from '../../../shared/dialects/drivers';
import { blockFromRows, readRows } from '../../../shared/values/block';
import type { Cell, Column } from '../../../shared/values/column';
import { SqlType, type ValueKind } from '../../../shared/values/types';
import { SpillFile } from '../../base/spill/spill-file';
import { ShownResults } from './shown-results';
import { StoredResult } from './stored-result';

const typeOfKind: Partial<Record<ValueKind, number>> = {
  decimal: SqlType.NUMERIC,
  binary: SqlType.VARBINARY,
};

function resultOf(kinds: ValueKind[], blocks: Cell[][][], { sql = 'select 1', file = new SpillFile() } = {}) {
  const columns = kinds.map((kind, index): Column => ({
    name: `c${index}`,
    kind,
    sqlType: typeOfKind[kind] ?? SqlType.VARCHAR,
    typeName: '',
    size: 38,
    decimalDigits: 2,
    nullable: true,
    unsigned: false,
  }));
  const left = blocks.map((rows) => blockFromRows(rows, kinds.length));
  return new StoredResult('document', sql, { columns, fetch: async () => left.shift() ?? null }, file);
}

async function show(result: StoredResult, dialect: DialectName = 'postgresql') {
  const shown = new ShownResults({
    style: () => ({ dialect, driver: driverTitled(dialect) }),
    cancel: () => {},
  });
  shown.add(result);
  onTestFinished(() => shown.close(result.id));
  await shown.fetch(result.id, Infinity);
  const arranged = async (view: Partial<ViewRequest>) => {
    await shown.setView(
      result.id,
      { sort: [], filters: [], search: '', ...view },
      new AbortController().signal,
    );
    return readRows(shown.page(result.id, 0, 1000).block, result.columns);
  };
  return { shown, arranged };
}

const ascending = { sort: [{ column: 0, descending: false }] };
const single = (values: Cell[]) => values.map((value) => [value]);

test('any rows come back as they went in, from memory and from the file', async () => {
  const row = fc.tuple(fc.option(fc.string({ unit: 'grapheme' })), fc.option(fc.uint8Array()));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(row)), fc.boolean(), async (blocks, spills) => {
      const filler: Cell[][][] = spills ? [[['x', null]], [['y'.repeat(300_000), null]]] : [];
      const result = resultOf(['text', 'binary'], [...filler, ...blocks]);
      const all = [...filler, ...blocks].flat();
      const read = [];
      for await (const block of result.blocks()) read.push(...readRows(block, result.columns));
      expect(read).toEqual(all);
      const backwards = all.map((_, index) => index).reverse();
      expect(readRows(result.rows.page(backwards, Infinity).block, result.columns)).toEqual(all.toReversed());
      await result.dispose();
    }),
    { numRuns: 30 },
  );
});

test('a page carries the start of a long value, and the viewer any part of it', async () => {
  const result = resultOf(['text', 'text'], [[[`${'a'.repeat(3_000_000)}end`, 'next']]]);
  const { shown } = await show(result);
  const { block, fullLengths } = shown.page(result.id, 0, 100);
  expect([readRows(block, result.columns), fullLengths]).toEqual([
    [['a'.repeat(400), 'next']],
    { 0: 3_000_003 },
  ]);
  const { bytes } = shown.value({ resultId: result.id, row: 0, column: 0 }, 2_999_999, 100)!;
  expect(Buffer.from(bytes).toString()).toBe('aend');
});

test('a full disk is named, the rows before it stay, and the result never passes for whole', async () => {
  const file = new SpillFile(async () => {
    const handle = await open(path.join(scratchFolder(), 'spill'), 'w+');
    return Object.assign(handle, {
      write: () => Promise.reject(Object.assign(new Error(), { code: 'ENOSPC' })),
    });
  });
  const result = resultOf(['text'], [[['kept']], [['x'.repeat(300_000)]], [['lost']]], { file });
  const { arranged } = await show(result);
  expect(result.progress).toEqual({
    rowCount: 1,
    status: 'cut',
    cutReason: expect.stringMatching(/temporary file .* the disk is full/),
  });
  expect(await arranged({})).toEqual([['kept']]);
  await expect(result.blocks().next()).rejects.toThrow('disk is full');
});

describe('sorting', () => {
  test('numbers of any length sort exactly', async () => {
    const near = fc
      .tuple(fc.constantFrom(0n, 10n ** 37n, -(10n ** 37n)), fc.bigInt(-20_000n, 20_000n))
      .map(([a, b]) => a + b);
    const spell = (n: bigint) =>
      `${n < 0n ? '-' : ''}${String(n < 0n ? -n : n)
        .padStart(4, '0')
        .replace(/...$/, '.$&')}`;
    await fc.assert(
      fc.asyncProperty(fc.array(near), async (numbers) => {
        const { arranged } = await show(resultOf(['decimal'], [single(numbers.map(spell))]));
        expect(await arranged(ascending)).toEqual(
          single(numbers.toSorted((a, b) => Number(a - b)).map(spell)),
        );
      }),
    );
  });

  test.each([
    [
      'float',
      'postgresql',
      [null, '-Infinity', '-1e+20', '-1.5', '-1', '0', '1e-7', '2', '10', 'Infinity', 'NaN'],
    ],
    ['text', 'postgresql', [null, '', '10', '9', 'apple', 'Äpple', 'Banana']],
    ['text', 'sqlite', [null, '-2', '9', '10', '', 'apple', 'Banana']],
  ] as const)('%s from %s', async (kind, dialect, sorted) => {
    const { arranged } = await show(resultOf([kind], [single(sorted.toReversed())]), dialect);
    expect(await arranged(ascending)).toEqual(single([...sorted]));
  });

  test('later keys break ties, and equal rows keep their order', async () => {
    const rows = [
      ['a', '1', 'x'],
      ['b', '1', 'y'],
      ['a', '2', 'z'],
      ['a', '1', 'w'],
    ];
    const { arranged } = await show(resultOf(['text', 'decimal', 'text'], [rows.slice(0, 2), rows.slice(2)]));
    const sorted = await arranged({ sort: [...ascending.sort, { column: 1, descending: true }] });
    expect(sorted.map((row) => row[2])).toEqual(['z', 'x', 'w', 'y']);
  });
});

test('filters are exact, and tell NULL from text', async () => {
  const rows = [
    ['9007199254740992', 'NULL'],
    ['9007199254740993', null],
    ['5.0', 'Ærø'],
  ];
  const { arranged } = await show(resultOf(['decimal', 'text'], [rows]));
  const where = (column: number, operator: ViewRequest['filters'][0]['operator'], value = '') =>
    arranged({ filters: [{ column, operator, value }] });
  expect(await where(0, '>', '9007199254740992')).toEqual([rows[1]]);
  expect(await where(0, '=', ' 5')).toEqual([rows[2]]);
  expect(await where(1, 'is null')).toEqual([rows[1]]);
  expect(await where(1, '<>', 'NULL')).toEqual([rows[1], rows[2]]);
  expect(await arranged({ search: 'ærØ' })).toEqual([rows[2]]);
  await expect(where(2, '=')).rejects.toThrow('no column 3');
});

test('a copy takes whole values in the order shown', async () => {
  const long = `it's ${'x'.repeat(500)}`;
  const result = resultOf(
    ['decimal', 'text'],
    [
      [
        ['2.50', long],
        ['1.25', null],
      ],
    ],
    { sql: 'select * from shop."Odd name" o where 1 = 1' },
  );
  const { shown, arranged } = await show(result);
  await arranged(ascending);
  const all = { rows: [[0, 99]] as [number, number][], columns: [0, 1] };
  expect(await shown.text(result.id, all, 'tsv')).toBe(`1.25\t\n2.50\t${long}\n`);
  expect(await shown.text(result.id, { rows: [[1, 1]], columns: [1] }, 'tsv')).toBe(long);
  expect(await shown.text(result.id, all, 'insert')).toMatch(
    /^INSERT INTO shop."Odd name" \(.*\) VALUES \(1.25, NULL\);\n.*\(2.50, 'it''s x/,
  );
});

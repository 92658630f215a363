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
import { rowsAsShown } from './rows-as-shown';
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

describe('filters as people type them', () => {
  const amounts = ['9.99', '12.50', '1234.56'];
  const days = ['2025-05-31', '2025-06-01', '2025-06-13'];
  const moments = [
    '2025-05-31 23:59:59.5',
    '2025-06-01 00:00:00',
    '2025-06-01 14:30:00.25',
    '2025-06-02 00:00:00',
  ];
  const filtered = async (kind: ValueKind, values: string[], condition: string, dialect?: DialectName) => {
    const [, operator, value] = /^(\S+) (.*)$/.exec(condition)!;
    const { arranged } = await show(resultOf([kind], [single([...values, null])]), dialect);
    return (await arranged({ filters: [{ column: 0, operator: operator as '=', value: value! }] })).flat();
  };

  test.each([
    ['decimal', amounts, '< 12,50', ['9.99']],
    ['decimal', amounts, '= 1.234,56', ['1234.56']],
    ['decimal', amounts, '= 1,234.56', ['1234.56']],
    ['decimal', amounts, '>= 1 234,5', ['1234.56']],
    ['decimal', amounts, '<= 12.500', ['9.99', '12.50']],
    ['date', days, '>= 01.06.2025', days.slice(1)],
    ['date', days, '= 13/6/2025', [days[2]]],
    ['date', days, '= 6/13/2025', [days[2]]],
    ['date', days, '< 2025-6-1', [days[0]]],
    ['timestamp', moments, '= 1.6.2025', moments.slice(1, 3)],
    ['timestamp', moments, '> 2025-06-01', [moments[3]]],
    ['timestamp', moments, '> 01.06.2025 2:30 pm', moments.slice(2)],
    ['timestamp', moments, '= 2025-06-01T14:30:00.250', [moments[2]]],
    [
      'timestamp',
      ['2025-06-01 12:00:00+02', '2025-06-01 12:00:00-03:30'],
      '= 2025-06-01 10:00Z',
      ['2025-06-01 12:00:00+02'],
    ],
    ['time', ['09:05:00', '10:00:00'], '= 9:05', ['09:05:00']],
    ['boolean', ['0', '1'], '= True', ['1']],
    ['text', days, '>= 01.06.2025', days.slice(1)],
    ['text', amounts, '< 12,50', ['9.99']],
    ['text', ['1.1', '1.10'], '= 1.10', ['1.10']],
    ['text', ['12,50', 'a'], '= 12,50', ['12,50']],
  ] as [ValueKind, string[], string, string[]][])('%s %j %s', async (kind, values, condition, kept) => {
    expect(await filtered(kind, values, condition)).toEqual(kept);
  });

  test.each([
    ['decimal', amounts, '< 1,234', 'Write 1234 or 1.234'],
    ['decimal', amounts, '< twelve', 'Write it as 1234.5'],
    ['decimal', amounts, '< ', 'is not a number'],
    ['date', days, '>= 01/06/2025', 'Write 2025-06-01 or 2025-01-06'],
    ['date', days, '>= 31.06.2025', 'Write it as 2025-06-30'],
    ['date', days, '>= 01.06.25', 'Write it as 2025-06-30'],
    ['text', days, '>= June', 'Write it as 2025-06-30'],
    ['time', ['09:05:00'], '> 25:00', 'Write it as 14:30'],
    ['boolean', ['0'], '= constructor', 'Write 1 or 0'],
  ] as [ValueKind, string[], string, string][])(
    '%s %j refuses %s',
    async (kind, values, condition, advice) => {
      await expect(filtered(kind, values, condition)).rejects.toThrow(advice);
    },
  );
});

test.each([
  ['decimal', ['-21,45', '-,5', ',05', '.50', ',6', '3', '21,45', '100,1']],
  [
    'timestamp',
    [
      '-infinity',
      '0044-03-15 BC',
      '0001-01-01 BC',
      '1969-12-31 23:59:59.9',
      '2025-01-01 12:00:00+05',
      '2025-01-01 08:00:00+00',
      '10000-01-01',
      'infinity',
    ],
  ],
  ['time', ['-100:00:00', '-01:00:00.5', '-01:00:00', '09:00:00', '23:00:00', '100:00:00']],
] as [ValueKind, string[]][])('%s sorts by meaning: %j', async (kind, sorted) => {
  const { arranged } = await show(resultOf([kind], [single(sorted.toReversed())]), 'db2');
  expect(await arranged(ascending)).toEqual(single(sorted));
});

describe('the figures of a selection', () => {
  const summary = async (kinds: ValueKind[], blocks: Cell[][][], dialect: DialectName = 'db2') => {
    const result = resultOf(kinds, blocks);
    const { shown } = await show(result, dialect);
    const cells = { rows: [[0, 1e6]] as [number, number][], columns: kinds.map((_, column) => column) };
    return shown.summarise(result.id, cells, new AbortController().signal);
  };

  test.each([
    [['9007199254740993', '9007199254740993', null], '18014398509481986', '9007199254740993', false],
    [['0.1', '0.2'], '0.3', '0.15', false],
    [['21,45', ',5', '.50', '-,45'], '22.00', '5.50', false],
    [['1e3', '2.5e-3'], '1000.0025', '500.00125', false],
    [['-1', '-1', '0'], '-2', '-0.6666666667', true],
    [['1', 'Infinity'], 'Infinity', 'Infinity', false],
  ])('%j', async (values, sum, average, isAverageRounded) => {
    expect((await summary(['decimal'], [single(values)])).numbers).toMatchObject({
      sum,
      average,
      isAverageRounded,
    });
  });

  test('only numbers are added, and dates have a range', async () => {
    expect(
      await summary(
        ['decimal', 'text'],
        [
          [
            [',5', '7'],
            ['-2', null],
          ],
        ],
      ),
    ).toEqual({
      count: 3,
      nulls: 1,
      numbers: { count: 2, sum: '-1.5', average: '-0.75', isAverageRounded: false },
      range: { minimum: '-2', maximum: '0.5' },
    });
    expect((await summary(['date'], [single(['2025-06-01', '1999-01-01'])])).range).toEqual({
      minimum: '1999-01-01',
      maximum: '2025-06-01',
    });
    expect((await summary(['text'], [single(['2', '3'])], 'sqlite')).numbers?.sum).toBe('5');
    expect((await summary(['text'], [single(['002', '3'])], 'sqlite')).numbers).toBeUndefined();
    expect((await summary(['decimal'], [single(['1,234', '3'])], 'postgresql')).numbers).toMatchObject({
      count: 1,
      sum: '3',
    });
  });

  test('a long selection in a sorted grid adds the rows that are shown there', async () => {
    const blocks = [0, 1, 2].map((block) =>
      single(Array.from({ length: 2000 }, (_, row) => `${block * 2000 + row}`)),
    );
    const result = resultOf(['decimal'], blocks);
    const { shown, arranged } = await show(result);
    await arranged({ sort: [{ column: 0, descending: true }] });
    const { numbers, range } = await shown.summarise(
      result.id,
      { rows: [[0, 2999]], columns: [0] },
      new AbortController().signal,
    );
    expect([numbers?.sum, range]).toEqual([
      String(((3000 + 5999) * 3000) / 2),
      { minimum: '3000', maximum: '5999' },
    ]);
  });
});

test('the rows as shown have the order and the columns of the grid', async () => {
  const result = resultOf(
    ['decimal', 'text', 'text'],
    [[['2', 'b', 'x']], [['1', null, 'y']], [['3', 'c', 'z']]],
  );
  const { arranged } = await show(result);
  const read = async () => {
    const rows = rowsAsShown(result, [1, 0], { dialect: 'ansi' }, new AbortController().signal);
    const all = [];
    for await (const block of rows.blocks()) all.push(...readRows(block, rows.columns));
    return all;
  };
  expect(await read()).toEqual([
    ['b', '2'],
    [null, '1'],
    ['c', '3'],
  ]);
  await arranged({ ...ascending, filters: [{ column: 0, operator: '<', value: '3' }] });
  expect(await read()).toEqual([
    [null, '1'],
    ['b', '2'],
  ]);
});

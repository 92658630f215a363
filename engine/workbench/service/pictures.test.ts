import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TestDocument } from '../../../e2e/support/documents';
import { useSources } from '../../../e2e/support/use-sources';
import type { ColumnProfile } from '../../../shared/contract/services/pictures';
import { parseDecimal, scaledInteger } from '../../../shared/values/decimal';
import { numberBins } from '../pictures/bins';

useSources();

async function profiler(source: string, sql: string) {
  const document = await new TestDocument().connect(source);
  await document.query(sql);
  const resultId = document.results.at(-1)!.id;
  return {
    document,
    resultId,
    profile: (column: number) => document.window.service.pictures.profile({ resultId, column }),
  };
}
const binsOf = ({ histogram }: ColumnProfile) =>
  histogram.bins.map(({ label, count }) => `${label}: ${count}`);

test('a profile is exact for every kind of column, and follows the filter', async () => {
  const { document, resultId, profile } = await profiler(
    'POSTGRES',
    `select * from (values
       (9007199254740992, 0.3::numeric(5,1), date '2024-12-31', 'a', 1.5e300::float8, true, null::int),
       (9007199254740993, 0.1, '2025-01-01', 'A', 'NaN', true, null),
       (9007199254740993, 0.3, '2025-08-15', '', -1e300, false, null),
       (null, null, null, 'a', null, null, null)) t`,
  );
  const ids = await profile(0);
  expect(ids).toMatchObject({
    rowCount: 4,
    nulls: 1,
    distinct: 2,
    minimum: '9007199254740992',
    maximum: '9007199254740993',
  });
  expect(ids.commonest[0]).toEqual({ label: '9007199254740993', count: 2 });
  expect(binsOf(ids)).toEqual(['9007199254740992: 1', '9007199254740993: 2']);
  expect(binsOf(await profile(1))).toEqual(['0.1: 1', '0.2: 0', '0.3: 2']);
  expect(binsOf(await profile(2)).filter((bin) => !bin.endsWith(': 0'))).toEqual([
    '2024-12: 1',
    '2025-01: 1',
    '2025-08: 1',
  ]);
  expect(await profile(3)).toMatchObject({
    distinct: 3,
    empty: 1,
    histogram: { of: 'lengths', bins: [{ count: 1 }, { count: 3 }] },
  });
  expect(binsOf(await profile(4)).filter((bin) => !bin.endsWith(': 0'))).toEqual([
    '-1e+300: 1',
    '1.4e+300: 1',
  ]);
  expect((await profile(5)).commonest).toEqual([
    { label: '1', count: 2 },
    { label: '0', count: 1 },
  ]);
  expect(await profile(6)).toMatchObject({ nulls: 4, minimum: null, commonest: [], histogram: { bins: [] } });

  await document.service.setView({
    resultId,
    view: { sort: [], search: '', filters: [{ column: 3, operator: '=', value: 'a' }] },
  });
  expect(await profile(0)).toMatchObject({ rowCount: 2, nulls: 1, distinct: 1 });
});

test('a computed column of SQLite is profiled and charted as the numbers that it holds', async () => {
  const { document, resultId, profile } = await profiler(
    'SQLITE',
    "select cast(9 as text), date('2025-01-02') union all select '10', date('2025-01-03')",
  );
  expect(await profile(0)).toMatchObject({ minimum: '9', maximum: '10' });
  expect(
    await document.window.service.pictures.chartRows({ resultId, columns: [1, 0], rowCount: 1 }),
  ).toEqual({
    kinds: ['date', 'decimal'],
    rows: [['2025-01-02', '9']],
  });
});

test('bins of one width cover any two numbers', () => {
  fc.assert(
    fc.property(
      fc.bigInt(-(10n ** 30n), 10n ** 30n),
      fc.bigInt(0n, 10n ** 30n),
      fc.nat(9),
      (low, span, scale) => {
        const [minimum, maximum] = [low, low + span].map((number) => parseDecimal(`${number}e-${scale}`)!);
        const starts = numberBins(minimum!, maximum!, scale).map((start) =>
          scaledInteger(parseDecimal(start)!, scale),
        );
        expect([starts.length <= 24, starts[0]! <= low, starts.at(-1)! <= low + span]).toEqual([
          true,
          true,
          true,
        ]);
        if (starts.length > 1)
          expect([starts[1]! > low, 2n * starts.at(-1)! - starts.at(-2)! > low + span]).toEqual([true, true]);
      },
    ),
  );
});

test.each(['POSTGRES', 'MARIADB', 'SQLITE'])(
  '%s: the profile of a table is of all its rows',
  async (source) => {
    const document = await new TestDocument().connect(source);
    const rows = Array.from(
      { length: 1500 },
      (_, n) => `(${n}, ${n % 7 === 0 ? 'null' : 9007199254740990n + BigInt(n % 5)})`,
    );
    await document.run(
      `create table p (id integer primary key, big bigint); insert into p values ${rows.join()}`,
    );
    const [expected] = await document.query(
      'select count(*) - count(big), count(distinct big), min(big), max(big) from p',
    );
    const profileOf = (column: string) =>
      document.window.service.pictures.profileTable({
        documentId: document.documentId,
        table: { name: 'p' },
        column,
      });
    const { nulls, distinct, minimum, maximum } = await profileOf('big');
    expect([nulls, distinct, minimum, maximum].map(String)).toEqual(expected);
    await expect(profileOf('gone')).rejects.toThrow('p has no column gone.');
  },
);

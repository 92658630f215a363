import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { recordRun } from '../../../e2e/support/run-script';
import { SOURCE_NAMES } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { testDriver } from '../../../e2e/test-driver/test-driver';
import { scriptTypes } from '../../../shared/sql/scripts/types';
import type { Connection } from '../../database/connections/connection';

const sources = useSources();
const connections = {} as Record<(typeof SOURCE_NAMES)[number] | 'TEST', Connection>;
beforeAll(async () => {
  for (const name of SOURCE_NAMES) connections[name] = await sources.connect(name);
  connections.TEST = await sources.connect(testDriver());
});

async function run(source: keyof typeof connections, script: string) {
  const recorded = await recordRun(connections[source], script);
  expect(recorded.failures).toEqual([]);
  return recorded;
}

type Case = [
  types: string,
  cTypes: number[],
  limits: string[],
  columns?: { POSTGRES?: string; MARIADB?: string },
];
const both = (column: string) => ({ POSTGRES: column, MARIADB: column });
const nines = '9'.repeat(38);
const most = '999999999';

/** The C type codes are those of sqlext.h. The driver manager turns 9, 10 and 11 into their ODBC 3 forms. */
const cases: Case[] = [
  [
    'CHAR, WCHAR',
    [1, -8],
    ['', ' æ😀漢; ', 'NULL'],
    { POSTGRES: 'text', MARIADB: 'text character set utf8mb4' },
  ],
  ['BINARY', [-2], ['', '00FF27'], { POSTGRES: 'bytea', MARIADB: 'blob' }],
  ['TINYINT, TINYINT (Signed)', [-6, -26], ['-128', '127'], { POSTGRES: 'smallint', MARIADB: 'tinyint' }],
  ['TINYINT (Unsigned)', [-28], ['0', '255'], { POSTGRES: 'smallint', MARIADB: 'tinyint unsigned' }],
  ['SHORT, SHORT (Signed)', [5, -15], ['-32768', '32767'], both('smallint')],
  ['SHORT (Unsigned)', [-17], ['0', '65535'], both('int')],
  ['LONG, LONG (Signed)', [4, -16], ['-2147483648', '2147483647'], both('int')],
  ['LONG (Unsigned)', [-18], ['0', '4294967295'], both('bigint')],
  ['BIGINT, BIGINT (Signed)', [-25, -25], ['-9223372036854775808', '9223372036854775807'], both('bigint')],
  [
    'BIGINT (Unsigned)',
    [-27],
    ['0', '18446744073709551615'],
    { POSTGRES: 'numeric(20)', MARIADB: 'bigint unsigned' },
  ],
  ['FLOAT', [7], ['0.1', '-3.4028235e+38', '1.1754944e-38'], { POSTGRES: 'real', MARIADB: 'float' }],
  ['DOUBLE', [8], ['0.30000000000000004', '-1.7976931348623157e+308', '5e-324'], both('double precision')],
  ['BIT', [-7], ['0', '1'], { POSTGRES: 'bool', MARIADB: 'bit(1)' }],
  [
    'NUMERIC, DECIMAL',
    [2, 2],
    [nines, `-${nines}`, `0.${nines}`, '12345678901234567890.123456789', '0'],
    { POSTGRES: 'numeric' },
  ],
  [
    'GUID',
    [-11],
    ['01234567-89AB-CDEF-0123-456789ABCDEF', 'FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF'],
    { POSTGRES: 'uuid' },
  ],
  ['DATE, TYPE DATE', [91, 91], ['0001-01-01', '9999-12-31'], both('date')],
  ['TIME, TYPE TIME', [92, 92], ['00:00:00', '23:59:59'], both('time')],
  [
    'TIMESTAMP',
    [93],
    ['0001-01-01 00:00:00', '9999-12-31 23:59:59.999'],
    { POSTGRES: 'timestamp', MARIADB: 'datetime(3)' },
  ],
  ['TYPE TIMESTAMP', [93], ['0001-01-01 00:00:00.000000001', '9999-12-31 23:59:59.999999999']],
  ['INTERVAL YEAR', [101], [most, `-${most}`]],
  ['INTERVAL MONTH', [102], [most, `-${most}`]],
  ['INTERVAL DAY', [103], [most, `-${most}`], { POSTGRES: 'interval day' }],
  ['INTERVAL HOUR, INTERVAL MINUTE', [104, 105], [most, `-${most}`]],
  ['INTERVAL SECOND', [106], [`${most}.${most}`, '-0.5']],
  ['INTERVAL YEAR TO MONTH', [107], ['1-6', '-178956969-11'], { POSTGRES: 'interval year to month' }],
  ['INTERVAL DAY TO HOUR', [108], [`${most} 23`, '-0 01']],
  ['INTERVAL DAY TO MINUTE', [109], [`${most} 23:59`, '-2 03:04']],
  ['INTERVAL DAY TO SECOND', [110], [`${most} 23:59:59.${most}`, '-2 03:04:05.06']],
  ['INTERVAL HOUR TO MINUTE', [111], [`${most}:59`, '-3:04']],
  ['INTERVAL HOUR TO SECOND', [112], [`${most}:59:59.${most}`, '-3:04:05']],
  ['INTERVAL MINUTE TO SECOND', [113], [`${most}:59.${most}`, '-4:05']],
];
const typeCases = cases.flatMap(([names, cTypes, limits, columns = {}]) =>
  names.split(', ').map((type, index) => ({ type, cType: cTypes[index], limits, columns })),
);

describe('a round trip', () => {
  test('is made for every type', () => {
    const declarable = scriptTypes.filter((type) => !type.isSqlOnly).map(({ name }) => name);
    expect(typeCases.map(({ type }) => type).sort()).toEqual(declarable.sort());
  });

  test.each(typeCases)('keeps the limits of $type', async ({ type, cType, limits, columns }) => {
    const literals = [...limits.map((limit) => `'${limit}'`), 'NULL'];
    const each = (statements: string) =>
      `:variable1 COLUMN ${type}; :select on\n` +
      literals
        .map((literal) => `:variable1 = ${literal}\n${statements}\n:assert variable1 = ${literal}\n`)
        .join('');

    const described = await run('TEST', `:variable1 ${type}; :variable1 = ${literals[0]}\ndescribe ?`);
    expect(described.rows[0]![0]).toBe(String(cType));
    expect((await run('TEST', each('echo ?;'))).rows.flat()).toEqual([...limits, null]);
    // As text, the driver's own reading of the structure shows a mistake that ours would undo.
    if (!/FLOAT|DOUBLE/.test(type)) await run('TEST', each('echo ?;').replace('COLUMN', 'INPUT'));

    for (const [source, column] of Object.entries(columns) as ['POSTGRES' | 'MARIADB', string][]) {
      const table = `drop table if exists trip; create table trip (c ${column});\n`;
      const { rows } = await run(
        source,
        table + each('delete from trip; insert into trip values (?); select c from trip;'),
      );
      expect(rows, source).toHaveLength(literals.length);
    }
  });

  test.each([
    ['POSTGRES', 'TYPE TIMESTAMP', 'timestamp', '9999-12-31 23:59:59.999999'],
    ['MARIADB', 'TYPE TIMESTAMP', 'datetime(6)', '9999-12-31 23:59:59.999999'],
    ['POSTGRES', 'INTERVAL YEAR', 'interval year', '-178956969'],
    ['MARIADB', 'DECIMAL', 'decimal(18,4)', '-9999999999.9999'],
  ] as const)('keeps what %s can hold of %s', async (source, type, column, value) => {
    const script = `drop table if exists trip; create table trip (c ${column}); :variable1 COLUMN ${type}
      :variable1 = ${value}; insert into trip values (?); :select on; select c from trip`;
    expect((await run(source, script)).rows).toEqual([[value]]);
  });

  test('keeps any numeric, through bound columns and through SQLGetData', async () => {
    const numeric = fc.tuple(fc.bigInt(1n - 10n ** 38n, 10n ** 38n - 1n), fc.nat(38));
    const script = fc.sample(numeric, 50).map(
      ([digits, scale]) => `:variable1 = ${digits}e-${scale}; :variable3 = variable1; :variable2 = 'text'
        echo ?, ?, ?; :assert variable1 = ${digits}e-${scale}; :assert variable3 = variable1\n`,
    );
    const { rows } = await run(
      'TEST',
      `:variable1 NUMERIC; :variable3 NUMERIC; :rebind NUMERIC,NUMERIC; :select on\n${script.join('')}`,
    );
    expect(rows).toHaveLength(50);
  });
});

describe(':rebind', () => {
  test('changes the SQL type of parameters, adds up and resets', async () => {
    const script = `:variable1 LONG (Signed); :variable1 = 7; :rebind LONG,WVARCHAR; :rebind CHAR,LONGVARCHAR
      describe ?; :variable1 CHAR; :variable1 = 'a'; describe ?; :rebind reset; describe ?`;
    const { rows } = await run('TEST', script);
    expect(rows.map((row) => row.slice(0, 2).join())).toEqual(['-16,-9', '1,-1', '1,1']);
  });

  test('has the driver convert columns', async () => {
    const select = "select 12.75::numeric(4,2), 'æ'::varchar(5), timestamp '2026-12-20 01:02:03', 5;";
    const { rows } = await run(
      'POSTGRES',
      `:rebind DECIMAL,LONG; :rebind CHAR,VARBINARY; :rebind TIMESTAMP,DATE\n${select}\n:rebind reset\n${select}`,
    );
    expect(rows).toEqual([
      ['12', 'C3A6', '2026-12-20', '5'],
      ['12.75', 'æ', '2026-12-20 01:02:03', '5'],
    ]);
  });

  test('shows the diagnostics of a driver that refuses, and the connection goes on', async () => {
    const script =
      ':variable1 NUMERIC; :variable1 = 1.5\nselect ?;\n:variable1 GUID; :variable1 = 01234567-89ab-cdef-0123-456789abcdef\nselect ?;\nselect 1';
    expect(await recordRun(connections.SQLITE, script)).toMatchObject({
      failures: [
        expect.stringMatching(/^2: The driver refused variable1 as NUMERIC.\n.*\n.*IM001/),
        expect.stringContaining('unsupported parameter type'),
      ],
      rows: [['1']],
    });
  });
});

describe(':atexec', () => {
  // With 11 bytes a repeat, pieces of 300 and of 2,000 bytes end inside every kind of character.
  const tenMegabytes = 'aæ漢😀b'.repeat(910_000);
  const longText = { SQLITE: 'text', POSTGRES: 'text', MARIADB: 'longtext character set utf8mb4' };

  test.each(SOURCE_NAMES)('takes 10 MB to %s and back', async (source) => {
    const { rows } = await run(
      source,
      `create table big (c ${longText[source]}); :variable1 CHAR; :variable1 = '${tenMegabytes}'
      :atexec variable1 300; insert into big values (?); :atexec inbound 2000; select c from big`,
    );
    expect(rows[0]![0] === tenMegabytes).toBe(true);
  });

  test('sends the pieces that it names', async () => {
    const { rows } = await run(
      'TEST',
      `:variable1 CHAR; :variable1 = '${'😀'.repeat(250)}'; :atexec variable1 300; describe ?;
      :variable1 = ''; describe ?; :atexec variable1 0; describe ?;
      :variable1 WCHAR; :variable1 = '😀😀'; :atexec variable1 3; describe ?;
      :variable1 BIGINT; :variable1 = 1; :atexec variable1 3; describe ?`,
    );
    expect(rows.map((row) => row.slice(4).join(' of '))).toEqual([
      '4 of 300',
      '1 of 0',
      '0 of 0',
      '4 of 2',
      '1 of 8',
    ]);
  });

  test.each([1, 2, 3, 7, 4096])('keeps values whole in pieces of %i, also without a total', async (size) => {
    const { rows } = await run(
      'TEST',
      `:variable1 WCHAR; :variable1 = '😀æ'; :variable2 = 12; :variable3 = 0x00FFFF00; :variable4 = NULL
      :atexec variable1 ${size}; :atexec variable3 ${size}; :atexec variable4 ${size}; :atexec inbound ${size}
      echo ?, ?, ?, ?; long 1000; :rebind CHAR,CHAR; long 1000; long 1 binary`,
    );
    const long = 'aæ漢😀'.repeat(1000);
    expect(rows).toEqual([['😀æ', '12', '00FFFF00', null], [long], [long], ['61C3A6E6BCA2F09F9880']]);
  });
});

describe('outputs', () => {
  const declarations =
    ":variable1 LONG; :variable1 = 21; :variable2 INOUT CHAR; :variable2 = 'æ'; :variable3 OUTPUT LONG";
  const procedures = {
    POSTGRES: `create procedure p(a int, inout b text, out c int) language plpgsql
      as $$ begin b := b || '😀'; c := a * 2; end $$;`,
    MARIADB: `create procedure p(a int, inout b text character set utf8mb4, out c int)
      begin select 'first'; set b = concat(b, '😀'); set c = a * 2; end;`,
  };

  test.each(['POSTGRES', 'MARIADB'] as const)('come from a procedure on %s', async (source) => {
    const script = `${procedures[source]}\n${declarations}\ncall p(?, ?, ?);\n:print variable2; :print variable3`;
    expect((await run(source, script)).printed).toEqual(['æ😀', '42']);
  });

  test("include a function's result", async () => {
    const script = ':variable1 RESULT LONG; :variable2 = -42\n{? = call abs(?)};\n:print variable1';
    expect((await run('POSTGRES', script)).printed).toEqual(['42']);
  });

  test('are read after the last result, in their own structures', async () => {
    const values = [
      ['NUMERIC', '-12.5'],
      ['NUMERIC(5,2)', '1.50'],
      ['INTERVAL DAY TO SECOND', '200 03:04:05.5'],
      ['LONG', 'NULL'],
    ];
    const script = values.map(
      ([type, value]) =>
        `:variable1 RETURN ${type}; :variable2 ${type}; :variable2 = ${value}\n{? = call echo(?)};\n:print variable1\n`,
    );
    expect((await run('TEST', script.join(''))).printed).toEqual(values.map(([, value]) => value));
  });

  test('are never cut in silence', async () => {
    const script = (type: string) =>
      `:variable1 RETURN ${type}; :variable2 = '${'x'.repeat(2_000_000)}'\n{? = call echo(?)};\n:assert variable1 = variable2`;
    expect((await recordRun(connections.TEST, script('CHAR'))).failures[0]).toMatch(
      /variable1 did not fit.*CHAR\(\d+\)/,
    );
    await run('TEST', script('CHAR(2000000)'));
  });
});

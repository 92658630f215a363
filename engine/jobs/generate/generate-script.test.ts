import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { rowsOf, runSql, scriptOf } from '../../../e2e/support/catalog';
import { SOURCE_NAMES, type SourceName } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { literal } from '../../../shared/sql/literals';
import { nameList, quoteName } from '../../../shared/sql/names';
import { parseDecimal } from '../../../shared/values/decimal';
import { toHex } from '../../../shared/values/hex';
import { describeTable } from '../../database/catalog/describe-table';
import { findTable } from '../../database/catalog/find-table';
import type { Connection } from '../../database/connections/connection';

const from = {} as Record<SourceName, Connection>;
const to = {} as Record<SourceName, Connection>;
const [origin, destination] = [useSources(), useSources()];
beforeAll(() =>
  Promise.all(
    SOURCE_NAMES.flatMap((name) => [
      origin.connect(origin.connectionStrings[name]).then((connection) => (from[name] = connection)),
      destination.connect(destination.connectionStrings[name]).then((connection) => (to[name] = connection)),
    ]),
  ),
);
const pairs = SOURCE_NAMES.flatMap((source) => SOURCE_NAMES.map((target) => [source, target] as const));

const HARD_TABLE = `Order "it's" 100%_\`?; --`;
const hardColumns = [
  { name: 'select', kind: 'integer', types: ['integer', 'integer', 'int'] },
  { name: `a "b" 'c' \`d\``, kind: 'text', types: ['varchar(3)', 'text', 'longtext'] },
  { name: 'größe ?', kind: 'decimal', types: ['text', 'numeric(38,9)', 'decimal(38,9)'] },
  { name: 'Group By', kind: 'binary', types: ['blob', 'bytea', 'blob'] },
  { name: 'back\\slash', kind: 'float', types: ['double', 'float8', 'double'] },
  { name: '{fn x}', kind: 'integer', types: ['integer', 'bigint', 'bigint'] },
  { name: 'when', kind: 'timestamp', types: ['datetime', 'timestamp', 'datetime(6)'] },
  { name: 'null', kind: 'boolean', types: ['boolean', 'boolean', 'bit(1)'] },
  { name: 'price', kind: 'decimal', types: ['numeric(10,2)', 'numeric', 'decimal(10,2)'] },
  { name: 'day', kind: 'date', types: ['date', 'date', 'date'] },
] as const;

const bytes = (...values: number[]) => Uint8Array.from(values);
const BIG = '12345678901234567890123456789.123456789';
// prettier-ignore
const chosenRows = [
  [`it's "x" \\' \\ \\n 😀漢 ? {d '1'} $$ ; -- /*`, BIG, bytes(0, 39, 92, 255), '0.30000000000000004', '9223372036854775807', '2024-02-29 23:59:59.123456', '1', '12345678.9', '0001-01-01'],
  ['', `-${BIG}`, bytes(), '-1.7976931348623157e308', '-9223372036854775808', '1000-01-01 00:00:00', '0', '-0.01', '9999-12-31'],
  [null, null, null, null, null, null, null, null, null],
  ['NULL', '0.000000001', bytes(88, 39, 52, 49, 39), '1e-300', '9007199254740993', '9999-12-31 23:59:59.999999', '1', '0', '1970-01-01'],
  [`a\r\nb\rGO\n:quit\n\\ ${'\n'.repeat(1200)} `, '1', bytes(1), '0', '0', null, null, null, null],
  ["X'41'", '2', null, '100', '1', null, null, null, null],
];
const randomRows = fc.sample(
  fc.tuple(
    fc.oneof(
      fc.string({ unit: 'binary' }).map((text) => text.replaceAll('\0', '')),
      fc.string({ unit: fc.constantFrom(...`'"\\\n\r?{};-/*$%_ e`) }),
    ),
    fc
      .bigInt(-(10n ** 38n) + 1n, 10n ** 38n - 1n)
      .map((digits) => `${digits / 10n ** 9n}.${String(digits).replace('-', '').slice(-9)}`),
    fc.uint8Array(),
    fc.double({ min: 1e-290, max: 1e300, noNaN: true }).map(String),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String),
    ...Array(4).fill(fc.constant(null)),
  ),
  150,
);
const hardRows = [...chosenRows, ...randomRows].map((row, index) => [String(index), ...row]);

/** The same value, however a database spells it. */
function normalised(rows) {
  return rows.map((row) =>
    row.map((cell, index) => {
      const { kind } = hardColumns[index];
      if (cell === null || kind === 'text') return cell;
      if (kind === 'binary') return `0x${toHex(cell)}`;
      if (kind === 'float') return Number(cell);
      return kind === 'decimal' ? parseDecimal(cell) : cell.replace(/\.0+$/, '');
    }),
  );
}

describe('hard names and values', () => {
  beforeAll(async () => {
    for (const [position, name] of SOURCE_NAMES.entries()) {
      const connection = from[name];
      const { info } = connection;
      const table = quoteName(HARD_TABLE, info);
      const columns = hardColumns.map(({ name, types }) => `${quoteName(name, info)} ${types[position]}`);
      await connection.query(
        `create table ${table} (${columns.join(', ')}, primary key (${nameList(['select'], info)}))`,
      );
      const kindOf = (index) => (name === 'SQLITE' && index === 2 ? 'text' : hardColumns[index].kind);
      const values = hardRows.map((row) =>
        row.map((cell, index) => literal(cell, kindOf(index), info.dialect)),
      );
      await connection.query(
        `insert into ${table} values ${values.map((row) => `(${row.join(', ')})`).join(', ')}`,
      );
    }
  });

  test.each(pairs)('go from %s to %s unchanged', async (source, target) => {
    const misfits = [];
    const { dialect } = to[target].info;
    const script = await scriptOf(
      from[source],
      [HARD_TABLE],
      { dialect },
      { onMisfit: (text) => misfits.push(text) },
    );
    expect(misfits).toEqual([]);
    expect(script).not.toContain('\r');
    await runSql(to[target], script);
    try {
      const { columns, primaryKey } = await describeTable(to[target], { name: HARD_TABLE });
      expect(columns.map(({ name }) => name)).toEqual(hardColumns.map(({ name }) => name));
      expect(primaryKey).toEqual(['select']);
      expect(normalised(await rowsOf(to[target], HARD_TABLE))).toEqual(normalised(hardRows));
    } finally {
      await runSql(to[target], await scriptOf(from[source], [HARD_TABLE], { kind: 'drop', dialect }));
    }
    if (target === 'SQLITE' && source !== 'SQLITE') expect(script).toMatch(/-- größe .*38 digits.*as text/);
  });
});

describe('related tables', () => {
  const NAMES = ['line', 'staff', 'team', 'code'];
  const counters = { SQLITE: 'integer', POSTGRES: 'serial', MARIADB: 'int auto_increment' };
  const enforceKeys = (name: SourceName) => name === 'SQLITE' && to.SQLITE.query('pragma foreign_keys = on');

  beforeAll(async () => {
    for (const name of SOURCE_NAMES) {
      const isSqlite = name === 'SQLITE';
      const exact = name === 'MARIADB' ? 'collate utf8mb4_bin' : '';
      await runSql(
        from[name],
        `create table code (n int not null, tag varchar(900) ${exact} not null, name varchar(9) ${exact} not null, primary key (name, n), unique (n));
         create table team (id ${counters[name]} primary key, head int ${isSqlite ? 'references STAFF' : ''},
           title varchar(20) default 'it''s new' not null, size int default -3, made timestamp null default current_timestamp);
         create table staff (id int primary key, team int not null, boss int,
           foreign key (team) references team (id), foreign key (boss) references staff (id));
         ${isSqlite ? '' : 'alter table team add foreign key (head) references staff (id);'}
         create table line (id int primary key, staff int, n int, name varchar(9) ${exact}, memo varchar(700),
           foreign key (staff) references staff (id) on delete cascade, foreign key (name, n) references code (name, n));
         create index by_memo on line (memo, id desc);
         insert into code values (1, 'x', 'a'), (2, 'y', 'A');
         insert into team (id, made) values (7, '2020-01-01 10:00:00');
         insert into staff values (1, 7, null), (2, 7, null);
         update staff set boss = 2 where id = 1;
         update team set head = 2;
         insert into line values (1, 1, 2, 'A', 'm')`,
      );
    }
  });

  const shapeOf = async (connection: Connection, name: string) => {
    const { primaryKey, foreignKeys } = await describeTable(connection, { name });
    const keys = foreignKeys.map(
      (key) => `${key.columns} ${key.references.name} ${key.referencedColumns} ${key.onDelete}`,
    );
    const rows = (await rowsOf(connection, name)).map((row) =>
      row.map((cell) => String(cell).replace(/\.0+$|(?<=\+00):00$/, '')),
    );
    return { primaryKey, keys: keys.sort(), rows };
  };

  test.each(pairs)('go from %s to %s with keys, cycles, defaults and counters', async (source, target) => {
    const connection = to[target];
    const run = async (kind) =>
      runSql(
        connection,
        await scriptOf(from[source], NAMES, { kind, dialect: connection.info.dialect, rowsPerStatement: 1 }),
      );
    for (const kinds of [['create-data'], ['create', 'data']]) {
      await enforceKeys(target);
      for (const kind of kinds) await run(kind);
      for (const name of NAMES)
        expect(await shapeOf(connection, name)).toEqual(await shapeOf(from[source], name));
      expect((await describeTable(connection, { name: 'line' })).indexes).toContainEqual(
        expect.objectContaining({
          name: 'by_memo',
          columns: [
            { name: 'memo', descending: false },
            { name: 'id', descending: true },
          ],
        }),
      );
      await expect(connection.query("insert into code values (1, 'z', 'b')")).rejects.toThrow();
      await connection.query('insert into team (head) values (null)');
      expect((await rowsOf(connection, 'team'))[1]).toEqual([
        '8',
        null,
        "it's new",
        '-3',
        expect.stringMatching(/^20/),
      ]);

      if (target === 'SQLITE') await connection.query('pragma foreign_keys = off');
      await run('drop');
      for (const name of NAMES) expect(await findTable(connection, { name })).toBeUndefined();
    }
  });

  test.each(SOURCE_NAMES)('the statements with marks run on %s', async (name) => {
    const connection = from[name];
    const run = async (kind, values?) =>
      connection.query((await scriptOf(connection, ['code'], { kind })).replace(/;\s*$/, ''), values);
    await run('insert', ['3', 'z', 'c']);
    await run('update', ['changed', 'c', '3']);
    expect((await run('select')).rows).toContainEqual(['3', 'changed', 'c']);
    await run('delete', ['c', '3']);
    expect((await run('select')).rows).toHaveLength(2);
  });

  test('a key to a table outside the script is kept only in its own dialect', async () => {
    expect(await scriptOf(from.POSTGRES, ['staff'], { kind: 'create' })).toContain(
      'REFERENCES "team" ("id")',
    );
    expect(await scriptOf(from.POSTGRES, ['staff'], { kind: 'create', dialect: 'mysql' })).toContain(
      '-- The foreign key (team) to public.team is left out',
    );
  });
});

describe('what only one database has', () => {
  async function carry(source: SourceName, target: SourceName, name: string) {
    const script = await scriptOf(from[source], [name], { dialect: to[target].info.dialect });
    await runSql(to[target], script);
    return { script, rows: await rowsOf(to[target], name) };
  }

  test("PostgreSQL's zones, special numbers and own types", async () => {
    await runSql(
      from.POSTGRES,
      `set time zone 'Asia/Kolkata'; create type mood as enum ('glad');
       create table own (id int, at timestamptz, f float8, n numeric, list int[], u uuid, m money, c char(3), e mood default 'glad');
       insert into own values (1, '2020-01-01 00:00:00.5+00', 'NaN', 1e-40, '{1,2}', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', 12.34, 'a', 'glad'),
         (2, 'infinity', '-Infinity', 1e70, null, null, null, null, null)`,
    );
    await to.POSTGRES.query("set time zone 'Asia/Kolkata'");
    const original = await rowsOf(from.POSTGRES, 'own');
    expect(original[0][1]).toBe('2020-01-01 05:30:00.5+05:30');
    const same = await carry('POSTGRES', 'POSTGRES', 'own');
    expect(same.rows).toEqual(original);
    expect(same.script).toContain('"list" integer[]');

    const without = (...rows: number[]) =>
      original.map((row, index) => (rows.includes(index) ? row.with(2, null) : row));
    const mysql = await carry('POSTGRES', 'MARIADB', 'own');
    expect(mysql.rows).toEqual(without(0, 1));
    expect(mysql.script).toContain(
      '-- Row 1, column f: the value is NaN, so DOUBLE in MySQL and MariaDB cannot',
    );
    expect(mysql.script).toContain('-- Row 2, column f: the value is -Infinity');
    const sqlite = await carry('POSTGRES', 'SQLITE', 'own');
    expect(sqlite.rows).toEqual(without(0));
    expect(sqlite.script.match(/-- Row/g)).toHaveLength(1);
  });

  test("MariaDB's unsigned numbers, durations and zero dates", async () => {
    await runSql(
      from.MARIADB,
      `create table mine (id tinyint unsigned, i int unsigned, b bigint unsigned, t time, e enum('a''b'), f float, bits bit(9), y year);
       insert into mine values (255, 4294967295, 18446744073709551615, '-838:59:59', 'a''b', 1.2345678, 257, 2024);
       create table zero (d date); insert into zero values ('0000-00-00')`,
    );
    const expected = [
      '255',
      '4294967295',
      '18446744073709551615',
      '-838:59:59',
      "a'b",
      '1.2345678',
      bytes(1, 1),
      '2024',
    ];
    for (const target of SOURCE_NAMES) {
      const [row] = (await carry('MARIADB', target, 'mine')).rows;
      expect(row.map((cell) => (typeof cell === 'string' ? cell : Uint8Array.from(cell)))).toEqual(expected);
    }
    expect(await scriptOf(from.MARIADB, ['zero'], { dialect: 'postgresql' })).toContain(
      'the value is not a valid date',
    );
    expect((await carry('MARIADB', 'MARIADB', 'zero')).rows).toEqual([['0000-00-00']]);
  });

  test("SQLite's values that are not of their column's type", async () => {
    await runSql(
      from.SQLITE,
      `create table loose (id, word integer, more numeric(4,1), day date, nul text, mixed text, half int);
       insert into loose values (1, 'seven', 123456.789, '1/2/2024', 'a' || char(0) || 'b', x'00ff', 1.5), (2, 7, 1, null, '', 'A', 2)`,
    );
    await expect(carry('SQLITE', 'MARIADB', 'loose')).rejects.toThrow(
      "Row 1, column mixed: the value X'00FF' is a blob",
    );
    await runSql(from.SQLITE, 'update loose set mixed = cast(mixed as blob)');
    const hexed = (rows) => rows.map((row) => row.with(5, toHex(row[5])));
    const expected = [
      ['1', 'seven', '123456.789', '1/2/2024', 'a\0b', '00FF', '1.5'],
      ['2', '7', '1.000', null, '', '41', '2.0'],
    ];
    const mysql = await carry('SQLITE', 'MARIADB', 'loose');
    expect(hexed(mysql.rows)).toEqual(expected);
    expect(mysql.script).toContain('-- word: Not all its values are of the type INTEGER');
    const postgres = await carry('SQLITE', 'POSTGRES', 'loose');
    expect(hexed(postgres.rows)).toEqual([expected[0].with(4, 'a\uFFFDb'), expected[1]]);
    expect(postgres.script).toContain('-- Row 1, column nul: the value holds a NUL character');
    expect((await carry('SQLITE', 'SQLITE', 'loose')).rows).toEqual(await rowsOf(from.SQLITE, 'loose'));
  });

  test.each(SOURCE_NAMES)('%s keeps its own defaults, indexes and computed columns', async (name) => {
    const counter = {
      SQLITE: 'integer',
      POSTGRES: 'int generated always as identity',
      MARIADB: 'int auto_increment',
    }[name];
    const create = `create table kept (id ${counter} primary key, n int default (1 + 2), twice int generated always as (n * 2) stored,
      path varchar(20) default ${literal("C:\\it's", 'text', from[name].info.dialect)})`;
    const index = name === 'MARIADB' ? '(path(3))' : '(lower(path)) where n > 0';
    await runSql(
      from[name],
      `${create}; create index special on kept ${index}; insert into kept (n) values (4)`,
    );

    await runSql(to[name], `${create}; ${await scriptOf(from[name], ['kept'], { kind: 'data' })}`);
    expect(await rowsOf(to[name], 'kept')).toEqual([['1', '4', '8', "C:\\it's"]]);
    await to[name].query('drop table kept');

    await carry(name, name, 'kept');
    await to[name].query('insert into kept (twice) values (0)');
    expect((await rowsOf(to[name], 'kept'))[1]).toEqual(['2', '3', '0', "C:\\it's"]);
    const indexesOn = async (connection: Connection) =>
      (await describeTable(connection, { name: 'kept' })).indexes;
    expect(await indexesOn(to[name])).toEqual(await indexesOn(from[name]));
    await to[name].query('drop table kept');

    const other = name === 'MARIADB' ? 'POSTGRES' : 'MARIADB';
    const { script } = await carry(name, other, 'kept');
    await to[other].query('insert into kept (n) values (0)');
    expect((await rowsOf(to[other], 'kept'))[1]).toEqual(['2', '0', null, "C:\\it's"]);
    expect(script).toMatch(/-- n: Its default in the source is .*1 \+ 2/);
    await to[other].query('drop table kept');
  });

  test("rows and keys that pass MariaDB's limits", async () => {
    const wide = Array.from({ length: 90 }, (_, index) => `c${index} varchar(${index < 10 ? 9000 : 60})`);
    await runSql(
      from.POSTGRES,
      `create table wide (id text primary key, ${wide.join(', ')}); create index on wide (c0, c1);
       insert into wide (id, c0) values ('1a', repeat('😀', 9000)), ('1A', null), ('1á', null)`,
    );
    const { rows, script } = await carry('POSTGRES', 'MARIADB', 'wide');
    expect(rows.map(([id, c0]) => [id, c0]).sort()).toEqual([
      ['1A', null],
      ['1a', '😀'.repeat(9000)],
      ['1á', null],
    ]);
    expect(script).toContain('-- id: MySQL limits the length of a key');
  });
});

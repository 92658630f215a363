import { beforeAll, describe, expect, test } from 'vitest';
import { runSql } from '../../../e2e/support/catalog';
import { SOURCE_NAMES, type SourceName } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { WorkbenchError } from '../../../shared/base/errors';
import { driverInLibrary } from '../../../shared/dialects/drivers';
import { columnsAsDelivered, sourceColumns } from '../../../shared/dialects/drivers/source-columns';
import { isInScope } from '../../../shared/schema/catalog/objects';
import { createTable } from '../../../shared/schema/generate/create-table';
import { planTable } from '../../../shared/schema/generate/plan';
import { tableOfColumns } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import { describeTable } from './describe-table';
import { describeThroughOdbc } from './describe-through-odbc';
import { findTable } from './find-table';
import { firstRows } from './first-rows';
import { listObjects, listParameters, listScopes } from './list';
import { referringKeys } from './referring-keys';
import { reportedTypeNames } from './type-names';

const sources = useSources();
const connections = {} as Record<SourceName, Connection>;

beforeAll(async () => {
  for (const name of SOURCE_NAMES) {
    connections[name] = await sources.connect(name);
    const quoted = name === 'MARIADB' ? '`a%`' : '"a%"';
    await runSql(
      connections[name],
      `create table axb (id int primary key, other int);
       create table a_b (id int primary key, parent int, title varchar(20) not null, price decimal(10,2),
         foreign key (parent) references axb (id) on delete cascade);
       create unique index by_title on a_b (title, price);
       create table ${quoted} (percent int);
       create view a_view as select title from a_b`,
    );
  }
  await runSql(
    connections.POSTGRES,
    `create schema s_1; create schema sx1; create table s_1.a_b (elsewhere int); create table sx1.decoy (id int);
     create function twice(n int) returns int language sql as 'select n * 2'`,
  );
  await connections.MARIADB.query('create procedure twice(in n int, out doubled int) set doubled = n * 2');
});

test("another session's temporary table adds no schema", async () => {
  await (await sources.connect('POSTGRES')).query('create temporary table passing (id int)');
  const { scopes } = await listScopes(connections.POSTGRES);
  expect(scopes.map(({ schema }) => schema).sort()).toEqual(['public', 's_1', 'sx1']);
});

describe.each(SOURCE_NAMES)('%s', (name) => {
  test('lists the objects of the current scope', async () => {
    const { scopes, current } = await listScopes(connections[name]);
    const home = scopes.filter((scope) => isInScope(current, scope));
    expect(home).toEqual([
      { SQLITE: {}, POSTGRES: { schema: 'public' }, MARIADB: { catalog: sources.database } }[name],
    ]);
    const objects = await listObjects(connections[name], home[0]);
    expect(objects.map(({ kind, name }) => `${kind} ${name}`).sort()).toEqual([
      ...(name === 'SQLITE' ? [] : ['procedure twice']),
      ...['table a%', 'table a_b', 'table axb', 'view a_view'],
    ]);
    const procedure = objects.find(({ kind }) => kind === 'procedure');
    if (procedure) {
      expect(await listParameters(connections[name], procedure)).toContainEqual(
        expect.objectContaining({ name: 'n', direction: 'in' }),
      );
    }
  });

  test.each([describeTable, describeThroughOdbc])('$name takes no name for a pattern', async (describe) => {
    const connection = connections[name];
    const description = await describe(connection, await findTable(connection, { name: 'a_b' }));
    expect(description).toMatchObject({
      columns: [
        { name: 'id', kind: 'integer' },
        { name: 'parent', nullable: true },
        { name: 'title', size: 20, nullable: false },
        { name: 'price', kind: 'decimal', size: 10, decimalDigits: 2 },
      ],
      primaryKey: ['id'],
      foreignKeys: [
        { columns: ['parent'], references: { name: 'axb' }, referencedColumns: ['id'], onDelete: 'CASCADE' },
      ],
    });
    expect(description.indexes.filter(({ unique }) => unique)).toMatchObject([
      { name: 'by_title', columns: [{ name: 'title' }, { name: 'price' }] },
    ]);
    expect((await describe(connection, await findTable(connection, { name: 'a%' }))).columns).toMatchObject([
      { name: 'percent' },
    ]);
  });

  test('knows what does not exist, also as an unknown database', async () => {
    const connection = connections[name];
    const unknown = Object.create(connection, { info: { value: { ...connection.info, dialect: 'ansi' } } });
    for (const asked of [connection, unknown]) {
      expect(await findTable(asked, { name: 'a_view' })).toMatchObject({ name: 'a_view' });
      expect(await findTable(asked, { name: 'ax_' })).toBeUndefined();
      expect(await findTable(asked, { name: 'ax%' })).toBeUndefined();
    }
    await expect(describeTable(connection, { name: 'ax_' })).rejects.toThrow('reports no columns for ax_');
  });

  test('shows the first rows, with long values shortened', async () => {
    const connection = connections[name];
    await connection.query('create temporary table many (t text)');
    await connection.query(`insert into many values ('${'x'.repeat(1000)}'), ${Array(60).fill('(null)')}`);
    const { page, hasMore } = await firstRows(connection, { name: 'many' });
    await connection.query('drop table many');
    expect([page.block.rowCount, hasMore, page.fullLengths]).toEqual([50, true, { 0: 1000 }]);
  });

  test("the driver's own type names make a table that it accepts", async () => {
    const connection = connections[name];
    const { info } = connection;
    const columns = sourceColumns((await connection.query('select * from a_b')).columns, info);
    const typeNames = await reportedTypeNames(connection);
    expect(typeNames.types.SQL_VARCHAR.name).toMatch(/^varchar\(\{size\}\)$/i);
    await connection.query(
      createTable(
        planTable(tableOfColumns('made', columns), { from: info.dialect, to: info, typeNames }),
        'made',
      ),
    );
    const made = await describeTable(connection, { name: 'made' });
    await connection.query('drop table made');
    expect(made.columns[2]).toMatchObject({ name: 'title', kind: 'text', size: 20 });
  });
});

test('an underscore in a schema is no wildcard', async () => {
  expect(await listObjects(connections.POSTGRES, { schema: 's_1' })).toMatchObject([
    { schema: 's_1', name: 'a_b' },
  ]);
  expect((await describeTable(connections.POSTGRES, { schema: 's_1', name: 'a_b' })).columns).toMatchObject([
    { name: 'elsewhere' },
  ]);
});

test("psqlODBC's misreported columns are mended", async () => {
  const { columns } = await connections.POSTGRES.query(
    `select true, 1.5::numeric, 'a'::text, 'a'::varchar(300), '{}'::json, now()`,
  );
  const to = { dialect: 'postgresql' as const };
  const plan = planTable(tableOfColumns('t', columnsAsDelivered(columns, { driver: 'psqlodbc' })), {
    from: 'postgresql',
    to,
  });
  expect(plan.columns.map(({ target }) => target.declaredType)).toEqual([
    'boolean',
    'numeric',
    'text',
    'varchar(300)',
    'text',
    'timestamp(6)',
  ]);
  expect(plan.columns[5].notes.join()).toContain('without their offset');
});

test('a driver without key functions gives the columns, and says what it lacks', async () => {
  const records = [{ sqlState: 'IM001', nativeCode: 0, message: 'Driver does not support this function' }];
  const lacking = Object.create(connections.SQLITE);
  lacking.catalog = async (request) => {
    if (request.call === 'columns' || request.call === 'tables') return connections.SQLITE.catalog(request);
    throw new WorkbenchError('odbc', 'Failed.', [
      { function: request.call, returnCode: -1, records, time: 0 },
    ]);
  };
  const description = await describeThroughOdbc(lacking, { name: 'a_b' });
  expect(description.columns).toHaveLength(4);
  expect(description.unreported).toEqual(['primaryKey', 'foreignKeys', 'indexes']);
  expect(await listObjects(lacking, {})).toHaveLength(4);
});

// MDB Tools cannot write a database, so SQLite holds the system table here.
test('Access has its keys in an index and a table of relationships', async () => {
  const sqlite = connections.SQLITE;
  await runSql(
    sqlite,
    `create unique index PrimaryKey on axb (other);
       create table MSysRelationships (szRelationship, grbit, icolumn, szObject, szColumn, szReferencedObject, szReferencedColumn);
       insert into MSysRelationships values ('both', 4096, 1, 'axb', 'other', 'a_b', 'parent'),
         ('both', 4096, 0, 'axb', 'id', 'a_b', 'id'), ('not enforced', 2, 0, 'axb', 'id', 'a%', 'percent')`,
  );
  const posing = (dbmsName: string) =>
    Object.create(sqlite, {
      info: { value: { ...sqlite.info, dialect: 'access', driver: driverInLibrary(dbmsName) ?? 'aceodbc' } },
    });
  const foreignKeys = [
    { columns: ['id', 'other'], referencedColumns: ['id', 'parent'], onDelete: 'CASCADE' },
  ];
  expect(await describeTable(posing('ACCESS'), { name: 'axb' })).toMatchObject({
    primaryKey: ['other'],
    foreignKeys,
    unreported: [],
  });
  expect(await referringKeys(posing('MDBTOOLS'), { name: 'a_b' })).toMatchObject([
    { table: { name: 'axb' }, columns: ['id', 'other'], referencedColumns: ['id', 'parent'] },
  ]);
  expect(await describeTable(posing('MDBTOOLS'), { name: 'axb' })).toMatchObject({
    foreignKeys,
    unreported: ['primaryKey', 'indexes'],
  });
});

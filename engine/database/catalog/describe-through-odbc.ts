// A table as ODBC's catalog functions tell it. The numbers are positions in their results.
import { dialects } from '../../../shared/dialects';
import { sourceColumns } from '../../../shared/dialects/drivers/source-columns';
import { isInScope } from '../../../shared/schema/catalog/objects';
import {
  type ForeignKey,
  type Index,
  type TableColumn,
  type TableDescription,
  tableKey,
  type TableName,
} from '../../../shared/values/table';
import { valueKind } from '../../../shared/values/types';
import type { Connection } from '../connections/connection';
import { catalogRows, groupRows, nameAt, optionalRows, type Row, searchExactly } from './calls';
import { foreignKey } from './description-parts';

const rules: Record<string, string> = { 0: 'CASCADE', 2: 'SET NULL', 4: 'SET DEFAULT' };
const TABLE_STATISTIC = '0';

export async function describeThroughOdbc(
  connection: Connection,
  table: TableName,
): Promise<TableDescription> {
  const { catalog, schema, name } = table;
  const own = (rows: Row[], first = 0): Row[] =>
    rows.filter((row) => row[first + 2] === name && isInScope(nameAt(row, first), table));
  const found = await searchExactly(connection, async (pattern) =>
    own(
      await catalogRows(connection, {
        call: 'columns',
        catalog,
        schema: pattern(schema),
        table: pattern(name),
      }),
    ),
  );
  // Without a schema, several tables may answer to the name.
  const columns = (groupRows(found, (row) => tableKey(nameAt(row)))[0] ?? []).map((row) =>
    columnOf(row, connection),
  );

  const unreported: TableDescription['unreported'] = [];
  const keyRows = async (
    call: 'primaryKeys' | 'foreignKeys' | 'statistics',
    part: (typeof unreported)[number],
  ): Promise<Row[]> => {
    const rows = await optionalRows(connection, { call, catalog, schema, table: name });
    if (!rows) unreported.push(part);
    return own(rows ?? [], call === 'foreignKeys' ? 4 : 0);
  };
  const primaryKey = inOrder(await keyRows('primaryKeys', 'primaryKey'), 4).map((row) => row[3] ?? '');
  const foreignKeys = foreignKeysOf(await keyRows('foreignKeys', 'foreignKeys'));
  const indexes = indexesOf(await keyRows('statistics', 'indexes'), columns).filter(
    (index) =>
      !index.unique ||
      index.columns
        .map(({ name }) => name)
        .sort()
        .join('\0') !== [...primaryKey].sort().join('\0'),
  );
  return { table, columns, primaryKey, foreignKeys, indexes, unreported };
}

function inOrder(rows: Row[], field: number): Row[] {
  return [...rows].sort((a, b) => Number(a[field]) - Number(b[field]));
}

function columnOf(row: Row, { info }: Connection): TableColumn {
  const [
    ,
    ,
    ,
    name = '',
    dataType,
    typeName = '',
    size = 0,
    ,
    digits = 0,
    ,
    nullable,
    remarks,
    defaultValue,
  ] = row;
  const sqlType = Number(dataType);
  const reported = {
    name,
    sqlType,
    typeName,
    size: Number(size),
    decimalDigits: Number(digits),
    nullable: nullable !== '0',
    unsigned: !!dialects[info.dialect].types.unsigned?.test(typeName.toLowerCase()),
    kind: valueKind(sqlType),
  };
  return {
    ...sourceColumns([reported], info)[0]!,
    defaultValue: defaultValue && !/^\(?null\)?$/i.test(defaultValue) ? defaultValue : undefined,
    autoIncrement: /identity|serial|counter/i.test(typeName),
    remarks: remarks || undefined,
  };
}

export function foreignKeysOf(rows: Row[]): ForeignKey[] {
  // Keys without names are told apart by where their column numbers start again.
  let unnamed = 0;
  const groups = groupRows(rows, (row) => row[11] || `\0${row[8] === '1' ? ++unnamed : unnamed}`);
  return groups.map((group) => {
    const [first] = group as [Row];
    return foreignKey(
      nameAt(first),
      inOrder(group, 8).map((row) => [row[7], row[3]]),
      { name: first[11] || undefined, onUpdate: rules[first[9] ?? ''], onDelete: rules[first[10] ?? ''] },
    );
  });
}

function indexesOf(rows: Row[], columns: TableColumn[]): Index[] {
  const indexRows = rows.filter((row) => row[6] !== TABLE_STATISTIC && row[5]);
  return groupRows(indexRows, (row) => row[5]).map((group) => ({
    name: group[0]![5]!,
    unique: group[0]![3] === '0',
    columns: inOrder(group, 7).map((row) => ({ name: row[8] ?? '', descending: row[9] === 'D' })),
    isSpecial: group.some((row) => row[12] || !columns.some(({ name }) => name === row[8])),
  }));
}

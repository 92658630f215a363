import { readDeclaredType } from '../../../../shared/dialects/declared-type';
import { literal } from '../../../../shared/sql/literals';
import { quoteName } from '../../../../shared/sql/names';
import { columnType } from '../../../../shared/values/column-type';
import type { Index, TableColumn, TableDescription, TableName } from '../../../../shared/values/table';
import { SqlType } from '../../../../shared/values/types';
import { groupRows, queryRows, type Row } from '../../catalog/calls';
import { declaredColumn, foreignKey } from '../../catalog/description-parts';
import type { Connection } from '../../connections/connection';

const COLUMNS = `
  SELECT column_name, column_type, collation_name, character_maximum_length, is_nullable,
    column_default, extra, column_comment, VERSION()
  FROM information_schema.columns
  WHERE table_schema = COALESCE(?, DATABASE()) AND table_name = ? ORDER BY ordinal_position`;

const KEY_COLUMNS = `
  SELECT constraint_name, referenced_table_schema, referenced_table_name, column_name, referenced_column_name
  FROM information_schema.key_column_usage
  WHERE table_schema = COALESCE(?, DATABASE()) AND table_name = ? AND referenced_table_name IS NOT NULL
  ORDER BY constraint_name, ordinal_position`;

const KEY_RULES = `
  SELECT constraint_name, update_rule, delete_rule FROM information_schema.referential_constraints
  WHERE constraint_schema = COALESCE(?, DATABASE()) AND table_name = ?`;

const INDEXES = `
  SELECT index_name, non_unique, index_type, column_name, collation, sub_part FROM information_schema.statistics
  WHERE table_schema = COALESCE(?, DATABASE()) AND table_name = ? ORDER BY index_name, seq_in_index`;

/** What a table of utf8mb4 gets unasked, in one version or another. */
const USUAL_COLLATION = /^utf8mb4_(general_ci|0900_ai_ci|uca1400_ai_ci)$/;

export async function describeMysqlTable(
  connection: Connection,
  table: TableName,
): Promise<TableDescription> {
  const ask = (sql: string): Promise<Row[]> =>
    queryRows(connection, sql, table.schema ?? table.catalog ?? null, table.name);
  const columns = (await ask(COLUMNS)).map(columnOf);
  const keyRows = await ask(KEY_COLUMNS);
  const ruleRows = keyRows.length > 0 ? await ask(KEY_RULES) : [];
  const foreignKeys = groupRows(keyRows, ([name]) => name).map((group) => {
    const [name, catalog, referenced = ''] = group[0]!;
    const [, onUpdate, onDelete] = ruleRows.find(([other]) => other === name) ?? [];
    return foreignKey(
      { catalog, name: referenced },
      group.map((row) => [row[3], row[4]]),
      { name, onUpdate, onDelete },
    );
  });
  const indexes = groupRows(await ask(INDEXES), ([name]) => name).map(indexOf);
  const primary = indexes.find(({ name }) => name === 'PRIMARY');
  const primaryKey = primary?.columns.map(({ name }) => name) ?? [];
  return { table, columns, primaryKey, foreignKeys, indexes: indexes.filter((index) => index !== primary) };
}

function columnOf(row: Row): TableColumn {
  const [name = '', declared = '', collation, length = 0, nullable, , extra = '', remarks] = row;
  // What is left are ENUM and SET, which have a collation, and the geometry types.
  const type =
    readDeclaredType(declared, 'mysql') ??
    (collation ? columnType(SqlType.WVARCHAR, Number(length)) : columnType(SqlType.LONGVARBINARY));
  const collated =
    collation && !USUAL_COLLATION.test(collation) ? `${declared} COLLATE ${collation}` : declared;
  return {
    ...declaredColumn(name, collated, type, nullable === 'YES'),
    typeName: declared,
    defaultValue: defaultOf(row),
    autoIncrement: /auto_increment/i.test(extra),
    isComputed: /(virtual|stored) generated/i.test(extra),
    isStamped: /\bon update\b/i.test(extra) || undefined,
    remarks: remarks || undefined,
  };
}

/** MariaDB gives a default as SQL. MySQL gives the bare value, and marks expressions in EXTRA. */
function defaultOf([, , , , , value, extra = '', , version = '']: Row): string | undefined {
  if (value === undefined) return undefined;
  if (/mariadb/i.test(version)) return value === 'NULL' ? undefined : value;
  if (/^(current_timestamp|b'[01]+'$)/i.test(value)) return value;
  return /default_generated/i.test(extra) ? `(${value})` : literal(value, 'text', 'mysql');
}

function indexOf(group: Row[]): Index {
  const [name = '', nonUnique, method = ''] = group[0]!;
  const isOrdinary = /btree|hash/i.test(method) && group.every((row) => row[3] !== undefined);
  const parts = group.map(
    ([, , , column = '', order, prefix]) =>
      `${quoteName(column, { dialect: 'mysql' })}${prefix ? `(${prefix})` : ''}${order === 'D' ? ' DESC' : ''}`,
  );
  return {
    name,
    unique: nonUnique === '0',
    columns: group.map((row) => ({ name: row[3] ?? '(expression)', descending: row[4] === 'D' })),
    isSpecial: !isOrdinary,
    definition: isOrdinary ? `(${parts.join(', ')})` : undefined,
  };
}

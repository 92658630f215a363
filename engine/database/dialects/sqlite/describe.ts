import { readDeclaredType } from '../../../../shared/dialects/declared-type';
import { quoteName } from '../../../../shared/sql/names';
import { tokenize } from '../../../../shared/sql/scanner';
import { UNBOUNDED_TEXT } from '../../../../shared/values/column-type';
import type {
  ForeignKey,
  Index,
  TableColumn,
  TableDescription,
  TableName,
} from '../../../../shared/values/table';
import { groupRows, queryRows, type Row } from '../../catalog/calls';
import { declaredColumn, foreignKey } from '../../catalog/description-parts';
import type { Connection } from '../../connections/connection';

const BARE_DEFAULT = /^([+-]?[\w.]+|x?'([^']|'')*'|"[^"]*")$/i;

export async function describeSqliteTable(
  connection: Connection,
  table: TableName,
): Promise<TableDescription> {
  const master = `${table.schema ? `${quoteName(table.schema, connection.info)}.` : ''}sqlite_master`;
  const ask = (sql: string, name = table.name): Promise<Row[]> =>
    queryRows(connection, sql, name, table.schema ?? null);
  const columnRows = (name: string): Promise<Row[]> =>
    ask(
      'SELECT name, type, "notnull", dflt_value, pk, hidden FROM pragma_table_xinfo(?, ?) WHERE hidden <> 1',
      name,
    );

  const rows = await columnRows(table.name);
  const primaryKey = primaryKeyOf(rows);
  const columns = rows.map((row) => columnOf(row, primaryKey));

  const foreignKeys: ForeignKey[] = [];
  const keyRows = await ask(
    `SELECT k.id, coalesce(m.name, k."table"), k."from", k."to", k.on_update, k.on_delete
     FROM pragma_foreign_key_list(?, ?) k
     LEFT JOIN ${master} m ON m.type = 'table' AND m.name = k."table" COLLATE NOCASE
     ORDER BY k.id DESC, k.seq`,
  );
  for (const group of groupRows(keyRows, ([id]) => id)) {
    const [, name = '', , , onUpdate, onDelete] = group[0]!;
    // A key may name its parent's columns in any case, or leave them out to mean the primary key.
    const parent = await columnRows(name);
    const parentColumn = (written: string | undefined, position: number): string | undefined =>
      written === undefined
        ? primaryKeyOf(parent)[position]
        : (parent.find(([column]) => column?.toLowerCase() === written.toLowerCase())?.[0] ?? written);
    foreignKeys.push(
      foreignKey(
        { ...table, name },
        group.map((row, position) => [row[2], parentColumn(row[3], position)]),
        { onUpdate, onDelete },
      ),
    );
  }

  const indexRows = await ask(
    `SELECT i.name, i."unique", i.partial, m.sql, c.name, c."desc"
     FROM pragma_index_list(?, ?) i JOIN pragma_index_xinfo(i.name) c
     LEFT JOIN ${master} m ON m.type = 'index' AND m.name = i.name
     WHERE i.origin <> 'pk' AND c.key ORDER BY i.name, c.seqno`,
  );
  return {
    table,
    columns,
    primaryKey,
    foreignKeys,
    indexes: groupRows(indexRows, ([name]) => name).map(indexOf),
  };
}

function primaryKeyOf(columnRows: Row[]): string[] {
  return columnRows
    .filter((row) => row[4] !== '0')
    .sort((a, b) => Number(a[4]) - Number(b[4]))
    .map(([name]) => name!);
}

function columnOf(
  [name = '', declared = '', notNull, value, , hidden]: Row,
  primaryKey: string[],
): TableColumn {
  const isRowId = primaryKey.length === 1 && primaryKey[0] === name && /^integer$/i.test(declared);
  const type = readDeclaredType(declared, 'sqlite') ?? UNBOUNDED_TEXT;
  const hasDefault = value !== undefined && !/^null$/i.test(value);
  return {
    ...declaredColumn(name, declared, type, notNull === '0' && !isRowId),
    defaultValue: hasDefault ? (BARE_DEFAULT.test(value) ? value : `(${value})`) : undefined,
    autoIncrement: isRowId,
    isComputed: hidden !== '0',
  };
}

function indexOf(group: Row[]): Index {
  const [name = '', unique, partial, sql = ''] = group[0]!;
  const opening = tokenize(sql, 'sqlite').find(({ start }) => sql[start] === '(');
  return {
    name,
    unique: unique === '1',
    columns: group.map((row) => ({ name: row[4] ?? '(expression)', descending: row[5] === '1' })),
    isSpecial: partial === '1' || group.some((row) => row[4] === undefined),
    definition: opening && sql.slice(opening.start),
  };
}

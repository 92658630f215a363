import { readDeclaredType } from '../../../../shared/dialects/declared-type';
import { qualifiedName } from '../../../../shared/sql/names';
import { UNBOUNDED_TEXT } from '../../../../shared/values/column-type';
import type { TableColumn, TableDescription, TableName } from '../../../../shared/values/table';
import { groupRows, nameAt, queryRows, type Row } from '../../catalog/calls';
import { declaredColumn, foreignKey } from '../../catalog/description-parts';
import type { Connection } from '../../connections/connection';

// A domain stands for its base type. Other types of the user's own exist in no other database.
const COLUMNS = `
  SELECT a.attname, format_type(a.atttypid, a.atttypmod),
    CASE WHEN b.typnamespace = 'pg_catalog'::regnamespace
      THEN format_type(b.oid, CASE t.typtype WHEN 'd' THEN t.typtypmod ELSE a.atttypmod END) END,
    a.attnotnull::int, pg_get_expr(d.adbin, d.adrelid), a.attidentity::text, a.attgenerated::text,
    col_description(a.attrelid, a.attnum)
  FROM pg_attribute a
  JOIN pg_type t ON t.oid = a.atttypid
  JOIN pg_type b ON b.oid = CASE t.typtype WHEN 'd' THEN t.typbasetype ELSE t.oid END
  LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
  WHERE a.attrelid = to_regclass(?) AND a.attnum > 0 AND NOT a.attisdropped
  ORDER BY a.attnum`;

const FOREIGN_KEYS = `
  SELECT k.conname, current_database(), n.nspname, r.relname, own.attname, other.attname,
    k.confupdtype::text, k.confdeltype::text
  FROM pg_constraint k
  JOIN pg_class r ON r.oid = k.confrelid
  JOIN pg_namespace n ON n.oid = r.relnamespace
  CROSS JOIN unnest(k.conkey, k.confkey) WITH ORDINALITY AS pair(own, other, place)
  JOIN pg_attribute own ON own.attrelid = k.conrelid AND own.attnum = pair.own
  JOIN pg_attribute other ON other.attrelid = k.confrelid AND other.attnum = pair.other
  WHERE k.conrelid = to_regclass(?) AND k.contype = 'f' AND k.conparentid = 0
  ORDER BY k.conname, pair.place`;

const INDEXES = `
  SELECT c.relname, i.indisprimary::int, i.indisunique::int,
    (i.indexprs IS NOT NULL OR i.indpred IS NOT NULL OR m.amname <> 'btree')::int,
    pg_get_indexdef(i.indexrelid), coalesce(a.attname::text, pg_get_indexdef(i.indexrelid, place + 1, true)),
    i.indoption[place] & 1
  FROM pg_index i
  JOIN pg_class c ON c.oid = i.indexrelid
  JOIN pg_am m ON m.oid = c.relam
  CROSS JOIN generate_series(0, i.indnkeyatts - 1) AS place
  LEFT JOIN pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[place]
  WHERE i.indrelid = to_regclass(?)
  ORDER BY c.relname, place`;

const rules: Record<string, string> = { c: 'CASCADE', n: 'SET NULL', d: 'SET DEFAULT' };

export async function describePostgresqlTable(
  connection: Connection,
  table: TableName,
): Promise<TableDescription> {
  const ask = (sql: string): Promise<Row[]> =>
    queryRows(connection, sql, qualifiedName(table, connection.info));
  const columns = (await ask(COLUMNS)).map(columnOf);
  const foreignKeys = groupRows(await ask(FOREIGN_KEYS), ([name]) => name).map((group) => {
    const [name, , , , , , onUpdate = '', onDelete = ''] = group[0]!;
    return foreignKey(
      nameAt(group[0]!, 1),
      group.map((row) => [row[4], row[5]]),
      { name, onUpdate: rules[onUpdate], onDelete: rules[onDelete] },
    );
  });
  const indexRows = await ask(INDEXES);
  const primaryKey = indexRows.filter((row) => row[1] === '1').map((row) => row[5]!);
  const indexes = groupRows(
    indexRows.filter((row) => row[1] !== '1'),
    ([name]) => name,
  ).map((group) => {
    const [name = '', , unique, isSpecial, definition = ''] = group[0]!;
    return {
      name,
      unique: unique === '1',
      columns: group.map((row) => ({ name: row[5]!, descending: row[6] === '1' })),
      isSpecial: isSpecial === '1',
      definition: /^(?:"[^"]*"|[^"])*? (USING .*)$/s.exec(definition)?.[1],
    };
  });
  return { table, columns, primaryKey, foreignKeys, indexes };
}

function columnOf([
  name = '',
  ownType = '',
  builtIn,
  notNull,
  value,
  identity,
  generated,
  remarks,
]: Row): TableColumn {
  const declared = builtIn ?? 'text';
  const type = readDeclaredType(declared, 'postgresql') ?? UNBOUNDED_TEXT;
  const defaultValue = declared === ownType ? value : value?.replace(`::${ownType}`, '');
  return {
    ...declaredColumn(name, declared, type, notNull === '0'),
    typeName: ownType,
    note: declared === ownType ? undefined : `Its type in the source is ${ownType}.`,
    defaultValue: generated || value?.startsWith('NULL::') ? undefined : defaultValue,
    autoIncrement: !!identity || value?.startsWith('nextval('),
    isComputed: !!generated,
    remarks,
  };
}

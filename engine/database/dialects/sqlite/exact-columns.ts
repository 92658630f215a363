// sqliteodbc gives 15 digits of a double, ends text at a NUL, and spells a blob out unless the column is one.
import { readDeclaredType } from '../../../../shared/dialects/declared-type';
import { quoteName } from '../../../../shared/sql/names';
import type { Cell } from '../../../../shared/values/column';
import { columnType, UNBOUNDED_TEXT } from '../../../../shared/values/column-type';
import { fromHex } from '../../../../shared/values/hex';
import type { TableColumn } from '../../../../shared/values/table';
import { SqlType } from '../../../../shared/values/types';
import { queryRows } from '../../catalog/calls';
import type { Connection } from '../../connections/connection';
import type { ExactColumn } from '../exact-column';

/** Looks at what each column really stores, and reads only the troublesome ones in a roundabout way. */
export async function exactSqliteColumns(
  connection: Connection,
  columns: TableColumn[],
  table: string | undefined,
): Promise<ExactColumn[]> {
  const names = columns.map(({ name }) => quoteName(name, connection.info));
  const probes = names.map(
    (name) => `group_concat(DISTINCT CASE WHEN ${holdsNul(name)} THEN 'cut' ELSE typeof(${name}) END)`,
  );
  const [found = []] = table ? await queryRows(connection, `SELECT ${probes.join(', ')} FROM ${table}`) : [];
  const encoding = (await queryRows(connection, 'PRAGMA encoding'))[0]?.[0];
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });

  return columns.map((declared, index) => {
    const name = names[index]!;
    const stored = new Set(found[index]?.split(',').filter((storage) => storage !== 'null'));
    const column = withStoredType(declared, stored);
    const isPlain =
      declared.kind === 'binary'
        ? [...stored].every((storage) => storage === 'blob') && /^blob/i.test(declared.typeName)
        : !['real', 'blob', 'cut'].some((storage) => stored.has(storage));
    if (isPlain && table) return { column, expression: name };
    const expression = `CASE WHEN typeof(${name}) = 'real' THEN 'r' || quote(${name})
      WHEN typeof(${name}) = 'blob' THEN 'b' || hex(${name})
      WHEN ${holdsNul(name)} THEN 'h' || hex(${name}) ELSE 't' || ${name} END`;
    return { column, expression, decode: (text) => untagged(text, decoder) };
  });
}

function holdsNul(name: string): string {
  return `typeof(${name}) = 'text' AND instr(${name}, char(0))`;
}

function untagged(tagged: string, decoder: InstanceType<typeof TextDecoder>): Cell {
  const text = tagged.slice(1);
  if (tagged[0] === 'r') return String(Number(text.replace('Inf', 'Infinity')));
  if (tagged[0] === 'b') return fromHex(text);
  return tagged[0] === 'h' ? decoder.decode(fromHex(text)!) : text;
}

function withStoredType(column: TableColumn, stored: Set<string>): TableColumn {
  const hasText = stored.has('text') || stored.has('cut');
  const hasNumbers = stored.has('integer') || stored.has('real');
  if (stored.has('blob')) {
    const note = 'It holds both binary and other values. Those are written as the bytes of their text.';
    return { ...column, ...columnType(SqlType.LONGVARBINARY), note: stored.size > 1 ? note : undefined };
  }
  const isTyped = column.kind !== 'binary' && readDeclaredType(column.typeName, 'sqlite') !== undefined;
  if (isTyped || stored.size === 0) return column;
  if (hasText) {
    const note = 'It holds both numbers and text. All are written as text.';
    return { ...column, ...UNBOUNDED_TEXT, note: hasNumbers ? note : undefined };
  }
  if (stored.size > 1) return { ...column, ...columnType(SqlType.DECIMAL) };
  return { ...column, ...columnType(stored.has('real') ? SqlType.DOUBLE : SqlType.BIGINT) };
}

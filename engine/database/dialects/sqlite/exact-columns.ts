import { readDeclaredType } from '../../../../shared/dialects/declared-type';
import { quoteName } from '../../../../shared/sql/names';
import { columnType, UNBOUNDED_TEXT } from '../../../../shared/values/column-type';
import { fromHex } from '../../../../shared/values/hex';
import type { TableColumn } from '../../../../shared/values/table';
import { SqlType } from '../../../../shared/values/types';
import { quotedValue, valueError } from '../../../../shared/values/value-error';
import { queryRows } from '../../catalog/calls';
import type { Connection } from '../../connections/connection';
import type { ExactColumn } from '../exact-column';
import { BLOBS_AS_HEX, holdsNul, markedColumn, textDecoderOf, type Unmarking } from './marked-values';

/**
 * Looks at what each column really stores, and reads only the troublesome ones in a roundabout way.
 * @param table Without it no row is looked at, and each value keeps its own storage class.
 */
export async function exactSqliteColumns(
  connection: Connection,
  columns: TableColumn[],
  table: string | undefined,
  { toleratesLoss, keepsSpelling }: { toleratesLoss?: boolean; keepsSpelling?: boolean } = {},
): Promise<ExactColumn[]> {
  const names = columns.map(({ name }) => quoteName(name, connection.info));
  const probes = names.map(
    (name) =>
      `group_concat(DISTINCT CASE WHEN typeof(${name}) = 'text' AND ${holdsNul(name)} THEN 'cut' ELSE typeof(${name}) END)`,
  );
  const [found = []] = table ? await queryRows(connection, `SELECT ${probes.join(', ')} FROM ${table}`) : [];
  const decoder = await textDecoderOf(connection);
  return columns.map((declared, index) => {
    const name = names[index]!;
    const stored = new Set(found[index]?.split(',').filter((storage) => storage !== 'null'));
    const column = withStoredType(declared, stored, toleratesLoss);
    const isPlain =
      declared.kind === 'binary'
        ? [...stored].every((storage) => storage === 'blob') && /^blob/i.test(declared.typeName)
        : !['real', 'blob', 'cut'].some((storage) => stored.has(storage));
    if (isPlain && table) return { column, expression: name };
    const blob: Unmarking['blob'] = (hex, rowNumber = 0) => {
      if (column.kind === 'binary' || !table) return fromHex(hex)!;
      if (toleratesLoss) return hex;
      const cause = `the value ${quotedValue(fromHex(hex))} is a blob among other values, and no one type holds both`;
      throw valueError(rowNumber, column, `${cause}. Cast the column to BLOB or to TEXT in a query`);
    };
    return markedColumn(column, name, { decoder, blob, keepsSpelling });
  });
}

function withStoredType(column: TableColumn, stored: Set<string>, toleratesLoss = false): TableColumn {
  const hasText = stored.has('text') || stored.has('cut');
  const hasNumbers = stored.has('integer') || stored.has('real');
  if (stored.has('blob')) {
    if (stored.size > 1 && (toleratesLoss || column.kind !== 'binary'))
      return { ...column, ...UNBOUNDED_TEXT, note: toleratesLoss ? BLOBS_AS_HEX : undefined };
    const note = 'It holds other values among its blobs. Those are written as the bytes of their text.';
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

import { lossesOf, sourceColumns } from '../../../../shared/dialects/drivers/source-columns';
import { bareQuery } from '../../../../shared/sql/analysis/statement-kind';
import { Scanner } from '../../../../shared/sql/scanner';
import {
  columnType,
  isTemporal,
  type ColumnType,
  type SourceColumn,
} from '../../../../shared/values/column-type';
import type { Rows } from '../../../../shared/values/rows';
import { ZONED_TIMESTAMP } from '../../../../shared/values/types';
import type { Connection } from '../../connections/connection';
import { baseColumns, executeAs, withTypeOf, type Detour } from '../detour';
import { describeMysqlTable } from './describe';

const USUAL_TYPE =
  /^((small|big)?int(\(\d+\))?|decimal\(\d+,\d+\)|(var)?char\(\d+\)|double|float|date|datetime(\(\d\))?|long(text|blob))$/;
/** The server drops the ORDER BY of a subquery that has no LIMIT. */
const NO_LIMIT = ' LIMIT 18446744073709551615 ';

/** An instant comes in UTC, since a local time may stand for two. MySQL's own driver turns a zero date into NULL. */
export function exactExpression(name: string, { kind, decimalDigits }: ColumnType): string {
  if (kind !== 'instant') return isTemporal(kind) ? `CAST(${name} AS CHAR)` : name;
  const utc = `CAST(TIMESTAMP '1970-01-01 00:00:00' + INTERVAL UNIX_TIMESTAMP(${name}) SECOND AS DATETIME(${decimalDigits}))`;
  return `IF(UNIX_TIMESTAMP(${name}) > 0, CONCAT(${utc}, '+00:00'), CAST(${name} AS CHAR))`;
}

function keepingOrder(query: string): string {
  let depth = 0;
  let [isOrdered, end] = [false, query.length];
  for (const token = new Scanner(query, 'mysql'); token.next();) {
    const word = token.value.toLowerCase();
    depth += word === '(' ? 1 : word === ')' ? -1 : 0;
    if (depth > 0 || query[token.start - 1] === '.') continue;
    // GROUP BY sorts too.
    if (word === 'order' || word === 'group') isOrdered = true;
    else if (word === 'limit' || (isOrdered && word === 'fetch')) return query;
    else if (isOrdered && (word === 'for' || word === 'lock')) end = Math.min(end, token.start);
  }
  return isOrdered ? query.slice(0, end) + NO_LIMIT + query.slice(end) : query;
}

export async function mysqlDetour(
  connection: Connection,
  sql: string,
  { goal }: Detour,
): Promise<Rows | undefined> {
  const { info, host } = connection;
  const query = goal === 'types' ? undefined : bareQuery(sql, info.dialect);
  const withBases = goal === 'values';
  const described = query && (await host.call('session', 'describe', { sql: query, withBases })).columns;
  if (!described || described.length === 0) return undefined;
  const losses = lossesOf(described, info);
  const bases = await baseColumns(described, (table) => describeMysqlTable(connection, table));
  const columns = sourceColumns(described, info).map((column, index): SourceColumn => {
    const { decimalDigits } = column;
    const own = losses[index]
      ? {
          ...column,
          ...columnType(ZONED_TIMESTAMP, 0, decimalDigits),
          declaredType: `timestamp(${decimalDigits})`,
        }
      : column;
    // A derived table may have the name of a real one.
    const base = bases[index];
    const isSame =
      base?.kind === own.kind &&
      (own.kind !== 'text' || base.size === 0 || base.size >= described[index]!.size / 4);
    return base && isSame ? withTypeOf(own, base, USUAL_TYPE.test(base.declaredType!)) : own;
  });
  if (!losses.some(Boolean)) return withBases ? executeAs(connection, sql, columns) : undefined;
  const aliases = columns.map((_, index) => `c${index}`);
  const list = columns.map((column, index) =>
    losses[index] ? exactExpression(aliases[index]!, column) : aliases[index],
  );
  const wrapped = `WITH odbcwb_rows (${aliases.join(', ')}) AS (${keepingOrder(query)}\n) SELECT ${list.join(', ')} FROM odbcwb_rows`;
  const isSound = (await host.call('session', 'describe', { sql: wrapped })).columns !== undefined;
  return isSound ? executeAs(connection, wrapped, columns) : undefined;
}

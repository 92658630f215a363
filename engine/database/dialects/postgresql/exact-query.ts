import { WorkbenchError } from '../../../../shared/base/errors';
import type { Origin } from '../../../../shared/dialects/drivers';
import { sourceColumns } from '../../../../shared/dialects/drivers/source-columns';
import { bareQuery, returningParts } from '../../../../shared/sql/analysis/statement-kind';
import {
  columnType,
  isTemporal,
  type ColumnType,
  type SourceColumn,
} from '../../../../shared/values/column-type';
import type { Rows } from '../../../../shared/values/rows';
import { SqlType, ZONED_TIMESTAMP } from '../../../../shared/values/types';
import type { DescribedColumn } from '../../../base/wire/session';
import { queryRows } from '../../catalog/calls';
import type { Connection } from '../../connections/connection';
import { baseColumns, executeAs, withTypeOf, type Detour } from '../detour';
import { describePostgresqlTable } from './describe';
import { postgresqlTypeNames } from './listings';
import { streamPostgresql } from './stream';

const ROWS = 'odbcwb_rows';
const USUAL_TYPE =
  /^(boolean|smallint|integer|bigint|real|double precision|text|bytea|date|uuid|numeric\(\d+,\d+\)|character( varying)?\(\d+\)|time(\(\d\))? without time zone|timestamp(\(\d\))? with(out)? time zone)$/;
const IS_BUILT_IN =
  "SELECT 1 FROM pg_type WHERE oid = to_regtype(?) AND typnamespace = 'pg_catalog'::regnamespace AND typtype <> 'p' AND typname !~ '^_?bpchar'";

/** With IntervalStyle=sql_standard, `-1 2:00:00` is negative throughout. Other sessions take its time to be positive. */
const withSignedTime = (name: string): string =>
  `regexp_replace(${name}::text, '(?<=(^|")-[0-9]+) (?=[0-9])', ' -', 'g')`;

/** Besides its losses, psqlODBC follows its settings for booleans, and writes a UUID in upper case. */
export function exactExpression(
  name: string,
  { kind, sqlType }: ColumnType,
  type: string,
  { convertsLineEnds }: Origin,
): string {
  if (kind === 'boolean') return `${name}::int`;
  if (type === 'money') return `${name}::numeric`;
  if (/^_?interval\b/.test(type)) return withSignedTime(name);
  if ((isTemporal(kind) && kind !== 'time') || sqlType === SqlType.GUID) return `${name}::varchar(40)`;
  if (kind !== 'text' || !convertsLineEnds) return name;
  // Bytes pass unchanged. Unlike a cast to text, format() keeps a CHAR's padding.
  return `CASE WHEN num_nonnulls(${name}) = 1 THEN convert_to(format('%s', ${name}), 'UTF8') END`;
}

/** The driver knows the names of only some types, and takes varchar(255) for one without a limit. */
async function withDeclaredTypes(
  connection: Connection,
  columns: SourceColumn[],
  described: DescribedColumn[],
  query: string | undefined,
  { inTransaction }: Detour,
): Promise<SourceColumn[]> {
  const bases = await baseColumns(described, (table) => describePostgresqlTable(connection, table));
  const isUnnamed = (index: number): boolean =>
    !bases[index] && /^(unknown|inet|xml|macaddr|)$/.test(described[index]!.typeName);
  const names =
    query && columns.some((_, index) => isUnnamed(index))
      ? await postgresqlTypeNames(connection, query, columns.length, inTransaction)
      : undefined;
  const declared: SourceColumn[] = [];
  for (const [index, column] of columns.entries()) {
    const [base, name] = [bases[index], names?.[index]];
    if (base) declared.push(withTypeOf(column, base, USUAL_TYPE.test(base.declaredType!)));
    else if (name && isUnnamed(index) && (await queryRows(connection, IS_BUILT_IN, name)).length > 0)
      declared.push({ ...column, declaredType: name.replace(/^bit(?=$|\[)/, 'bit varying') });
    else declared.push(column.typeName === 'money' ? { ...column, declaredType: 'money' } : column);
  }
  return declared;
}

/** Asks for the columns without running the statement, and then casts those that psqlODBC would change. */
export async function postgresqlDetour(
  connection: Connection,
  sql: string,
  detour: Detour,
): Promise<Rows | undefined> {
  const { info } = connection;
  const query = bareQuery(sql, info.dialect);
  const change = query ? undefined : returningParts(sql, info.dialect);
  if (detour.goal === 'types' || (!query && !change)) return undefined;
  const withBases = detour.goal === 'values';
  const { columns: described, error } = await connection.host.call('session', 'describe', { sql, withBases });
  // The failure has ended the transaction, so the statement itself would not get as far as its own error.
  if (error && detour.inTransaction) throw WorkbenchError.from(error);
  if (!described?.length) return undefined;

  let columns = sourceColumns(described, info).map((column): SourceColumn =>
    column.typeName === 'timestamptz'
      ? { ...column, ...columnType(ZONED_TIMESTAMP, 0, column.decimalDigits) }
      : column,
  );
  if (withBases) columns = await withDeclaredTypes(connection, columns, described, query, detour);
  const aliases = columns.map((_, index) => `c${index}`);
  const list = columns
    .map((column, index) =>
      exactExpression(aliases[index]!, column, column.declaredType ?? described[index]!.typeName, info),
    )
    .join(', ');
  const streamed = async (text: string): Promise<Rows | undefined> => {
    const stream = query ? await streamPostgresql(connection, text, detour.signal) : undefined;
    return stream && { columns, blocks: () => stream.blocks(), close: () => stream.close() };
  };
  if (list === aliases.join(', '))
    return (await streamed(query ?? sql)) ?? (withBases ? executeAs(connection, sql, columns) : undefined);
  const named = `${ROWS} (${aliases.join(', ')})`;
  const wrapped = change
    ? `${change.list ? `${change.list},` : 'WITH'} ${named} AS (${change.main}\n) SELECT ${list} FROM ${ROWS}`
    : `SELECT ${list} FROM (${query}\n) ${named}`;
  return (await streamed(wrapped)) ?? executeAs(connection, wrapped, columns);
}

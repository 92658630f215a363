// Some types cut, round or wrap a value without an error. The server is asked what it would make of each.
import { readDeclaredType } from '../../../../shared/dialects/declared-type';
import type { PlannedColumn } from '../../../../shared/schema/generate/planned-column';
import { readCell } from '../../../../shared/values/block';
import { queryRows } from '../../catalog/calls';
import type { Connection } from '../../connections/connection';
import type { LiveDialect } from '../live-dialect';

/** These read text, and keep what it means in a spelling of their own. */
const PARSED =
  /^(jsonb?|jsonpath|xml|interval|inet|cidr|macaddr8?|time.* with time zone|point|line|lseg|box|path|polygon|circle|ts(vector|query)|\w+range|reg\w+|pg_lsn)\b|\[\]$/;

/** A condition on the text `v` that holds if the column keeps it. */
function keepsCondition({ source, target }: PlannedColumn): string | undefined {
  const type = target.declaredType;
  // How many decimals it has is up to each server's locale.
  if (type === 'money') return 'v::numeric::money::numeric = v::numeric';
  if (source.declaredType === type || source.kind === 'binary') return undefined;
  // A local time that the clocks skip would move by an hour.
  if (target.kind === 'instant')
    return source.kind === 'instant'
      ? undefined
      : String.raw`v ~ ':.*[Z+-]' OR v::timestamptz::timestamp = v::timestamp`;
  if (/^(oid|numeric\(\d+,-\d+\))$/.test(type))
    return `v::${type}::${type === 'oid' ? 'bigint' : 'numeric'} = v::numeric`;
  // It takes a number for an object's id, whether or not there is such an object.
  if (/^reg[a-z]+$/.test(type)) return "v !~ '^[0-9]+$'";
  if (readDeclaredType(type, 'postgresql') && !/^bit/.test(type)) return undefined;
  const spelled = (as: string): string => `format('%s', v::${as})`;
  if (source.kind !== 'text' || !PARSED.test(type)) return `${spelled(type)} = v`;
  // A time takes a whole timestamp, and drops its date.
  if (type.startsWith('time'))
    return `v ~ '^[0-9:.]+ ?[Z+-][0-9:]*$' AND ${spelled(type)} = ${spelled('timetz')}`;
  const unlimited = type.replace(/\(.*\)|(?<=^interval) [a-z ]+/g, '');
  return unlimited === type || /^(character|bit)/.test(type)
    ? undefined
    : `${spelled(type)} = ${spelled(unlimited)}`;
}

/**
 * Replaces the values in the setting by the number of the first that fails the condition. A value that its type
 * refuses outright is left for the INSERT to meet, and must not end the transaction here.
 */
function searchBlock(condition: string): string {
  return `DO $search$ DECLARE misfit bigint; BEGIN BEGIN
SELECT n INTO misfit FROM unnest(current_setting('odbcwb.values')::text[]) WITH ORDINALITY AS given (v, n)
WHERE v IS NOT NULL AND NOT (${condition}) LIMIT 1; EXCEPTION WHEN OTHERS THEN NULL; END;
PERFORM set_config('odbcwb.values', coalesce(misfit::text, ''), true); END $search$`;
}

export function postgresqlMisfitFinder(
  connection: Connection,
  columns: PlannedColumn[],
): ReturnType<NonNullable<LiveDialect['misfitFinder']>> {
  const conditions = columns.map(keepsCondition);
  if (!conditions.some(Boolean)) return undefined;
  return async (rows) => {
    for (const [column, condition] of conditions.entries()) {
      if (!condition) continue;
      const values = Array.from(
        { length: rows.rowCount },
        (_, row) => readCell(rows, row, column, false) as string | null,
      );
      const array = values
        .map((value) => (value === null ? 'NULL' : `"${value.replace(/["\\]/g, '\\$&')}"`))
        .join();
      await queryRows(connection, "SELECT length(set_config('odbcwb.values', ?, true))", `{${array}}`);
      await connection.query(searchBlock(condition));
      const [[number] = []] = await queryRows(connection, 'SHOW odbcwb.values');
      if (number) return { row: Number(number) - 1, column, why: 'would be changed by the server' };
    }
    return undefined;
  };
}

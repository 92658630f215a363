import type { DialectName } from '../../dialects';
import { literal } from '../../sql/literals';
import { isNumber } from '../../values/decimal';
import { valueCheck } from '../type-names/value-check';
import { literalKind } from './insert';
import { isLongString } from './mysql-limits';
import type { PlannedColumn } from './planned-column';

const NOW = /^(current_timestamp|now|localtimestamp|getdate|sysdatetime|sysdate|systimestamp)(\(\d?\))?$/i;
const SQLITE_NOW = /^datetime\('now'\)$/i;
const TODAY = /^(current_date|curdate)(\(\))?$/i;
const mysqlEscapes: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0', Z: '\x1a' };

/** A column's default in another dialect. Undefined unless it is a constant, the date or the time. */
export function translateDefault(
  column: PlannedColumn,
  from: DialectName,
  to: DialectName,
): string | undefined {
  const { source, target } = column;
  const expression = unwrapped(source.defaultValue ?? '');
  if (NOW.test(expression) || SQLITE_NOW.test(expression)) {
    if (to === 'access') return 'Now()';
    if (to !== 'mysql') return 'CURRENT_TIMESTAMP';
    if (target.kind !== 'timestamp') return '(CURRENT_TIMESTAMP)';
    return target.decimalDigits > 0 ? `CURRENT_TIMESTAMP(${target.decimalDigits})` : 'CURRENT_TIMESTAMP';
  }
  if (TODAY.test(expression)) {
    const special = { mysql: '(CURRENT_DATE)', sqlserver: 'CAST(GETDATE() AS date)', access: 'Date()' };
    return to in special ? special[to as keyof typeof special] : 'CURRENT_DATE';
  }
  const value = constantOf(expression, from);
  if (value === undefined || source.kind === 'binary' || valueCheck(source, target, to)(value))
    return undefined;
  const text = literal(value, literalKind(column, to), to);
  const needsBrackets = to === 'mysql' ? isLongString(column) : to === 'sqlite' && /[\n\r\0]/.test(value);
  return needsBrackets ? `(${text})` : text;
}

/** Without the brackets of SQL Server and the casts of PostgreSQL. */
function unwrapped(expression: string): string {
  const inner = expression
    .trim()
    .replace(/::[\w ."]+(\([\d,]+\))?$/, '')
    .replace(/^\((.*)\)$/s, '$1');
  return inner === expression ? inner : unwrapped(inner);
}

function constantOf(expression: string, from: DialectName): string | undefined {
  if (isNumber(expression)) return expression;
  if (/^(true|b'1')$/i.test(expression)) return '1';
  if (/^(false|b'0')$/i.test(expression)) return '0';
  const text = /^N?'((?:[^']|'')*)'$/.exec(expression)?.[1]?.replaceAll("''", "'");
  return from === 'mysql'
    ? text?.replace(/\\(.)/g, (_, letter: string) => mysqlEscapes[letter] ?? letter)
    : text;
}

import { type DialectName, dialects } from '../../dialects';
import { withoutBackslashEscapes } from '../../dialects/sql-text';
import { literal } from '../../sql/literals';
import { isNumber } from '../../values/decimal';
import { valueCheck } from '../type-names/value-check';
import { literalKind } from './insert';
import type { PlannedColumn } from './planned-column';

const NOW = /^(current_timestamp|now|localtimestamp|getdate|sysdatetime|sysdate|systimestamp)(\(\d?\))?$/i;
const SQLITE_NOW = /^datetime\('now'\)$/i;
const TODAY = /^(current_date|curdate)(\(\))?$/i;

/** A column's default in another dialect. Undefined unless it is a constant, the date or the time. */
export function translateDefault(
  column: PlannedColumn,
  from: DialectName,
  to: DialectName,
): string | undefined {
  const { source, target } = column;
  const expression = unwrapped(source.defaultValue ?? '');
  const { write } = dialects[to];
  if (NOW.test(expression) || SQLITE_NOW.test(expression)) return write.now(target);
  if (TODAY.test(expression)) return write.today;
  const value = constantOf(expression, from);
  if (value === undefined || source.kind === 'binary' || valueCheck(source, target, to)(value))
    return undefined;
  const text = literal(value, literalKind(column, to), to);
  return write.defaultNeedsBrackets?.(value, target) ? `(${text})` : text;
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
  return text && dialects[from].syntax.lexicon.backslashEscapes ? withoutBackslashEscapes(text) : text;
}

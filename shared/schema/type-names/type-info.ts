import type { DialectName } from '../../dialects';
import type { Cell } from '../../values/column';
import { ZONED_TYPE_NAME } from '../../values/column-type';
import { typeKeyOf, type TypeName } from '../../values/type-keys';
import { valueKind } from '../../values/types';
import type { TypeNames } from './type-names';

/** Positions in the result of SQLGetTypeInfo. */
const Field = { name: 0, sqlType: 1, size: 2, parameters: 5, unsigned: 9, maxScale: 14 };

const WIDE_TWINS = [
  ['SQL_CHAR', 'SQL_WCHAR'],
  ['SQL_VARCHAR', 'SQL_WVARCHAR'],
  ['SQL_LONGVARCHAR', 'SQL_WLONGVARCHAR'],
] as const;

/** The type names that a driver reports. It lists the closest match for each ODBC type first. */
export function typeNamesFromTypeInfo(rows: readonly Cell[][], dialect: DialectName): TypeNames {
  const isSpecialised = (row: Cell[]): boolean =>
    (valueKind(Number(row[Field.sqlType])) === 'integer' && row[Field.unsigned] === '1') ||
    /identity|serial|counter|money|currency/i.test(String(row[Field.name])) ||
    // Such a column sets itself.
    (valueKind(Number(row[Field.sqlType])) === 'binary' &&
      /^(timestamp|rowversion)$/i.test(String(row[Field.name])));
  const types: TypeNames['types'] = {};
  for (const row of rows) {
    const key = typeKeyOf(Number(row[Field.sqlType]));
    const isZoned = key === 'SQL_TYPE_TIMESTAMP' && ZONED_TYPE_NAME.test(String(row[Field.name]));
    if (key && row[Field.name] && !isSpecialised(row))
      types[isZoned ? 'SQL_TYPE_TIMESTAMP_WITH_TIMEZONE' : key] ??= typeNameOf(row);
  }
  // A database that has the standard's zoned type has its plain one too.
  if (/^timestamp/i.test(types.SQL_TYPE_TIMESTAMP_WITH_TIMEZONE?.name ?? ''))
    types.SQL_TYPE_TIMESTAMP ??= { name: 'timestamp' };
  // Only the wide types are sure to hold every letter.
  for (const [narrow, wide] of WIDE_TWINS) if (types[wide]) types[narrow] = types[wide];
  return { dialect, types };
}

function typeNameOf(row: Cell[]): TypeName {
  const name = String(row[Field.name]);
  const kind = valueKind(Number(row[Field.sqlType]));
  const parameters = String(row[Field.parameters] ?? '').trim();
  const size = Number(row[Field.size]);
  // The size of a long type is often only a setting of the driver's.
  const isOpen = parameters === '' && (kind === 'text' || kind === 'binary');
  const maxSize = size > 0 && !isOpen ? size : undefined;
  const scale = Number(row[Field.maxScale] ?? -1);
  const maxScale = scale >= 0 ? scale : undefined;
  // A name such as `VARCHAR () FOR BIT DATA` shows where its parameters go.
  const taking = (list: string): string => {
    if (parameters === '') return name;
    return name.includes('()') ? name.replace('()', `(${list})`) : `${name}(${list})`;
  };
  if (kind === 'text' || kind === 'binary') return { name: taking('{size}'), maxSize };
  if (kind === 'decimal') return { name: taking('{precision},{scale}'), maxSize, maxScale };
  return kind === 'time' || kind === 'timestamp' ? { name: taking('{scale}'), maxScale } : { name };
}

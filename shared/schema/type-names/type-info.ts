import type { DialectName } from '../../dialects';
import type { Cell } from '../../values/column';
import { typeKeyOf, type TypeName } from '../../values/type-keys';
import { valueKind } from '../../values/types';
import type { TypeNames } from './type-names';

/** Positions in the result of SQLGetTypeInfo. */
const Field = { name: 0, sqlType: 1, size: 2, parameters: 5, unsigned: 9, maxScale: 14 };

/** The type names that a driver reports. It lists the closest match for each ODBC type first. */
export function typeNamesFromTypeInfo(rows: readonly Cell[][], dialect: DialectName): TypeNames {
  const isSpecialised = (row: Cell[]): boolean =>
    (valueKind(Number(row[Field.sqlType])) === 'integer' && row[Field.unsigned] === '1') ||
    /identity|serial|counter|money|currency/i.test(String(row[Field.name]));
  const types: TypeNames['types'] = {};
  for (const row of rows) {
    const key = typeKeyOf(Number(row[Field.sqlType]));
    if (key && row[Field.name] && !isSpecialised(row)) types[key] ??= typeNameOf(row);
  }
  return { dialect, types };
}

function typeNameOf(row: Cell[]): TypeName {
  const name = String(row[Field.name]);
  const kind = valueKind(Number(row[Field.sqlType]));
  const parameters = String(row[Field.parameters] ?? '').trim();
  const size = Number(row[Field.size]);
  const maxSize = size > 0 ? size : undefined;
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

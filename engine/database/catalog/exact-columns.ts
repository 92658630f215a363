// What to select so that a column's values arrive whole, where a driver would change them on the way.
import type { TableColumn } from '../../../shared/schema/catalog/table';
import { quoteName, type SqlStyle } from '../../../shared/sql/names';
import type { Cell } from '../../../shared/values/column';
import { isTemporal } from '../../../shared/values/column-type';
import { SqlType } from '../../../shared/values/types';

export interface ExactColumn {
  column: TableColumn;
  expression: string;
  /** Turns the expression's text back into the value. */
  decode?: (text: string) => Cell;
}

export function exactColumn(column: TableColumn, style: SqlStyle): ExactColumn {
  const name = quoteName(column.name, style);
  const { kind, sqlType, declaredType } = column;
  let expression = name;
  if (style.dialect === 'postgresql' && declaredType !== undefined) {
    // psqlODBC drops time zones, mangles infinite and BC dates, and follows its settings for booleans.
    if (kind === 'boolean') expression = `${name}::int`;
    else if (declaredType === 'money') expression = `${name}::numeric`;
    else if (isTemporal(kind) || (kind === 'text' && sqlType !== SqlType.WCHAR)) expression = `${name}::text`;
  }
  // MySQL's drivers turn a zero date into NULL.
  if (style.dialect === 'mysql' && isTemporal(kind)) expression = `CAST(${name} AS CHAR)`;
  return { column, expression };
}

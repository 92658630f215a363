import { dialects } from '../../../shared/dialects';
import type { Dialect } from '../../../shared/dialects/dialect';
import type { LoadMode, LoadOptions } from '../../../shared/sources/load-options';
import type { FieldType } from '../../../shared/sources/read-options';
import { isTemporal } from '../../../shared/values/column-type';
import { isNumber } from '../../../shared/values/decimal';
import type { TableColumn, TableName } from '../../../shared/values/table';
import { parseTemporal } from '../../../shared/values/temporal';
import { SqlType, type ValueKind } from '../../../shared/values/types';
import { specialNumber } from '../../../shared/values/value-shapes';
import type { Connection } from '../../database/connections/connection';
import type { LoadTarget, TargetColumn } from '../../formats/file-table';
import type { CopyMode } from '../../formats/sql/copy-mode';
import { existingTable } from './target-plan';

const fieldTypes: Record<ValueKind, FieldType> = {
  text: 'text',
  binary: 'text',
  boolean: 'boolean',
  integer: 'integer',
  decimal: 'decimal',
  float: 'float',
  date: 'date',
  time: 'time',
  timestamp: 'timestamp',
  instant: 'timestamp',
};

function targetColumn(column: TableColumn, { types }: Dialect): TargetColumn {
  const { name, kind, sqlType, size, decimalDigits, declaredType = '' } = column;
  const isOneDigit = kind === 'decimal' && size === 1 && decimalDigits === 0;
  return {
    name,
    type: isOneDigit ? 'integer' : fieldTypes[kind],
    // Databases without booleans use their smallest numbers.
    isFlag: isOneDigit || sqlType === SqlType.TINYINT || /^(bool|bit\b)/i.test(declaredType),
    isGenerated: column.autoIncrement === true || column.isComputed === true,
    takesAsWritten(text) {
      if (!isTemporal(kind))
        return (kind === 'float' || kind === 'decimal') && specialNumber(text) !== undefined;
      // The check of each value then says whether the column holds it.
      return (
        types.isOwnTemporal(text, kind) ||
        parseTemporal(text) !== undefined ||
        (!!types.unenforced && isNumber(text))
      );
    },
  };
}

/** What the reader of a file should know of the table that its rows go into. */
export async function loadTargetOf(
  target: Connection,
  { table, mode, rejects, dryRun }: LoadOptions & { table: TableName; mode: CopyMode | LoadMode },
): Promise<LoadTarget> {
  const keepsBadRows = rejects !== undefined || dryRun === true;
  if (mode === 'create' || mode === 'createinsert') return { keepsBadRows };
  const { columns } = await existingTable(target, table);
  return {
    keepsBadRows,
    columns: columns.map((column) => targetColumn(column, dialects[target.info.dialect])),
  };
}

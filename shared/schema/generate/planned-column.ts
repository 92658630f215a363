import { dialects, type DialectName } from '../../dialects';
import { readDeclaredType } from '../../dialects/declared-type';
import type { TableColumn } from '../../values/table';
import type { TypeKey } from '../../values/type-keys';
import type { TargetType } from '../type-names/choose-type';

export interface PlannedColumn {
  /** In the target. It differs from the source's only where that one cannot be used. */
  name: string;
  source: TableColumn;
  target: TargetType;
  /** The row of the type-name table that gave the type. */
  typeKey?: TypeKey;
  collation?: string;
  /** What differs from the source. CREATE TABLE shows these as comments. */
  notes: string[];
}

/** What an existing column holds. */
export function targetTypeOf(column: TableColumn, dialect: DialectName): TableColumn & TargetType {
  const declaredType = column.declaredType ?? column.typeName;
  const narrowed = dialects[dialect].types.narrowed?.(declaredType);
  return { ...column, ...(narrowed && readDeclaredType(narrowed, dialect)), declaredType };
}

import { dialects, type DialectName } from '../../../shared/dialects';
import { literalKind } from '../../../shared/schema/generate/insert';
import type { PlannedColumn } from '../../../shared/schema/generate/planned-column';
import { isTemporal } from '../../../shared/values/column-type';
import { SqlType } from '../../../shared/values/types';
import type { ParameterType } from '../../base/wire/session';

export function parameterType(column: PlannedColumn, dialect: DialectName): ParameterType {
  const { source, target } = column;
  if (source.kind === 'binary')
    return { sqlType: target.kind === 'binary' ? target.sqlType : SqlType.LONGVARBINARY };
  // Declared as text, PostgreSQL would read escapes in it. SQLite keeps text in any column.
  if (target.kind === 'binary' && !dialects[dialect].types.unenforced) return { sqlType: target.sqlType };
  const isClockText = isTemporal(target.kind) && dialects[dialect].types.takesClockAsText;
  if (target.kind === 'instant' || isClockText) return { sqlType: SqlType.VARCHAR };
  if (target.kind === 'text') return { sqlType: target.sqlType };
  const kind = literalKind(column, dialect);
  if (kind === 'text') return { sqlType: SqlType.WVARCHAR };
  if (kind === target.kind) return { sqlType: target.sqlType };
  return { sqlType: isTemporal(source.kind) ? SqlType.VARCHAR : source.sqlType };
}

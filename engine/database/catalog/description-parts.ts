import type { ColumnType } from '../../../shared/values/column-type';
import type { ForeignKey, KeyRule, TableColumn, TableName } from '../../../shared/values/table';

export function declaredColumn(
  name: string,
  declaredType: string,
  type: ColumnType,
  nullable: boolean,
): TableColumn {
  return { name, typeName: declaredType, declaredType, ...type, nullable };
}

/** NO ACTION and RESTRICT are what a key does unasked. */
function keyRule(words: string | undefined): KeyRule | undefined {
  return (['CASCADE', 'SET NULL', 'SET DEFAULT'] as const).find((rule) => rule === words);
}

export function foreignKey(
  references: TableName,
  pairs: [column: string | undefined, referenced: string | undefined][],
  { name, onUpdate, onDelete }: { name?: string; onUpdate?: string; onDelete?: string },
): ForeignKey {
  return {
    name,
    columns: pairs.map(([column]) => column ?? ''),
    references,
    referencedColumns: pairs.map(([, referenced]) => referenced ?? ''),
    onUpdate: keyRule(onUpdate),
    onDelete: keyRule(onDelete),
  };
}

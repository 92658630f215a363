// Foreign keys and indexes. What cannot be carried over becomes a comment that says why.
import { dialects, DIALECTS } from '../../dialects';
import { comment, nameList, quoteName } from '../../sql/names';
import type { ForeignKey, Index, TableDescription } from '../../values/table';
import { displayName } from '../catalog/objects';
import { plannedNames } from './plan';
import type { PlannedTable, SchemaPlan } from './schema-plan';
import { indexPrefix } from './size-limits';

export function foreignKeyObstacle(key: ForeignKey, schema: SchemaPlan): string | undefined {
  const parent = schema.parentOf(key);
  const leftOut = `The foreign key (${key.columns.join(', ')}) to ${displayName(key.references)} is left out`;
  if (key.referencedColumns.includes('')) return `${leftOut}: the columns that it refers to are unknown.`;
  if (!parent) return schema.isSameDialect ? undefined : `${leftOut}: that table is not in this script.`;
  const needsKey = !schema.rules.looseForeignKeys && !parent.plan.isVerbatim;
  return needsKey && !isUnique(key.referencedColumns, parent.description)
    ? `${leftOut}: the driver reports no unique key for it to refer to.`
    : undefined;
}

function isUnique(names: string[], { primaryKey, indexes }: TableDescription): boolean {
  const unique = indexes.filter((index) => index.unique && !index.isSpecial);
  return [primaryKey, ...unique.map(({ columns }) => columns.map(({ name }) => name))].some(
    (key) => key.length === names.length && key.every((name) => names.includes(name)),
  );
}

export function foreignKeyClause(key: ForeignKey, table: PlannedTable, schema: SchemaPlan): string {
  const { style } = schema;
  const parent = schema.parentOf(key);
  const referenced = parent ? plannedNames(parent.plan, key.referencedColumns) : key.referencedColumns;
  const target = schema.rules.looseForeignKeys
    ? quoteName(parent?.bareName ?? key.references.name, style)
    : (parent?.name ?? schema.sqlName(key.references));
  return [
    key.name && schema.isSameDialect && `CONSTRAINT ${quoteName(key.name, style)}`,
    `FOREIGN KEY (${nameList(plannedNames(table.plan, key.columns), style)})`,
    `REFERENCES ${target} (${nameList(referenced, style)})`,
    key.onDelete && `ON DELETE ${key.onDelete}`,
    key.onUpdate && schema.rules.updateRules && `ON UPDATE ${key.onUpdate}`,
  ]
    .filter((part) => part)
    .join(' ');
}

/** A whole line: the statement with its semicolon, or a comment. */
export function createIndex(index: Index, table: PlannedTable, schema: SchemaPlan): string {
  const { style } = schema;
  const definition = table.plan.isVerbatim ? index.definition : undefined;
  if (index.isSpecial && !definition) {
    return comment(
      `The index ${index.name} is left out: it has an expression, a condition or a special method.`,
    );
  }
  const names = index.columns.map(({ name }) => name);
  const isReserved = DIALECTS.some((dialect) => dialects[dialect].names.reserved?.test(index.name));
  const wanted = isReserved ? `${table.bareName}_${names.join('_')}_key` : index.name;
  const keepsName = schema.isSameDialect && schema.rules.indexesPerTable;
  const name = keepsName ? wanted : schema.freeName(table.description.table, wanted);
  const head = `CREATE ${index.unique ? 'UNIQUE ' : ''}INDEX ${quoteName(name, style)} ON ${table.name}`;
  if (definition) return `${head} ${definition}${/--[^\n]*$/.test(definition) ? '\n' : ''};`;

  const columns = names.map((name) => table.plan.columns.find(({ source }) => source.name === name)!);
  const prefix = indexPrefix(columns, schema.rules.sizeLimits);
  const parts = columns.map(({ name, target: { kind, size } }, position) => {
    const isCut =
      prefix !== undefined && (kind === 'text' || kind === 'binary') && (size === 0 || size > prefix);
    return `${quoteName(name, style)}${isCut ? `(${prefix})` : ''}${index.columns[position]!.descending ? ' DESC' : ''}`;
  });
  return `${head} (${parts.join(', ')});`;
}

import { dialects } from '../../dialects';
import { comment, nameList, quoteName } from '../../sql/names';
import { translateDefault } from './defaults';
import { plannedNames, type TablePlan } from './plan';
import type { PlannedColumn } from './planned-column';

interface CreateOptions {
  /** More lines for the end of the list, such as foreign keys. */
  constraints?: string[];
  /** Lets the target number new rows where the source does. The caller then minds the counter. */
  autoIncrement?: boolean;
}

/**
 * CREATE TABLE with nullability, defaults and the primary key, and no semicolon.
 * @param table The table's name as SQL, already quoted.
 */
export function createTable(plan: TablePlan, table: string, options: CreateOptions = {}): string {
  const { to, description } = plan;
  const items = plan.columns.map((column) => columnDefinition(column, plan, options));
  if (description.primaryKey.length > 0) {
    items.push(`  PRIMARY KEY (${nameList(plannedNames(plan, description.primaryKey), to)})`);
  }
  items.push(...(options.constraints ?? []).map((constraint) => `  ${constraint}`));
  const { tableTail } = dialects[to.dialect].write;
  return `CREATE TABLE ${table} (\n${items.join(',\n')}\n)${tableTail ? ` ${tableTail}` : ''}`;
}

/** True when `autoIncrement` gives this column a counter in the target. */
export function getsCounter({ source, target }: PlannedColumn, { to, description }: TablePlan): boolean {
  if (!source.autoIncrement || target.kind !== 'integer') return false;
  const { primaryKey } = description;
  return !!dialects[to.dialect].write.counter?.allows(primaryKey.indexOf(source.name), primaryKey.length);
}

function columnDefinition(column: PlannedColumn, plan: TablePlan, options: CreateOptions): string {
  const { source, target } = column;
  const { dialect } = plan.to;
  const notes = [...column.notes];
  const { write } = dialects[dialect];
  const counter = options.autoIncrement && getsCounter(column, plan) ? write.counter : undefined;
  const parts = [quoteName(column.name, plan.to), counter?.type ?? target.declaredType];
  if (column.collation) parts.push(`COLLATE ${column.collation}`);

  if (source.defaultValue !== undefined && !source.autoIncrement) {
    const value = plan.isVerbatim ? source.defaultValue : translateDefault(column, plan.from, dialect);
    if (value === undefined)
      notes.push(`Its default in the source is ${source.defaultValue}, which is left out.`);
    else parts.push(`DEFAULT ${value}`);
  }
  const isKey = plan.description.primaryKey.includes(source.name);
  if (!source.nullable || (isKey && !write.keysMayBeNull)) parts.push('NOT NULL');
  else if (write.statesNull?.(target.declaredType)) parts.push('NULL');
  if (counter?.clause) parts.push(counter.clause);
  if (options.autoIncrement && source.autoIncrement && !counter) {
    notes.push('The source numbers new rows by itself, but here they need a value.');
  }
  const definition = parts.filter((part) => part !== '').join(' ');
  return [...notes.map((note) => comment(`${column.name}: ${note}`)), definition]
    .map((line) => `  ${line}`)
    .join('\n');
}

// The rows of a script's tables.
import { dialects } from '../../dialects';
import { literal } from '../../sql/literals';
import { comment, quoteName } from '../../sql/names';
import { blockFromRows, readRows, type RowBlock } from '../../values/block';
import type { Cell } from '../../values/column';
import type { ForeignKey } from '../../values/table';
import { getsCounter } from './create-table';
import { canFillInLater } from './dependency-order';
import { insertWriter, literalKind } from './insert';
import type { TablePlan } from './plan';
import type { PlannedTable, SchemaPlan } from './schema-plan';

export interface DataObserver {
  onRows?(count: number): void;
  /** A value that the target cannot hold exactly. */
  onMisfit?(message: string): void;
}

/** @param keysExist The foreign keys are in force while the rows go in. */
export async function* dataStatements(
  schema: SchemaPlan,
  keysExist: boolean,
  observer: DataObserver,
): AsyncGenerator<string> {
  const { dataFrame } = dialects[schema.style.dialect].write;
  if (dataFrame) yield `${dataFrame.opening};\n\n`;
  const unfinished = new Map<PlannedTable, number[]>();
  for (const table of schema.tables) {
    const keys = keysExist ? schema.forwardKeys(table) : [];
    const later = laterColumns(table, keys);
    if (later.length > 0) unfinished.set(table, later);
    for (const key of keys) yield `${comment(forwardKeyNote(table, key))}\n`;
    yield* inserts(table, later, schema, observer);
  }
  for (const [table, later] of unfinished) yield* updates(table, later, schema);
  if (dataFrame) yield `${dataFrame.closing};\n\n`;
}

function laterColumns({ description }: PlannedTable, keys: ForeignKey[]): number[] {
  const names = keys.filter((key) => canFillInLater(description, key)).flatMap((key) => key.columns);
  return description.columns.flatMap(({ name, nullable }, index) =>
    names.includes(name) && nullable && !description.primaryKey.includes(name) ? [index] : [],
  );
}

function forwardKeyNote({ description, bareName }: PlannedTable, key: ForeignKey): string {
  const subject = `${bareName} (${key.columns.join(', ')}) may refer to rows that come later`;
  return canFillInLater(description, key)
    ? `${subject}, so it is set after all rows are in.`
    : `${subject}. Turn its foreign key off while this runs.`;
}

async function* inserts(
  table: PlannedTable,
  later: number[],
  { options, style, isSameDialect }: SchemaPlan,
  { onRows, onMisfit }: DataObserver,
): AsyncGenerator<string> {
  const { plan, description, name } = table;
  // A table that exists already, like the source, computes and numbers by itself.
  const isLikeSource = options.kind === 'data' && isSameDialect;
  const isWritten = description.columns.map(({ isComputed }) => !(isLikeSource && isComputed));
  const overridesCounter = isLikeSource && description.columns.some(({ autoIncrement }) => autoIncrement);
  const { counterOverride, counterSwitch } = overridesCounter ? dialects[style.dialect].write : {};
  const write = insertWriter(
    { ...plan, columns: plan.columns.filter((_, index) => isWritten[index]) },
    name,
    {
      rowsPerStatement: options.rowsPerStatement,
      override: counterOverride,
      onMisfit: (message) => onMisfit?.(`In ${table.bareName}, ${message.replace('Row', 'row')}`),
    },
  );
  const trimmed = (block: RowBlock): RowBlock => {
    if (later.length === 0 && !isWritten.includes(false)) return block;
    const rows = readRows(block, description.columns).map((row) =>
      row.map((cell, index) => (later.includes(index) ? null : cell)).filter((_, index) => isWritten[index]),
    );
    return blockFromRows(rows, isWritten.filter(Boolean).length);
  };

  if (counterSwitch) yield `${counterSwitch(name, true)};\n`;
  let isEmpty = true;
  for await (const block of table.blocks!()) {
    isEmpty = false;
    onRows?.(block.rowCount);
    yield write(trimmed(block));
  }
  if (isEmpty) yield `${comment(`${table.bareName} has no rows.`)}\n`;
  if (counterSwitch) yield `${counterSwitch(name, false)};\n`;
  if (!isEmpty)
    yield counterUpdates(plan, name)
      .map((sql) => `${sql};\n`)
      .join('');
  yield '\n';
}

/** The statements that move a table's counters past the keys that were put in. @param table As SQL. */
export function counterUpdates(plan: TablePlan, table: string): string[] {
  const advance = dialects[plan.to.dialect].write.counter?.advance;
  if (!advance) return [];
  return plan.columns
    .filter((column) => getsCounter(column, plan))
    .map(({ name }) => advance({ table, column: quoteName(name, plan.to), bareColumn: name }));
}

async function* updates(table: PlannedTable, later: number[], { style }: SchemaPlan): AsyncGenerator<string> {
  const { columns, primaryKey } = table.description;
  const key = primaryKey.map((name) => columns.findIndex((column) => column.name === name));
  const pairs = (row: Cell[], indexes: number[]): string[] =>
    indexes.map((index) => {
      const column = table.plan.columns[index]!;
      return `${quoteName(column.name, style)} = ${literal(row[index]!, literalKind(column, style.dialect), style.dialect)}`;
    });
  for await (const block of table.blocks!()) {
    yield readRows(block, columns)
      .filter((row) => later.some((index) => row[index] !== null))
      .map(
        (row) =>
          `UPDATE ${table.name} SET ${pairs(row, later).join(', ')} WHERE ${pairs(row, key).join(' AND ')};\n`,
      )
      .join('');
  }
  yield '\n';
}

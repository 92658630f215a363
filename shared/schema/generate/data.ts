// The rows of a script's tables.
import { literal } from '../../sql/literals';
import { comment, quoteName } from '../../sql/names';
import { blockFromRows, readRows, type RowBlock } from '../../values/block';
import type { Cell } from '../../values/column';
import type { ForeignKey } from '../catalog/table';
import { getsCounter } from './create-table';
import { canFillInLater } from './dependency-order';
import { insertWriter, literalKind } from './insert';
import type { PlannedTable, SchemaPlan } from './schema-plan';

export interface DataObserver {
  onRows?(count: number): void;
  /** A value that the target cannot hold exactly. */
  onMisfit?(message: string): void;
}

// Without these, MySQL takes a 0 in a counter for "the next number", and may read backslashes otherwise.
const MYSQL_OPENING =
  "SET @saved_sql_mode = @@sql_mode, sql_mode = CONCAT(REPLACE(@@sql_mode, 'NO_BACKSLASH_ESCAPES', ''), ',NO_AUTO_VALUE_ON_ZERO');\n\n";
const MYSQL_CLOSING = 'SET sql_mode = @saved_sql_mode;\n\n';

/** @param keysExist The foreign keys are in force while the rows go in. */
export async function* dataStatements(
  schema: SchemaPlan,
  keysExist: boolean,
  observer: DataObserver,
): AsyncGenerator<string> {
  const isMysql = schema.style.dialect === 'mysql';
  if (isMysql) yield MYSQL_OPENING;
  const unfinished = new Map<PlannedTable, number[]>();
  for (const table of schema.tables) {
    const keys = keysExist ? schema.forwardKeys(table) : [];
    const later = laterColumns(table, keys);
    if (later.length > 0) unfinished.set(table, later);
    for (const key of keys) yield `${comment(forwardKeyNote(table, key))}\n`;
    yield* inserts(table, later, schema, observer);
  }
  for (const [table, later] of unfinished) yield* updates(table, later, schema);
  if (isMysql) yield MYSQL_CLOSING;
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
  const write = insertWriter(
    { ...plan, columns: plan.columns.filter((_, index) => isWritten[index]) },
    name,
    {
      rowsPerStatement: options.rowsPerStatement,
      override: overridesCounter && style.dialect === 'postgresql' ? 'OVERRIDING SYSTEM VALUE' : undefined,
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

  const switchesIdentity = overridesCounter && style.dialect === 'sqlserver';
  if (switchesIdentity) yield `SET IDENTITY_INSERT ${name} ON;\n`;
  let isEmpty = true;
  for await (const block of table.blocks!()) {
    isEmpty = false;
    onRows?.(block.rowCount);
    yield write(trimmed(block));
  }
  if (isEmpty) yield `${comment(`${table.bareName} has no rows.`)}\n`;
  if (switchesIdentity) yield `SET IDENTITY_INSERT ${name} OFF;\n`;
  if (style.dialect === 'postgresql' && !isEmpty) yield counterUpdates(table);
  yield '\n';
}

/** PostgreSQL's counters do not follow the values that are put in. */
function counterUpdates({ plan, name }: PlannedTable): string {
  const text = (value: string): string => literal(value, 'text', 'postgresql');
  return plan.columns
    .filter((column) => getsCounter(column, plan))
    .map((column) => {
      const highest = `max(${quoteName(column.name, plan.to)})`;
      const sequence = `pg_get_serial_sequence(${text(name)}, ${text(column.name)})`;
      return `SELECT setval(${sequence}, ${highest}) FROM ${name} HAVING ${highest} > 0;\n`;
    })
    .join('');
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

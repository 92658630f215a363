// Columns that number new rows. A copy keeps the source's numbers, and the counter must then go on after them.
import { formatError } from '../../../shared/base/errors';
import { dialects } from '../../../shared/dialects';
import type { TablePlan } from '../../../shared/schema/generate/plan';
import { qualifiedName, quoteName } from '../../../shared/sql/names';
import type { Column } from '../../../shared/values/column';
import { columnsNamed } from '../../../shared/values/column-matching';
import { allRowsOf, pickCells } from '../../../shared/values/pick-cells';
import type { Rows } from '../../../shared/values/rows';
import type { TableColumn, TableDescription, TableName } from '../../../shared/values/table';
import type { Connection } from '../../database/connections/connection';

export function countersOf({ columns }: TablePlan): string[] {
  return columns
    .filter(({ target }) => (target as Partial<TableColumn>).autoIncrement)
    .map(({ name }) => name);
}

/** Runs after the commit: a login may have the right to insert, but not to move a sequence. */
export async function advanceCounters(
  target: Connection,
  table: TableName,
  names: Iterable<string>,
  onNote?: (note: string) => void,
): Promise<void> {
  const { info } = target;
  const advance = dialects[info.dialect].write.counter?.advance;
  for (const name of advance ? names : []) {
    const { error } = await target.ask(
      advance!({ table: qualifiedName(table, info), column: quoteName(name, info), bareColumn: name }),
    );
    if (error)
      onNote?.(
        `${name}: The rows are in, but the counter could not be moved past them. ${formatError(error)}`,
      );
  }
}

/** The target computes some columns itself, and takes no value for them. */
export function withoutComputed(
  source: Rows,
  { columns: targets }: TableDescription,
  onNote?: (note: string) => void,
): Rows {
  const isComputed = ({ name }: Column): boolean => columnsNamed(targets, name)[0]?.isComputed === true;
  const kept = [...source.columns.keys()].filter((index) => !isComputed(source.columns[index]!));
  if (kept.length === source.columns.length) return source;
  for (const { name } of source.columns.filter(isComputed))
    onNote?.(`${name}: The target computes it, so it is left out.`);
  return {
    ...source,
    columns: kept.map((index) => source.columns[index]!),
    async *blocks() {
      for await (const block of source.blocks())
        yield { ...pickCells(block, allRowsOf(block), kept), trace: block.trace };
    },
  };
}

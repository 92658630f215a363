// The rows of a statement for an exact route: read around the driver's losses, or else with those losses told.
import { WorkbenchError } from '../../shared/base/errors';
import type { Origin } from '../../shared/dialects/drivers';
import {
  certainLosses,
  lossesOf,
  lossNotes,
  numberChanges,
  sourceColumns,
} from '../../shared/dialects/drivers/source-columns';
import { withCellsChanged } from '../../shared/values/changed-cells';
import type { Rows } from '../../shared/values/rows';
import type { Connection } from './connections/connection';
import { liveDialectOf } from './dialects';
import type { Detour, DetourGoal } from './dialects/detour';

/** Undefined when the statement is to be run as it is. The caller closes the rows. */
export async function readExactly(
  connection: Connection,
  sql: string,
  detour: Detour,
): Promise<Rows | undefined> {
  const rows = await (await liveDialectOf(connection)).readExactly?.(connection, sql, detour);
  if (!rows || detour.goal !== 'types') return rows;
  const floats = rows.columns.map((column) => ({ ...column, typeName: column.typeName || column.kind }));
  lossNotes(floats, connection.info).forEach((note) => detour.onWarning(note));
  return rows;
}

export function lossRefusal(notes: string[], remedy: string): WorkbenchError {
  return new WorkbenchError('data', `These rows cannot be read exactly. ${notes.join(' ')} ${remedy}`);
}

/** For rows that come as the driver delivers them. Where it changes a column, a copy is refused, and any other route is told. */
export function deliveredRows(
  rows: Pick<Rows, 'columns' | 'blocks'>,
  origin: Origin,
  goal: DetourGoal | undefined,
  onWarning: (text: string) => void,
): Rows {
  const { columns } = rows;
  const tell = (notes: string[], certain = notes): void => {
    if (goal === 'values' && certain.length > 0)
      throw lossRefusal(
        certain,
        'Select them with a single query, cast them to text, or give --raw to take them as they come.',
      );
    for (const note of notes) onWarning(note);
  };
  tell(lossNotes(columns, origin), certainLosses(columns, origin));
  const corrected = sourceColumns(columns, origin);
  const changes = goal && goal !== 'types' ? numberChanges(corrected, origin) : [];
  const told = lossesOf(columns, origin);
  return {
    columns: corrected,
    origin: origin.dialect,
    async *blocks() {
      let isFirst = true;
      for await (const block of rows.blocks()) {
        if (isFirst) {
          const seen = lossesOf(columns, origin, block);
          tell(
            columns.flatMap(({ name }, index) =>
              seen[index] && !told[index] ? [`${name}: ${seen[index]}`] : [],
            ),
          );
        }
        isFirst = false;
        yield withCellsChanged(block, changes);
      }
    },
  };
}

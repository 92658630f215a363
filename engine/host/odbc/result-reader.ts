import type { Quirks } from '../../../shared/dialects/drivers/quirks';
import { readRows, type RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import type { StatementHandle } from './handles/statement';
import { tellUser } from './tell-user';

/** Reads one result set. Scripts bring their own, to make the very calls that they name. */
export interface ResultReader {
  /** Where its blocks have other columns than the driver's result. */
  readonly shownColumns?: Column[];
  fetch(wantedRows?: number): RowBlock | null;
  release(): void;
}

export type ReaderFactory = (statement: StatementHandle, columns: Column[]) => ResultReader;

/** Tells of a misread value once for each column. */
export function tellingOfSuspects(
  reader: ResultReader,
  columns: Column[],
  suspect: NonNullable<Quirks['suspectValue']>,
): ResultReader {
  const told = new Set<number>();
  return {
    fetch(wantedRows) {
      const block = reader.fetch(wantedRows);
      for (const row of block ? readRows(block, columns) : []) {
        row.forEach((cell, index) => {
          const note = typeof cell === 'string' && !told.has(index) && suspect(columns[index]!, cell);
          if (!note) return;
          told.add(index);
          tellUser(`${columns[index]!.name}: ${note}`);
        });
      }
      return block;
    },
    release: () => reader.release(),
  };
}

// No row reaches the target before it is known to hold each value exactly.
import { cancelledError } from '../../../shared/base/errors';
import { dialects } from '../../../shared/dialects';
import type { Dialect } from '../../../shared/dialects/dialect';
import { blockCheck } from '../../../shared/schema/generate/block-check';
import { misfitCause } from '../../../shared/schema/generate/insert';
import { readCell, type RowBlock } from '../../../shared/values/block';
import type { PlannedColumn } from '../../../shared/schema/generate/planned-column';
import { holding, withCellsChanged, type CellChange } from '../../../shared/values/changed-cells';
import type { Cell } from '../../../shared/values/column';
import { parseDecimal, toFixed } from '../../../shared/values/decimal';

import type { TextCheck } from '../../../shared/values/number-fit';
import { allRowsOf } from '../../../shared/values/pick-cells';
import { withinSingleRange } from '../../../shared/values/real';
import type { Rows } from '../../../shared/values/rows';
import type { TableColumn } from '../../../shared/values/table';
import { parseTemporal } from '../../../shared/values/temporal';
import { SqlType } from '../../../shared/values/types';
import { liveDialectOf } from '../../database/dialects';
import { cellsOf, type Batch } from './batch';
import { localizedSpellings } from './localized-numbers';
import type { Reason } from './refusals';
import { withoutRefused } from './row-keys';
import type { TableLoad } from './table-load';

/** A spelling that every database reads, of a value that has passed its check. */
function respelling({ source, target }: PlannedColumn, { types }: Dialect): CellChange | undefined {
  if (source.kind === 'binary' || types.unenforced) return undefined;
  if (target.kind === 'boolean')
    return { mayApply: holding('eE'), apply: (text) => (/^t/i.test(text) ? '1' : '0') };
  if (target.sqlType === SqlType.REAL) return { mayApply: holding('e'), apply: withinSingleRange };
  if (target.kind === 'integer')
    return { mayApply: holding('.eE'), apply: (text) => toFixed(parseDecimal(text)!, 0) };
  return target.kind === 'instant' ? { mayApply: () => true, apply: types.spellInstant } : undefined;
}

/** For columns that hold only a code page, where the server would put a question mark or a like letter. */
export async function encodingChecks(columns: PlannedColumn[]): Promise<(TextCheck | undefined)[]> {
  const encodings = columns.map(({ target }) => (target as Partial<TableColumn>).encoding);
  if (!encodings.some(Boolean)) return [];
  const iconv = (await import('iconv-lite')).default;
  const holds = (text: string, encoding: string): boolean =>
    /^[\0-\x7f]*$/.test(text) || iconv.decode(iconv.encode(text, encoding), encoding) === text;
  return encodings.map((encoding) =>
    encoding
      ? (text) => (holds(text, encoding) ? undefined : `has a letter that the code page ${encoding} lacks`)
      : undefined,
  );
}

/** A row that could not be read is text throughout, also in its binary columns. */
function asWritten(cell: Cell): Cell {
  return cell instanceof Uint8Array ? Buffer.from(cell).toString() : cell;
}

export class CheckedBatches {
  /** The target's session is in UTC, and must be put back. */
  private isInUtc = false;
  private hasLocalTimes = false;
  private readonly dialect: Dialect;

  constructor(
    private readonly load: TableLoad,
    private readonly onNote?: (note: string) => void,
  ) {
    this.dialect = dialects[load.plan.to.dialect];
  }

  /** The rows that pass. The others are refused. */
  async *of(source: Rows): AsyncGenerator<Batch> {
    const { plan, target, refusals, signal } = this.load;
    const { columns } = plan;
    const check = blockCheck(plan);
    const encodings = await encodingChecks(columns);
    const findMisfit = (await liveDialectOf(target)).misfitFinder?.(target, columns);
    const localized = await localizedSpellings(target, columns);
    const respellings = columns.map((column, index) => localized[index] ?? respelling(column, this.dialect));
    const watched = [...columns.keys()].filter(
      (index) => encodings[index] ?? columns[index]!.target.kind === 'instant',
    );
    const misfit = (column: PlannedColumn, cell: Cell, why: string): Reason => ({
      column: column.name,
      text: misfitCause({ column, cell, why }, plan.to.dialect),
    });
    const watchedReason = (rows: RowBlock, row: number): Reason | undefined => {
      for (const index of watched) {
        const cell = readCell(rows, row, index, columns[index]!.source.kind === 'binary');
        const why =
          typeof cell === 'string' &&
          (encodings[index] ? encodings[index](cell) : this.zoneMisfit(cell, columns[index]!));
        if (why) return misfit(columns[index]!, cell, why);
      }
      return undefined;
    };
    let done = 0;
    for await (const { trace, ...rows } of source.blocks()) {
      if (signal?.aborted) throw cancelledError();
      const [first, wasInUtc] = [done, this.isInUtc];
      if (trace) refusals.notePlaces(first, trace.places);
      const all = { rows, indexes: allRowsOf(rows).map((row) => first + row) };
      const misfits = check(rows);
      const isClean = misfits.size === 0 && watched.length === 0 && !trace?.faults.size;
      for (let row = 0; !isClean && row < rows.rowCount; row++) {
        const [fault, unfit] = [trace?.faults.get(row), misfits.get(row)?.[0]];
        const reason =
          fault !== undefined
            ? { text: fault }
            : unfit
              ? misfit(unfit.column, unfit.cell, unfit.why)
              : watchedReason(rows, row);
        if (!reason) continue;
        const cells = cellsOf(all, row, plan);
        await refusals.refuse(first + row, fault === undefined ? cells : cells.map(asWritten), reason);
      }
      done += rows.rowCount;
      let batch = withoutRefused(all, this.load);
      for (
        let found;
        batch.indexes.length > 0 && (found = await findMisfit?.(batch.rows));
        batch = withoutRefused(batch, this.load)
      ) {
        const cells = cellsOf(batch, found.row, plan);
        await refusals.refuse(
          batch.indexes[found.row]!,
          cells,
          misfit(columns[found.column]!, cells[found.column]!, found.why),
        );
      }
      if (this.isInUtc && !wasInUtc) await target.query(this.dialect.write.utcFrame!.opening);
      yield { ...batch, rows: withCellsChanged(batch.rows, respellings) };
    }
  }

  async end(): Promise<void> {
    const { target } = this.load;
    if (this.isInUtc && target.host.isAlive) await target.ask(this.dialect.write.utcFrame!.closing);
  }

  /** Where instants can only be written in the session's zone, they and local times cannot go in together. */
  private zoneMisfit(text: string, { name }: PlannedColumn): string | undefined {
    const { date, zone } = parseTemporal(text) ?? {};
    if (!date || this.dialect.types.unenforced) return undefined;
    if (!zone && !this.hasLocalTimes)
      this.onNote?.(
        `${name}: Times without an offset are taken to be in the time zone of the target's session.`,
      );
    this.hasLocalTimes ||= !zone;
    this.isInUtc ||= !!zone && !!this.dialect.write.utcFrame;
    return this.hasLocalTimes && this.isInUtc
      ? `has ${zone ? 'an' : 'no'} offset from UTC, unlike others`
      : undefined;
  }
}

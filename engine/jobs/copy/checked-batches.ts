// No row reaches the target before it is known to hold each value exactly.
import { hasState, WorkbenchError } from '../../../shared/base/errors';
import { dialects } from '../../../shared/dialects';
import type { Dialect } from '../../../shared/dialects/dialect';
import { misfitText, rowCheck } from '../../../shared/schema/generate/insert';
import type { TablePlan } from '../../../shared/schema/generate/plan';
import type { PlannedColumn } from '../../../shared/schema/generate/planned-column';
import { readCell, readRows, sliceBlock, type RowBlock } from '../../../shared/values/block';
import { holding, withCellsChanged, type CellChange } from '../../../shared/values/changed-cells';
import type { Cell } from '../../../shared/values/column';
import { parseDecimal, toFixed } from '../../../shared/values/decimal';
import { eachRow } from '../../../shared/values/each-row';
import type { TextCheck } from '../../../shared/values/number-fit';
import { withinSingleRange } from '../../../shared/values/real';
import type { Rows } from '../../../shared/values/rows';
import type { TableColumn } from '../../../shared/values/table';
import { parseTemporal } from '../../../shared/values/temporal';
import { SqlType } from '../../../shared/values/types';
import { quotedValue } from '../../../shared/values/value-error';
import type { Connection } from '../../database/connections/connection';
import { liveDialectOf } from '../../database/dialects';
import type { LoadBatch } from '../../database/load/load-batches';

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
async function encodingChecks(columns: PlannedColumn[]): Promise<(TextCheck | undefined)[]> {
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

/** Names the rows that the server refused, and the value where its message points to one. */
function describeRefusal(rows: RowBlock, { columns }: TablePlan, firstNumber: number): LoadBatch['describe'] {
  return (first, last, error) => {
    const said = error.diagnostics.flatMap(({ records }) => records.map(({ message }) => message)).join('\n');
    const cells = readRows(
      sliceBlock(rows, first, last + 1),
      columns.map(({ source }) => source),
    ).flatMap((row, at) =>
      row.map((cell, index) => ({ cell, column: columns[index]!, number: firstNumber + first + at })),
    );
    const isQuoted = (text: Cell): boolean =>
      typeof text === 'string' && [...'"\'`'].some((quote) => said.includes(quote + text + quote));
    const isUnchecked = ({ target }: PlannedColumn): boolean =>
      target.kind === 'binary' || target.kind === 'text' || target.kind === 'decimal';
    const [only] =
      [
        cells.filter(({ column }) => isQuoted(column.name) || said.includes(`.${column.name}`)),
        cells.filter(({ cell }) => isQuoted(cell)),
        hasState(error, /^(22|23514|3F|42|54|HY000|0A|XX)/)
          ? cells.filter(({ column, cell }) => cell !== null && isUnchecked(column))
          : [],
      ].find((suspects) => suspects.length === 1) ?? [];
    if (only)
      return `Row ${only.number}, column ${only.column.name}: the value ${quotedValue(only.cell)} was refused`;
    return first === last
      ? `Row ${firstNumber + first}`
      : `Among rows ${firstNumber + first} to ${firstNumber + last}`;
  };
}

export class CheckedBatches {
  /** The target's session is in UTC, and must be put back. */
  private isInUtc = false;
  private hasLocalTimes = false;
  private readonly dialect: Dialect;

  constructor(
    private readonly target: Connection,
    private readonly plan: TablePlan,
    private readonly onNote?: (note: string) => void,
  ) {
    this.dialect = dialects[plan.to.dialect];
  }

  async *of(source: Rows): AsyncGenerator<LoadBatch> {
    const { plan, target } = this;
    const { columns } = plan;
    const check = rowCheck(plan);
    const encodings = await encodingChecks(columns);
    const findMisfit = (await liveDialectOf(target)).misfitFinder?.(target, columns);
    const respellings = columns.map((column) => respelling(column, this.dialect));
    const watched = [...columns.keys()].filter(
      (index) => encodings[index] ?? columns[index]!.target.kind === 'instant',
    );
    const refusal = (number: number, index: number, cell: Cell, why: string): WorkbenchError =>
      new WorkbenchError(
        'data',
        misfitText({ rowNumber: number, column: columns[index]!, cell, why }, plan.to.dialect),
      );
    let done = 0;
    for await (const rows of source.blocks()) {
      const [firstNumber, wasInUtc] = [done + 1, this.isInUtc];
      for (const row of eachRow(rows, source.columns)) {
        const [misfit] = check(row);
        if (misfit) throw new WorkbenchError('data', misfitText(misfit, plan.to.dialect));
        done++;
        for (const index of watched) {
          const cell = row[index];
          const why =
            typeof cell === 'string' &&
            (encodings[index] ? encodings[index](cell) : this.zoneMisfit(cell, columns[index]!));
          if (why) throw refusal(done, index, cell, why);
        }
      }
      const found = await findMisfit?.(rows);
      if (found)
        throw refusal(
          firstNumber + found.row,
          found.column,
          readCell(rows, found.row, found.column, false),
          found.why,
        );
      if (this.isInUtc && !wasInUtc) await target.query(this.dialect.write.utcFrame!.opening);
      yield { rows: withCellsChanged(rows, respellings), describe: describeRefusal(rows, plan, firstNumber) };
    }
  }

  async end(): Promise<void> {
    if (this.isInUtc && this.target.host.isAlive) await this.target.ask(this.dialect.write.utcFrame!.closing);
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

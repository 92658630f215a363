import { formatRecord, type CallDiagnostics } from '../../../shared/base/diagnostics';
import { formatError, WorkbenchError, type ErrorKind } from '../../../shared/base/errors';
import type { Cell } from '../../../shared/values/column';
import type { Rows } from '../../../shared/values/rows';
import type { RejectsFile } from './rejects-file';

/** A dry run without a file for them shows so many refused rows. */
const SHOWN_REFUSALS = 20;

/** Why a row does not go in. */
export interface Reason {
  column?: string;
  text: string;
  /** The server's, where it was the one to refuse. */
  diagnostics?: CallDiagnostics[];
  kind?: ErrorKind;
}

export class TooManyRejects extends WorkbenchError {}

interface RefusalRules {
  file?: RejectsFile;
  maxRejects?: number;
  dryRun?: boolean;
  onNote?(note: string): void;
}

/** Knows where each row stands in its source, and what is to become of one that is refused. */
export class Refusals {
  count = 0;
  /** Of the present result. */
  indexes = new Set<number>();
  /** A refused row does not end the load. */
  readonly isTolerant: boolean;
  private source: Rows | undefined;
  /** From each of these rows on, a row's place is its index plus the shift. */
  private shifts: { from: number; shift: number }[] = [];

  constructor(private readonly rules: RefusalRules) {
    this.isTolerant = rules.file !== undefined || rules.dryRun === true;
  }

  async startResult(source: Rows): Promise<void> {
    [this.source, this.shifts, this.indexes] = [source, [], new Set()];
    await this.rules.file?.start(source.columns);
  }

  notePlaces(firstIndex: number, places: readonly number[]): void {
    places.forEach((place, row) => {
      const from = firstIndex + row;
      if (this.shifts.at(-1)?.shift !== place - from) this.shifts.push({ from, shift: place - from });
    });
  }

  /** As `line 5` of a file, or `row 4` of anything else. */
  placeOf(index: number): string {
    let [low, high] = [0, this.shifts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      [low, high] = this.shifts[middle]!.from <= index ? [middle, high] : [low, middle];
    }
    const shift = this.shifts[low]?.shift;
    return (shift !== undefined && this.source?.describePlace?.(index + shift)) || `row ${index + 1}`;
  }

  /** As `Among lines 5 to 9`. */
  describeRange(first: number, last: number): string {
    const [from, to] = [first, last].map((index) => this.placeOf(index));
    return `Among ${from!.replace(' ', 's ')} to ${to!.replace(/^\w+ /, '')}`;
  }

  /** Throws, unless the load goes on without the row. */
  async refuse(
    index: number,
    cells: Cell[],
    { column, text, diagnostics = [], kind = 'data' }: Reason,
  ): Promise<void> {
    const { file, maxRejects = Infinity, onNote } = this.rules;
    const place = this.placeOf(index);
    const message = `${place[0]!.toUpperCase()}${place.slice(1)}${column === undefined ? '' : `, column ${column}`}: ${text}`;
    const error = new WorkbenchError(kind, message, diagnostics);
    if (!this.isTolerant) throw error;

    this.indexes.add(index);
    this.count++;
    if (!file && this.count <= SHOWN_REFUSALS) onNote?.(formatError(error));
    const records = diagnostics.flatMap((call) => call.records.map(formatRecord));
    const reason = [column === undefined ? text : `Column ${column}: ${text}`, ...records].join(' ');
    await file?.add(index, place.replace(/^\w+ /, ''), reason, cells);
    if (this.count > maxRejects)
      throw new TooManyRejects(
        'data',
        `More rows were refused than the ${maxRejects} allowed. ${message}`,
        diagnostics,
      );
  }
}

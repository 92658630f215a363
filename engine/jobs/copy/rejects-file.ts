import { EOL } from 'node:os';
import { formats } from '../../../shared/formats';
import type { ResultEncoder } from '../../../shared/formats/encoding/encoder';
import { blockFromRows } from '../../../shared/values/block';
import { cellText } from '../../../shared/values/cell-text';
import type { Cell, Column } from '../../../shared/values/column';
import { uniqueNames } from '../../../shared/values/unique-names';
import { openOutputFile } from '../../base/files/open-output';
import type { Output } from '../../base/files/output';
import { fileColumn } from '../../formats/file-table';

/** So many wait to be put in order. The server refuses a row later than we refuse the rows after it. */
const WAITING_ROWS = 10_000;

/** The CSV file of refused rows: each with its line, the reason, and its values. */
export class RejectsFile {
  private readonly waiting: { order: number; cells: Cell[] }[] = [];
  private encoder: ResultEncoder | undefined;
  private width = 0;

  private constructor(private readonly output: Output) {}

  static async open(file: string): Promise<RejectsFile> {
    return new RejectsFile(await openOutputFile(file));
  }

  /** Call it for each result, before its rows. */
  async start(columns: readonly Column[]): Promise<void> {
    await this.flush();
    const all = uniqueNames([{ name: 'line' }, { name: 'reason' }, ...columns]).map((name) =>
      fileColumn(name, 'TEXT'),
    );
    const isFirst = !this.encoder;
    this.encoder = formats.csv.write.text!.encoder(all, {
      lineEnd: EOL,
      header: isFirst || all.length !== this.width,
    });
    this.width = all.length;
    await this.output.write(this.encoder.start());
  }

  async add(order: number, line: string, reason: string, values: Cell[]): Promise<void> {
    const cells = [line, reason, ...values.map((cell) => (cell === null ? null : cellText(cell)))];
    if (this.waiting.push({ order, cells }) >= WAITING_ROWS) await this.flush();
  }

  /** A file without rows also replaces that of an earlier load. */
  async commit(): Promise<void> {
    await this.flush();
    await this.output.commit();
  }

  discard(): Promise<void> {
    return this.output.discard();
  }

  private async flush(): Promise<void> {
    const rows = this.waiting.splice(0).sort((one, other) => one.order - other.order);
    if (rows.length > 0)
      await this.output.write(
        this.encoder!.encode(
          blockFromRows(
            rows.map(({ cells }) => cells),
            this.width,
          ),
        ),
      );
  }
}

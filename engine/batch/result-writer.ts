import { isUtf8 } from 'node:buffer';
import { EOL } from 'node:os';
import { cancelledError } from '../../shared/errors';
import { sqlTypeName } from '../../shared/odbc/types';
import { cellBytes, type RowBlock } from '../../shared/rows/block';
import type { Column } from '../../shared/rows/column';
import type { Execution } from '../connections/execution';
import type { Output } from '../files/output';
import type { BatchJob, BatchObserver, FieldFormat } from './job';
import { RowEncoder } from './row-encoder';

export function oneLine(text: string, { lineBreakText }: FieldFormat): string {
  return text.replace(/\r\n?|\n/g, () => lineBreakText) + EOL;
}

function columnLine(
  { name, typeName, sqlType, size, decimalDigits, nullable }: Column,
  format: FieldFormat,
): string {
  const fields = [
    `>${name}`,
    typeName || sqlTypeName(sqlType),
    size,
    decimalDigits,
    nullable ? 'NULL' : 'NOT NULL',
  ];
  return oneLine(fields.map((field) => `${field}${format.delimiter}`).join(''), format);
}

function findInvalidText(block: RowBlock, columns: Column[]): Column | undefined {
  if (isUtf8(block.bytes)) return undefined;
  return columns.find(({ kind }, column) => {
    for (let row = 0; kind === 'text' && row < block.rowCount; row++) {
      if (!isUtf8(cellBytes(block, row, column) ?? new Uint8Array())) return true;
    }
    return false;
  });
}

/** Appends the results of one execution after another to the output. */
export class ResultWriter {
  private rowCount = 0;
  private describedNames = '';
  private hasWarnedOfInvalidText = false;

  constructor(
    private readonly output: Output,
    private readonly job: BatchJob,
    private readonly observer: BatchObserver,
  ) {}

  /** Writes every result set, and closes the execution. */
  async write(execution: Execution): Promise<void> {
    try {
      do {
        if (execution.columns.length > 0) await this.writeResultSet(execution);
      } while (await execution.nextResult());
    } catch (error) {
      // Fetches that were asked for in advance would hold up the close.
      execution.cancel();
      await execution.close().catch(() => {});
      throw error;
    }
    await execution.close();
  }

  private async writeResultSet(execution: Execution): Promise<void> {
    const { columns } = execution;
    if (this.job.showsColumns) await this.writeColumnLines(columns);
    const encoder = new RowEncoder(columns, this.job.format);
    let writing: Promise<void> | undefined;
    try {
      for await (const block of execution.blocks()) {
        if (this.observer.signal.aborted) throw cancelledError();
        const lines = encoder.encode(block);
        this.warnOfInvalidText(block, columns);
        await writing;
        writing = this.output.write(lines);
        writing.catch(() => {});
        this.observer.onProgress?.((this.rowCount += block.rowCount));
      }
    } finally {
      await writing;
    }
  }

  private async writeColumnLines(columns: Column[]): Promise<void> {
    // From one input line to the next, a driver may vary sizes and types with the values.
    const names = JSON.stringify(columns.map(({ name }) => name));
    if (this.job.inputFile && names === this.describedNames) return;
    this.describedNames = names;
    await this.output.write(columns.map((column) => columnLine(column, this.job.format)).join(''));
  }

  private warnOfInvalidText(block: RowBlock, columns: Column[]): void {
    const column = this.hasWarnedOfInvalidText ? undefined : findInvalidText(block, columns);
    if (!column) return;
    this.hasWarnedOfInvalidText = true;
    this.observer.onNotice(
      `Column "${column.name}" holds text that is not UTF-8. Its bytes are written as they are.`,
    );
  }
}

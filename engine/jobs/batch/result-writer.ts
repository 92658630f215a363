import { EOL } from 'node:os';
import { cancelledError } from '../../../shared/base/errors';
import type { Column } from '../../../shared/values/column';
import { sqlTypeName } from '../../../shared/values/types';
import type { Draft, Output } from '../../base/files/output';
import type { Execution } from '../../database/connections/execution';
import { type BatchJob, type FieldFormat, ROWS_EVENT } from '../../formats/odbctest/job';
import { writeRows } from '../../formats/odbctest/write-rows';
import type { BatchObserver } from './observer';

export function oneLine(text: string, { lineBreakText }: Pick<FieldFormat, 'lineBreakText'>): string {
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
    for await (const { columns } of execution.results()) {
      if (columns.length > 0) await this.writeResultSet(execution);
    }
  }

  private async writeResultSet(execution: Execution): Promise<void> {
    const { columns } = execution;
    if (this.job.showsColumns) await this.writeColumnLines(columns);
    const { output, observer } = this;
    const { format, inputFile } = this.job;
    const onRows = (count: number): void => {
      if (observer.signal.aborted) throw cancelledError();
      // A load counts its lines instead.
      if (!inputFile) observer.onProgress?.((this.rowCount += count));
    };
    const invalidColumn =
      output.draft && !inputFile
        ? await this.appendInHost(execution, output.draft)
        : await writeRows(execution.blocks(), {
            columns,
            format,
            write: (lines) => output.write(lines),
            onRows,
          });
    if (invalidColumn === undefined || this.hasWarnedOfInvalidText) return;
    this.hasWarnedOfInvalidText = true;
    observer.onNotice(
      `Column "${invalidColumn}" holds text that is not UTF-8. Its bytes are written as they are.`,
    );
  }

  private async appendInHost({ statement, columns }: Execution, draft: Draft): Promise<string | undefined> {
    const { host, signal, onProgress } = this.observer;
    if (signal.aborted) throw cancelledError();
    const onEvent = (name: string, count: unknown): void => {
      if (name === ROWS_EVENT) onProgress?.((this.rowCount += count as number));
    };
    host.on('event', onEvent);
    try {
      return await host.call('batch', 'appendRows', { statement, columns, format: this.job.format, draft });
    } finally {
      host.off('event', onEvent);
    }
  }

  private async writeColumnLines(columns: Column[]): Promise<void> {
    // From one input line to the next, a driver may vary sizes and types with the values.
    const names = JSON.stringify(columns.map(({ name }) => name));
    if (this.job.inputFile && names === this.describedNames) return;
    this.describedNames = names;
    await this.output.write(columns.map((column) => columnLine(column, this.job.format)).join(''));
  }
}

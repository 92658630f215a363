import { EOL } from 'node:os';
import { cancelledError } from '../../../shared/base/errors';
import { driverOf, type Origin } from '../../../shared/dialects/drivers';
import { lossNotes } from '../../../shared/dialects/drivers/source-columns';
import type { Column } from '../../../shared/values/column';
import { sqlTypeName } from '../../../shared/values/types';
import type { Draft, Output } from '../../base/files/output';
import type { Execution } from '../../database/connections/execution';
import { ROWS_EVENT, type BatchJob, type FieldFormat } from '../../formats/odbctest/job';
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
  private readonly told = new Set<string>();

  constructor(
    private readonly output: Output,
    private readonly job: BatchJob,
    private readonly observer: BatchObserver,
  ) {}

  /** Writes every result set, and closes the execution. */
  async write(execution: Execution, origin: Origin): Promise<void> {
    for await (const { columns } of execution.results()) {
      if (columns.length > 0) await this.writeResultSet(execution, origin);
    }
  }

  private async writeResultSet(execution: Execution, origin: Origin): Promise<void> {
    const { columns } = execution;
    if (this.job.showsColumns) await this.writeColumnLines(columns);
    const { output, observer } = this;
    const { format, inputFile } = this.job;
    const onRows = (count: number): void => {
      if (observer.signal.aborted) throw cancelledError();
      // A load counts its lines instead.
      if (!inputFile) observer.onProgress?.((this.rowCount += count));
    };
    const notices =
      output.draft && !inputFile
        ? await this.appendInHost(execution, output.draft)
        : await writeRows(execution.blocks(), {
            columns,
            format,
            hasLocalNumbers: !driverOf(origin.driver).plainNumbers,
            write: (lines) => output.write(lines),
            onRows,
          });
    for (const notice of [...lossNotes(columns, origin), ...notices]) {
      if (!this.told.has(notice)) observer.onNotice(notice);
      this.told.add(notice);
    }
  }

  private async appendInHost({ statement, columns }: Execution, draft: Draft): Promise<string[]> {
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

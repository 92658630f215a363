import { cancelledError, reworded, WorkbenchError } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import { dialects, type DialectName } from '../../../shared/dialects';
import { intentOf } from '../../../shared/sql/analysis/intent';
import { returnsNoRows } from '../../../shared/sql/analysis/statement-kind';
import { findMarks } from '../../../shared/sql/scanner';
import { blockFromRows } from '../../../shared/values/block';
import { SqlType } from '../../../shared/values/types';
import { doubting } from '../../base/files/encoding-doubts';
import { openTextFile, type TextFile } from '../../base/files/text-file';
import type { ParameterType } from '../../base/wire/session';
import type { Connection } from '../../database/connections/connection';
import { loadBatches, type LoadBatch } from '../../database/load/load-batches';
import { liveDialectOf } from '../../database/dialects';
import { inTransaction } from '../../database/load/transaction';
import { readInputRows, type InputRows } from '../../formats/odbctest/input-rows';
import type { BatchJob, FieldType } from '../../formats/odbctest/job';
import { changeWatcher } from './changed-values';
import type { BatchObserver } from './observer';
import type { ResultWriter } from './result-writer';

export interface LoadRequest {
  connection: Connection;
  sql: string;
  job: BatchJob;
  writer: ResultWriter;
  observer: BatchObserver;
}

interface Load extends LoadRequest {
  batches: AsyncIterable<InputRows>;
  types: ParameterType[];
  onProgress(lines: number): void;
}

function sqlTypeOf(type: FieldType, dialect: DialectName): number {
  return {
    c: SqlType.VARCHAR,
    n: SqlType.NUMERIC,
    i: dialects[dialect].types.integerParameter,
    f: SqlType.DOUBLE,
    d: SqlType.TYPE_DATE,
    t: SqlType.TYPE_TIME,
    s: SqlType.TYPE_TIMESTAMP,
  }[type];
}

function fieldTypesFor(sql: string, dialect: DialectName, given: FieldType[]): FieldType[] {
  const marks = findMarks(sql, dialect).length;
  if (marks === 0)
    throw new WorkbenchError('data', 'The statement has no ? mark to bind the fields of /e to.');
  if (given.length > marks) {
    throw new WorkbenchError(
      'usage',
      `/t${given.join('')}: there are more types than the statement's ${marks} ? marks.`,
    );
  }
  return Array.from({ length: marks }, (_, index) => given[index] ?? 'c');
}

async function loadInBulk({
  connection,
  sql,
  job,
  observer,
  batches,
  types,
  onProgress,
}: Load): Promise<void> {
  async function* blocks(): AsyncGenerator<LoadBatch> {
    for await (const { rows, lineNumbers } of batches) {
      const describe = (first: number, last: number): string =>
        `${job.inputFile}, ${first === last ? `line ${lineNumbers[first]}` : `one of lines ${lineNumbers[first]} to ${lineNumbers[last]}`}`;
      if (rows.length > 0) yield { rows: blockFromRows(rows, types.length), describe };
    }
  }
  // Where some tables keep their changes after a rollback, it is not known whether this one does.
  const mayKeep = (await liveDialectOf(connection)).canUndo !== undefined;
  const loader = await connection.prepareLoad(sql, { undoing: mayKeep ? undefined : 'restart' });
  await loadBatches(loader, blocks(), { types, signal: observer.signal, onProgress });
  await loader.close();
}

async function runForEachLine({
  connection,
  sql,
  job,
  writer,
  observer,
  batches,
  types,
  onProgress,
}: Load): Promise<void> {
  let done = 0;
  for await (const { rows, lineNumbers } of batches) {
    for (const [index, row] of rows.entries()) {
      try {
        const parameters = row.map((value, field) => ({ ...types[field]!, value }));
        await writer.write(await connection.execute(sql, parameters), connection.info);
      } catch (error) {
        throw reworded(error, (message) => `${job.inputFile}, line ${lineNumbers[index]}: ${message}`);
      }
      onProgress(++done);
      if (observer.signal.aborted) throw cancelledError();
    }
  }
}

async function load(file: TextFile, request: LoadRequest): Promise<void> {
  const { connection, sql, job, observer } = request;
  const { dialect } = connection.info;
  const fieldTypes = fieldTypesFor(sql, dialect, job.fieldTypes);
  const watch = await changeWatcher(connection, sql, job.inputFile!, observer.onNotice);
  let linesIn = 0;
  const work: Load = {
    ...request,
    batches: watch(
      readInputRows(doubting(file, job.inputFile!, observer.onNotice), fieldTypes, job, observer.onNotice),
    ),
    types: fieldTypes.map((type) => ({ sqlType: sqlTypeOf(type, dialect) })),
    onProgress: (lines) => {
      linesIn = lines;
      observer.onProgress?.(lines);
    },
  };
  const fate = {
    undone: intentOf(sql, dialect).isPlain
      ? 'The load was rolled back: no line went in.'
      : 'The load was rolled back, but for what its statement may have committed itself.',
    // Of several lines that went in one statement, those before the bad one may be in too.
    kept: () => `The source cannot roll back: at least ${countOf(linesIn, 'line')} went in before that.`,
  };
  await inTransaction(connection, fate, () =>
    returnsNoRows(sql, dialect) ? loadInBulk(work) : runForEachLine(work),
  );
}

/** Opens an `/e` file, whose lines can then be run through a statement. */
export async function openInput(
  inputFile: string,
  encoding?: string,
): Promise<{ load(request: LoadRequest): Promise<void> }> {
  const file = await openTextFile(inputFile, { encoding });
  return { load: (request) => load(file, request) };
}

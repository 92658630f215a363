import { formatRecord } from '../../../shared/base/diagnostics';
import {
  cancelledError,
  hasKind,
  reworded,
  toErrorData,
  WorkbenchError,
  type ErrorData,
} from '../../../shared/base/errors';
import { encodingNamed } from '../../base/files/encodings';
import { HeldOutput } from '../../base/files/held-output';
import { openOutputFile, standardOutput } from '../../base/files/open-output';
import type { Output } from '../../base/files/output';
import { installedDrivers } from '../../database/connections/installed';
import { openConnection } from '../../database/open';
import { SessionWatch } from '../../database/session/watch';
import { withAdvice } from '../../database/statement-advice';
import type { BatchJob, FieldFormat } from '../../formats/odbctest/job';
import type { BatchObserver } from './observer';
import { oneLine, ResultWriter } from './result-writer';

async function openOutput({
  outputFile,
  showsStatus,
}: Pick<BatchJob, 'outputFile' | 'showsStatus'>): Promise<Output> {
  const output = outputFile === '-' ? standardOutput() : await openOutputFile(outputFile);
  // OK comes first, and a pipe cannot take it back when the last row fails.
  return showsStatus && !output.isAtomic ? new HeldOutput(output) : output;
}

/** @param standIn For a character that the encoding lacks. */
async function inOutputEncoding(
  output: Output,
  { outputEncoding }: StatusJob,
  standIn?: string,
): Promise<Output> {
  if (outputEncoding === undefined) return output;
  const { encodedOutput } = await import('../../base/files/encoded-output');
  return encodedOutput(output, await encodingNamed(outputEncoding), standIn);
}

function lines(job: StatusJob, texts: string[]): string {
  return texts.map((text) => oneLine(text, job.format)).join('');
}

/** The driver's records; before them our own words, where they add something. */
function statusText({ kind, message, diagnostics }: ErrorData, job: StatusJob): string {
  const records = diagnostics.flatMap((call) => call.records.map(formatRecord));
  const speaksForItself =
    kind === 'odbc' && records.length > 0 && !job.inputFile && !/\. \S|^Row /.test(message);
  return [...(speaksForItself ? [] : [message]), ...records].join(' ');
}

async function runStatement(job: BatchJob, output: Output, observer: BatchObserver): Promise<void> {
  const { signal } = observer;
  // Files are read before the login, so that a wrong name costs no connection.
  const encoding = job.inputEncoding && (await encodingNamed(job.inputEncoding));
  const sqlFile =
    job.sqlFile === undefined
      ? undefined
      : await (await import('./sql-file')).readSqlFile(job.sqlFile, encoding, observer.onNotice);
  const input =
    job.inputFile === undefined
      ? undefined
      : await (await import('./load')).openInput(job.inputFile, encoding);
  const connection = await openConnection(job.connect!, observer);
  const sql = [job.sql, sqlFile?.statementFor(connection.info.dialect)].filter(Boolean).join('\n');
  const writer = new ResultWriter(output, job, observer);
  try {
    await connection.cancellable(signal, async () => {
      if (input) return input.load({ connection, sql, job, writer, observer });
      const watch = new SessionWatch(connection);
      let hasRows = false;
      const { warning } = await watch.around(sql, async () => {
        const execution = await connection
          .execute(sql)
          .catch((error: unknown) => Promise.reject(withAdvice(error, sql, connection.info.dialect)));
        hasRows = execution.columns.length > 0;
        await writer.write(execution, connection.info);
      });
      if (warning) observer.onNotice(warning);
      await watch.refuseUncommitted();
      if (!signal.aborted) return;
      throw hasRows
        ? cancelledError()
        : new WorkbenchError('cancelled', 'Interrupted too late: the statement has run.');
    });
  } catch (error) {
    if (job.isSqlTranslated && hasKind(error, 'odbc')) {
      observer.onNotice(`/x changed the statement (a bare /x turns that off). It was sent as:\n${sql}`);
    }
    throw error;
  } finally {
    await connection.close();
  }
}

/** Runs a batch job. Its output appears whole, or with `/m` holds the error, or is left as it was. */
export async function runBatch(job: BatchJob, observer: BatchObserver): Promise<void> {
  const place = await openOutput(job);
  try {
    const output = await inOutputEncoding(place, job);
    const drivers = job.showsDrivers ? await installedDrivers(observer.host) : [];
    const driverLines = new Set(drivers.map(({ name }) => `:${name}`));
    const status = job.showsStatus ? ['OK'] : [];
    await output.write(lines(job, [...job.headLines, ...status, ...driverLines]));
    const hasSql = job.sql !== '' || job.sqlFile !== undefined;
    if (hasSql) await runStatement(job, output, observer);
    await output.commit().catch((error: unknown) => {
      // Whoever runs a load again after this would double its rows.
      throw hasSql ? reworded(error, (message) => `${message} The statement itself has run.`) : error;
    });
  } catch (error) {
    await place.discard();
    if (job.showsStatus) await writeFailure(job, toErrorData(error), place);
    throw error;
  }
}

/** What a status line needs, also of a command line that is wrong. */
export type StatusJob = Pick<BatchJob, 'outputFile' | 'headLines' | 'inputFile' | 'outputEncoding'> & {
  format: Pick<FieldFormat, 'lineBreakText'>;
};

/** If this fails too, the first error is still the one to report. */
export async function writeFailure(job: StatusJob, error: ErrorData, discarded?: Output): Promise<void> {
  let output: Output | undefined;
  try {
    output = discarded instanceof HeldOutput ? discarded : await openOutput({ ...job, showsStatus: true });
    const encoded = await inOutputEncoding(output, job, '?');
    await encoded.write(lines(job, [...job.headLines, statusText(error, job)]));
    await output.commit();
  } catch {
    await output?.discard();
  }
}

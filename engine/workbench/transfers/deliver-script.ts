// A generated script as a preview, as text or as a file.
import { cancelledError, WorkbenchError } from '../../../shared/base/errors';
import type {
  ScriptProgress,
  ScriptRequest,
  ScriptSummary,
  ScriptText,
} from '../../../shared/contract/services/lookup';
import { hasData } from '../../../shared/schema/generate/request';
import { openOutputFile } from '../../base/files/open-output';
import type { Connection } from '../../database/connections/connection';
import { generateScript } from '../../jobs/generate/generate-script';
import type { Job } from '../service/context';
import { pool } from '../pool/pool';

const PREVIEW = { rows: 20, tables: 200, characters: 300_000 };
const MAX_TEXT_CHARACTERS = 50_000_000;
const PROGRESS_INTERVAL_MS = 100;

/** @param take Returns false when it wants no more. */
async function produce(
  connection: Connection,
  { documentId, tables, options }: ScriptRequest,
  { signal, progress }: Job<ScriptProgress>,
  take: (text: string) => boolean | Promise<boolean>,
  maxRows?: number,
): Promise<ScriptSummary> {
  const summary: ScriptSummary = { rows: 0, misfits: 0 };
  const started = performance.now();
  let reported = -Infinity;
  const report = (table?: string): void => {
    const elapsedMs = performance.now() - started;
    if (elapsedMs - reported < PROGRESS_INTERVAL_MS) return;
    reported = elapsedMs;
    progress({ table, rows: summary.rows, elapsedMs });
  };
  const held = pool.get(documentId);
  const script = generateScript(connection, tables, options, {
    async onAnother(work) {
      if (connection !== held.connection || !held.state.inTransaction) return work(connection);
      const fresh = await held.openFresh({ signal });
      return work(fresh).finally(() => fresh.close());
    },
    signal,
    maxRows,
    onTable: report,
    onRows(count) {
      summary.rows += count;
      report();
    },
    onMisfit(message) {
      summary.misfits++;
      summary.firstMisfit ??= message;
    },
  });
  for await (const text of script) {
    if (signal.aborted) throw cancelledError();
    if (!(await take(text))) break;
  }
  return summary;
}

export async function previewScript(
  connection: Connection,
  request: ScriptRequest,
  job: Job<ScriptProgress>,
): Promise<ScriptText> {
  const tables = request.tables.slice(0, PREVIEW.tables);
  let text = '';
  const take = (piece: string): boolean => (text += piece).length <= PREVIEW.characters;
  const summary = await produce(connection, { ...request, tables }, job, take, PREVIEW.rows);
  const isPartial =
    tables.length < request.tables.length ||
    text.length > PREVIEW.characters ||
    (hasData(request.options.kind) && summary.rows >= PREVIEW.rows);
  return { ...summary, text: text.slice(0, PREVIEW.characters), isPartial };
}

export async function scriptAsText(
  connection: Connection,
  request: ScriptRequest,
  job: Job<ScriptProgress>,
): Promise<ScriptText> {
  let text = '';
  const summary = await produce(
    connection,
    request,
    job,
    (piece) => (text += piece).length <= MAX_TEXT_CHARACTERS,
  );
  if (text.length <= MAX_TEXT_CHARACTERS)
    return { ...summary, text: `${text.trimEnd()}\n`, isPartial: false };
  throw new WorkbenchError(
    'data',
    'The script has more than 50 million characters, which is the limit for the editor and the clipboard. Save it to a file.',
  );
}

/** The file is written whole or not at all. */
export async function saveScript(
  connection: Connection,
  request: ScriptRequest & { path: string },
  job: Job<ScriptProgress>,
): Promise<ScriptSummary> {
  const output = await openOutputFile(request.path);
  try {
    const summary = await produce(connection, request, job, (text) => output.write(text).then(() => true));
    await output.commit();
    return summary;
  } catch (error) {
    await output.discard();
    throw error;
  }
}

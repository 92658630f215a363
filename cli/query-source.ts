import { readStandardInput, readTextFile } from '../engine/base/files/text-file';
import type { Connection } from '../engine/database/connections/connection';
import { isExactGoal, type DetourGoal } from '../engine/database/dialects/detour';
import { SessionWatch } from '../engine/database/session/watch';
import { statementResults } from '../engine/database/statement-results';
import type { Results } from '../engine/formats/exporter';
import type { LoadTarget } from '../engine/formats/file-table';
import { WorkbenchError } from '../shared/base/errors';
import { countOf } from '../shared/base/progress';
import type { DialectName } from '../shared/dialects';
import type { SourceRequest } from '../shared/sources/source-request';
import { inBatches, tornGuard } from '../shared/sql/batches';
import { splitScript } from '../shared/sql/split';
import { resolveQuerySource, type QuerySource } from './attach-options';
import type { Connector } from './connector';
import { usageError, type Options } from './options';
import { takesStandardInput } from './source-options';
import { warn } from './terminal';

interface SqlText {
  text: string;
  /** Where a script came from. An argument has none, and goes to the driver as it is. */
  origin?: string;
}

export interface OpenedResults {
  /** None for rows that come straight from a file. */
  dialect?: DialectName;
  connection?: Connection;
  results: Results;
}

async function readScript(file: string): Promise<SqlText> {
  if (file === '-') return { text: (await readStandardInput()).text, origin: 'Standard input' };
  return { text: (await readTextFile(file)).text, origin: file };
}

/** The SQL arguments, then --input. With neither: standard input, or else the whole of a single text file. */
export async function readSql(options: Options, request: SourceRequest): Promise<SqlText[]> {
  const texts: SqlText[] = [];
  const isInputTaken = takesStandardInput(request, [...options.operands, ...options.values('input')]);
  for (const text of options.operands) texts.push(text === '-' ? await readScript(text) : { text });
  for (const file of options.values('input')) texts.push(await readScript(file));
  if (texts.length === 0 && !isInputTaken && !process.stdin.isTTY) texts.push(await readScript('-'));
  const given = texts.filter(({ text }) => text.trim() !== '');
  if (given.length > 0) return given;
  if (options.has('input')) throw new WorkbenchError('data', `${texts.at(-1)!.origin} holds no SQL.`);
  const text =
    typeof request.source === 'string'
      ? undefined
      : await (await import('../engine/sources/plain-select')).defaultStatement(request);
  if (text) return [{ text }];
  throw usageError('No SQL is given. Pass it as an argument, with --input FILE, or on standard input.');
}

async function statementsOf(
  { text, origin }: SqlText,
  dialect: DialectName,
  watch: SessionWatch,
): Promise<string[]> {
  if (origin === undefined) return [text];
  if (text.includes('\\')) await watch.start();
  const { pieces, problem } = splitScript(text, dialect, 'standard', watch.known.backslashEscapes);
  if (problem) throw new WorkbenchError('data', `${origin}, line ${problem.line}: ${problem.message}`);
  const other = pieces.find(({ kind }) => kind !== 'statement');
  if (other)
    throw new WorkbenchError(
      'data',
      `${origin}, line ${other.line}: this is a command, not SQL. "odbcwb run" runs scripts with commands.`,
    );
  const batches = inBatches(text, pieces, dialect);
  const torn = tornGuard(batches, dialect);
  if (torn) throw new WorkbenchError('data', `${origin}, line ${torn.line}: ${torn.message}`);
  return batches.map((piece) => piece.text);
}

interface Reading {
  connect: Connector;
  signal: AbortSignal;
  timeoutSeconds?: number;
  detour?: DetourGoal;
  /** Describes the table that the rows go into, whose types a file is then read by. */
  target?(): Promise<LoadTarget>;
}

/** Opens the source for as long as `work` reads its results. Statements run as the results are asked for. */
export async function withResults(
  request: QuerySource,
  sql: SqlText[],
  { connect, signal, timeoutSeconds, detour, target }: Reading,
  work: (opened: OpenedResults) => Promise<void>,
): Promise<void> {
  const observer = { signal, onNotice: warn };
  if (typeof request.source !== 'string' && sql.length === 1) {
    const { openPlainSelect } = await import('../engine/sources/plain-select');
    const rows = await openPlainSelect(request, sql[0]!.text, { ...observer, target: await target?.() });
    if (rows) return work({ results: [rows] });
  }
  const resolved = await resolveQuerySource(
    request,
    { ...observer, sql: sql.map(({ text }) => text) },
    connect,
  );
  try {
    const connection = await connect({ ...resolved.options, streams: isExactGoal(detour) }, { signal });
    try {
      const { dialect } = connection.info;
      const watch = new SessionWatch(connection, { readOnly: request.readOnly });
      let statements: string[] = [];
      for (const text of sql) statements = statements.concat(await statementsOf(text, dialect, watch));
      const onRowsAffected = (rows: number): void => {
        if (process.stderr.isTTY) warn(`${countOf(rows, 'row')} affected.`);
      };
      const results = statementResults(connection, statements, {
        signal,
        timeoutSeconds,
        detour,
        watch,
        onRowsAffected,
        onWarning: warn,
      });
      await connection.cancellable(signal, () => work({ dialect, connection, results }));
    } finally {
      await connection.close();
    }
  } finally {
    await resolved.dispose();
  }
}

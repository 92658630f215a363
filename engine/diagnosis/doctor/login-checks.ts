import { existsSync } from 'node:fs';
import path from 'node:path';
import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import { hasKind } from '../../../shared/base/errors';
import { explainLoginFailure } from '../../../shared/contract/doctor/login-causes';
import { dialects } from '../../../shared/dialects';
import { driverInLibrary, driverOf } from '../../../shared/dialects/drivers';
import type { ConnectOptions } from '../../../shared/sources/source';
import { qualifiedName } from '../../../shared/sql/names';
import { Connection } from '../../database/connections/connection';
import { openConnection } from '../../database/open';
import { CONSTANT_SELECT_ENDINGS, listTables } from '../inspect/survey';
import type { GuardedHost } from './guarded-host';
import { CheckFailure, failure, type Passed } from './outcome';

/** SQLite would make an empty database of a missing file and call that a success. */
export function checkDatabaseFile(library: string, settings: ReadonlyMap<string, string>): void {
  const key = driverOf(driverInLibrary(library)).file?.key ?? '';
  const file = settings.get(key.toLowerCase());
  if (!file || /^(:memory:|file:)/i.test(file) || existsSync(file)) return;
  throw failure(
    'database-file-missing',
    `The database file ${path.resolve(file)} does not exist, or is in a folder that this user cannot open.`,
    `Correct ${key}= in the source. A relative path starts in the working folder.`,
  );
}

export async function checkLogin(
  guarded: GuardedHost,
  options: ConnectOptions,
  settings: ReadonlyMap<string, string>,
): Promise<Passed<Connection>> {
  const diagnostics: CallDiagnostics[] = [];
  // The guard has a deadline of its own, and tells in which call the driver hung.
  const how = {
    host: guarded.host,
    deadlineSeconds: 0,
    onWarning: (call: CallDiagnostics) => diagnostics.push(call),
  };
  const advice =
    'Check the host and the port: a firewall that drops packets looks like this, and so does another service on that port. For a slow server, raise the login time-out.';
  try {
    const connection = await guarded.guard('while logging in', advice, () => openConnection(options, how));
    const { dbmsName, dbmsVersion, userName } = connection.info;
    const message = `Connected to ${`${dbmsName} ${dbmsVersion}`.trim()}${userName && ` as ${userName}`}.`;
    return { value: connection, message, diagnostics: [...diagnostics] };
  } catch (error) {
    if (hasKind(error, 'data'))
      throw failure('connection-string', error.message, 'Correct the connection string.');
    if (!hasKind(error, 'odbc')) throw error;
    const records = error.diagnostics.flatMap((call) => call.records);
    throw new CheckFailure(explainLoginFailure(records, settings), error.diagnostics);
  }
}

/** The simplest queries, the likeliest first. Some sources can select only from a table of their own. */
async function* simpleQueries(connection: Connection): AsyncGenerator<string> {
  const { info } = connection;
  const { proof } = dialects[info.dialect].probes;
  if (typeof proof === 'object') return yield proof.sql;
  const constants = CONSTANT_SELECT_ENDINGS.map((ending) => `select 1${ending}`);
  if (proof !== 'table') yield* constants;
  const [table] = await listTables(connection).catch(() => []);
  if (table) yield `select * from ${qualifiedName(table, info)} where 1 = 0`;
  if (proof === 'table') yield* constants;
}

async function runAnyQuery(connection: Connection): Promise<string> {
  let firstFailure: unknown;
  for await (const sql of simpleQueries(connection)) {
    try {
      await connection.query(sql);
      return sql;
    } catch (error) {
      if (!hasKind(error, 'odbc')) throw error;
      firstFailure ??= error;
    }
  }
  throw firstFailure;
}

export async function checkQuery(guarded: GuardedHost, connection: Connection): Promise<Passed> {
  try {
    const advice = 'The server may be overloaded, or waiting for a lock.';
    return {
      value: undefined,
      message: await guarded.guard('during a query', advice, () => runAnyQuery(connection)),
    };
  } catch (error) {
    if (!hasKind(error, 'odbc')) throw error;
    const advice = "Go by the driver's message. The user may lack rights, or the file may be no database.";
    throw failure('query-failed', 'The source refused even the simplest query.', advice, error.diagnostics);
  }
}

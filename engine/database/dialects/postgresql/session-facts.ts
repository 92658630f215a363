import { hasState } from '../../../../shared/base/errors';
import type { Reply } from '../../../base/wire/session';
import type { Connection } from '../../connections/connection';
import type { SessionFacts } from '../live-dialect';

/**
 * A local setting outlives its statement only inside a transaction. Unlike a SELECT, neither SET nor SHOW
 * takes a snapshot. Sent twice in one text, the SET draws no warning outside a transaction.
 */
const MARK = 'SET LOCAL odbcwb.open = 1; SET LOCAL odbcwb.open = 1';
const READS = ['SHOW odbcwb.open', 'SHOW search_path', 'SHOW standard_conforming_strings'];

async function readSettings(connection: Connection): Promise<Reply['values']> {
  const { values } = await connection.ask(READS.join('; '));
  // The node-odbc binding gives only the first result of a text.
  if (values.length === 1)
    for (const sql of READS.slice(1)) values.push(...(await connection.ask(sql)).values);
  return values;
}

export async function postgresqlFacts(connection: Connection): Promise<SessionFacts | undefined> {
  const { error } = await connection.ask(MARK);
  if (error) return hasState(error, /^25P02/) ? { inTransaction: true, isAborted: true } : undefined;
  const [mark, searchPath, standardStrings] = await readSettings(connection);
  if (standardStrings === undefined) return undefined;
  return {
    inTransaction: mark === '1',
    place: { catalog: connection.info.databaseName, searchPath: searchPath ?? '' },
    backslashEscapes: standardStrings === 'off',
  };
}

/** A transaction gets its number with its first write. */
export async function postgresqlHasWritten(connection: Connection): Promise<boolean | undefined> {
  const { values, error } = await connection.ask('SELECT txid_current_if_assigned()');
  return error ? undefined : values[0] !== null;
}

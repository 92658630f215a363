// Questions about a connection's state, for every database.
import { hasState, type ErrorData } from '../../../shared/base/errors';
import { dialects } from '../../../shared/dialects';
import type { Place } from '../../../shared/dialects/dialect';
import type { Connection } from '../connections/connection';
import { liveDialectOf } from '../dialects';
import type { SessionFacts } from '../dialects/live-dialect';

/** States of class 08 that speak of a login or of a malformed request, and not of this link. */
const BROKEN_LINK = /^08(?!001|004|P01)|^57P0[123]/;

async function askInPlainSql(connection: Connection): Promise<SessionFacts | undefined> {
  const { openTransaction } = dialects[connection.info.dialect].session;
  const [value] = openTransaction ? (await connection.ask(openTransaction)).values : [];
  return value === undefined ? undefined : { inTransaction: value !== null && value !== '0' };
}

export async function askPlace(connection: Connection): Promise<Place | undefined> {
  const { currentScope } = dialects[connection.info.dialect].session;
  const [catalog, schema] = currentScope ? (await connection.ask(currentScope)).values : [];
  return catalog === undefined
    ? undefined
    : { catalog: catalog?.trim() || undefined, schema: schema?.trim() || undefined };
}

/** Undefined if the database cannot be asked, or does not answer. */
export async function askFacts(
  connection: Connection,
  mayHaveMoved: boolean,
): Promise<SessionFacts | undefined> {
  const { facts } = await liveDialectOf(connection);
  if (facts) return facts(connection, mayHaveMoved);
  const told = await askInPlainSql(connection);
  return told && mayHaveMoved ? { ...told, place: await askPlace(connection) } : told;
}

/** For a connection that gave no answer to a question, or cannot be asked one. */
export async function isLinkBroken({ host }: Connection, error: ErrorData | undefined): Promise<boolean> {
  return (
    (error !== undefined && hasState(error, BROKEN_LINK)) || (await host.call('session', 'isDead')) === true
  );
}

/** Makes a connection look up names as another does. */
export async function enterPlace(connection: Connection, place: Place): Promise<void> {
  const sql = dialects[connection.info.dialect].session.enter?.(place);
  if (sql) await connection.query(sql);
}

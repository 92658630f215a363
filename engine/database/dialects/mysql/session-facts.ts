import type { Connection } from '../../connections/connection';
import type { SessionFacts } from '../live-dialect';

const numbers = [
  '@@in_transaction',
  '@@autocommit',
  "(@@sql_mode LIKE '%NO_BACKSLASH_ESCAPES%')",
  'MOD(CONNECTION_ID(), 4000)',
];

/**
 * Any statement that runs resets ROW_COUNT() and FOUND_ROWS(). This one is only prepared: the server then
 * works out each column's length, and so tells the numbers.
 */
const AS_LENGTHS = `SELECT ${numbers.map((number) => `REPEAT(_binary'x', 1 + ${number})`).join(', ')}`;

/** MySQL has no @@in_transaction, so only MariaDB answers. */
export async function mysqlFacts(
  connection: Connection,
  mayHaveMoved: boolean,
): Promise<SessionFacts | undefined> {
  let told = (await connection.ask(AS_LENGTHS, 'sizes')).values.map((size) => Number(size) - 1);
  const isSound = (): boolean =>
    told.length === numbers.length && told.slice(0, 3).every((flag) => flag === 0 || flag === 1);
  // A driver that prepares on its own side gives no such lengths.
  if (!isSound()) told = (await connection.ask(`SELECT ${numbers.join(', ')}`)).values.map(Number);
  if (!isSound()) return undefined;
  const [inTransaction, autocommit, plainBackslashes, session] = told;
  const [catalog] = mayHaveMoved ? (await connection.ask('SELECT DATABASE()')).values : [];
  return {
    inTransaction: inTransaction === 1,
    beginsByItself: autocommit === 0,
    backslashEscapes: plainBackslashes === 0,
    sessionId: String(session),
    place: catalog === undefined ? undefined : { catalog: catalog ?? undefined },
  };
}

/** It shows a function's writes. It knows only InnoDB's, and takes the PROCESS privilege. */
export async function mysqlHasWritten(connection: Connection): Promise<true | undefined> {
  const sql =
    'SELECT trx_rows_modified FROM information_schema.innodb_trx WHERE trx_mysql_thread_id = CONNECTION_ID()';
  return Number((await connection.ask(sql)).values[0]) > 0 || undefined;
}

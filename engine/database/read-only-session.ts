import { reworded } from '../../shared/base/errors';
import type { DialectName } from '../../shared/dialects';
import type { Connection } from './connections/connection';

const readOnlyStatements: Partial<Record<DialectName, string>> = {
  postgresql: 'SET SESSION CHARACTERISTICS AS TRANSACTION READ ONLY',
  mysql: 'SET SESSION TRANSACTION READ ONLY',
  sqlite: 'PRAGMA query_only = ON',
};

/**
 * Has the database itself refuse writes, where it can. Drivers may ignore SQL_ATTR_ACCESS_MODE,
 * and no look at a statement's text shows what a function that it calls will do.
 */
export async function makeSessionReadOnly(connection: Connection): Promise<void> {
  const statement = readOnlyStatements[connection.info.dialect];
  if (!statement) return;
  await connection.query(statement).catch((error: unknown) => {
    throw reworded(error, (message) => `The connection could not be made read-only. ${message}`);
  });
}

import { formatError } from '../../../../shared/base/errors';
import { firstName, queryRows } from '../../catalog/calls';
import type { LiveDialect } from '../live-dialect';
import { describeSqliteTable } from './describe';
import { exactSqliteColumns } from './exact-columns';
import { sqliteDetour } from './exact-query';
import { explainSqlite } from './explain';
import { streamSqlite } from './stream';

const FIND_TABLE = 'SELECT NULL, ?, ? WHERE EXISTS (SELECT 1 FROM pragma_table_info(?, ?))';

export const live: LiveDialect = {
  canUndo: async (connection) => (await connection.ask('PRAGMA journal_mode')).values[0] !== 'off',
  findTable: async (connection, { schema = null, name }) =>
    firstName(await queryRows(connection, FIND_TABLE, schema, name, name, schema)),
  describe: describeSqliteTable,
  explain: explainSqlite,
  listings: {
    columns:
      "SELECT NULL, NULL, m.name, c.name, c.type, NULL FROM sqlite_master m, pragma_table_xinfo(m.name) c WHERE m.type IN ('table', 'view') AND c.hidden <> 1",
  },
  // Only a BEGIN tells whether a transaction is open. It takes no lock, and changes() stays as it was.
  async facts(connection) {
    const { error } = await connection.ask('BEGIN');
    if (error) return /within a transaction/.test(formatError(error)) ? { inTransaction: true } : undefined;
    await connection.ask('COMMIT');
    return { inTransaction: false };
  },
  exactColumns: exactSqliteColumns,
  stream: streamSqlite,
  readExactly: sqliteDetour,
};

import { formatError } from '../../../../shared/base/errors';
import { firstName, queryRows } from '../../catalog/calls';
import type { LiveDialect } from '../live-dialect';
import { describeSqliteTable } from './describe';
import { exactSqliteColumns } from './exact-columns';
import { sqliteDetour } from './exact-query';

const FIND_TABLE = 'SELECT NULL, ?, ? WHERE EXISTS (SELECT 1 FROM pragma_table_info(?, ?))';

export const live: LiveDialect = {
  findTable: async (connection, { schema = null, name }) =>
    firstName(await queryRows(connection, FIND_TABLE, schema, name, name, schema)),
  describe: describeSqliteTable,
  // Only a BEGIN tells whether a transaction is open. It takes no lock, and changes() stays as it was.
  async facts(connection) {
    const { error } = await connection.ask('BEGIN');
    if (error) return /within a transaction/.test(formatError(error)) ? { inTransaction: true } : undefined;
    await connection.ask('COMMIT');
    return { inTransaction: false };
  },
  exactColumns: exactSqliteColumns,
  readExactly: sqliteDetour,
};

import { firstName, queryRows } from '../../catalog/calls';
import { attempt } from '../detour';
import type { LiveDialect } from '../live-dialect';
import { describeSqliteTable } from './describe';
import { exactSqliteColumns } from './exact-columns';
import { sqliteDetour } from './exact-query';

const FIND_TABLE = 'SELECT NULL, ?, ? WHERE EXISTS (SELECT 1 FROM pragma_table_info(?, ?))';

export const live: LiveDialect = {
  findTable: async (connection, { schema = null, name }) =>
    firstName(await queryRows(connection, FIND_TABLE, schema, name, name, schema)),
  describe: describeSqliteTable,
  // The driver does not notice a transaction that ends by a statement or an interruption, and would from
  // then on commit every statement. Only a BEGIN tells whether one is still open.
  async recheckTransaction(connection, isAutocommit) {
    if (!(await attempt(connection, 'BEGIN'))) return true;
    await (isAutocommit ? connection.query('ROLLBACK') : connection.rollback());
    return false;
  },
  exactColumns: exactSqliteColumns,
  readExactly: sqliteDetour,
};

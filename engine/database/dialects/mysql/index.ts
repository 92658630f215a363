import { quoteName } from '../../../../shared/sql/names';
import { firstName, queryRows } from '../../catalog/calls';
import type { LiveDialect } from '../live-dialect';
import { describeMysqlTable } from './describe';
import { exactExpression, mysqlDetour } from './exact-query';
import { explainMysql } from './explain';
import { mysqlFacts, mysqlHasWritten } from './session-facts';
import { inStrictSession } from './strict-session';

const FIND_TABLE = `
SELECT table_schema, NULL, table_name FROM information_schema.tables
WHERE table_schema = COALESCE(?, DATABASE()) AND table_name = ?`;

const OF_USERS = "WHERE table_schema NOT IN ('information_schema', 'performance_schema', 'sys')";
const listings = {
  tables: `SELECT table_schema, NULL, table_name, table_type, NULLIF(table_comment, 'VIEW') FROM information_schema.tables ${OF_USERS}`,
  columns: `SELECT table_schema, NULL, table_name, column_name, column_type, column_comment FROM information_schema.columns ${OF_USERS}`,
};

/** A view has no engine, and may stand for a table of any. */
const HAS_TRANSACTIONS = `
SELECT e.transactions FROM information_schema.tables t JOIN information_schema.engines e ON e.engine = t.engine
WHERE t.table_schema = COALESCE(?, DATABASE()) AND t.table_name = ?`;

/** The warning that a table without transactions, such as MyISAM, kept its changes. */
const INCOMPLETE_ROLLBACK = '1196';

export const live: LiveDialect = {
  findTable: async (connection, { catalog, schema, name }) =>
    firstName(await queryRows(connection, FIND_TABLE, schema ?? catalog ?? null, name)),
  describe: describeMysqlTable,
  facts: mysqlFacts,
  hasWritten: mysqlHasWritten,
  whileLoading: inStrictSession,
  explain: explainMysql,
  listings,
  canUndo: async (connection, { catalog, schema, name }) =>
    (await queryRows(connection, HAS_TRANSACTIONS, schema ?? catalog ?? null, name))[0]?.[0] === 'YES',
  keptChanges: async (connection) =>
    (await queryRows(connection, 'show warnings')).some(([, code]) => code === INCOMPLETE_ROLLBACK),
  exactColumns: ({ info }, columns) =>
    columns.map((column) => ({ column, expression: exactExpression(quoteName(column.name, info), column) })),
  readExactly: mysqlDetour,
};

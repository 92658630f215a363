import { quoteName } from '../../../../shared/sql/names';
import { isTemporal } from '../../../../shared/values/column-type';
import { firstName, queryRows } from '../../catalog/calls';
import type { LiveDialect } from '../live-dialect';
import { describeMysqlTable } from './describe';
import { mysqlFacts, mysqlHasWritten } from './session-facts';
import { inStrictSession } from './strict-session';

const FIND_TABLE = `
SELECT table_schema, NULL, table_name FROM information_schema.tables
WHERE table_schema = COALESCE(?, DATABASE()) AND table_name = ?`;

/** The warning that a table without transactions, such as MyISAM, kept its changes. */
const INCOMPLETE_ROLLBACK = '1196';

export const live: LiveDialect = {
  findTable: async (connection, { catalog, schema, name }) =>
    firstName(await queryRows(connection, FIND_TABLE, schema ?? catalog ?? null, name)),
  describe: describeMysqlTable,
  facts: mysqlFacts,
  hasWritten: mysqlHasWritten,
  whileLoading: inStrictSession,
  keptChanges: async (connection) =>
    (await queryRows(connection, 'show warnings')).some(([, code]) => code === INCOMPLETE_ROLLBACK),
  // The drivers turn a zero date into NULL.
  exactColumns: ({ info }, columns) =>
    columns.map((column) => {
      const name = quoteName(column.name, info);
      return { column, expression: isTemporal(column.kind) ? `CAST(${name} AS CHAR)` : name };
    }),
};

import { qualifiedName } from '../../../../shared/sql/names';
import { firstName, queryRows } from '../../catalog/calls';
import { findThroughOdbc } from '../../catalog/find-through-odbc';
import type { LiveDialect } from '../live-dialect';
import { describePostgresqlTable } from './describe';
import { exactExpression, postgresqlDetour } from './exact-query';
import { explainPostgresql } from './explain';
import { postgresqlListings, postgresqlTypeNames } from './listings';
import { postgresqlFacts, postgresqlHasWritten } from './session-facts';

const FIND_TABLE = `
SELECT current_database(), n.nspname, c.relname
FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE c.oid = to_regclass(?) AND c.relkind IN ('r', 'p', 'v', 'm', 'f')`;

export const live: LiveDialect = {
  async findTable(connection, table) {
    // Redshift has no to_regclass.
    if (/redshift/i.test(connection.info.dbmsName)) return findThroughOdbc(connection, table);
    return firstName(await queryRows(connection, FIND_TABLE, qualifiedName(table, connection.info)));
  },
  describe: describePostgresqlTable,
  facts: postgresqlFacts,
  hasWritten: postgresqlHasWritten,
  leaksWrites: true,
  explain: explainPostgresql,
  typeNames: postgresqlTypeNames,
  listings: postgresqlListings,
  exactColumns: ({ info }, columns) =>
    columns.map((column) => ({ column, expression: exactExpression(column, info) })),
  readExactly: async (connection, query, goal) =>
    goal === 'values' ? postgresqlDetour(connection, query) : undefined,
};

import { qualifiedName, quoteName } from '../../../../shared/sql/names';
import { firstName, queryRows } from '../../catalog/calls';
import { findThroughOdbc } from '../../catalog/find-through-odbc';
import type { LiveDialect } from '../live-dialect';
import { describePostgresqlTable } from './describe';
import { exactExpression, postgresqlDetour } from './exact-query';
import { explainPostgresql } from './explain';
import { postgresqlListings, postgresqlTypeNames } from './listings';
import { postgresqlMisfitFinder } from './misfits';
import { postgresqlRowsFromLists } from './row-lists';
import { postgresqlFacts, postgresqlHasWritten } from './session-facts';
import { streamPostgresql } from './stream';

const FIND_TABLE = `
SELECT current_database(), n.nspname, c.relname
FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE c.oid = to_regclass(?) AND c.relkind IN ('r', 'p', 'v', 'm', 'f')`;

/** Before version 12 there is no attgenerated to name. */
const COPIED_COLUMNS = `
SELECT quote_ident(attname) FROM pg_attribute a
WHERE attrelid = CAST(? AS text)::regclass AND attnum > 0 AND NOT attisdropped
  AND coalesce(row_to_json(a) ->> 'attgenerated', '') = ''
ORDER BY attnum`;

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
  // psqlODBC would next release a savepoint of its own that went with the former transaction, unless it sees one of ours.
  async afterChain(connection) {
    await connection.ask('SAVEPOINT odbcwb_chain');
    await connection.ask('RELEASE odbcwb_chain');
  },
  copiedColumns: async (connection, table) =>
    (await queryRows(connection, COPIED_COLUMNS, table)).map(([name]) => name!),
  explain: explainPostgresql,
  typeNames: postgresqlTypeNames,
  listings: postgresqlListings,
  exactColumns: ({ info }, columns) =>
    columns.map((column) => ({
      column,
      expression: exactExpression(
        quoteName(column.name, info),
        column,
        column.declaredType ?? column.typeName,
        info,
      ),
    })),
  stream: streamPostgresql,
  rowsFromLists: postgresqlRowsFromLists,
  readExactly: postgresqlDetour,
  misfitFinder: postgresqlMisfitFinder,
};

import { qualifiedName } from '../../../../shared/sql/names';
import type { TableColumn } from '../../../../shared/values/table';
import { queryRows } from '../../catalog/calls';
import { describeThroughOdbc } from '../../catalog/describe-through-odbc';
import type { LiveDialect } from '../live-dialect';

/** What SQLColumns leaves out. A column that is not Unicode holds only the code page of its collation. */
const COLUMNS = `SELECT name, CASE WHEN is_computed = 1 OR system_type_id = 189 THEN 1 ELSE 0 END, CAST(is_identity AS int),
CASE WHEN system_type_id IN (35, 167, 175) THEN CAST(COLLATIONPROPERTY(collation_name, 'CodePage') AS int) END
FROM sys.columns WHERE object_id = OBJECT_ID(?)`;
const UTF8 = '65001';

export const live: LiveDialect = {
  async describe(connection, table) {
    const description = await describeThroughOdbc(connection, table);
    const rows = await queryRows(connection, COLUMNS, qualifiedName(table, connection.info));
    const columns = description.columns.map((column): TableColumn => {
      const [, computed, identity, codePage] = rows.find(([name]) => name === column.name) ?? [];
      return {
        ...column,
        isComputed: computed === '1',
        autoIncrement: column.autoIncrement || identity === '1',
        encoding: codePage && codePage !== UTF8 ? `cp${codePage}` : undefined,
      };
    });
    return { ...description, columns };
  },
};

import { dialects } from '../../../shared/dialects';
import { isInScope } from '../../../shared/schema/catalog/objects';
import type { TableName } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import { catalogRows, firstName, nameAt, searchExactly } from './calls';
import { currentScope } from './list';

export async function findThroughOdbc(
  connection: Connection,
  table: TableName,
): Promise<TableName | undefined> {
  const { names, session } = dialects[connection.info.dialect];
  const current = await currentScope(connection);
  const scope = { catalog: table.catalog ?? current.catalog, schema: table.schema ?? current.schema };
  const fold = (name = ''): string => (names.lookupIgnoresCase ? name.toLowerCase() : name);
  const rows = await searchExactly(connection, async (pattern) => {
    const request = { catalog: table.catalog, schema: pattern(table.schema), table: pattern(table.name) };
    const found = await catalogRows(connection, { call: 'tables', ...request });
    return found.filter((row) => fold(row[2]) === fold(table.name) && isInScope(nameAt(row), table));
  });
  const inScope = rows.filter((row) => isInScope(nameAt(row), scope));
  return firstName(inScope.length === 0 && session.guessesScope ? rows : inScope);
}

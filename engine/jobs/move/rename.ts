import type { NameStyle } from '../../../shared/contract/move/report';
import { tableKey, type TableDescription } from '../../../shared/values/table';
import { uniqueNames } from '../../../shared/values/unique-names';
import { positionOf } from '../compare/pair-names';

function snakeCase(name: string): string {
  const words = name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1_$2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1_$2')
    .replace(/[^\p{L}\p{M}\d]+/gu, '_');
  return words.replace(/(?<=.)_$/, '').toLowerCase();
}

const styles: Record<NameStyle, (name: string) => string> = {
  keep: (name) => name,
  lower: (name) => name.toLowerCase(),
  snake: snakeCase,
};

/** The tables under their new names, in the target's schema. Foreign keys must refer to these tables only. */
export function renamedTables(
  tables: readonly TableDescription[],
  style: NameStyle,
  schema: string | undefined,
): TableDescription[] {
  const keeps = style === 'keep';
  const styled = (names: readonly string[]): string[] =>
    keeps ? [...names] : uniqueNames(names.map((name) => ({ name: styles[style](name) })));
  const tableNames = styled(tables.map(({ table }) => table.name));
  const renamings = new Map(
    tables.map(({ table, columns }, at) => {
      const [old, names] = [columns.map(({ name }) => name), styled(columns.map(({ name }) => name))];
      const column = (name: string): string => names[positionOf(name, old)] ?? name;
      return [tableKey(table), { table: { schema, name: tableNames[at]! }, column }];
    }),
  );
  return tables.map((description) => {
    const { table, column } = renamings.get(tableKey(description.table))!;
    return {
      ...description,
      table,
      columns: description.columns.map((each) => ({ ...each, name: column(each.name) })),
      primaryKey: description.primaryKey.map(column),
      indexes: description.indexes.map((index) => ({
        ...index,
        name: styles[style](index.name),
        columns: index.columns.map((part) => ({ ...part, name: column(part.name) })),
        // It spells the old names.
        definition: description.columns.every(({ name }) => column(name) === name)
          ? index.definition
          : undefined,
      })),
      foreignKeys: description.foreignKeys.map((key) => {
        const parent = renamings.get(tableKey(key.references))!;
        return {
          ...key,
          columns: key.columns.map(column),
          references: parent.table,
          referencedColumns: key.referencedColumns.map(parent.column),
        };
      }),
    };
  });
}

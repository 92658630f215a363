import { z } from 'zod';
import type { TableDescription, TableName } from '../../values/table';
import { isInScope } from './objects';

export const tableNameSchema = z.object({
  catalog: z.string().optional(),
  schema: z.string().optional(),
  name: z.string(),
});

/** Columns of `table` whose values are found in columns of another: a foreign key, or the user's word for one. */
export const linkSchema = z
  .object({
    table: tableNameSchema,
    columns: z.array(z.string()).min(1),
    references: tableNameSchema,
    referencedColumns: z.array(z.string()),
  })
  .refine(
    ({ columns, referencedColumns }) => columns.length === referencedColumns.length,
    'A link has as many columns on one side as on the other.',
  );
export type Link = z.infer<typeof linkSchema>;

/** What the user has told about the tables of one connection, where the database declares nothing. */
export const userKeysSchema = z.object({
  links: z.array(linkSchema),
  /** The columns that tell a table's rows apart. */
  keys: z.array(z.object({ table: tableNameSchema, columns: z.array(z.string()).min(1) })),
});
export type UserKeys = z.infer<typeof userKeysSchema>;

export const noUserKeys: UserKeys = { links: [], keys: [] };

/** A qualifier that one of the two lacks makes no difference. */
export function isSameTable(a: TableName, b: TableName): boolean {
  return a.name === b.name && isInScope(a, b);
}

export function isSameLink(a: Link, b: Link): boolean {
  const pairs = ({ columns, referencedColumns }: Link): string =>
    JSON.stringify([columns, referencedColumns]);
  return isSameTable(a.table, b.table) && isSameTable(a.references, b.references) && pairs(a) === pairs(b);
}

/** The table's foreign keys, and then the user's links that start at it. */
export function linksFrom({ table, foreignKeys }: TableDescription, userLinks: readonly Link[]): Link[] {
  const declared = foreignKeys.map(({ columns, references, referencedColumns }) => ({
    table,
    columns,
    references,
    referencedColumns,
  }));
  return distinct([...declared, ...userLinks.filter((link) => isSameTable(link.table, table))]);
}

/** The foreign keys that point at the table, and then the user's links that do. */
export function linksTo(table: TableName, declared: readonly Link[], userLinks: readonly Link[]): Link[] {
  return distinct([...declared, ...userLinks.filter((link) => isSameTable(link.references, table))]);
}

function distinct(links: Link[]): Link[] {
  return links.filter((link, index) => links.findIndex((other) => isSameLink(link, other)) === index);
}

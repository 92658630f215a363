// Which tables a diagram has, and the links between them.
import { formatError, hasKind } from '../../../../shared/base/errors';
import {
  isSameLink,
  isSameTable,
  linksFrom,
  linksTo,
  type Link,
} from '../../../../shared/schema/catalog/links';
import { displayName } from '../../../../shared/schema/catalog/objects';
import type { TableDescription, TableName } from '../../../../shared/values/table';
import { service } from '../../../kit/service';

export const MAX_TABLES = 150;

export interface DiagramLink extends Link {
  from: TableDescription;
  to: TableDescription;
  /** The user added it; the database declares no such key. */
  isUsers: boolean;
}

/** Only those whose both ends are in the diagram. */
export function linksAmong(tables: TableDescription[], userLinks: readonly Link[]): DiagramLink[] {
  return tables.flatMap((from) => {
    const declared = linksFrom(from, []);
    return linksFrom(from, userLinks).flatMap((link) => {
      const to = tables.find(({ table }) => isSameTable(table, link.references));
      return to ? [{ ...link, from, to, isUsers: !declared.some((other) => isSameLink(link, other)) }] : [];
    });
  });
}

/** The tables that it refers to, and those that refer to it. */
export async function neighbourNames(
  documentId: string,
  description: TableDescription,
  userLinks: readonly Link[],
): Promise<TableName[]> {
  const { table } = description;
  const referring = await service.links.referring({ documentId, table });
  return [
    ...linksFrom(description, userLinks).map(({ references }) => references),
    ...linksTo(table, referring, userLinks).map((link) => link.table),
  ];
}

/** Those that are not in the diagram yet. One that cannot be read is named in `problems`, and the others still come. */
export async function describeNew(
  documentId: string,
  names: TableName[],
  present: TableDescription[],
  signal: AbortSignal,
): Promise<{ added: TableDescription[]; problems: string[] }> {
  const added: TableDescription[] = [];
  const problems: string[] = [];
  for (const { catalog, schema, name } of names) {
    const table = { catalog, schema, name };
    if ([...present, ...added].some((other) => isSameTable(other.table, table))) continue;
    if (present.length + added.length === MAX_TABLES) {
      problems.push(
        `A diagram holds up to ${MAX_TABLES} tables, so ${displayName(table)} and those after it are left out.`,
      );
      break;
    }
    try {
      added.push(await service.lookup.describe({ documentId, table }, { signal }));
    } catch (error) {
      if (!hasKind(error, 'odbc') && !hasKind(error, 'data')) throw error;
      problems.push(`${displayName(table)} is left out. ${formatError(error)}`);
    }
  }
  return { added, problems };
}

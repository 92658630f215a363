import { WorkbenchError } from '../../../shared/base/errors';
import { didYouMean } from '../../../shared/base/near-miss';
import { displayName } from '../../../shared/schema/catalog/objects';
import {
  OWN_SCHEMA,
  type Attachments,
  type FetchObserver,
  type TableSource,
} from '../../../shared/sources/table-source';
import type { TableName } from '../../../shared/values/table';

const LISTED_NAMES = 20;

/** A name of Local SQL that lies in an attached source. */
export interface AttachedName {
  source: TableSource;
  /** As the source knows it. */
  table: TableName;
  /** The view that stands for it. A source's own schema becomes part of its schema's name. */
  view: { schema: string; name: string };
}

export function sourceNamed(attachments: Attachments, name: string): TableSource | undefined {
  return [...attachments.named()].find(([other]) => other.toLowerCase() === name.toLowerCase())?.[1];
}

export function attachedName(attachments: Attachments, path: readonly string[]): AttachedName | undefined {
  const name = path.at(-1)!;
  const schema = path.slice(0, -1).join('.') || OWN_SCHEMA;
  const view = { schema, name };
  if (schema.toLowerCase() === OWN_SCHEMA) {
    const sole = sourceNamed(attachments, name);
    if (sole?.soleTable !== undefined) return { source: sole, table: { name: sole.soleTable }, view };
    return attachments.main && { source: attachments.main, table: { name }, view };
  }
  const [first = '', ...scope] = schema.split('.');
  const source = sourceNamed(attachments, first);
  return source && { source, table: { schema: scope.join('.') || undefined, name }, view };
}

export function listOfNames(names: readonly string[]): string {
  const more = names.length > LISTED_NAMES ? ` and ${names.length - LISTED_NAMES} more` : '';
  return names.slice(0, LISTED_NAMES).join(', ') + more;
}

/** @param label What the user calls the source. */
export async function missingTable(
  source: TableSource,
  label: string,
  table: TableName,
  observer: FetchObserver,
): Promise<WorkbenchError> {
  const names = table.schema ? [] : (await source.list(observer)).map(({ name }) => name);
  const hint =
    didYouMean(table.name, names) || (names.length > 0 ? ` Its tables are ${listOfNames(names)}.` : '');
  return new WorkbenchError('data', `${label} has no table ${displayName(table)}.${hint}`);
}

import { dialects } from '../../../../shared/dialects';
import type { PlannedColumn } from '../../../../shared/schema/generate/planned-column';
import type { TableColumn } from '../../../../shared/values/table';
import type { Connection } from '../../connections/connection';

const TEXT = /^(text|varchar|char|character( varying)?)$/;
const PARSED =
  /^(boolean|smallint|integer|bigint|real|double precision|numeric|decimal|uuid|date|timestamptz|time(stamp)?( without time zone)?|timestamp with time zone)$/;

/** Without its size: a cast would cut a value to it, where the INSERT refuses. */
function elementType({ source, target }: PlannedColumn): string | undefined {
  const { declaredType, typeName } = target as Partial<TableColumn>;
  // An enum is described as text, and takes none.
  if (source.kind === 'binary' || (typeName && typeName !== declaredType)) return undefined;
  const name = target.declaredType.toLowerCase().replace(/\([\d, ]+\)/, '');
  return TEXT.test(name) ? 'text' : PARSED.test(name) ? name : undefined;
}

export function postgresqlRowsFromLists({ info }: Connection, columns: PlannedColumn[]): string | undefined {
  const types = columns.map(elementType);
  if (types.includes(undefined) || dialects[info.dialect].session.reducedEdition?.test(info.dbmsName))
    return undefined;
  return `SELECT ${types.map((type) => `unnest(CAST(? AS ${type}[]))`).join(', ')}`;
}

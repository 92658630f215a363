import { WorkbenchError } from '../base/errors';
import type { TableName } from '../values/table';
import { foldedName, type SqlStyle } from './names';

const part =
  /\s*(?:"((?:[^"]|"")+)"|`((?:[^`]|``)+)`|\[((?:[^\]]|\]\])+)\]|([^."`[\s][^.]*?))\s*(\.(?=.)|$)/gy;

/**
 * A name as a user types it: `orders`, `sales.orders`, `Order Details` or `"v1.2"`.
 * @param foldsFor The database of a new table: a part without quotes takes the case that it would take there.
 */
export function parseTableName(text: string, foldsFor?: SqlStyle): TableName {
  const matches = [...text.matchAll(part)];
  const [name, schema, catalog] = matches
    .map(
      ([, quoted, ticked, bracketed, bare]) =>
        quoted?.replaceAll('""', '"') ??
        ticked?.replaceAll('``', '`') ??
        bracketed?.replaceAll(']]', ']') ??
        (foldsFor ? foldedName(bare!, foldsFor) : bare),
    )
    .reverse();
  if (name && matches.length <= 3 && matches.at(-1)![5] === '') return { catalog, schema, name };
  throw new WorkbenchError(
    'usage',
    `${JSON.stringify(text)} is no table name. Write NAME or SCHEMA.NAME, with " around a part that has a dot.`,
  );
}

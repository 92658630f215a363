import { WorkbenchError } from '../base/errors';
import type { TableName } from '../values/table';

const part =
  /\s*(?:"((?:[^"]|"")+)"|`((?:[^`]|``)+)`|\[((?:[^\]]|\]\])+)\]|([^."`[\s][^.]*?))\s*(\.(?=.)|$)/gy;

/** A name as a user types it: `orders`, `sales.orders`, `Order Details` or `"v1.2"`. Its case is kept. */
export function parseTableName(text: string): TableName {
  const matches = [...text.matchAll(part)];
  const [name, schema, catalog] = matches
    .map(
      ([, quoted, ticked, bracketed, bare]) =>
        quoted?.replaceAll('""', '"') ??
        ticked?.replaceAll('``', '`') ??
        bracketed?.replaceAll(']]', ']') ??
        bare,
    )
    .reverse();
  if (name && matches.length <= 3 && matches.at(-1)![5] === '') return { catalog, schema, name };
  throw new WorkbenchError(
    'usage',
    `${JSON.stringify(text)} is no table name. Write NAME or SCHEMA.NAME, with " around a part that has a dot.`,
  );
}

import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Sources } from '../../e2e/support/sources';
import { administer } from './tables';

const insert = (id: number): string => `insert into item values (${id}, 'name; number ${id}', 12.50);\n`;
export const inserts = (count: number): string =>
  Array.from({ length: count }, (_, id) => insert(id)).join('');

/** In one transaction, so that the disk does not set the pace. */
export function writeScript(sources: Sources, count: number, beforeInserts = ''): string {
  const file = path.join(sources.folder, 'script.sql');
  writeFileSync(file, `begin;\n${beforeInserts}${inserts(count)}commit;\n`);
  return file;
}

/** Runs such a script on an empty table in SQLite, and counts the rows that it left. */
export async function checkedInserts(
  sources: Sources,
  count: number,
  work: () => Promise<number>,
): Promise<number> {
  administer(
    sources,
    'SQLITE',
    'create table if not exists item (id int, name text, price real); delete from item',
  );
  const seconds = await work();
  const rows = Number(
    administer(sources, 'SQLITE', "select count(*) from item where name = 'name; number ' || id"),
  );
  if (rows !== count) throw new Error(`The script inserted ${rows} of ${count} rows.`);
  return seconds;
}

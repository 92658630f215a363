import { countOf } from '../../../shared/base/progress';
import type { Verdict } from '../../../shared/contract/inspect/probes';
import { fail, NotApplicable, pass, type ProbeContext, show } from './probe';

// Positions in the results of ODBC's catalog functions.
const TABLE_NAME = 2;
const COLUMN_NAME = 3;

export async function catalogTypes({ client }: ProbeContext): Promise<Verdict> {
  const { length } = await client.catalog({ call: 'typeInfo' });
  return (length > 0 ? pass : fail)(`SQLGetTypeInfo listed ${countOf(length, 'type')}.`);
}

export async function catalogTables({ client, survey: { sample } }: ProbeContext): Promise<Verdict> {
  await client.catalog({ call: 'tables', types: 'TABLE' });
  if (!sample) throw new NotApplicable('SQLTables answered, but the source has no table to ask about.');
  const place = { catalog: sample.catalog, schema: sample.schema, table: sample.name };
  const tables = await client.catalog({ call: 'tables', ...place });
  if (!tables.some((row) => row[TABLE_NAME] === sample.name)) {
    return fail(`Asked for ${show(sample.name)}, SQLTables did not find it.`);
  }
  const columns = await client.catalog({ call: 'columns', ...place, column: '%' });
  return columns.some((row) => row[TABLE_NAME] === sample.name && row[COLUMN_NAME])
    ? pass('SQLTables and SQLColumns found a table and its columns.')
    : fail(`SQLColumns found no column of ${show(sample.name)}.`);
}

export async function catalogKeys({ client, table }: ProbeContext): Promise<Verdict> {
  // The source may have stored the name in capitals.
  for (const name of [table, table.toUpperCase()]) {
    const keys = (await client.catalog({ call: 'primaryKeys', table: name })).map((row) => row[COLUMN_NAME]);
    if (keys.length === 0) continue;
    return keys.join().toLowerCase() === 'id'
      ? pass('SQLPrimaryKeys named the key of a new table.')
      : fail(`SQLPrimaryKeys gave ${keys.map(show).join(', ')} for 'id'.`);
  }
  return fail('SQLPrimaryKeys found no key on a new table that has one.');
}

// ODBC does not say how a database's own client writes a value. So each way is tried, and the first that works is kept.
import { fillTypeName, type TypeNames } from '../../../shared/schema/type-names/type-names';
import type { LiteralForms, SqlStyle } from '../../../shared/sql/names';
import type { TypeKey } from '../../../shared/values/type-keys';
import type { ValueKind } from '../../../shared/values/types';
import type { Connection } from '../connections/connection';
import { typeNamesFor } from './type-names';

const TRIALS: { kind: ValueKind; key: TypeKey; sample: string; forms: string[] }[] = [
  { kind: 'date', key: 'SQL_TYPE_DATE', sample: '2024-02-29', forms: ["DATE '$'", "{d '$'}", "'$'"] },
  { kind: 'time', key: 'SQL_TYPE_TIME', sample: '23:59:58', forms: ["TIME '$'", "{t '$'}", "'$'"] },
  {
    kind: 'timestamp',
    key: 'SQL_TYPE_TIMESTAMP',
    sample: '2024-02-29 23:59:58',
    forms: ["TIMESTAMP '$'", "{ts '$'}", "'$'"],
  },
  { kind: 'binary', key: 'SQL_VARBINARY', sample: '41FF', forms: ["X'$'", '0x$', String.raw`'\x$'`] },
];

async function formThatWorks(
  connection: Connection,
  { key, sample, forms }: (typeof TRIALS)[number],
  { types }: TypeNames,
): Promise<string | undefined> {
  const type = types[key] && fillTypeName(types[key].name, 2, 0);
  for (const form of type ? forms : []) {
    const answer = await connection.host.call('session', 'ask', {
      sql: `SELECT CAST(${form.replace('$', sample)} AS ${type})`,
      showsBytes: true,
    });
    if (answer.values[0]?.startsWith(sample)) return form;
  }
  return undefined;
}

/** How to write a script that this connection's database runs. It must not be in a transaction, which a trial might end. */
export async function scriptStyleOf(
  connection: Connection,
  typeNames: TypeNames | undefined,
): Promise<SqlStyle> {
  const { info } = connection;
  if (!info.naming) return info;
  const listed = await connection.host.call('session', 'ask', { sql: 'VALUES (1), (2)' });
  const literalForms: LiteralForms = {
    backslashEscapes: info.backslashEscapes,
    rowLists: listed.values[0] === '1',
  };
  if (info.backslashEscapes) {
    const sql = String.raw`SELECT CASE WHEN N'\x0142' <> N'ł' AND {fn LENGTH(N'\x0142')} = 1 THEN 1 END`;
    literalForms.wideEscapes = (await connection.host.call('session', 'ask', { sql })).values[0] === '1';
  }
  for (const trial of typeNames ? TRIALS : [])
    literalForms[trial.kind] = await formThatWorks(connection, trial, typeNames!);
  return { ...info, literalForms };
}

/** @param rowLists The user's choice, which stands over what a trial shows. */
export async function ownScriptStyle(
  connection: Connection,
  chosen: TypeNames | undefined,
  rowLists: boolean,
): Promise<{ to: SqlStyle; typeNames: TypeNames | undefined }> {
  const typeNames = chosen ?? (await typeNamesFor(connection));
  const style = await scriptStyleOf(connection, typeNames);
  return { to: { ...style, literalForms: { ...style.literalForms, rowLists } }, typeNames };
}

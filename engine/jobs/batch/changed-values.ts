// The INSERT of a load is the user's own, so it runs whatever the database does to a value. But the user is told.
import type { DialectName } from '../../../shared/dialects';
import { targetTypeOf } from '../../../shared/schema/generate/planned-column';
import { valueCheck } from '../../../shared/schema/type-names/value-check';
import { statementWords } from '../../../shared/sql/analysis/statement-words';
import { tokenize } from '../../../shared/sql/scanner';
import { parseTableName } from '../../../shared/sql/table-reference';
import { isNumber } from '../../../shared/values/decimal';
import type { TableColumn } from '../../../shared/values/table';
import { SqlType } from '../../../shared/values/types';
import { quotedValue } from '../../../shared/values/value-error';
import type { Connection } from '../../database/connections/connection';
import type { InputRows } from '../../formats/odbctest/input-rows';
import { existingTable } from '../copy/target-plan';

type Batches = AsyncIterable<InputRows>;

/** The table and the listed columns of an INSERT that has nothing but marks for values. */
function plainInsert(sql: string, dialect: DialectName): { table: string; names?: string[] } | undefined {
  const words = statementWords(sql, dialect).flat().join(' ');
  if (!/^insert into .* values \( \?( , \?)* \)$/.test(words)) return undefined;
  const tokens = tokenize(sql, dialect).filter(({ kind }) => kind !== 'comment');
  const texts = tokens.map(({ start, end }) => sql.slice(start, end));
  const values = texts.findLastIndex((text) => /^values$/i.test(text));
  const opening = Math.min(texts.indexOf('('), values);
  const names = texts.slice(opening + 1, values - 1).filter((text) => text !== ',');
  return {
    table: texts.slice(2, opening).join(''),
    names:
      opening < values ? names.map((name) => name.replace(/^["`[](.*).$/s, '$1').toLowerCase()) : undefined,
  };
}

async function targetColumns(connection: Connection, sql: string): Promise<(TableColumn | undefined)[]> {
  const insert = plainInsert(sql, connection.info.dialect);
  if (!insert) return [];
  const { columns } = await existingTable(connection, parseTableName(insert.table));
  return insert.names?.map((name) => columns.find((column) => column.name.toLowerCase() === name)) ?? columns;
}

/** Passes the lines on, and tells of the first value of each column that the table will not hold as it is. */
export async function changeWatcher(
  connection: Connection,
  sql: string,
  file: string,
  onNotice: (text: string) => void,
): Promise<(batches: Batches) => Batches> {
  const { dialect } = connection.info;
  // What is wrong with the table is for the INSERT itself to say.
  const columns = await targetColumns(connection, sql).catch(() => []);
  const checks = columns.map(
    (column) =>
      column &&
      valueCheck(
        { ...column, sqlType: SqlType.DOUBLE, kind: 'decimal' },
        targetTypeOf(column, dialect),
        dialect,
      ),
  );
  return async function* (batches) {
    for await (const batch of batches) {
      checks.forEach((check, field) => {
        for (let row = 0; check && row < batch.rows.length; row++) {
          const cell = batch.rows[row]![field] ?? null;
          const why = check(cell);
          // The server may well read a spelling that we do not.
          if (
            !why ||
            /^is (not a valid|neither)/.test(why) ||
            (why === 'is not a number' && isNumber(String(cell).trim()))
          )
            continue;
          const { name, declaredType, typeName } = columns[field]!;
          onNotice(
            `${file}, line ${batch.lineNumbers[row]}, column ${name}: the value ${quotedValue(cell)} ${why}, so ${declaredType ?? typeName} will change or refuse it. Later ones are not listed.`,
          );
          check = checks[field] = undefined;
        }
      });
      yield batch;
    }
  };
}

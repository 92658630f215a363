import { toErrorData } from '../../../../shared/base/errors';
import type { DialectName } from '../../../../shared/dialects';
import { createTable } from '../../../../shared/schema/generate/create-table';
import { planTable } from '../../../../shared/schema/generate/plan';
import type { TypeNames } from '../../../../shared/schema/type-names/type-names';
import { comment, quoteName } from '../../../../shared/sql/names';
import { columnType } from '../../../../shared/values/column-type';
import { type TableDescription, tableOfColumns } from '../../../../shared/values/table';
import { TYPE_CODES, TYPE_KEYS, type TypeKey } from '../../../../shared/values/type-keys';

export interface Example {
  table: TableDescription;
  from: DialectName;
}

function tableOfEveryType(): TableDescription {
  const columns = TYPE_KEYS.map((key) => {
    const isDecimal = /DECIMAL|NUMERIC/.test(key);
    const size = isDecimal ? 12 : key.includes('LONG') ? 0 : 40;
    const digits = isDecimal ? 2 : key.includes('TIME') ? 3 : 0;
    return {
      ...columnType(TYPE_CODES[key], size, digits),
      name: key.toLowerCase(),
      typeName: '',
      nullable: true,
    };
  });
  return tableOfColumns('example', columns);
}

/** CREATE TABLE with these names, and the rows that the user's own table takes them from. */
export function previewOf(
  typeNames: TypeNames,
  example: Example | undefined,
): { text: string; used: TypeKey[] } {
  const to = { dialect: typeNames.dialect };
  const { table, from } = example ?? { table: tableOfEveryType(), from: to.dialect };
  try {
    const plan = planTable(table, { from, to, typeNames });
    const used = example ? plan.columns.flatMap(({ typeKey }) => typeKey ?? []) : [];
    return { text: `${createTable(plan, quoteName(table.table.name, to))};`, used };
  } catch (error) {
    return { text: comment(toErrorData(error).message), used: [] };
  }
}

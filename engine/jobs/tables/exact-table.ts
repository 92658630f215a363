import { createHash } from 'node:crypto';
import { dialects, type DialectName } from '../../../shared/dialects';
import { numberChanges } from '../../../shared/dialects/drivers/source-columns';
import { TableStatements, type Bind } from '../../../shared/schema/editing/statements';
import { quoteName } from '../../../shared/sql/names';
import { withCellsChanged } from '../../../shared/values/changed-cells';
import type { Cell } from '../../../shared/values/column';
import { columnType, isTemporal } from '../../../shared/values/column-type';
import { isNumber } from '../../../shared/values/decimal';
import { eachRow } from '../../../shared/values/each-row';
import { inUtc } from '../../../shared/values/instant';
import type { TableColumn, TableDescription, TableName } from '../../../shared/values/table';
import { SqlType } from '../../../shared/values/types';
import type { Parameter } from '../../base/wire/session';
import { describeTable } from '../../database/catalog/describe-table';
import type { Connection } from '../../database/connections/connection';
import type { Execution } from '../../database/connections/execution';
import { liveDialectOf } from '../../database/dialects';
import type { ExactColumn } from '../../database/dialects/exact-column';
import { parameterType } from '../copy/parameter-type';

export interface BoundSql {
  sql: string;
  parameters: Parameter[];
}

/** Beside a column, a driver that converts no parameter takes a wide text for bytes, and a time for a date. */
const CONVERTED: Record<number, string> = {
  [SqlType.WCHAR]: 'SQL_WVARCHAR',
  [SqlType.WVARCHAR]: 'SQL_WVARCHAR',
  [SqlType.TIME]: 'SQL_TIME',
  [SqlType.TYPE_TIME]: 'SQL_TIME',
};

function parameterOf(value: Cell, column: TableColumn, dialect: DialectName): Parameter {
  const source = value instanceof Uint8Array ? { ...column, ...columnType(SqlType.LONGVARBINARY) } : column;
  const target = { ...column, declaredType: column.declaredType ?? column.typeName };
  const { types } = dialects[dialect];
  if (typeof value === 'string') {
    // Only SQLite has text in a binary column. A driver would misread a date that no calendar has.
    if (column.kind === 'binary' || (isTemporal(column.kind) && types.isOwnTemporal(value, column.kind)))
      return value;
    // A filter may compare a small integer with a large one, or with a fraction.
    if (column.kind === 'integer' && isNumber(value))
      return { sqlType: /^-?\d+$/.test(value) ? types.integerParameter : SqlType.NUMERIC, value };
    // Databases widen the column to compare it, and the 0.1 that it holds then differs from 0.1.
    const single = column.sqlType === SqlType.REAL && isNumber(value) ? Math.fround(Number(value)) : NaN;
    if (Number.isFinite(single)) return { sqlType: SqlType.DOUBLE, value: String(single) };
  }
  return { sqlType: parameterType({ name: column.name, source, target, notes: [] }, dialect).sqlType, value };
}

/** Stands for all values of a row. */
export function fingerprintOf(row: readonly Cell[]): string {
  const hash = createHash('sha256');
  for (const cell of row) {
    hash.update(cell === null ? 'n' : `${typeof cell === 'string' ? 't' : 'b'}${cell.length}:`);
    if (cell !== null) hash.update(cell);
  }
  return hash.digest('base64').slice(0, 22);
}

/** A table on a connection, whose values are read exactly and written as parameters. */
export class ExactTable {
  private constructor(
    readonly connection: Connection,
    readonly description: TableDescription,
    private readonly exact: ExactColumn[],
  ) {}

  /** It looks at no row, so it is as quick for a huge table as for any. */
  static async open(connection: Connection, table: TableName): Promise<ExactTable> {
    const description = await describeTable(connection, table);
    const { columns } = description;
    const exact =
      (await (await liveDialectOf(connection)).exactColumns?.(connection, columns, undefined)) ??
      columns.map((column) => ({ column, expression: quoteName(column.name, connection.info) }));
    return new ExactTable(connection, description, exact);
  }

  /** What to select for `rows`. */
  get list(): string {
    // Under its column's name, an expression would be what ORDER BY sorts: an enum or an interval as text.
    const isColumn = ({ column, expression }: ExactColumn): boolean =>
      expression === quoteName(column.name, this.connection.info);
    return this.exact
      .map((each, at) => (isColumn(each) ? each.expression : `${each.expression} AS odbcwb_${at}`))
      .join(', ');
  }

  bound(write: (statements: TableStatements) => string): BoundSql {
    const { info } = this.connection;
    const parameters: Parameter[] = [];
    const bind: Bind = (value, column) => {
      const { types, browsing } = dialects[info.dialect];
      const isInstant =
        column.kind === 'instant' &&
        typeof value === 'string' &&
        !types.unenforced &&
        inUtc(value) !== undefined;
      const converted = info.skipsConversions && typeof value === 'string' && CONVERTED[column.sqlType];
      if (converted) {
        parameters.push({ sqlType: column.kind === 'text' ? column.sqlType : SqlType.VARCHAR, value });
        return `{fn CONVERT(?, ${converted})}`;
      }
      parameters.push(parameterOf(isInstant ? types.spellInstant(value) : value, column, info.dialect));
      return (isInstant && browsing?.instants?.inSessionZone('?')) || '?';
    };
    return { sql: write(new TableStatements(this.description, info, bind)), parameters };
  }

  execute({ sql, parameters }: BoundSql): Promise<Execution> {
    return this.connection.execute(sql, parameters.length > 0 ? parameters : undefined);
  }

  /** The rows of a query for `list`. Those that are not taken are not fetched. */
  async *rows(query: BoundSql, wantedRows?: number): AsyncGenerator<Cell[]> {
    const execution = await this.execute(query);
    const kinds = this.exact.map(({ column, decode }) => (decode ? { kind: 'text' as const } : column));
    const numbers = numberChanges(this.description.columns, this.connection.info).map((change, at) =>
      this.exact[at]!.decode ? undefined : change,
    );
    let isAtEnd = false;
    try {
      for (let block; (block = await execution.fetch(wantedRows));) {
        for (const row of eachRow(withCellsChanged(block, numbers), kinds))
          yield row.map((cell, at) =>
            cell !== null && this.exact[at]!.decode ? this.exact[at]!.decode(cell as string) : cell,
          );
      }
      isAtEnd = true;
    } finally {
      await execution.close(!isAtEnd);
    }
  }
}

import { ReturnCode } from '../../../shared/base/diagnostics';
import { toErrorData } from '../../../shared/base/errors';
import type { RowBlock } from '../../../shared/values/block';
import type { LoadOutcome, ParameterType } from '../../base/wire/session';
import { layOutParameter } from './buffers/parameter-layout';
import type { OpenConnection } from './connect';
import { FreeOption } from './constants';
import { describedTypes, needsDescribing } from './described-parameters';
import { StatementHandle } from './handles/statement';
import { BoundParameters, forDriver, rowBytesOf } from './parameters';

// Parameter arrays would be ODBC's own way to send many rows at once. They crash the MariaDB and SQLite
// drivers, and gain little on PostgreSQL. An INSERT with several VALUES lists is safe and faster.
const BATCH_ROWS = [128, 16];
const MAX_BATCH_MARKS = 4096;
/** Every slot is as wide as its column's longest value, so long values go a row at a time. */
const MAX_BATCH_BYTES = 1 << 20;
/** The first rows go one by one, so that in a small load a failure names its very row. */
const UNBATCHED_ROWS = 1000;

const name = /(?:[\p{L}\p{N}_$]+|"(?:[^"]|"")+"|`(?:[^`]|``)+`)(?![\p{L}\p{N}_$"`])/u.source;
const plainInsert = new RegExp(
  String.raw`^\s*insert\s+into\s+${name}(?:\.${name})*\s*(?:\(\s*${name}(?:\s*,\s*${name})*\s*\)\s*)?` +
    String.raw`(?:overriding\s+system\s+value\s+)?values\s*` +
    String.raw`(\(\s*\?(?:\s*,\s*\?)*\s*\))\s*$`,
  'iu',
);

/** A prepared statement that runs for each row of the blocks it is given. Nothing is ever tried twice. */
export class PreparedLoad {
  readonly parameterCount: number | null;
  /** By the number of rows that each takes. */
  private readonly statements = new Map<number, StatementHandle>();
  /** The list of marks to repeat, if the statement is an INSERT of nothing but marks. */
  private readonly valuesList: string | undefined;
  private rowsSeen = 0;

  constructor(
    private readonly connection: OpenConnection,
    private readonly sql: string,
  ) {
    this.valuesList = connection.quirks.multiRowInserts ? plainInsert.exec(sql)?.[1] : undefined;
    this.parameterCount = this.statementFor(1).parameterCount();
  }

  load(given: RowBlock, declared: ParameterType[], isQuery = false): LoadOutcome {
    const found = isQuery ? new Uint8Array(given.rowCount) : undefined;
    const { quirks } = this.connection;
    const types = needsDescribing(quirks) ? describedTypes(this.statementFor(1), declared, quirks) : declared;
    const rows = forDriver(given, types, this.connection.quirks);
    const layouts = types.map((type, column) => layOutParameter(rows, column, type, this.connection));
    const fits = (count: number): boolean =>
      count * types.length <= MAX_BATCH_MARKS && count * rowBytesOf(layouts) <= MAX_BATCH_BYTES;
    const batchSizes = this.valuesList ? BATCH_ROWS.filter(fits) : [];
    const bound = new Map<number, BoundParameters>();
    for (let done = 0, count; done < rows.rowCount; done += count, this.rowsSeen += count) {
      const allowed = this.rowsSeen < UNBATCHED_ROWS ? 1 : rows.rowCount - done;
      count = batchSizes.find((size) => size <= allowed) ?? 1;
      try {
        const statement = this.statementFor(count);
        if (!bound.has(count)) {
          bound.set(count, new BoundParameters(statement, rows, layouts, count, this.connection.quirks));
        }
        bound.get(count)!.fill(done);
        statement.run('SQLExecute');
        if (found) found[done] = Number(statement.run('SQLFetch') !== ReturnCode.NO_DATA);
        if (!this.valuesList) {
          statement.finish();
          // Without SQLMoreResults, rows left behind would block the next execution.
          statement.attempt('SQLFreeStmt', FreeOption.CLOSE);
        }
      } catch (error) {
        return { rowsDone: done, found, failure: { error: toErrorData(error), suspectRows: count } };
      }
    }
    return { rowsDone: rows.rowCount, found };
  }

  free(): void {
    for (const statement of this.statements.values()) statement.free();
  }

  private statementFor(rowCount: number): StatementHandle {
    let statement = this.statements.get(rowCount);
    if (statement) return statement;
    statement = new StatementHandle(this.connection.handle);
    try {
      statement.prepare(this.sql + `,${this.valuesList}`.repeat(rowCount - 1));
    } catch (error) {
      statement.free();
      throw error;
    }
    this.statements.set(rowCount, statement);
    return statement;
  }
}

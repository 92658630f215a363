import { DuckDBResult, type DuckDBType } from '@duckdb/node-api';
import duckdb from '@duckdb/node-bindings';
import { WorkbenchError } from '../../../shared/base/errors';
import { LOCAL_DIALECT } from '../../../shared/dialects';
import { findMarks } from '../../../shared/sql/scanner';
import type { RowBlock } from '../../../shared/values/block';
import { fractionDigits, parseDecimal, scaledInteger } from '../../../shared/values/decimal';
import { valueKind } from '../../../shared/values/types';
import type { Parameter, ResultDescription } from '../../base/wire/session';
import { throwIfCancelled } from '../odbc/cancellation';
import { guarded } from './failures';
import { chunkBlock, resultColumns } from './result-blocks';

function bind(statement: duckdb.PreparedStatement, number: number, parameter: Parameter): void {
  const isCell = parameter === null || typeof parameter === 'string' || parameter instanceof Uint8Array;
  const [cell, kind] = isCell ? [parameter, 'text'] : [parameter.value, valueKind(parameter.sqlType)];
  if (cell === null) return duckdb.bind_null(statement, number);
  if (typeof cell !== 'string') return duckdb.bind_blob(statement, number, cell);
  const exact = kind === 'integer' || kind === 'decimal' ? parseDecimal(cell) : undefined;
  if (kind === 'float') return duckdb.bind_double(statement, number, Number(cell));
  const scale = exact ? fractionDigits(exact) : 0;
  const width = exact ? Math.max(exact.point, 1) + scale : Infinity;
  if (!exact || width > 38) return duckdb.bind_varchar(statement, number, cell);
  const value = scaledInteger(exact, scale);
  if (scale === 0 && width <= 18) duckdb.bind_int64(statement, number, value);
  else duckdb.bind_decimal(statement, number, { width, scale, value });
}

/** A text of one or more statements, each of which runs when its result is asked for. */
export class LocalStatement {
  private next = 0;
  private open: { result: duckdb.Result; types: DuckDBType[] } | undefined;

  private constructor(
    readonly connection: duckdb.Connection,
    private readonly sql: string,
    private readonly parts: duckdb.ExtractedStatementsAndCount,
    private readonly parameters: Parameter[],
  ) {}

  static parse(
    connection: duckdb.Connection,
    sql: string,
    parameters: Parameter[] = [],
  ): Promise<LocalStatement> {
    return guarded(connection, async () => {
      if (sql.includes('\0')) throw new WorkbenchError('data', 'The statement holds a NUL character.');
      const parts = await duckdb.extract_statements(connection, sql);
      const problem =
        parts.statement_count === 0 && duckdb.extract_statements_error(parts.extracted_statements);
      if (problem) throw new Error(problem);
      return new LocalStatement(connection, sql, parts, [...parameters]);
    });
  }

  /** Another statement on its connection would end its rows. */
  get hasRowsLeft(): boolean {
    return this.open !== undefined;
  }

  advance(): Promise<ResultDescription | null> {
    const { connection, parts } = this;
    this.open = undefined;
    if (this.next >= parts.statement_count) return Promise.resolve(null);
    const position = this.next;
    this.next = parts.statement_count;
    return guarded(connection, async () => {
      const prepared = await duckdb.prepare_extracted_statement(
        connection,
        parts.extracted_statements,
        position,
      );
      this.parameters
        .splice(0, duckdb.nparams(prepared))
        .forEach((value, at) => bind(prepared, at + 1, value));
      const isQuery = duckdb.prepared_statement_type(prepared) === duckdb.StatementType.SELECT;
      const result = await (isQuery ? duckdb.execute_prepared_streaming : duckdb.execute_prepared)(prepared);
      this.next = position + 1;
      const returned = duckdb.result_return_type(result);
      if (returned !== duckdb.ResultType.QUERY_RESULT) {
        const counts = returned === duckdb.ResultType.CHANGED_ROWS;
        return { columns: [], rowsAffected: counts ? duckdb.rows_changed(result) : null };
      }
      const described = new DuckDBResult(result);
      this.open = { result, types: described.columnTypes() };
      return { columns: resultColumns(described), rowsAffected: null };
    });
  }

  async fetch(): Promise<RowBlock | null> {
    const { open } = this;
    if (!open) return null;
    return guarded(this.connection, async () => {
      const chunk = await duckdb.fetch_chunk(open.result);
      if (chunk && duckdb.data_chunk_get_size(chunk) > 0) return chunkBlock(chunk, open.types);
      // A stream that fails ends as a whole one does. Only the result's type tells them apart.
      if (duckdb.result_return_type(open.result) === duckdb.ResultType.INVALID) return this.fail();
      this.open = undefined;
      return null;
    });
  }

  /** The binding withholds the message. Run again without its rows, the query fails in the open. */
  private async fail(): Promise<never> {
    const isAlone = this.parts.statement_count === 1;
    this.next = this.parts.statement_count;
    throwIfCancelled();
    if (isAlone && findMarks(this.sql, LOCAL_DIALECT).length === 0) {
      await duckdb.query(this.connection, `EXPLAIN ANALYZE\n${this.sql}`).catch((error: Error) => {
        throw new Error(error.message.replace(/\n+LINE \d+:[^]*/, ''));
      });
    }
    throw new Error('The query failed after its first rows.');
  }
}

import { toErrorData, WorkbenchError } from '../../../shared/base/errors';
import { intentOf } from '../../../shared/sql/analysis/intent';
import { bareQuery } from '../../../shared/sql/analysis/statement-kind';
import { unsetVariable } from '../../../shared/sql/scripts/check-variables';
import type { Statement } from '../../../shared/sql/scripts/events';
import { scriptTypes, typeNamed, typeOfColumn } from '../../../shared/sql/scripts/types';
import type { Value } from '../../../shared/sql/scripts/values';
import { readRows, sliceBlock, type RowBlock } from '../../../shared/values/block';
import { plainNumber } from '../../../shared/values/plain-number';
import { isNumericKind } from '../../../shared/values/types';
import type { Parameter, StartedStatement } from '../../base/wire/session';
import type { Connection } from '../../database/connections/connection';
import { Execution } from '../../database/connections/execution';
import { DriverClock } from '../../database/driver-clock';
import { readExactly } from '../../database/exact-rows';
import type { Aftermath, SessionWatch } from '../../database/session/watch';
import { withAdvice } from '../../database/statement-advice';
import type { VariableParameter } from '../../host/odbc/bindings/variable-parameter';
import type { BatchedStatement, ScriptStatement } from '../../host/operations/scripts';
import type { RunListener, RunOptions } from './listener';
import { loadInlineRows } from './load-inline-rows';
import type { ScriptState } from './script-state';

type Resumed = BatchedStatement & { elapsedMs: number };

export interface RunContext {
  connection: Connection;
  options: RunOptions;
  listener: RunListener;
  state: ScriptState;
  watch: SessionWatch;
}

/** A value that the user was asked for, in a statement that also has variables. */
function asVariable(parameter: Parameter): VariableParameter {
  const isCell = parameter === null || typeof parameter === 'string' || parameter instanceof Uint8Array;
  const cell = isCell ? parameter : parameter.value;
  const type = typeNamed(cell instanceof Uint8Array ? 'BINARY' : 'CHAR');
  const reboundAs = isCell ? undefined : scriptTypes.find(({ sqlType }) => sqlType === parameter.sqlType);
  return { direction: 'INPUT', type, cell, reboundAs, pieceBytes: 0 };
}

/** One execution of one statement, from its parameters to its last result. */
export class StatementRun {
  private readonly clock: DriverClock;

  constructor(
    private readonly context: RunContext,
    private readonly statement: Statement,
    private readonly isLast: boolean,
  ) {
    this.clock = new DriverClock(context.connection, context.options);
  }

  /**
   * @param batched Given when the statement has already been started.
   * @param data The rows that follow it in the script.
   */
  async run(batched: Resumed | undefined, data?: string): Promise<void> {
    const { statement, clock } = this;
    const { listener } = this.context;
    listener.onEvent({ type: 'statement-start', statement, ...(batched && { isSent: true }) });
    let aftermath: Aftermath;
    try {
      aftermath = batched ? await this.resume(batched) : await this.runWatched(data);
    } catch (error) {
      listener.onEvent({
        type: 'statement-end',
        statement,
        elapsedMs: clock.elapsedMs,
        error: toErrorData(error),
      });
      throw error;
    }
    const { ended, warning } = aftermath;
    listener.onEvent({ type: 'statement-end', statement, elapsedMs: clock.elapsedMs, ended });
    if (warning) listener.onEvent({ type: 'message', kind: 'warning', at: statement, text: warning });
  }

  private async runWatched(data: string | undefined): Promise<Aftermath> {
    const { statement } = this;
    const { connection, listener, state, watch, options } = this.context;
    const unbound = [...new Set(statement.marks)].filter((number) => !state.has(number));
    const supplied = await listener.beforeStatement?.(statement, unbound);
    const load = async (rows: string): Promise<void> => {
      const rowsAffected = await this.clock.wait(() =>
        loadInlineRows(connection, statement, rows, watch.known.inTransaction),
      );
      listener.onEvent({ type: 'row-count', statement, rowsAffected });
    };
    const work = (): Promise<void> => (data === undefined ? this.execute(unbound, supplied) : load(data));
    return watch.around(statement.sql, work, options.splitMode !== 'classic');
  }

  private async resume(batched: Resumed): Promise<Aftermath> {
    const { connection, watch } = this.context;
    const { sql } = this.statement;
    this.clock.elapsedMs = batched.elapsedMs;
    for (const warning of batched.warnings) connection.host.emit('warning', warning);
    try {
      if (batched.error) throw WorkbenchError.from(batched.error);
      await this.readResults(batched, this.isLast);
      return {};
    } catch (error) {
      throw await watch.afterFailure(sql, intentOf(sql, connection.info.dialect, true), error);
    }
  }

  private async execute(unbound: number[], supplied: Parameter[] | undefined): Promise<void> {
    const { statement, clock } = this;
    const { connection, state } = this.context;
    const { marks } = statement;
    if (marks.length === 0 && !state.reading && !state.isSelectOn && (await this.offerExactRows())) return;
    const parameters = supplied && marks.map((number) => supplied[unbound.indexOf(number)] ?? null);
    const request: ScriptStatement = { sql: statement.sql, parameters, reading: state.reading };
    if (marks.some((number) => state.has(number))) {
      request.variables = marks.map((number) => {
        const given = supplied?.[unbound.indexOf(number)];
        return given === undefined ? state.parameter(number) : asVariable(given);
      });
    }
    const hasOutputs = request.variables?.some(
      ({ direction }) => direction !== 'INPUT' && direction !== 'COLUMN',
    );

    // A ? may be an operator, so a statement with no value for any of them is left for the driver to judge.
    const isBare = unbound.length > 0 && !supplied && !request.variables;
    const started = await clock
      .wait(() => connection.host.call('scripts', 'start', request))
      .catch((error: unknown) => {
        throw withAdvice(
          error,
          statement.sql,
          connection.info.dialect,
          isBare && `It has a ? mark, and ${unsetVariable(1)}`,
        );
      });
    await this.readResults(started, this.isLast && !hasOutputs);
    if (!hasOutputs) return;
    for (const [number, cell] of await connection.host.call('scripts', 'outputs')) {
      this.receive(marks[number - 1]!, { type: request.variables![number - 1]!.type, cell });
    }
  }

  /** False if the statement is yet to be run as it is. */
  private async offerExactRows(): Promise<boolean> {
    const { statement, clock, isLast } = this;
    const { connection, listener, options, watch } = this.context;
    if (!options.detour) return false;
    const onWarning = (text: string): void =>
      listener.onEvent({ type: 'message', kind: 'warning', at: statement, text });
    const detour = {
      goal: options.detour,
      signal: options.signal,
      inTransaction: watch.known.inTransaction,
      onWarning,
    };
    const rows = await clock.wait(() => readExactly(connection, statement.sql, detour));
    if (!rows) return false;
    const blocks = clock.timed(rows.blocks());
    const fetch = async (): Promise<RowBlock | null> => (await blocks.next()).value ?? null;
    try {
      await listener.onRows({ ...rows, statement, isLast, isExact: true, blocks: () => blocks, fetch });
    } finally {
      await blocks.return(undefined);
      await rows.close?.();
    }
    return true;
  }

  private async readResults({ counts, opened }: StartedStatement, isLast: boolean): Promise<void> {
    const { statement } = this;
    const { connection, listener, state } = this.context;
    for (const rowsAffected of counts) listener.onEvent({ type: 'row-count', statement, rowsAffected });
    if (!opened) return;
    const execution = new Execution(connection.host, opened);
    for await (const { columns, rowsAffected } of execution.results((call) => this.clock.wait(call))) {
      if (columns.length === 0) {
        listener.onEvent({ type: 'row-count', statement, rowsAffected });
        continue;
      }
      const isWhole = await this.offerRows(execution, isLast && !state.isSelectOn).catch((error: unknown) => {
        // The statement goes on, and its errors are thrown at its end.
        if (execution.isFetchFailure(error)) return true;
        throw error;
      });
      // To reach a further result, a driver that streams would first read all of this one.
      if (!isWhole && bareQuery(statement.sql, connection.info.dialect)) break;
    }
  }

  /** False if the listener left rows unread. */
  private async offerRows(execution: Execution, isLast: boolean): Promise<boolean> {
    const { statement, clock } = this;
    const peeked = this.context.state.isSelectOn ? [await this.selectFirstRow(execution)] : [];
    let isWhole = false;
    const next = async (read: () => Promise<RowBlock | null>): Promise<RowBlock | null> => {
      const block = peeked.length > 0 ? peeked.pop()! : await clock.wait(read);
      isWhole = block === null;
      return block;
    };
    await this.context.listener.onRows({
      statement,
      columns: execution.columns,
      isLast,
      fetch: (wantedRows) => next(() => execution.fetch(wantedRows)),
      async *blocks() {
        const blocks = execution.blocks();
        const read = async (): Promise<RowBlock | null> => (await blocks.next()).value ?? null;
        for (let block = await next(read); block; block = await next(read)) yield block;
      },
    });
    return isWhole;
  }

  private async selectFirstRow(execution: Execution): Promise<RowBlock | null> {
    const { columns } = execution;
    const block = await this.clock.wait(() => execution.fetch());
    if (block) {
      const [row] = readRows(sliceBlock(block, 0, 1), columns);
      row!.forEach((cell, index) => {
        const column = columns[index]!;
        const isNumber = typeof cell === 'string' && isNumericKind(column.kind);
        this.receive(index + 1, { type: typeOfColumn(column), cell: isNumber ? plainNumber(cell) : cell });
      });
    } else {
      const text = 'The result has no row, so the variables keep their values.';
      this.context.listener.onEvent({ type: 'message', kind: 'notice', at: this.statement, text });
    }
    return block;
  }

  private receive(number: number, value: Value): void {
    const { state, listener } = this.context;
    state.receive(number, value);
    listener.onEvent({ type: 'variable', view: state.view(number) });
  }
}

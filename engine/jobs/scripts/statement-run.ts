import { hasKind, reworded, toErrorData, WorkbenchError } from '../../../shared/base/errors';
import type { DialectName } from '../../../shared/dialects';
import { findMarks, Scanner } from '../../../shared/sql/scanner';
import { unsetVariable } from '../../../shared/sql/scripts/check-variables';
import type { Statement } from '../../../shared/sql/scripts/events';
import { scriptTypes, typeNamed, typeOfColumn } from '../../../shared/sql/scripts/types';
import type { Value } from '../../../shared/sql/scripts/values';
import { readRows, type RowBlock, sliceBlock } from '../../../shared/values/block';
import type { Parameter } from '../../base/wire/session';
import type { Connection } from '../../database/connections/connection';
import { Execution } from '../../database/connections/execution';
import { DriverClock } from '../../database/driver-clock';
import type { VariableParameter } from '../../host/odbc/bindings/bound-parameters';
import type { BatchedStatement, ScriptStatement, StartedStatement } from '../../host/operations/scripts';
import type { RunListener, RunOptions } from './listener';
import type { ScriptState } from './script-state';

export interface RunContext {
  connection: Connection;
  options: RunOptions;
  listener: RunListener;
  state: ScriptState;
}

const NO_BREAK_SPACE =
  'It holds a no-break space (U+00A0), which looks like a blank but may not count as one.';

/** Between its tokens, where SQL pasted from a web page has them. */
function hasNoBreakSpace(sql: string, dialect: DialectName): boolean {
  const token = new Scanner(sql, dialect);
  for (let end = 0; token.next(); end = token.end) {
    if (sql.slice(end, token.start).includes('\u00a0')) return true;
  }
  return false;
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

  /** @param batched Given when the statement has already been started. */
  async run(batched: BatchedStatement | undefined): Promise<void> {
    const { statement, clock } = this;
    const { listener } = this.context;
    listener.onEvent({ type: 'statement-start', statement });
    try {
      await (batched ? this.resume(batched) : this.execute());
    } catch (error) {
      listener.onEvent({
        type: 'statement-end',
        statement,
        elapsedMs: clock.elapsedMs,
        error: toErrorData(error),
      });
      throw error;
    }
    listener.onEvent({ type: 'statement-end', statement, elapsedMs: clock.elapsedMs });
  }

  private resume(batched: BatchedStatement): Promise<void> {
    this.clock.elapsedMs = batched.elapsedMs;
    for (const warning of batched.warnings) this.context.connection.host.emit('warning', warning);
    if (batched.error) throw WorkbenchError.from(batched.error);
    return this.readResults(batched, this.isLast);
  }

  private async execute(): Promise<void> {
    const { statement, clock } = this;
    const { connection, listener, state } = this.context;
    const marks = findMarks(statement.sql, connection.info.dialect).map((_, index) => index + 1);
    const unbound = marks.filter((number) => !state.has(number));
    const supplied = await listener.beforeStatement?.(statement, unbound);
    const request: ScriptStatement = { sql: statement.sql, parameters: supplied, reading: state.reading };
    if (unbound.length < marks.length) {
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
        if (!hasKind(error, 'odbc')) throw error;
        const hints = [
          isBare && `It has a ? mark, and ${unsetVariable(1)}`,
          hasNoBreakSpace(statement.sql, connection.info.dialect) && NO_BREAK_SPACE,
        ];
        throw reworded(error, (message) => [message, ...hints].filter(Boolean).join(' '));
      });
    await this.readResults(started, this.isLast && !hasOutputs);
    if (!hasOutputs) return;
    for (const [number, cell] of await connection.host.call('scripts', 'outputs')) {
      this.receive(number, { type: request.variables![number - 1]!.type, cell });
    }
  }

  private async readResults({ counts, opened }: StartedStatement, isLast: boolean): Promise<void> {
    const { statement } = this;
    const { connection, listener, state } = this.context;
    for (const rowsAffected of counts) listener.onEvent({ type: 'row-count', statement, rowsAffected });
    if (!opened) return;
    const execution = new Execution(connection.host, opened);
    for await (const { columns, rowsAffected } of execution.results((call) => this.clock.wait(call))) {
      if (columns.length > 0) await this.offerRows(execution, isLast && !state.isSelectOn);
      else listener.onEvent({ type: 'row-count', statement, rowsAffected });
    }
  }

  private async offerRows(execution: Execution, isLast: boolean): Promise<void> {
    const { statement, clock } = this;
    const peeked = this.context.state.isSelectOn ? [await this.selectFirstRow(execution)] : [];
    const next = async (read: () => Promise<RowBlock | null>): Promise<RowBlock | null> =>
      peeked.length > 0 ? peeked.pop()! : clock.wait(read);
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
  }

  private async selectFirstRow(execution: Execution): Promise<RowBlock | null> {
    const { columns } = execution;
    const block = await this.clock.wait(() => execution.fetch());
    if (block) {
      const [row] = readRows(sliceBlock(block, 0, 1), columns);
      row!.forEach((cell, index) => this.receive(index + 1, { type: typeOfColumn(columns[index]!), cell }));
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

import {
  hasKind,
  hasState,
  reworded,
  toErrorData,
  WorkbenchError,
  type ErrorData,
} from '../../../shared/base/errors';
import { dialects, type DialectName } from '../../../shared/dialects';
import { guessTransaction, intentOf, type Intent } from '../../../shared/sql/analysis/intent';
import { readOnlyRefusal } from '../../../shared/sql/analysis/read-only';
import type { Connection } from '../connections/connection';
import { liveDialectOf } from '../dialects';
import {
  AUTOCOMMIT_IS_ON,
  endingOf,
  lateCommit,
  lostLinkText,
  NOT_COMMITTED,
  NOTHING_UNDONE,
  PARTLY_UNDONE,
  refusalAfter,
  WROTE_BEHIND_FENCE,
  WROTE_THOUGH_READ_ONLY,
  type Ending,
} from './endings';
import { refuseWrites, startGuard, type ReadOnlyGuard } from './read-only';
import { SessionState, type Known } from './session-state';

interface WatchOptions {
  readOnly?: boolean;
  /** Time passes between statements, in which the link may break. */
  isInteractive?: boolean;
  /** The state has changed, or may have. */
  onChange?(): void;
}

const CHAINED_START = 'START TRANSACTION';

const failureListeners = new WeakMap<Connection, (error: ErrorData) => void>();

/** What a statement did to the transaction. */
export interface Aftermath {
  /** It ended the transaction as the user said. */
  ended?: 'commit' | 'rollback';
  warning?: string;
}

/**
 * Stands around each of a user's statements, so that no transaction ends unnoticed and nothing runs
 * outside one that the user takes for open. It asks the database only where the answer may have changed.
 */
export class SessionWatch {
  autocommit = true;
  /** Set while statements are refused, since their transaction has ended after an error. */
  fence: Ending | undefined;
  private readonly state: SessionState;
  private readonly dialect: DialectName;
  /** We send BEGIN ourselves, and the driver stays in autocommit mode. */
  private beginsByHand = false;
  private hasWritten = false;
  /** A write has run since the database was last asked, outside any transaction that we knew of. */
  private hasWrittenUnasked = false;
  /** Something other than a query has run, so the session's own settings may have left a transaction open. */
  private mayHaveWritten = false;
  /** The database has committed by itself since the user last said anything about transactions. */
  private wasCommitted = false;
  private letsReadsThrough = false;
  private guard: ReadOnlyGuard | undefined;
  /** Something has run since the database was last asked. */
  private doubt: { mayHaveMoved: boolean } | undefined;
  /** A call of somebody else's, such as a catalog read, has failed since. */
  private strayFailure: ErrorData | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly options: WatchOptions = {},
  ) {
    this.state = new SessionState(connection);
    this.dialect = connection.info.dialect;
    // Only the newest watch of a connection is in use.
    connection.host.off('failure', failureListeners.get(connection) ?? (() => {}));
    const onFailure = (error: ErrorData): void => {
      if (error.diagnostics.length > 0) this.strayFailure = error;
    };
    failureListeners.set(connection, onFailure);
    connection.host.on('failure', onFailure);
  }

  get known(): Known {
    return this.state.known;
  }

  /** Whether a plain statement that succeeds would leave nothing to do before or after it. */
  get isQuiet(): boolean {
    const { inTransaction, beginsByItself } = this.known;
    const isSettled = inTransaction ? this.hasWritten : this.autocommit && !beginsByItself;
    return isSettled && !this.fence && !this.options.readOnly;
  }

  start(): Promise<void> {
    return this.state.start();
  }

  /**
   * Runs `work`, which must read the statement to its end. Its error then also says what became of the transaction.
   * @param isOne The text is known to be one statement.
   */
  async around(sql: string, work: () => Promise<void>, isOne = false): Promise<Aftermath> {
    const intent = await this.before(sql, isOne);
    if (!intent) return {};
    try {
      await work();
    } catch (error) {
      throw await this.afterFailure(sql, intent, error);
    }
    return this.afterSuccess(sql, intent);
  }

  /** Undefined when the statement need not be sent. It may also refuse it. */
  async before(sql: string, isOne = false): Promise<Intent | undefined> {
    const intent = intentOf(sql, this.dialect, isOne);
    if (this.options.readOnly) refuseWrites(sql, intent, this.dialect);
    this.mayHaveWritten ||= !intent.isPlain || !/^\s*select\b/i.test(sql);
    if (this.mayHaveWritten || this.options.readOnly) await this.start();
    const mayReconnect =
      this.known.sessionId !== undefined && this.known.beginsByItself && !this.known.inTransaction;
    const mayHaveBroken = this.options.isInteractive && intent.ends === 'commit';
    if (this.strayFailure || mayReconnect || mayHaveBroken) await this.recheck();
    if (this.fence && !this.passesFence(sql, intent, this.fence)) {
      // Of ROLLBACK AND CHAIN, the new transaction is still owed.
      if (intent.control === 'begin')
        await this.around(CHAINED_START, async () => void (await this.connection.query(CHAINED_START)));
      return undefined;
    }
    const except = dialects[this.dialect].session.beginsByHand?.except;
    if (this.beginsByHand && !this.known.inTransaction && !intent.isOnlyControl && !except?.test(sql)) {
      await this.connection
        .query('BEGIN')
        .catch(async (error: unknown) => Promise.reject(await this.afterFailure('BEGIN', intent, error)));
      this.state.assume(true);
    } else if (!this.autocommit && intent.isPlain && !this.known.inTransaction && this.known.isGuess) {
      this.state.assume(true);
    }
    // A query that passes the fence may still call a function that writes.
    if ((this.options.readOnly || this.fence) && !intent.control)
      this.guard = await startGuard(this.connection, this.known);
    this.options.onChange?.();
    return intent;
  }

  async afterSuccess(sql: string, intent: Intent): Promise<Aftermath> {
    await this.endGuard(true);
    const { inTransaction: wasOpen, isAborted, beginsByItself } = this.known;
    const guess = guessTransaction(intent, wasOpen, this.autocommit && !beginsByItself);
    const mayBegin = !wasOpen && (beginsByItself || !this.autocommit);
    const isChained = intent.isOnlyControl && !!intent.ends && intent.control === 'begin';
    if (isChained) await (await liveDialectOf(this.connection)).afterChain?.(this.connection);
    // Where transactions nest, an inner COMMIT ends nothing, and ROLLBACK may name a savepoint.
    const mayNest = dialects[this.dialect].session.openTransaction !== undefined && !this.known.isGuess;
    const isCertain = intent.isOnlyControl
      ? !isAborted && !mayNest
      : !mayBegin && (intent.isPlain || (!wasOpen && intent.changesSchema && !intent.control));
    const hasKept =
      wasOpen &&
      intent.ends === 'rollback' &&
      this.hasWritten &&
      (await (await liveDialectOf(this.connection)).keptChanges?.(this.connection));
    this.doubt = { mayHaveMoved: intent.mayMove || !!this.doubt?.mayHaveMoved };
    if (!isCertain) await this.ask(guess);
    else if (intent.isOnlyControl) this.state.assume(guess && this.connection.info.supportsTransactions);
    if (isAborted && intent.ends === 'commit') {
      this.noteState(sql, true);
      throw lateCommit({ fate: 'rolled back' });
    }
    const hasEnded = wasOpen && (!this.known.inTransaction || isChained || intent.commitsFirst);
    const ending = hasEnded ? endingOf(intent, sql, undefined) : undefined;
    const isWorthTelling = this.hasWritten || this.autocommit;
    const undoesNothing = intent.ends === 'rollback' && !wasOpen && this.wasCommitted;
    if (intent.control) this.wasCommitted = false;
    if (ending?.text && isWorthTelling) this.wasCommitted = true;
    this.noteState(sql, hasEnded);
    const switched = await this.followAutocommit();
    return {
      ended: ending && !ending.text ? (intent.ends ?? 'commit') : undefined,
      warning: hasKept
        ? PARTLY_UNDONE
        : undoesNothing
          ? NOTHING_UNDONE
          : ((isWorthTelling ? ending?.text : undefined) ?? switched),
    };
  }

  /** Returns the error to throw. */
  async afterFailure(sql: string, intent: Intent, thrown: unknown): Promise<unknown> {
    if (!this.connection.host.isAlive) return thrown;
    const error = toErrorData(thrown);
    try {
      await this.endGuard(false);
      const wasOpen = this.known.inTransaction;
      this.doubt = { mayHaveMoved: intent.mayMove || !!this.doubt?.mayHaveMoved };
      await this.ask(
        (wasOpen || !this.autocommit) && !hasState(error, /^40/),
        error,
        intent.ends === 'commit',
      );
      const ending = wasOpen && !this.known.inTransaction ? endingOf(intent, sql, error) : undefined;
      const isWorthTelling = ending && (this.hasWritten || this.autocommit);
      if (isWorthTelling && !intent.ends) this.raiseFence(ending);
      this.noteState(sql, !!ending);
      return isWorthTelling ? reworded(thrown, (message) => `${message} ${ending.text}`) : thrown;
    } catch (lost) {
      if (!hasKind(lost, 'connection-lost')) return thrown;
      return new WorkbenchError(lost.kind, `${error.message} ${lost.message}`, error.diagnostics);
    }
  }

  /** Brings all that is known up to date. No result may be open. */
  async settle(moved?: 'moved'): Promise<void> {
    if (moved) this.doubt = { mayHaveMoved: true };
    if ((this.doubt || this.strayFailure) && this.connection.host.isAlive) await this.recheck();
  }

  /** A query's rows are left open, so the database cannot be asked whether it began a transaction. It will have. */
  whileRowsWait(): void {
    if (this.known.beginsByItself || !this.autocommit) this.state.assume(true);
    this.options.onChange?.();
  }

  /** The user has seen what happened. Only what would now be committed unasked stays refused. */
  userHasSeen(): void {
    this.letsReadsThrough = true;
    if (!this.autocommit || this.fence?.fate !== 'rolled back') this.fence = undefined;
  }

  /** Whether closing the connection now would lose changes. */
  async hasUncommittedChanges(): Promise<boolean> {
    await this.settle();
    if (!this.known.inTransaction || !this.connection.host.isAlive) return false;
    const { hasWritten } = await liveDialectOf(this.connection);
    return (this.known.isAborted ? undefined : await hasWritten?.(this.connection)) ?? this.hasWritten;
  }

  /** For a command that is about to close the connection. */
  async refuseUncommitted(): Promise<void> {
    if (!this.mayHaveWritten && !this.known.inTransaction) return;
    if (await this.hasUncommittedChanges()) throw new WorkbenchError('data', NOT_COMMITTED);
  }

  /** For a statement that is sent only after others of ours. */
  async refuseIfEnded(): Promise<void> {
    if (this.strayFailure && this.known.inTransaction) await this.recheck();
    if (this.fence) throw refusalAfter(this.fence);
  }

  async setAutocommit(on: boolean): Promise<void> {
    await this.start();
    await this.recheck();
    // ODBC would commit it without a word.
    if (this.known.inTransaction)
      throw new WorkbenchError('data', 'Commit or roll back the open transaction first.');
    const byHand = dialects[this.dialect].session.beginsByHand !== undefined && !this.known.isGuess;
    if (!byHand) await this.connection.setAutocommit(on);
    [this.autocommit, this.beginsByHand, this.fence] = [on, byHand && !on, undefined];
    await this.recheck();
  }

  end(how: 'commit' | 'rollback'): Promise<Aftermath> {
    const { connection } = this;
    const sql = how.toUpperCase();
    return this.around(sql, async () => {
      // In autocommit mode SQLEndTran does nothing, even after the user's own BEGIN.
      if (!this.autocommit && !this.beginsByHand) await connection[how]();
      else if (this.known.inTransaction) await connection.query(sql);
    });
  }

  /** A statement may turn autocommit on behind the switch, which must not go on promising a transaction. */
  private async followAutocommit(): Promise<string | undefined> {
    if (this.autocommit || this.beginsByHand || this.known.beginsByItself !== false) return undefined;
    await this.connection.setAutocommit(true);
    this.autocommit = true;
    this.options.onChange?.();
    return AUTOCOMMIT_IS_ON;
  }

  private async endGuard(hasSucceeded: boolean): Promise<void> {
    const { guard } = this;
    this.guard = undefined;
    if (!guard || (await guard.end(hasSucceeded))) return;
    await this.ask(false);
    throw new WorkbenchError('data', this.options.readOnly ? WROTE_THOUGH_READ_ONLY : WROTE_BEHIND_FENCE);
  }

  private passesFence(sql: string, intent: Intent, fence: Ending): boolean {
    if (!intent.isOnlyControl) {
      if (this.letsReadsThrough && readOnlyRefusal(sql, this.dialect) === undefined) return true;
      throw refusalAfter(fence);
    }
    const failure =
      intent.ends === 'commit'
        ? lateCommit(fence)
        : intent.ends && fence.fate === 'committed' && new WorkbenchError('data', NOTHING_UNDONE);
    // What follows a failed AND CHAIN was written for a transaction too.
    if (!failure || intent.control !== 'begin') this.fence = undefined;
    this.options.onChange?.();
    if (failure) throw failure;
    return !intent.ends;
  }

  private raiseFence(ending: Ending): void {
    [this.fence, this.letsReadsThrough] = [ending, false];
  }

  private noteState(sql: string, hasEnded: boolean): void {
    if (hasEnded || !this.known.inTransaction) this.hasWritten = false;
    if (this.known.inTransaction && !hasEnded)
      this.hasWritten ||= readOnlyRefusal(sql, this.dialect) !== undefined;
    else if (!hasEnded && this.doubt)
      this.hasWrittenUnasked ||= readOnlyRefusal(sql, this.dialect) !== undefined;
    this.options.onChange?.();
  }

  /** Between statements, where only a failure of somebody else's can have ended the transaction. */
  private async recheck(): Promise<void> {
    const [wasOpen, error] = [this.known.inTransaction, this.strayFailure];
    // A setting such as IMPLICIT_TRANSACTIONS may have opened a transaction for those writes.
    this.hasWritten ||= this.hasWrittenUnasked && !wasOpen;
    await this.ask(wasOpen, error);
    if (wasOpen && !this.known.inTransaction && error) this.raiseFence({ fate: 'rolled back' });
    this.hasWritten &&= this.known.inTransaction;
    this.options.onChange?.();
  }

  /** Fails if the link is broken, and ends the connection: a driver that connects anew has forgotten the transaction. */
  private async ask(guess: boolean, error?: ErrorData, wasCommitting = false): Promise<void> {
    const wasOpen = this.known.inTransaction;
    const mayHaveMoved = this.doubt?.mayHaveMoved;
    this.doubt = this.strayFailure = undefined;
    this.hasWrittenUnasked = false;
    if (await this.state.refresh(guess, { error, mayHaveMoved })) return;
    const lost = new WorkbenchError('connection-lost', lostLinkText(wasOpen, wasCommitting));
    this.state.assume(false);
    await this.connection.host.lose(lost);
    throw lost;
  }
}

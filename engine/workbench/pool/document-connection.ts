import { randomUUID } from 'node:crypto';
import { WorkbenchError } from '../../../shared/base/errors';
import { driverOf } from '../../../shared/dialects/drivers';
import { attributeValue } from '../../../shared/sources/connection-string';
import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import type { ConnectionState } from '../../../shared/sources/connections/state';
import type { ConnectOptions, SourceInfo } from '../../../shared/sources/source';
import { Turns } from '../../base/turns';
import type { Connection } from '../../database/connections/connection';
import { liveDialectOf } from '../../database/dialects';
import type { ReadObserver, ResolvedSource } from '../../sources/resolved-source';
import { SpareConnection } from './spare-connection';

export type ConnectionRole = 'document' | 'catalog' | 'fresh';
export type SourceFiles = Pick<ResolvedSource, 'prepare' | 'dispose'>;
type Work<T> = (connection: Connection) => Promise<T>;

interface DocumentConnectionParts {
  documentId: string;
  profile: ConnectionProfile;
  options: ConnectOptions;
  connection: Connection;
  files: SourceFiles | undefined;
  spareIdleMs: number;
  openAnother(role: ConnectionRole, options: ConnectOptions, signal?: AbortSignal): Promise<Connection>;
  onChange(): void;
}

/** The connection that a document holds until it disconnects, with its transaction and settings. */
export class DocumentConnection {
  readonly documentId: string;
  readonly profile: ConnectionProfile;
  /** With the password: never store, log or send these. */
  readonly options: ConnectOptions;
  /** For cancelling and ending. To make calls, go through `use` or `borrow`. */
  readonly connection: Connection;
  /** Set while a result waits to be scrolled further. Calling it frees the connection. */
  closeOpenResult: (() => Promise<void>) | undefined;
  private readonly connectionId = randomUUID();
  private readonly turns = new Turns();
  private readonly spare: SpareConnection;
  private autocommit = true;
  private inTransaction = false;
  private lost: string | null = null;

  constructor(private readonly parts: DocumentConnectionParts) {
    this.documentId = parts.documentId;
    this.profile = parts.profile;
    this.options = parts.options;
    this.connection = parts.connection;
    const openSpare = (signal: AbortSignal): Promise<Connection> =>
      parts.openAnother('catalog', this.options, signal);
    this.spare = new SpareConnection(openSpare, parts.spareIdleMs);
    this.connection.host.on('lost', (error) => void this.abandon(error));
  }

  get info(): SourceInfo {
    return this.connection.info;
  }

  get state(): ConnectionState {
    const { documentId, connectionId, profile, info, autocommit, inTransaction, lost } = this;
    const processId = this.connection.host.pid;
    const readOnly = this.options.readOnly ?? false;
    return { documentId, connectionId, profile, info, processId, readOnly, autocommit, inTransaction, lost };
  }

  /** Nothing runs, but a result is still open. */
  get hasWaitingResult(): boolean {
    return !this.turns.isTaken && this.closeOpenResult !== undefined;
  }

  /** False where a second connection would see another database, as with SQLite in memory. */
  get allowsSecondConnection(): boolean {
    const { file } = driverOf(this.info.driver);
    return !file?.inMemory?.test(attributeValue(this.options.source, file.key) ?? this.info.databaseName);
  }

  /**
   * The document's own connection, alone, once earlier work has ended. A result that is still
   * open keeps the rows fetched so far. Work that `writes` is refused on a read-only connection.
   */
  use<T>(work: Work<T>, how: { writes?: boolean; signal?: AbortSignal } = {}): Promise<T> {
    return this.turns.run(async () => {
      if (how.writes) this.refuseIfReadOnly();
      await this.closeOpenResult?.();
      if (how.writes && !this.autocommit) this.markTransaction(true);
      return work(this.connection);
    }, how.signal);
  }

  /** A connection for short reads that change no setting: the document's own if that is idle, else a second. */
  borrow<T>(work: Work<T>, signal?: AbortSignal): Promise<T> {
    const onOwn = (): Promise<T> => this.turns.run(() => work(this.connection), signal);
    const isBusy = this.turns.isTaken || this.closeOpenResult !== undefined;
    // A read would open a transaction that the user knows nothing of.
    const wouldBegin = !this.autocommit && !this.inTransaction;
    const usesSpare = (isBusy || wouldBegin) && this.lost === null && this.allowsSecondConnection;
    return usesSpare ? this.spare.use(work, onOwn, signal) : onOwn();
  }

  /** A new connection to the same source, sharing nothing with the document's. The caller closes it. */
  async openFresh(
    how: { signal?: AbortSignal; overrides?: Pick<ConnectOptions, 'binding'> } = {},
  ): Promise<Connection> {
    if (!this.allowsSecondConnection) {
      const message = `${this.profile.name} is a database in memory, which a second connection cannot reach.`;
      throw new WorkbenchError('unsupported', message);
    }
    return this.parts.openAnother('fresh', { ...this.options, ...how.overrides }, how.signal);
  }

  /** Call it before running `sql`: of a folder of text or dBase files, it loads those that are named. */
  async prepare(sql: string, observer?: ReadObserver): Promise<void> {
    await this.parts.files?.prepare(sql, observer);
  }

  refuseIfReadOnly(): void {
    if (this.options.readOnly) {
      throw new WorkbenchError('data', `The connection ${this.profile.name} is read-only.`);
    }
  }

  markTransaction(isOpen: boolean): void {
    const inTransaction = isOpen && this.info.supportsTransactions && this.lost === null;
    if (inTransaction === this.inTransaction) return;
    this.inTransaction = inTransaction;
    this.parts.onChange();
  }

  async recheckTransaction(): Promise<void> {
    const { recheckTransaction } = await liveDialectOf(this.connection);
    if ((await recheckTransaction?.(this.connection, this.autocommit)) === false) this.markTransaction(false);
  }

  setAutocommit(on: boolean): Promise<void> {
    return this.use(async (connection) => {
      // ODBC would commit it without a word.
      if (this.inTransaction) {
        throw new WorkbenchError('data', 'Commit or roll back the open transaction first.');
      }
      await connection.setAutocommit(on);
      this.autocommit = on;
      this.parts.onChange();
    });
  }

  endTransaction(how: 'commit' | 'rollback'): Promise<void> {
    return this.use(async (connection) => {
      // In autocommit mode SQLEndTran does nothing, even after the user's own BEGIN.
      if (!this.autocommit) await connection[how]();
      else if (this.inTransaction) await connection.query(how.toUpperCase());
      this.markTransaction(false);
    });
  }

  /** Ends the process at once, and leaves the document with an offer to reconnect. */
  async abandon(reason: WorkbenchError): Promise<void> {
    if (this.lost !== null) return;
    this.lost = reason.message + (this.inTransaction ? ' Its open transaction was not committed.' : '');
    this.inTransaction = false;
    this.parts.onChange();
    await Promise.all([this.connection.host.kill(reason), this.spare.close()]);
    await this.closeOpenResult?.();
  }

  async close(): Promise<void> {
    await Promise.all([this.connection.close(), this.spare.close()]);
    await this.closeOpenResult?.();
    await this.parts.files?.dispose();
  }
}

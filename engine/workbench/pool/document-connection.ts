import { randomUUID } from 'node:crypto';
import { reworded, WorkbenchError } from '../../../shared/base/errors';
import type { Place } from '../../../shared/dialects/dialect';
import { driverOf } from '../../../shared/dialects/drivers';
import { attributeValue } from '../../../shared/sources/connection-string';
import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import type { ConnectionState } from '../../../shared/sources/connections/state';
import type { ConnectOptions, SourceInfo } from '../../../shared/sources/source';
import { Turns } from '../../base/turns';
import type { Connection } from '../../database/connections/connection';
import { enterPlace } from '../../database/session/ask';
import { SessionWatch, type Aftermath } from '../../database/session/watch';
import type { ReadObserver, ResolvedSource } from '../../sources/resolved-source';
import { SpareConnection } from './spare-connection';

export type ConnectionRole = 'document' | 'catalog' | 'fresh';
export type SourceFiles = Pick<ResolvedSource, 'prepare' | 'needsNoPreparing' | 'dispose'>;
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
  readonly watch: SessionWatch;
  /** Set while a result waits to be scrolled further. Calling it frees the connection. */
  closeOpenResult: (() => Promise<void>) | undefined;
  private readonly connectionId = randomUUID();
  private readonly turns = new Turns();
  private readonly spare: SpareConnection;
  private readonly placesOfOthers = new WeakMap<Connection, string>();
  private loginPlace = '';
  /** As last told, since most statements change nothing. */
  private announced = '';
  private lost: string | null = null;

  constructor(private readonly parts: DocumentConnectionParts) {
    this.documentId = parts.documentId;
    this.profile = parts.profile;
    this.options = parts.options;
    this.connection = parts.connection;
    this.watch = new SessionWatch(this.connection, {
      readOnly: this.options.readOnly,
      isInteractive: true,
      onChange: () => this.announce(),
    });
    const openSpare = (signal: AbortSignal): Promise<Connection> =>
      parts.openAnother('catalog', this.options, signal);
    this.spare = new SpareConnection(openSpare, parts.spareIdleMs);
    this.connection.host.on('lost', (error) => void this.abandon(error));
  }

  get info(): SourceInfo {
    return this.connection.info;
  }

  get state(): ConnectionState {
    const { documentId, connectionId, profile, info, lost, watch } = this;
    const { inTransaction, isGuess, place = {}, backslashEscapes } = watch.known;
    return {
      documentId,
      connectionId,
      profile,
      info,
      processId: this.connection.host.pid,
      readOnly: this.options.readOnly ?? false,
      autocommit: watch.autocommit,
      inTransaction: inTransaction && lost === null,
      isTransactionGuessed: isGuess,
      isTransactionLost: watch.fence?.fate === 'rolled back' && watch.autocommit && lost === null,
      place,
      hasMoved: JSON.stringify(place) !== this.loginPlace,
      backslashEscapes,
      lost,
    };
  }

  /** Learns the state of the new session. */
  async start(): Promise<void> {
    await this.watch.start();
    this.loginPlace = JSON.stringify(this.watch.known.place ?? {});
  }

  /** Goes back to where an earlier connection looked up names. */
  moveTo(place: Place): Promise<void> {
    return this.use(async (connection) => {
      await enterPlace(connection, place);
      await this.watch.settle('moved');
    });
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
      // A procedure that was left half read runs on to its end, unless the user stops waiting for that.
      const cancel = (): void => this.connection.cancel();
      how.signal?.addEventListener('abort', cancel);
      await this.closeOpenResult?.();
      how.signal?.removeEventListener('abort', cancel);
      return this.watched(work);
    }, how.signal);
  }

  /** A connection for short reads that change no setting: the document's own if that is idle, else a second. */
  borrow<T>(work: Work<T>, signal?: AbortSignal): Promise<T> {
    const onOwn = (): Promise<T> => this.turns.run(() => this.watched(work), signal);
    const isBusy = this.turns.isTaken || this.closeOpenResult !== undefined;
    // A read would open a transaction that the user knows nothing of.
    const wouldBegin = !this.watch.autocommit && !this.state.inTransaction;
    const usesSpare = (isBusy || wouldBegin) && this.lost === null && this.allowsSecondConnection;
    const onSpare = async (connection: Connection): Promise<T> => {
      const isThere = await this.bringAlong(connection).then(
        () => true,
        () => false,
      );
      return isThere ? work(connection) : onOwn();
    };
    return usesSpare ? this.spare.use(onSpare, onOwn, signal) : onOwn();
  }

  /** A new connection to the same source, database and schema, sharing nothing else with the document's. The caller closes it. */
  async openFresh(
    how: { signal?: AbortSignal; overrides?: Pick<ConnectOptions, 'binding' | 'readOnly' | 'streams'> } = {},
  ): Promise<Connection> {
    if (!this.allowsSecondConnection) {
      const message = `${this.profile.name} is a database in memory, which a second connection cannot reach.`;
      throw new WorkbenchError('unsupported', message);
    }
    const connection = await this.parts.openAnother(
      'fresh',
      { ...this.options, ...how.overrides },
      how.signal,
    );
    try {
      await this.bringAlong(connection);
      return connection;
    } catch (error) {
      await connection.close();
      throw reworded(
        error,
        (message) => `A second connection could not take the document's database and schema. ${message}`,
      );
    }
  }

  get needsPreparing(): boolean {
    return this.parts.files !== undefined && !this.parts.files.needsNoPreparing;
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

  setAutocommit(on: boolean): Promise<void> {
    return this.use(() => this.watch.setAutocommit(on));
  }

  endTransaction(how: 'commit' | 'rollback'): Promise<Aftermath> {
    return this.use(async () => {
      const aftermath = await this.watch.end(how);
      await this.watch.settle();
      return aftermath;
    });
  }

  /** Ends the process at once, and leaves the document with an offer to reconnect. */
  async abandon(reason: WorkbenchError): Promise<void> {
    if (this.lost !== null) return;
    this.lost =
      reason.message + (this.watch.known.inTransaction ? ' Its open transaction was not committed.' : '');
    this.parts.onChange();
    await Promise.all([this.connection.host.kill(reason), this.spare.close()]);
    await this.closeOpenResult?.();
  }

  async close(): Promise<void> {
    await Promise.all([this.connection.close(), this.spare.close()]);
    await this.closeOpenResult?.();
    await this.parts.files?.dispose();
  }

  /** A read of ours that fails may end the user's transaction, or be the first to meet a broken link. */
  private async watched<T>(work: Work<T>): Promise<T> {
    try {
      return await work(this.connection);
    } finally {
      if (!this.closeOpenResult) await this.watch.settle().catch(() => {});
    }
  }

  private async bringAlong(other: Connection): Promise<void> {
    const { place } = this.state;
    const wanted = JSON.stringify(place);
    if (wanted === (this.placesOfOthers.get(other) ?? this.loginPlace)) return;
    await enterPlace(other, place);
    this.placesOfOthers.set(other, wanted);
  }

  private announce(): void {
    const { known, autocommit, fence } = this.watch;
    const now = JSON.stringify([known, autocommit, fence]);
    if (now === this.announced) return;
    this.announced = now;
    this.parts.onChange();
  }
}

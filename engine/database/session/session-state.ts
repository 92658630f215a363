import type { ErrorData } from '../../../shared/base/errors';
import type { Connection } from '../connections/connection';
import type { SessionFacts } from '../dialects/live-dialect';
import { askFacts, askPlace, isLinkBroken } from './ask';

export interface Known extends SessionFacts {
  /** The database cannot be asked, so `inTransaction` follows from the words of statements. */
  isGuess: boolean;
}

/** What is known of one session, and the asking that keeps it true. */
export class SessionState {
  known: Known = { inTransaction: false, isGuess: false };
  private hasAsked = false;
  private isAskable = true;

  constructor(private readonly connection: Connection) {}

  /**
   * The first question is put outside any transaction, which its failure might otherwise end.
   * A database that does not answer it is never asked again.
   */
  async start(): Promise<void> {
    if (this.hasAsked) return;
    this.hasAsked = true;
    const facts = await askFacts(this.connection, true);
    this.isAskable = facts !== undefined;
    const { databaseName } = this.connection.info;
    const { backslashEscapes } = this.connection.info;
    this.known = { inTransaction: false, backslashEscapes, ...facts, isGuess: !facts };
    this.known.place ??= (await askPlace(this.connection)) ?? { catalog: databaseName || undefined };
  }

  /** For what the words of a statement leave in no doubt, and where nothing can be asked. */
  assume(inTransaction: boolean): void {
    this.known = { ...this.known, inTransaction, isAborted: inTransaction && this.known.isAborted };
  }

  /**
   * Asks the database. False if the link has broken, or the driver has silently made a new one.
   * @param guess Whether a transaction is open, should the database not say.
   */
  async refresh(
    guess: boolean,
    { error, mayHaveMoved = false }: { error?: ErrorData; mayHaveMoved?: boolean } = {},
  ): Promise<boolean> {
    await this.start();
    const { connection, known } = this;
    const facts = this.isAskable ? await askFacts(connection, mayHaveMoved) : undefined;
    if (facts) {
      this.known = {
        ...known,
        isAborted: false,
        ...facts,
        place: facts.place ?? known.place,
        isGuess: false,
      };
      return facts.sessionId === undefined || facts.sessionId === known.sessionId;
    }
    if (await isLinkBroken(connection, error)) return false;
    const place = mayHaveMoved && !error ? await askPlace(connection) : undefined;
    this.known = {
      ...known,
      inTransaction: guess && connection.info.supportsTransactions,
      place: place ?? known.place,
      isGuess: true,
    };
    return true;
  }
}

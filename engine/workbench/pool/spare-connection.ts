import { Turns } from '../../base/turns';
import type { Connection } from '../../database/connections/connection';

/** A second connection that opens when first wanted and closes when it has been idle for a while. */
export class SpareConnection {
  private readonly turns = new Turns();
  private readonly closing = new AbortController();
  private connection: Connection | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly open: (signal: AbortSignal) => Promise<Connection>,
    private readonly idleMs: number,
  ) {}

  /** Runs `work` on the spare, or `otherwise` if the source refuses a second connection. */
  async use<T>(
    work: (connection: Connection) => Promise<T>,
    otherwise: () => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    const end = await this.turns.take(signal);
    clearTimeout(this.idleTimer);
    try {
      if (!this.connection?.host.isAlive) {
        this.connection = await this.open(this.closing.signal).catch(() => undefined);
      }
      if (this.connection) return await work(this.connection);
    } finally {
      this.idleTimer = setTimeout(() => void this.disconnect(), this.idleMs).unref();
      end();
    }
    return otherwise();
  }

  close(): Promise<void> {
    this.closing.abort();
    clearTimeout(this.idleTimer);
    return this.disconnect();
  }

  private async disconnect(): Promise<void> {
    const { connection } = this;
    this.connection = undefined;
    await connection?.close();
  }
}

import { z } from 'zod';
import { toErrorData } from '../../../shared/base/errors';
import { type HistoryEntry, historyEntrySchema } from '../../../shared/contract/history';
import type { DialectName } from '../../../shared/dialects';
import { maskSqlSecrets } from '../../../shared/sql/analysis/mask-secrets';
import type { SettingsStore, StoreDefinition } from '../../base/settings/store';

const MAX_ENTRIES = 1000;
const MAX_SQL_LENGTH = 20_000;
const MAX_FOUND = 200;
/** Runs in quick succession are written together. */
const WRITE_DELAY_MS = 1000;

/** Newest first. */
export const historyStore: StoreDefinition<HistoryEntry[]> = {
  name: 'history',
  version: 1,
  schema: z.array(historyEntrySchema),
  initial: () => [],
};

function merge(newer: HistoryEntry[], older: HistoryEntry[]): HistoryEntry[] {
  const seen = new Set<string>();
  const isFirst = ({ connection, sql }: HistoryEntry): boolean =>
    seen.size < seen.add(`${connection}\n${sql}`).size;
  return [...newer, ...older].filter(isFirst).slice(0, MAX_ENTRIES);
}

/** What was run, each text once for a connection. */
export class History {
  private unwritten: HistoryEntry[] = [];
  private timer: NodeJS.Timeout | undefined;
  private hasReportedFailure = false;
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly store: SettingsStore<HistoryEntry[]>,
    private readonly report: (message: string) => void,
  ) {}

  add(run: Omit<HistoryEntry, 'isCut'>, dialect: DialectName): void {
    const text = run.sql.trim();
    const sql = maskSqlSecrets(text.slice(0, MAX_SQL_LENGTH), dialect);
    this.unwritten.unshift({ ...run, sql, isCut: text.length > MAX_SQL_LENGTH });
    this.timer ??= setTimeout(() => void this.flush(), WRITE_DELAY_MS);
  }

  /** The newest entries that hold every word of `query`. */
  async search(query: string): Promise<HistoryEntry[]> {
    await this.flush();
    const words = query.toLowerCase().split(/\s+/);
    const matches = ({ sql, connection }: HistoryEntry): boolean => {
      const text = `${sql} ${connection}`.toLowerCase();
      return words.every((word) => text.includes(word));
    };
    return (await this.store.read()).filter(matches).slice(0, MAX_FOUND);
  }

  async clear(): Promise<void> {
    this.unwritten = [];
    await this.store.update(() => []);
  }

  /** It also waits for a write that is under way, which quitting would cut short. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const added = this.unwritten.splice(0);
    if (added.length > 0) this.writing = this.writing.then(() => this.write(added));
    return this.writing;
  }

  private async write(added: HistoryEntry[]): Promise<void> {
    try {
      await this.store.update((entries) => merge(added, entries));
    } catch (error) {
      if (!this.hasReportedFailure) this.report(`The history was not saved. ${toErrorData(error).message}`);
      this.hasReportedFailure = true;
    }
  }
}

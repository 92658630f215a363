import { WorkbenchError } from '../../shared/base/errors';
import type { Rows } from '../../shared/values/rows';
import type { Results } from './exporter';

interface Offer {
  rows: Rows;
  onWritten(): void;
}

/** Lets a caller that is handed results one by one drive an exporter, which asks for them. */
export class ExportFeed {
  private readonly finished: Promise<void>;
  private offer!: (next: Offer | undefined) => void;
  private next = this.expect();
  private hasFailed = false;

  constructor(start: (results: Results) => Promise<void>) {
    this.finished = start(this.results());
    this.finished.catch(() => (this.hasFailed = true));
  }

  /** Settles when the rows have been read to their end. */
  async add(rows: Rows): Promise<void> {
    if (this.hasFailed)
      throw new WorkbenchError('data', 'These rows were not written, as the export has already failed.');
    await Promise.race([new Promise<void>((onWritten) => this.offer({ rows, onWritten })), this.finished]);
  }

  /** False if an `add` has failed, which leaves the output unfinished. */
  async end(): Promise<boolean> {
    if (this.hasFailed) return false;
    this.offer(undefined);
    await this.finished;
    return true;
  }

  private expect(): Promise<Offer | undefined> {
    return new Promise((resolve) => (this.offer = resolve));
  }

  private async *results(): AsyncGenerator<Rows> {
    for (let offered; (offered = await this.next); offered.onWritten()) {
      this.next = this.expect();
      yield offered.rows;
    }
  }
}

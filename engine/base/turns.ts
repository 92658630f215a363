import { cancelledError } from '../../shared/base/errors';

/** Lets pieces of work run one at a time, in the order they asked. */
export class Turns {
  private last: Promise<void> = Promise.resolve();
  private takers = 0;

  get isTaken(): boolean {
    return this.takers > 0;
  }

  /** Waits for the turn, or until `signal` fires. Call the answer to end the turn. */
  async take(signal?: AbortSignal): Promise<() => void> {
    if (signal?.aborted) throw cancelledError();
    const previous = this.last;
    let pass!: () => void;
    const ended = new Promise<void>((resolve) => (pass = resolve));
    this.last = previous.then(() => ended);
    this.takers++;
    let isOver = false;
    const end = (): void => {
      if (!isOver) this.takers--;
      isOver = true;
      pass();
    };
    await new Promise<void>((resolve, reject) => {
      const giveUp = (): void => {
        end();
        reject(cancelledError());
      };
      signal?.addEventListener('abort', giveUp);
      void previous.then(() => {
        signal?.removeEventListener('abort', giveUp);
        resolve();
      });
    });
    return end;
  }

  async run<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const end = await this.take(signal);
    try {
      return await work();
    } finally {
      end();
    }
  }
}

/** Often enough to look live, and seldom enough that a fast script cannot flood the interface. */
const INTERVAL_MS = 60;

/** Turns many requests to send into few sends. */
export class Batcher {
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly send: () => void) {}

  soon(): void {
    this.timer ??= setTimeout(() => this.now(), INTERVAL_MS);
  }

  now(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.send();
  }
}

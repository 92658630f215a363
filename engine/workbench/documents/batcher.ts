/** A steady stream is sent ever less often, so that drawing it takes little time from the work itself. */
const [FIRST_INTERVAL_MS, INTERVAL_STEP_MS, LAST_INTERVAL_MS] = [60, 20, 300];

/** Turns many requests to send into few sends. */
export class Batcher {
  private timer: NodeJS.Timeout | undefined;
  private intervalMs = FIRST_INTERVAL_MS;

  constructor(private readonly send: () => void) {}

  soon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.intervalMs = Math.min(this.intervalMs + INTERVAL_STEP_MS, LAST_INTERVAL_MS);
      this.send();
    }, this.intervalMs);
  }

  now(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.intervalMs = FIRST_INTERVAL_MS;
    this.send();
  }
}

export interface Command {
  /** What `--help` prints: usage, options and examples. */
  help: string;
  /**
   * Resolves to the exit code. A thrown `WorkbenchError` is printed and sets the code by its kind.
   * @param signal Fires on Ctrl+C or SIGTERM.
   */
  run(args: string[], signal: AbortSignal): Promise<number>;
}

export const ExitCode = {
  DONE: 0,
  FAILED: 1,
  USAGE: 2,
  DIFFERENT: 3,
  REJECTED: 3,
  INTERRUPTED: 130,
} as const;

import { type ErrorData, formatError, toErrorData } from '../shared/base/errors';
import { ExitCode } from './command';

function hintFor({ kind, diagnostics }: ErrorData): string {
  if (kind === 'usage') return '\nSee "odbcwb --help".';
  const isLogin = diagnostics[0]?.function.startsWith('SQLDriverConnect');
  return isLogin ? '\nTo find out why, run "odbcwb doctor -s SOURCE".' : '';
}

function report(error: unknown, signal: AbortSignal): number {
  const data = toErrorData(error);

  process.stderr.write(`odbcwb: ${formatError(data)}${hintFor(data)}\n`);
  if (signal.aborted) return ExitCode.INTERRUPTED;
  return data.kind === 'usage' ? ExitCode.USAGE : ExitCode.FAILED;
}

/** Gives a command its interrupt signal, and turns whatever it throws into a message and an exit code. */
export async function runCommand(work: (signal: AbortSignal) => Promise<number>): Promise<void> {
  const interrupt = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(name, () => {
      // Pressed twice, it ends everything at once; hosts notice that and end too.
      if (interrupt.signal.aborted) process.exit(ExitCode.INTERRUPTED);
      interrupt.abort();
    });
  }
  // A failed write reports itself to the writer. Unheard, the same error would also end the process.
  process.stdout.on('error', () => {});
  process.stderr.on('error', () => {});
  process.on('uncaughtException', (error) => process.exit(report(error, interrupt.signal)));
  process.exitCode = await work(interrupt.signal).catch((error: unknown) => report(error, interrupt.signal));
}

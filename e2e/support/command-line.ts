import { type ChildProcess, spawn } from 'node:child_process';
import path from 'node:path';

export const ODBCWB: string = path.resolve(__dirname, '../../bin/odbcwb.js');

export interface CommandOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  input?: string | Uint8Array;
}

export interface CommandResult {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** Starts the built command, for tests that signal it or watch it meanwhile. */
export function startOdbcwb(
  args: string[],
  { cwd, env, input }: CommandOptions = {},
): { child: ChildProcess; finished: Promise<CommandResult> } {
  const child = spawn(process.execPath, [ODBCWB, ...args], { cwd, env: { ...process.env, ...env } });
  const printed = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text: string) => (printed.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (printed.stderr += text));
  child.stdin.on('error', () => {}).end(input);
  const finished = new Promise<CommandResult>((resolve) =>
    child.on('close', (code) => resolve({ code, ...printed })),
  );
  return { child, finished };
}

export function odbcwb(args: string[], options?: CommandOptions): Promise<CommandResult> {
  return startOdbcwb(args, options).finished;
}

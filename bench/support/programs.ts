import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ODBCWB } from '../../e2e/support/command-line';

export interface Program {
  command: string[];
  input?: string;
  /** Where its standard output goes. */
  outputFile?: string;
  /** Any other is a failure. Left out, 0. */
  exitCode?: number;
}

export const peerFile = (name: string): string => path.join(__dirname, '../peers', name);
export const ours = (...args: string[]): Program => ({ command: [process.execPath, ODBCWB, ...args] });
/** Debian's own Python is the one that has pyodbc. */
export const python = (script: string, ...args: string[]): Program => ({
  command: ['/usr/bin/python3', peerFile(script), ...args],
});

export function compileFloor(folder: string): string {
  const program = path.join(folder, 'floor');
  execFileSync('cc', ['-O2', '-o', program, peerFile('floor.c'), '-lodbc']);
  return program;
}

async function run(
  { command, input, outputFile, exitCode = 0 }: Program,
  onStart?: (pid: number) => void,
): Promise<void> {
  const output = outputFile ? openSync(outputFile, 'w') : 'ignore';
  const child = spawn(command[0]!, command.slice(1), {
    stdio: ['pipe', output, 'pipe'],
    // Extra certificates slow the start of every Node, which would flatter us beside `node -e 0`.
    env: { ...process.env, LC_ALL: 'C.UTF-8', NODE_EXTRA_CA_CERTS: undefined },
  });
  let errors = '';
  child.stderr!.on('data', (chunk) => (errors += chunk));
  child.stdin!.on('error', () => {}).end(input);
  onStart?.(child.pid!);
  const [code, signal] = await once(child, 'close');
  if (output !== 'ignore') closeSync(output);
  if (code !== exitCode)
    throw new Error(`${command.slice(0, 2).join(' ')} ended with ${signal ?? code}: ${errors}`);
}

/** From start to exit, with the start-up of the runtime. */
export async function secondsFor(program: Program): Promise<number> {
  const started = performance.now();
  await run(program);
  return (performance.now() - started) / 1000;
}

/** The sum of the peak resident memory of a program and its children. It reads Linux's /proc. */
export async function peakMegabytes(program: Program): Promise<number> {
  const peaks = new Map<number, number>();
  const sample = (pid: number): void => {
    try {
      const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
      if (kilobytes) peaks.set(pid, Number(kilobytes));
      readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g)?.map(Number).forEach(sample);
    } catch {
      // It has just ended.
    }
  };
  let timer: NodeJS.Timeout | undefined;
  await run(program, (pid) => (timer = setInterval(sample, 10, pid))).finally(() => clearInterval(timer));
  if (peaks.size === 0) throw new Error('No memory could be read from /proc.');
  return Math.round([...peaks.values()].reduce((sum, kilobytes) => sum + kilobytes, 0) / 1024);
}

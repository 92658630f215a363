import { test as base, expect } from '@playwright/test';
import { spawn, spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { version } from '../../engine/base/installation';

const isWindows = process.platform === 'win32';

export const test = base.extend<{ folder: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async folder({}, use) {
    const folder = mkdtempSync(path.join(tmpdir(), 'test installed-'));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },
});

/** On Windows, npm and both launchers are batch files, which only a shell can start. */
function shellWords(words: string[]): [string, string[]] {
  const [program, ...args] = isWindows
    ? words.map((word) => (word.includes(' ') ? `"${word}"` : word))
    : words;
  return [program!, args];
}

export function run(words: string[], cwd: string, env?: NodeJS.ProcessEnv): SpawnSyncReturns<string> {
  return spawnSync(...shellWords(words), {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    shell: isWindows,
  });
}

export function mustRun(words: string[], cwd: string, env?: NodeJS.ProcessEnv): string {
  const { status, stdout, stderr } = run(words, cwd, env);
  expect(status, `${words.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

export function withoutDisplay(folder: string): NodeJS.ProcessEnv {
  return { DISPLAY: '', WAYLAND_DISPLAY: '', ODBCWB_HOME: path.join(folder, 'home') };
}

/** Batch mode, the exit codes and `serve`, all with no display. */
export async function checkCommandLine(odbcwb: string, folder: string): Promise<void> {
  const env = withoutDisplay(folder);
  expect(mustRun([odbcwb, '--version'], folder, env).trim()).toBe(version);

  const source = `/sDriver=${isWindows ? 'SQLite3 ODBC Driver' : 'SQLite3'};Database=test.sqlite`;
  writeFileSync(path.join(folder, 'test.sqlite'), '');
  mustRun([odbcwb, '=out.txt', source, 'select', '6*7'], folder, env);
  expect(readFileSync(path.join(folder, 'out.txt'), 'utf8').trim()).toBe('42,');
  const failed = run([odbcwb, '=out.txt', source, 'select', 'nothing_here'], folder, env);
  expect(failed.status).toBe(1);
  expect(run([odbcwb, '--no-such-option'], folder, env).status).toBe(2);

  const server = spawn(...shellWords([odbcwb, 'serve']), {
    cwd: folder,
    env: { ...process.env, ...env },
    shell: isWindows,
  });
  const ended = once(server, 'exit');
  try {
    const address = String((await once(server.stdout, 'data'))[0]).trim();
    const page = await (await fetch(address)).text();
    const script = /src="([^"]+\.js)"/.exec(page)![1]!;
    expect(await (await fetch(new URL(script, address))).text()).toContain('SQL editor');
  } finally {
    if (isWindows) spawnSync('taskkill', ['/T', '/F', '/PID', String(server.pid)]);
    else server.kill();
    await ended;
  }
}

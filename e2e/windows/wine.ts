import { expect, test as base } from '@playwright/test';
import { spawn, type ChildProcess } from 'node:child_process';
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { CommandResult } from '../support/command-line';
import { createSources, type Sources } from '../support/sources';

/** Where Wine has 32-bit parts, plain `wine` puts a 32-bit starter in between, which would take our signals. */
export const WINE = existsSync('/usr/lib/wine/wine64') ? '/usr/lib/wine/wine64' : 'wine64';

export function winePaths() {
  const folder = process.env.ODBCWB_TEST_WINE!;
  const prefix = path.join(folder, 'prefix');
  const app = path.join(prefix, 'drive_c', 'ODBC Workbench');
  return { folder, prefix, app, node: path.join(prefix, 'drive_c', 'node.exe') };
}

/** @param manager `b` is Wine's driver manager, which leads to unixODBC, and `n` our stand-in for Windows'. */
export function wineEnvironment(manager: 'b' | 'n' = 'b'): NodeJS.ProcessEnv {
  return {
    ...process.env,
    WINEPREFIX: winePaths().prefix,
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: `mscoree,mshtml,winemenubuilder.exe=;odbc32=${manager}`,
    LANG: 'C.UTF-8',
    LC_ALL: undefined,
    DISPLAY: undefined,
    // Playwright sets it, and Node warns if NO_COLOR is set too.
    FORCE_COLOR: undefined,
  };
}

interface Started {
  child: ChildProcess;
  /** So far. */
  printed(): Omit<CommandResult, 'code'>;
  finished: Promise<CommandResult>;
}

/** A working folder in which Windows programs run. */
export class Windows {
  readonly folder = mkdtempSync(path.join(winePaths().folder, 'work-'));
  /** Add to it for the programs that follow. */
  readonly env: NodeJS.ProcessEnv = { ...wineEnvironment('n'), ODBCWB_HOME: path.join(this.folder, 'home') };
  readonly started: ChildProcess[] = [];

  at(name: string): string {
    return path.join(this.folder, name);
  }

  read(name: string): string {
    return readFileSync(this.at(name), 'utf8');
  }

  /** Node cannot write to a Unix pipe under Wine, so its output goes to files. */
  start(program: string, args: string[]): Started {
    const names = ['out', 'err'].map((kind) => `.${kind}${this.started.length}`);
    const files = names.map((name) => openSync(this.at(name), 'w'));
    const child = spawn(WINE, [program, ...args], {
      cwd: this.folder,
      env: this.env,
      stdio: ['ignore', ...files],
    });
    this.started.push(child);
    files.forEach((file) => closeSync(file));
    const printed = () => ({ stdout: this.read(names[0]), stderr: this.read(names[1]) });
    const finished = new Promise<CommandResult>((resolve) =>
      child.on('close', (code) => resolve({ code, ...printed() })),
    );
    return { child, printed, finished };
  }

  startNode(...args: string[]): Started {
    return this.start(winePaths().node, args);
  }

  startOdbcwb(...args: string[]): Started {
    return this.startNode('C:\\ODBC Workbench\\bin\\odbcwb.js', ...args);
  }

  odbcwb(...args: string[]): Promise<CommandResult> {
    return this.startOdbcwb(...args).finished;
  }

  /** What a command prints that must succeed in silence. */
  async output(...args: string[]): Promise<string> {
    const { stdout, ...rest } = await this.odbcwb(...args);
    expect(rest, stdout.slice(-3000)).toEqual({ code: 0, stderr: '' });
    return stdout;
  }
}

export const test = base.extend<{
  /** With the stand-in driver manager, and the sources of registry.ts. */
  windows: Windows;
  /** Switches `windows` to Wine's driver manager, through which POSTGRES and MARIADB are real servers. */
  sources: Sources;
}>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async windows({}, use) {
    const windows = new Windows();
    await use(windows);
    for (const child of windows.started) child.kill('SIGKILL');
  },
  async sources({ windows }, use) {
    const sources = createSources();
    Object.assign(windows.env, sources.env, { WINEDLLOVERRIDES: wineEnvironment('b').WINEDLLOVERRIDES });
    await use(sources);
    sources.dispose();
  },
});

export { expect };

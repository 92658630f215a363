import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';

type Fault = 'crash' | 'hang' | 'error' | 'errors' | 'warnings';

/** README.md says what each does. */
interface TestDriverSettings {
  Connect?: Fault | 'echo';
  LoginState?: string;
  Commit?: Fault;
  Disconnect?: Fault;
  Statement?: string;
  Transactions?: 'no';
  FailAt?: number;
  LateErrorAt?: number;
  RowArrays?: 'yes';
  Streams?: 'yes';
  Dbms?: string;
  Log?: string;
  Personality?: string;
  Store?: string;
}

/** How to build for each system. Windows finds a 32-bit function only under its plain name. */
const targets = {
  unix: { name: 'libtestodbc.so', compiler: 'cc', flags: ['-fPIC'] },
  win64: { name: 'testodbc64.dll', compiler: 'x86_64-w64-mingw32-gcc', flags: ['-static'] },
  win32: {
    name: 'testodbc32.dll',
    compiler: 'i686-w64-mingw32-gcc',
    flags: ['-static', '-Wl,--kill-at'],
  },
};

/** The compiled driver. It is built once for each version of its sources. */
export function testDriverLibrary(target: keyof typeof targets = 'unix'): string {
  const { name, compiler, flags } = targets[target];
  const files = readdirSync(__dirname)
    .filter((file) => /\.[ch]$/.test(file))
    .map((file) => path.join(__dirname, file));
  const hash = files
    .reduce((sum, file) => sum.update(readFileSync(file)), createHash('sha256'))
    .digest('hex');
  const library = path.resolve(__dirname, '../../.cache/test-driver', hash.slice(0, 12), name);
  if (existsSync(library)) return library;
  mkdirSync(path.dirname(library), { recursive: true });
  // Test files that run side by side may each build it.
  const draft = `${library}.${process.pid}`;
  const sources = files.filter((file) => file.endsWith('.c'));
  execFileSync(compiler, ['-shared', ...flags, '-Wall', '-o', draft, ...sources]);
  renameSync(draft, library);
  return library;
}

/** A connection string that needs no DSN and no entry in odbcinst.ini. */
export function testDriver(settings: TestDriverSettings = {}): string {
  const pairs = Object.entries({ Driver: testDriverLibrary(), ...settings });
  return pairs.map(([key, value]) => `${key}=${value}`).join(';');
}

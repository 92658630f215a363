import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';

type Fault = 'crash' | 'hang' | 'error' | 'errors' | 'warnings';

/** README.md says what each does. */
interface TestDriverSettings {
  Connect?: Fault;
  Commit?: Fault;
  Disconnect?: Fault;
  Statement?: string;
  Transactions?: 'no';
  FailAt?: number;
}

/** The compiled driver. It is built once for each version of its sources. */
function testDriverLibrary(): string {
  const files = readdirSync(__dirname)
    .filter((name) => /\.[ch]$/.test(name))
    .map((name) => path.join(__dirname, name));
  const hash = files
    .reduce((sum, file) => sum.update(readFileSync(file)), createHash('sha256'))
    .digest('hex');
  const library = path.resolve(__dirname, '../../.cache/test-driver', hash.slice(0, 12), 'libtestodbc.so');
  if (existsSync(library)) return library;
  mkdirSync(path.dirname(library), { recursive: true });
  // Test files that run side by side may each build it.
  const draft = `${library}.${process.pid}`;
  const sources = files.filter((file) => file.endsWith('.c'));
  execFileSync('cc', ['-shared', '-fPIC', '-Wall', '-o', draft, ...sources]);
  renameSync(draft, library);
  return library;
}

/** A connection string that needs no DSN and no entry in odbcinst.ini. */
export function testDriver(settings: TestDriverSettings = {}): string {
  const pairs = Object.entries({ Driver: testDriverLibrary(), ...settings });
  return pairs.map(([key, value]) => `${key}=${value}`).join(';');
}

// A private Virtuoso server: a real database and driver that the product knows nothing of.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { findProgram, freePort, type Server, whenReady } from './servers';
import { iniText } from './sources';

export interface Virtuoso extends Server {
  source: string;
  /** Runs SQL through isql-vt, and returns its lines. */
  ask(sql: string): string[];
}

export async function startVirtuoso(): Promise<Virtuoso> {
  const folder = mkdtempSync(path.join(tmpdir(), 'test-virtuoso-'));
  const port = await freePort();
  const address = `127.0.0.1:${port}`;
  const files = {
    DatabaseFile: 'v.db',
    ErrorLogFile: 'v.log',
    LockFile: 'v.lck',
    TransactionFile: 'v.trx',
    xa_persistent_file: 'v.pxa',
  };
  const settings = {
    Database: { ...files, TempStorage: 'TempDatabase' },
    TempDatabase: { DatabaseFile: 't.db', TransactionFile: 't.trx' },
    Parameters: { ServerPort: address, DisableUnixSocket: 1, LiteMode: 1, CaseMode: 2 },
  };
  writeFileSync(path.join(folder, 'virtuoso.ini'), iniText(settings));
  const child = spawn(findProgram('virtuoso-t'), ['+foreground', '+configfile', 'virtuoso.ini'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const ask = (sql: string): string[] => {
    const args = [
      address,
      'dba',
      'dba',
      'VERBOSE=OFF',
      'BANNER=OFF',
      'PROMPT=OFF',
      'ECHO=OFF',
      'BLOBS=ON',
      'MACRO_SUBSTITUTION=OFF',
    ];
    const { stdout, stderr, status } = spawnSync(findProgram('isql-vt'), args, {
      input: `${sql}\n`,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    if (status !== 0 || stderr.includes('*** Error')) throw new Error(`isql-vt: ${stderr}`);
    return stdout
      .split('\n')
      .filter((line) => line.trim() !== '')
      .map((line) => line.replace(/ {2,}/g, '\t').trim());
  };
  const server = await whenReady(child, folder, port, () => ask('select 1;'));
  return { ...server, ask, source: `Driver=virtodbc_r.so;Host=${address};UID=dba;PWD=dba` };
}

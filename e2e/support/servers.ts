// Private PostgreSQL and MariaDB servers in a temporary folder, on free loopback ports.
import { type ChildProcess, execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const TEST_USER = 'tester';
export const TEST_PASSWORD = 'tester-secret';

export interface Server {
  port: number;
  /** Kills the server as a power cut would, and removes its files. */
  stop(): Promise<void>;
}

export interface ServerPorts {
  postgresql: number;
  mariadb: number;
}

/** Debian keeps server programs off the PATH. */
export function findProgram(name: string): string {
  const versions = existsSync('/usr/lib/postgresql') ? readdirSync('/usr/lib/postgresql') : [];
  const folders = [
    ...versions.sort((a, b) => Number(b) - Number(a)).map((version) => `/usr/lib/postgresql/${version}/bin`),
    ...(process.env.PATH ?? '').split(path.delimiter),
    '/usr/sbin',
  ];
  const program = folders.map((folder) => path.join(folder, name)).find(existsSync);
  if (!program) throw new Error(`The tests need ${name}, which is not installed. "npm test" installs it.`);
  return program;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** PostgreSQL refuses to run as root, so root runs both servers as nobody. */
function createHome(name: string): { cwd: string; uid?: number; gid?: number } {
  const cwd = mkdtempSync(path.join(tmpdir(), `test-${name}-`));
  if (process.getuid?.() !== 0) return { cwd };
  const nobody = 65534;
  chownSync(cwd, nobody, nobody);
  return { cwd, uid: nobody, gid: nobody };
}

export async function whenReady(
  child: ChildProcess,
  folder: string,
  port: number,
  ping: () => void,
): Promise<Server> {
  let log = '';
  child.stderr?.on('data', (chunk) => (log = (log + chunk).slice(-4000)));
  const exited = once(child, 'exit');
  const kill = (): void => {
    if (child.exitCode !== null || child.signalCode !== null) return;
    // Each PostgreSQL back end leads a process group of its own.
    spawnSync('pkill', ['-STOP', '-P', String(child.pid)]);
    child.kill('SIGSTOP');
    spawnSync('pkill', ['-KILL', '-P', String(child.pid)]);
    child.kill('SIGKILL');
  };
  process.once('exit', kill);
  const stop = async (): Promise<void> => {
    process.off('exit', kill);
    kill();
    await exited;
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  for (let attempt = 0; attempt < 900 && child.exitCode === null; attempt++) {
    try {
      ping();
      return { port, stop };
    } catch {
      await sleep(100);
    }
  }
  await stop();
  throw new Error(`${child.spawnfile} did not start:\n${log}`);
}

export async function startPostgresql(): Promise<Server> {
  const home = createHome('postgresql');
  const data = path.join(home.cwd, 'data');
  const passwordFile = path.join(home.cwd, 'password');
  writeFileSync(passwordFile, TEST_PASSWORD);
  const setup = ['-D', data, '-U', TEST_USER, '-A', 'md5', '--pwfile', passwordFile, '-E', 'UTF8'];
  execFileSync(findProgram('initdb'), [...setup, '--no-locale', '--no-sync'], home);
  const port = await freePort();
  const settings = [
    'fsync=off',
    'max_connections=300',
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
  ];
  const args = ['-D', data, '-p', String(port), ...settings.flatMap((setting) => ['-c', setting])];
  const child = spawn(findProgram('postgres'), args, { ...home, stdio: ['ignore', 'ignore', 'pipe'] });
  return whenReady(child, home.cwd, port, () => administerPostgresql(port, 'select 1'));
}

/** @param zone Its system's time zone, in the form of the TZ variable. */
export async function startMariadb(zone = process.env.TZ): Promise<Server> {
  const home = createHome('mariadb');
  const common = ['--no-defaults', `--datadir=${home.cwd}/data`, '--innodb-log-file-size=32M'];
  execFileSync(findProgram('mariadb-install-db'), [...common, '--skip-test-db'], { ...home, stdio: 'pipe' });
  const initFile = path.join(home.cwd, 'init.sql');
  writeFileSync(
    initFile,
    `grant all on *.* to ${TEST_USER}@'127.0.0.1' identified by '${TEST_PASSWORD}' with grant option;\n`,
  );
  const port = await freePort();
  const args = [
    ...common,
    `--port=${port}`,
    `--socket=${home.cwd}/socket`,
    `--init-file=${initFile}`,
    '--bind-address=127.0.0.1',
    '--skip-name-resolve',
    '--character-set-server=utf8mb4',
    '--max-allowed-packet=1G',
    '--max-connections=300',
    '--innodb-buffer-pool-size=512M',
    '--innodb-flush-log-at-trx-commit=0',
  ];
  const child = spawn(findProgram('mariadbd'), args, {
    ...home,
    env: { ...process.env, TZ: zone },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  return whenReady(child, home.cwd, port, () => administerMariadb(port, 'select 1'));
}

/** Runs SQL through psql, so that the answer owes nothing to our own code. */
export function administerPostgresql(port: number, sql: string, database = 'postgres'): string {
  const args = [
    '-XAtq',
    '-v',
    'ON_ERROR_STOP=1',
    '-h',
    '127.0.0.1',
    '-p',
    String(port),
    '-U',
    TEST_USER,
    database,
  ];
  const env = { ...process.env, PGPASSWORD: TEST_PASSWORD, PGCLIENTENCODING: 'UTF8' };
  return execFileSync(findProgram('psql'), args, {
    input: sql,
    env,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 1 << 28,
  });
}

/** Runs SQL through the mariadb client. */
export function administerMariadb(
  port: number,
  sql: string,
  database = 'mysql',
  ...options: string[]
): string {
  const login = ['-h', '127.0.0.1', '-P', String(port), '-u', TEST_USER, `-p${TEST_PASSWORD}`];
  const args = ['--no-defaults', '--default-character-set=utf8mb4', '-NB', ...options, ...login, database];
  return execFileSync(findProgram('mariadb'), args, {
    input: sql,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 1 << 28,
  });
}

/** Starts both servers and names them in ODBCWB_TEST_PORTS, unless that names running ones already. */
export async function startServers(): Promise<() => Promise<void>> {
  if (process.env.ODBCWB_TEST_PORTS) return async () => {};
  const servers = await Promise.all([startPostgresql(), startMariadb()]);
  process.env.ODBCWB_TEST_PORTS = servers.map(({ port }) => port).join(',');
  return async () => void (await Promise.all(servers.map((server) => server.stop())));
}

export function serverPorts(): ServerPorts {
  const [postgresql, mariadb] = (process.env.ODBCWB_TEST_PORTS ?? '').split(',').map(Number);
  if (!postgresql || !mariadb)
    throw new Error('The test servers are not running: ODBCWB_TEST_PORTS is not set.');
  return { postgresql, mariadb };
}

import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import type { Duplex, Readable, Writable } from 'node:stream';
import type { Bits } from '../../../shared/sources/bits';
import { BITS, builtFile } from '../../base/installation';
import { PIPES_VARIABLE } from '../../base/wire/host-pipes';
import { CONTROL_FD, MESSAGE_FD } from '../../base/wire/protocol';
import { host32Command, whyNoHost } from './host32';
import { PipeServer } from './pipe-server';

/** Under the "C" locale of cron and of containers, drivers drop or mangle non-ASCII text. */
function unicodeLocale(): NodeJS.ProcessEnv {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  if (process.platform === 'win32' || !/^(C|POSIX|)$/.test(LC_ALL || LC_CTYPE || LANG || '')) return {};
  return { [LC_ALL ? 'LC_ALL' : 'LC_CTYPE']: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8' };
}

function hostEnvironment(): NodeJS.ProcessEnv {
  return {
    ...process.env,
    ...unicodeLocale(),
    ELECTRON_RUN_AS_NODE: '1',
    ODBCWB_PASSWORD: undefined,
    // Node reads these certificates at every start, which doubles its time. Drivers bring their own TLS.
    NODE_EXTRA_CA_CERTS: undefined,
  };
}

export interface HostKind {
  /** Of the drivers that it can load. By default those of this program. */
  bits?: Bits;
  /** A driver may show windows in it. */
  showsDialogs?: boolean;
}

/** A host's process, and the ways to it. */
export interface LaunchedHost {
  child: ChildProcess;
  requests: Writable;
  replies: Readable;
  control: Writable;
}

function spawnOptions(env: NodeJS.ProcessEnv, { showsDialogs = false }: HostKind): SpawnOptions {
  return {
    env: { ...hostEnvironment(), ...env },
    // In a process group of its own, Ctrl+C reaches only the parent, which cancels in good order.
    // On Windows, hiding the console would also hide a driver's first window; a detached process has no console.
    detached: process.platform !== 'win32' || showsDialogs,
    windowsHide: !showsDialogs,
  };
}

function spawnHost(env: NodeJS.ProcessEnv, kind: HostKind = {}): LaunchedHost {
  const child = spawn(process.execPath, [builtFile('host.js')], {
    ...spawnOptions(env, kind),
    stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
  });
  const messages = child.stdio[MESSAGE_FD] as Duplex;
  return {
    child,
    requests: messages,
    replies: messages,
    control: (child.stdio[CONTROL_FD] as Duplex).resume(),
  };
}

function spawnHost32(env: NodeJS.ProcessEnv, kind: HostKind): LaunchedHost {
  const command = host32Command();
  const server = new PipeServer();
  const child = spawn(command.program, [command.script], {
    ...spawnOptions({ ...env, ...command.env, [PIPES_VARIABLE]: JSON.stringify(server.pipes) }, kind),
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  child.on('error', () => server.close()).on('exit', () => server.close());
  return { child, requests: server.requests, replies: server.replies, control: server.control };
}

let spare: LaunchedHost | undefined;

/** Runs `work` with a host already starting, so that it boots while the work's own code loads. */
export async function withSpareHost<T>(work: () => Promise<T>): Promise<T> {
  const forget = (): void => void (spare = undefined);
  spare = spawnHost({});
  spare.child.on('error', forget).on('exit', forget);
  try {
    return await work();
  } finally {
    spare?.child.kill('SIGKILL');
  }
}

/** @param env Variables on top of this process's own. */
export function launchHost(env?: NodeJS.ProcessEnv, kind: HostKind = {}): LaunchedHost {
  const { bits = BITS } = kind;
  const refusal = whyNoHost(bits);
  if (refusal) throw refusal;
  if (bits !== BITS) return spawnHost32(env ?? {}, kind);
  if (env || kind.showsDialogs || !spare) return spawnHost(env ?? {}, kind);
  const taken = spare;
  spare = undefined;
  return taken;
}

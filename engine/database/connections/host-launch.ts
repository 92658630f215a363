import { type ChildProcess, spawn } from 'node:child_process';
import { builtFile } from '../../base/installation';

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

function spawnHost(env: NodeJS.ProcessEnv): ChildProcess {
  return spawn(process.execPath, [builtFile('host.js')], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
    env: { ...hostEnvironment(), ...env },
    // In a process group of its own, Ctrl+C reaches only the parent, which cancels in good order.
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
}

let spare: ChildProcess | undefined;

/** Runs `work` with a host already starting, so that it boots while the work's own code loads. */
export async function withSpareHost<T>(work: () => Promise<T>): Promise<T> {
  const forget = (): void => void (spare = undefined);
  spare = spawnHost({}).on('error', forget).on('exit', forget);
  try {
    return await work();
  } finally {
    spare?.kill('SIGKILL');
  }
}

/** @param env Variables on top of this process's own. */
export function launchHost(env?: NodeJS.ProcessEnv): ChildProcess {
  if (env || !spare) return spawnHost(env ?? {});
  const taken = spare;
  spare = undefined;
  return taken;
}

import { spawnSync } from 'node:child_process';

/** Every living process below `pid`, with its command line. */
export function descendantsOf(pid: number): { pid: number; command: string }[] {
  const { stdout } = spawnSync('ps', ['-o', 'pid=,args=', '-ww', '--ppid', String(pid)], {
    encoding: 'utf8',
  });
  return [...(stdout ?? '').matchAll(/^\s*(\d+) (.*)$/gm)].flatMap(([, child, command]) => [
    { pid: Number(child), command: command! },
    ...descendantsOf(Number(child)),
  ]);
}

export function hostsOf(pid: number): number[] {
  return descendantsOf(pid)
    .filter(({ command }) => command.endsWith('host.js'))
    .map((host) => host.pid);
}

/** A zombie is not: in a container, nothing may ever collect it. */
export function isAlive(pid: number): boolean {
  return /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout);
}

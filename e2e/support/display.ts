import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { hasDisplay } from '../../engine/base/find-electron';

/** Starts Xvfb if there is no display, and returns the function that stops it. */
export async function ensureDisplay(): Promise<() => void> {
  if (hasDisplay()) return () => {};
  const screen = ['-screen', '0', '1920x1200x24'];
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-noreset', ...screen], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const failed = once(xvfb, 'exit').then(() =>
    Promise.reject(new Error('Xvfb ended before it had a display.')),
  );
  const [number] = await Promise.race([once(xvfb.stdout, 'data'), failed]);
  process.env.DISPLAY = `:${String(number).trim()}`;
  return () => {
    delete process.env.DISPLAY;
    xvfb.kill();
  };
}

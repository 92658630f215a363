import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { startService } from '../../../e2e/support/service';
import { encodeFrame } from '../../../shared/contract/transport/frames';
import { createFilesService } from './files';

/** Makes `files.stamp` a job that reports once and then waits to be stopped. */
function withLongJob() {
  const started = startService();
  const steps: string[] = [];
  started.session.contextFor('app').use(createFilesService).handlers.stamp = async (
    _,
    { signal, progress },
  ) => {
    progress('begun');
    await once(signal, 'abort');
    await new Promise(setImmediate);
    steps.push('cleaned up');
    signal.throwIfAborted();
  };
  return { ...started, steps };
}

test('arguments are validated before a handler sees them', async () => {
  const { service } = startService();
  await expect(service.files.read({ path: 7 })).rejects.toThrow(/files\.read was refused[^]*path/);
  await expect(service.workspace.saveText({ id: '../outside', text: '' })).rejects.toThrow('was refused');
  await expect(service.files.constructor()).rejects.toThrow('no call files.constructor');
  await expect(service.nothing.here()).rejects.toThrow('no call nothing.here');
});

test('an error keeps its kind, and a frame that is no message harms nothing', async () => {
  const { service, session } = startService();
  for (const frame of [new Uint8Array(), new Uint8Array([0, 0, 9, 9, 1]), encodeFrame({ type: 'call' })])
    session.receive(frame);
  await expect(service.files.read({ path: '/no/such.sql' })).rejects.toMatchObject({ kind: 'file' });
});

test('a job reports progress, and Stop settles it once it has cleaned up', async () => {
  const { service, steps } = withLongJob();
  const stop = new AbortController();
  const onProgress = (report) => {
    steps.push(report);
    stop.abort();
  };
  await expect(service.files.stamp({ path: 'x' }, { signal: stop.signal, onProgress })).rejects.toMatchObject(
    { kind: 'cancelled' },
  );
  expect(steps).toEqual(['begun', 'cleaned up']);
});

test('a window that goes away stops its jobs and disposes of its services', async () => {
  const { service, session, steps } = withLongJob();
  const dispose = (session.contextFor('app').use(createFilesService).dispose = vi.fn());
  await new Promise((onProgress) => void service.files.stamp({ path: 'x' }, { onProgress }));
  await session.dispose();
  expect(steps).toEqual(['cleaned up']);
  expect(dispose).toHaveBeenCalledOnce();
});

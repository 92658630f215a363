import { expect, onTestFinished, test } from 'vitest';
import { testDriver } from '../../../e2e/test-driver/test-driver';
import { MAX_LOGGED_CALLS, mergeCalls, noCalls } from '../../../shared/contract/trace/call-log';
import { newProfile } from '../../../shared/sources/connections/profile';
import { pool } from '../pool/pool';
import { watchCalls } from './live-trace';

async function connect(name: string) {
  const source = testDriver();
  onTestFinished(() => pool.disconnect(name));
  return (await pool.connect(name, newProfile(name, { name, kind: 'string', source }), { source }))
    .connection;
}

test('it keeps the latest calls and one that hangs, and hosts are silent without it', async () => {
  const [stuck, busy] = await Promise.all([connect('stuck'), connect('busy')]);
  let events = 0;
  busy.host.on('event', () => events++);
  await busy.query('rows 1');
  expect(events).toBe(0);

  let log = noCalls;
  const watching = new AbortController();
  const watched = watchCalls((batch) => (log = mergeCalls(log, batch)), watching.signal);
  const hang = stuck.query('hang').catch(() => {});
  const patiently = { timeout: 60_000 };
  await expect.poll(() => log.calls.at(-1)?.arguments, patiently).toContain('"hang"');
  await busy.query(`rows ${MAX_LOGGED_CALLS + 500}`);
  await expect.poll(() => log.calls.at(-1)?.function, patiently).toBe('SQLFreeHandle');
  expect(log.calls).toHaveLength(MAX_LOGGED_CALLS + 1);
  expect(log.dropped).toBeGreaterThan(500);
  expect(log.calls[0]).toMatchObject({ connection: 'stuck', function: 'SQLExecDirectW' });
  expect(log.calls[0].outcome).toBeUndefined();
  await stuck.host.kill();
  await hang;

  watching.abort();
  await watched;
  events = 0;
  await busy.query('rows 1');
  expect(events).toBe(0);
});

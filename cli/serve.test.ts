import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { odbcwb, startOdbcwb } from '../e2e/support/command-line';
import { scratchFolder } from '../e2e/support/service';

async function serve() {
  const { child, finished } = startOdbcwb(['serve'], { env: { ODBCWB_HOME: scratchFolder() } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [printed] = await once(child.stdout, 'data');
  return { child, finished, address: new URL(printed) };
}

async function statusOf({ port }: URL, path: string, headers = {}) {
  const [response] = await once(get({ host: '127.0.0.1', port, path, headers, agent: false }), 'response');
  return response.resume().statusCode;
}

async function socketOutcome({ host }: URL, path: string, headers = {}) {
  const socket = new WebSocket(`ws://${host}${path}`, { headers });
  return once(socket, 'open').then(
    () => (socket.close(), 'open'),
    (error) => error.message,
  );
}

test('only a request with the token, from its own origin, is served', async () => {
  const { address } = await serve();
  const { pathname: base, origin } = address;
  expect(address.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  expect(await statusOf(address, base)).toBe(200);
  expect(await statusOf(address, base, { host: 'localhost:9000' })).toBe(200);
  expect(await socketOutcome(address, `${base}service`, { origin })).toBe('open');
  expect((await fetch(address)).headers.get('content-security-policy')).toContain("script-src 'self';");

  const refused = [
    ['/', {}],
    [`/${'0'.repeat(48)}/`, {}],
    [base, { origin: 'http://elsewhere.invalid' }],
    [base, { origin: 'http://127.0.0.1:1' }],
    [base, { origin: 'null' }],
    [base, { host: `elsewhere.invalid:${address.port}` }],
    [base, { host: '127.0.0.1.elsewhere.invalid' }],
  ];
  for (const [path, headers] of refused) {
    expect(await statusOf(address, path, headers)).toBe(403);
    expect(await socketOutcome(address, `${path}service`, headers)).toContain('403');
  }
  for (const name of ['../cli.js', '..%2fcli.js', 'assets/../../cli.js'])
    expect(await statusOf(address, base + name)).toBe(404);
});

test('it listens on loopback only, names a port that is taken, and ends cleanly', async () => {
  const { address, child, finished } = await serve();
  const port = Number(address.port).toString(16).toUpperCase().padStart(4, '0');
  expect(readFileSync('/proc/net/tcp', 'utf8')).toContain(`0100007F:${port} 00000000:0000 0A`);
  expect(await odbcwb(['serve', '--port', address.port])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('it is in use'),
  });
  expect((await odbcwb(['serve', '--port', 'eighty'])).code).toBe(2);
  child.kill('SIGINT');
  expect(await finished).toEqual({ code: 0, stdout: `${address}\n`, stderr: '' });
});

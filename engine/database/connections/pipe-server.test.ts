import { once } from 'node:events';
import { connect } from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../e2e/support/service';
import { PipeServer } from './pipe-server';

test('only the holder of the secret hears requests, and nobody can connect after it', async () => {
  const server = new PipeServer(path.join(scratchFolder(), 'pipe'));
  const { pipes } = server;
  const client = (first = '') => {
    const socket = connect(pipes.path);
    socket.write(first);
    return socket;
  };
  server.requests.write('PWD=secret');
  const silent = text(client());
  expect(await text(client('0'.repeat(pipes.messages.length)))).toBe('');

  const [messages, control] = [client(`${pipes.messages}reply`), client(pipes.control)];
  expect(String(await once(messages, 'data'))).toBe('PWD=secret');
  expect(await silent).toBe('');
  await expect(text(client(pipes.messages))).rejects.toThrow(/ENOENT|ECONNREFUSED/);

  messages.destroy();
  control.destroy();
  server.close();
  expect(await text(server.replies)).toBe('reply');
});

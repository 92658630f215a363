import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import { WorkbenchError } from '../../../shared/base/errors';
import { errorCode } from '../../base/files/file-errors';
import type { Platform } from '../service/platform';
import { ServiceSession } from '../service/session';
import { readAsset } from './assets';

const LOOPBACK = '127.0.0.1';
/** Room for the largest script that the editor opens. */
const MAX_FRAME_BYTES = 500_000_000;
const REFUSAL = 'Refused. Open the whole address that "odbcwb serve" printed, token included.\n';

interface WorkbenchServer {
  /** With the token. */
  address: string;
  close(): Promise<void>;
}

/**
 * The path after the token, or undefined for a request to refuse. The Host check stops DNS
 * rebinding, and the Origin check other sites' pages. The port may differ: it may be a tunnel's.
 */
function admittedPath(
  { headers: { host = '', origin }, url = '' }: IncomingMessage,
  token: string,
): string | undefined {
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host)) return undefined;
  if (origin !== undefined && origin !== `http://${host}`) return undefined;
  const expected = Buffer.from(`/${token}/`);
  const given = Buffer.from(url).subarray(0, expected.length);
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
  return url.slice(expected.length).split('?')[0];
}

async function answer(name: string | undefined, response: ServerResponse): Promise<void> {
  const asset = name === undefined ? undefined : await readAsset(name);
  const plain = { 'Content-Type': 'text/plain' };
  if (asset) response.writeHead(200, asset.headers).end(asset.body);
  else if (name === undefined) response.writeHead(403, plain).end(REFUSAL);
  else response.writeHead(404, plain).end('Not found.\n');
}

/** Resolves when the tab has gone and what it held is closed. */
async function attend(socket: WebSocket, platform: Platform): Promise<void> {
  const session = new ServiceSession(platform, (frame) => socket.send(frame));
  socket.on('message', (frame: Buffer) => session.receive(frame));
  socket.on('error', () => socket.terminate());
  await new Promise((resolve) => socket.on('close', resolve));
  await session.dispose();
}

/** @param port 0 takes a free one. */
export async function startServer(port: number, platform: Platform): Promise<WorkbenchServer> {
  const token = randomBytes(24).toString('hex');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_FRAME_BYTES });
  const tabs = new Set<Promise<void>>();
  const server = createServer((request, response) => void answer(admittedPath(request, token), response));
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (admittedPath(request, token) !== 'service') {
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
      return;
    }
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const tab = attend(socket, platform).finally(() => tabs.delete(tab));
      tabs.add(tab);
    });
  });

  await once(server.listen(port, LOOPBACK), 'listening').catch((error: Error) => {
    const cause = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : error.message;
    throw new WorkbenchError(
      'unsupported',
      `Cannot listen on port ${port}: ${cause}. Leave out --port for a free one.`,
    );
  });
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      for (const socket of sockets.clients) socket.terminate();
      await Promise.all(tabs);
    },
  };
}

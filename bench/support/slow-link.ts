import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';

/** A way to a port of this machine on which each request waits for a millisecond. */
export async function slowLinkTo(port: number): Promise<{ port: number; close(): void }> {
  const server = createServer({ noDelay: true }, (client) => {
    const onward = connect({ host: '127.0.0.1', port, noDelay: true });
    client.on('data', (bytes) => setTimeout(() => onward.write(bytes), 1));
    client.on('close', () => onward.destroy());
    onward.pipe(client);
    for (const socket of [client, onward]) socket.on('error', () => client.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as AddressInfo).port, close: () => void server.close() };
}

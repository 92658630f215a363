import { create } from 'zustand';
import { WorkbenchError } from '../../../shared/base/errors';
import type { Transport } from '../../../shared/contract/transport/messages';

export const useServerLink = create(() => ({ isLost: false, hasQuit: false }));

/** The page's address holds the token, so the socket's does too. */
export function socketTransport(onClose: (reason: WorkbenchError) => void): Transport {
  const socket = new WebSocket(new URL('service', location.href).href.replace(/^http/, 'ws'));
  socket.binaryType = 'arraybuffer';
  const waiting: Uint8Array<ArrayBuffer>[] = [];
  socket.addEventListener('open', () => waiting.splice(0).forEach((frame) => socket.send(frame)));
  socket.addEventListener('close', () => {
    useServerLink.setState({ isLost: true });
    onClose(new WorkbenchError('connection-lost', '"odbcwb serve" has stopped or cannot be reached.'));
  });
  return {
    send(frame) {
      if (socket.readyState === WebSocket.CONNECTING) waiting.push(frame);
      else socket.send(frame);
    },
    listen(receive) {
      socket.addEventListener('message', ({ data }: MessageEvent<ArrayBuffer>) =>
        receive(new Uint8Array(data)),
      );
    },
  };
}

import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '../shared/contract/transport/messages';
import { SERVICE_CHANNEL } from './channel';

const bridge: DesktopBridge = {
  send: (frame) => ipcRenderer.send(SERVICE_CHANNEL, frame),
  listen: (receive) =>
    void ipcRenderer.on(SERVICE_CHANNEL, (_, part: Uint8Array, frameLength: number) =>
      receive(part, frameLength),
    ),
  // Electron 25 has the path on the file instead.
  pathOfFile: (file) => webUtils?.getPathForFile(file as File) ?? (file as { path: string }).path,
};

contextBridge.exposeInMainWorld('workbenchBridge', bridge);

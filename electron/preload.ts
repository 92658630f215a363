import { contextBridge, ipcRenderer } from 'electron';
import type { Transport } from '../shared/service/messages';
import { SERVICE_CHANNEL } from './channel';

const bridge: Transport = {
  send: (frame) => ipcRenderer.send(SERVICE_CHANNEL, frame),
  listen: (receive) => void ipcRenderer.on(SERVICE_CHANNEL, (_, frame: Uint8Array) => receive(frame)),
};

contextBridge.exposeInMainWorld('workbenchBridge', bridge);

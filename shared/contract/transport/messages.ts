import type { ErrorData } from '../../base/errors';
import type { PartReceiver } from './frame-parts';

export type ClientMessage =
  | { type: 'call'; id: number; feature: string; method: string; input?: unknown; latestText?: number }
  | { type: 'stop'; id: number };

export type ServiceMessage =
  | { type: 'result'; id: number; value?: unknown }
  | { type: 'error'; id: number; error: ErrorData }
  | { type: 'progress'; id: number; value: unknown }
  | { type: 'event'; feature: string; name: string; payload?: unknown };

/** Carries frames between the interface and the engine: Electron's IPC, or a WebSocket. */
export interface Transport {
  send(frame: Uint8Array<ArrayBuffer>): void;
  listen(receive: (frame: Uint8Array) => void): void;
}

/** What Electron's preload script gives the page. */
export interface DesktopBridge extends Pick<Transport, 'send'> {
  listen(receive: PartReceiver): void;
  /** Takes a DOM `File`. Empty if it is not on disk. */
  pathOfFile(file: object): string;
}

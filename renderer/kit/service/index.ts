import { ServiceClient } from '../../../shared/contract/transport/client';
import { joiningParts } from '../../../shared/contract/transport/frame-parts';
import type { DesktopBridge, Transport } from '../../../shared/contract/transport/messages';
import { socketTransport } from './socket';

declare global {
  interface Window {
    workbenchBridge?: DesktopBridge;
  }
}

/** False in a browser, under `odbcwb serve`. */
export const isDesktop: boolean = window.workbenchBridge !== undefined;

function desktopTransport({ send, listen }: DesktopBridge): Transport {
  return { send, listen: (receive) => listen(joiningParts(receive)) };
}

const client: ServiceClient = new ServiceClient(
  window.workbenchBridge
    ? desktopTransport(window.workbenchBridge)
    : socketTransport((reason) => client.close(reason)),
);

/** `await service.files.read({ path })` */
export const service = client.calls;
export const onServiceEvent = client.on;

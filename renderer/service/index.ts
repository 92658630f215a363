import { ServiceClient } from '../../shared/service/client';
import type { DesktopBridge } from '../../shared/service/messages';
import { socketTransport } from './socket';

declare global {
  interface Window {
    workbenchBridge?: DesktopBridge;
  }
}

/** False in a browser, under `odbcwb serve`. */
export const isDesktop: boolean = window.workbenchBridge !== undefined;

const client: ServiceClient = new ServiceClient(
  window.workbenchBridge ?? socketTransport((reason) => client.close(reason)),
);

/** `await service.files.read({ path })` */
export const service = client.calls;
export const onServiceEvent = client.on;

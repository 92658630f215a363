import { cancelledError, WorkbenchError } from '../../../shared/base/errors';
import type { ListedDsn } from '../../../shared/sources/data-source';
import { HostProcess } from '../../database/connections/host-process';
import { installedDriver } from './checks';
import { withDataSources } from './data-sources';

/**
 * Shows the driver's own form for a DSN, which stores what the user enters. A new DSN may still lack its name.
 * @param dialogOwner The handle of our window.
 */
export async function showDriverForm(
  { scope, name, driver, bits, isNew }: ListedDsn & { isNew: boolean },
  dialogOwner: string,
  signal: AbortSignal,
): Promise<void> {
  if (scope === 'file')
    throw new WorkbenchError('unsupported', 'A driver’s form edits only user and system DSNs.');
  const installed = installedDriver(driver, await withDataSources((all) => all.drivers(), bits));
  const host = new HostProcess(undefined, { bits: installed.bits, showsDialogs: true });
  const stop = (): void => void host.kill(cancelledError());
  if (signal.aborted) stop();
  signal.addEventListener('abort', stop);
  try {
    const action = isNew ? 'add' : 'change';
    const request = { scope, name, driver: installed.name, action, dialogOwner } as const;
    if (!(await host.call('dataSources', 'setUp', { ...request, attributes: [] })))
      throw new WorkbenchError('unsupported', `${installed.name} has no form of its own.`);
  } finally {
    signal.removeEventListener('abort', stop);
    await host.kill();
  }
}

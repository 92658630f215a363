import { Connection } from '../engine/database/connections/connection';
import { HostProcess } from '../engine/database/connections/host-process';
import { openConnection, type OpenOptions } from '../engine/database/open';
import type { TraceFile } from '../engine/database/trace/trace-file';
import type { BindingName, ConnectOptions } from '../shared/sources/source';
import type { OptionRules, Options } from './options';
import { driverMessagesToStderr, warn } from './terminal';

export const connectorRules = {
  trace: { value: 'FILE', help: 'Write each ODBC call to FILE, with passwords masked' },
  binding: {
    value: 'NAME',
    help: 'direct (the default), or node-odbc: what the "odbc" npm package gives (lossy)',
  },
} satisfies OptionRules;

export type Connector = (options: ConnectOptions, how?: OpenOptions) => Promise<Connection>;

export function chosenBinding(options: Options): BindingName {
  return options.choice('binding', ['direct', 'node-odbc']) ?? 'direct';
}

/** Opens connections as `--binding` and `--trace` ask. Drivers' messages go to standard error by default. */
export function createConnector(options: Options): Connector {
  const binding = chosenBinding(options);
  const file = options.value('trace');
  let trace: Promise<TraceFile> | undefined;
  let isLabelled = false;

  return async (source, how = {}) => {
    if (binding === 'node-odbc' && !isLabelled) {
      isLabelled = true;
      warn('The node-odbc binding is lossy: it may round numbers, and drops messages and later results.');
    }
    const beforeLogin = async (host: HostProcess): Promise<void> => {
      if (file === undefined) return;
      trace ??= import('../engine/database/trace/trace-file').then(
        ({ TraceFile }) => new TraceFile(file, warn),
      );
      (await trace).follow(host);
    };
    return openConnection({ binding, ...source }, { ...driverMessagesToStderr, ...how, beforeLogin });
  };
}

import type { Connection, ConnectionParameters } from 'odbc';
import { WorkbenchError } from '../../../shared/base/errors';
import { buildConnectionString } from '../../../shared/sources/connection-string';
import type { ConnectOptions } from '../../../shared/sources/source';
import { callPackage, refusal } from '../../base/wire/node-odbc-calls';

async function loadPackage(): Promise<{ connect(parameters: ConnectionParameters): Promise<Connection> }> {
  try {
    return (await import('odbc')).default;
  } catch (error) {
    const [cause] = (error as Error).message.split('\n');
    throw new WorkbenchError(
      'unsupported',
      `The node-odbc binding needs the optional "odbc" npm package, which did not load: ${cause}. ` +
        'Install it with "npm install odbc", or use the direct binding.',
    );
  }
}

export async function connectWithPackage(options: ConnectOptions): Promise<Connection> {
  if (options.readOnly) throw refusal('read-only mode (SQL_ATTR_ACCESS_MODE)');
  const odbc = await loadPackage();
  const connectionString = buildConnectionString(options);
  // As arrays, two columns of one name stay apart.
  const parameters = { connectionString, loginTimeout: options.loginTimeoutSeconds, fetchArray: true };
  return callPackage('odbc.connect', [connectionString], () => odbc.connect(parameters));
}

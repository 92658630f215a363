import { WorkbenchError } from '../../shared/errors';
import type { ConnectOptions } from '../../shared/odbc/source';
import type { Session } from '../host/session';

export function openNodeOdbcSession(_options: ConnectOptions): Promise<Session> {
  throw new WorkbenchError('unsupported', 'The node-odbc binding is not available.');
}

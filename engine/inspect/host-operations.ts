import type { DriverClaims } from '../../shared/inspect/claims';
import type { HostContext } from '../host/context';
import type { DirectSession } from '../odbc/direct-session';
import { probeOperations } from './probes/operations';
import { readFunctions, readInfo } from './read-claims';

export const operations = {
  claims(context: HostContext): Pick<DriverClaims, 'info' | 'functions'> {
    const { handle } = (context.connected as DirectSession).connection;
    return { info: readInfo(handle), functions: readFunctions(handle) };
  },
  ...probeOperations,
};

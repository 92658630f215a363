import type { DriverClaims } from '../../../shared/contract/inspect/claims';
import type { HostContext } from '../context';
import type { DirectSession } from '../odbc/direct-session';
import { readFunctions, readInfo } from '../probes/claims/read-claims';
import { probeOperations } from '../probes/operations';

export const operations = {
  claims(context: HostContext): Pick<DriverClaims, 'info' | 'functions'> {
    const { handle } = (context.connected as DirectSession).connection;
    return { info: readInfo(handle), functions: readFunctions(handle) };
  },
  ...probeOperations,
};

import { hasKind, WorkbenchError } from '../../../shared/base/errors';
import type { DriverClaims, TypeAnswer } from '../../../shared/contract/inspect/claims';
import type { ConnectOptions } from '../../../shared/sources/source';
import { Connection } from '../../database/connections/connection';
import { hostFor } from '../../database/connections/host-process';
import { openConnection, type OpenOptions } from '../../database/open';
import { HostTrace } from '../../database/trace/host-trace';

/** By position, because ODBC 2 drivers use other names. */
const TYPE_COLUMNS = `TYPE_NAME DATA_TYPE COLUMN_SIZE LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS NULLABLE
  CASE_SENSITIVE SEARCHABLE UNSIGNED_ATTRIBUTE FIXED_PREC_SCALE AUTO_UNIQUE_VALUE LOCAL_TYPE_NAME MINIMUM_SCALE
  MAXIMUM_SCALE SQL_DATA_TYPE SQL_DATETIME_SUB NUM_PREC_RADIX INTERVAL_PRECISION`.split(/\s+/);

export async function readTypes(
  connection: Connection,
): Promise<Pick<DriverClaims, 'types' | 'typeDiagnostics'>> {
  try {
    const { rows } = await connection.catalog({ call: 'typeInfo' });
    const types = rows.map((row): TypeAnswer =>
      Object.fromEntries(TYPE_COLUMNS.map((name, at) => [name, row[at]?.toString() ?? null])),
    );
    return { types, typeDiagnostics: [] };
  } catch (error) {
    if (hasKind(error, 'odbc')) return { types: [], typeDiagnostics: error.diagnostics };
    throw error;
  }
}

/** Asks on a direct connection of its own: some drivers crash on questions that nobody else puts. */
export async function inspectDriver(options: ConnectOptions, how: OpenOptions = {}): Promise<DriverClaims> {
  const host = hostFor(options);
  const connection = await openConnection({ ...options, binding: 'direct' }, { ...how, host });
  const trace = new HostTrace(host);
  try {
    return await connection.cancellable(how.signal, async () => ({
      ...(await host.call('inspect', 'claims')),
      ...(await readTypes(connection)),
    }));
  } catch (error) {
    const call = trace.unfinished;
    if (!hasKind(error, 'connection-lost') || !call) throw error;
    throw new WorkbenchError(error.kind, `${error.message} It was in ${call.function}(${call.arguments}).`);
  } finally {
    await connection.close();
  }
}

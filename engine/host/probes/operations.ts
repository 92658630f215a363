import { WorkbenchError } from '../../../shared/base/errors';
import type { ProbeId, Verdict } from '../../../shared/contract/inspect/probes';
import type { ConnectOptions } from '../../../shared/sources/source';
import type { Survey } from '../../base/wire/survey';
import type { HostContext } from '../context';
import { connectWithPackage } from '../node-odbc/package';
import { narrow, wide } from '../odbc/handles/text';
import { catalogKeys, catalogTables, catalogTypes } from './catalog';
import type { ProbeClient } from './client';
import { PackageClient } from './package-client';
import { parametersByColumn, parametersByRow } from './parameter-arrays';
import { type Probe, type RawProbe, verdictOnError } from './probe';
import { RawClient } from './raw-client';
import { rowArray, rowsFetched, truncationRecovered, truncationReported } from './row-arrays';
import * as statements from './statements';
import * as values from './values';

const probes: Record<ProbeId, Probe | RawProbe> = {
  'unicode-wide': values.unicode,
  'unicode-narrow': values.unicode,
  'unicode-c-locale': values.unicodeFromSource,
  'null-and-empty': values.nullAndEmpty,
  'large-decimal': values.largeDecimal,
  'large-integer': values.largeInteger,
  'unsigned-integer': values.unsignedInteger,
  'double-digits': values.doubleDigits,
  'long-text': values.longText,
  'long-parameter': values.longParameter,
  'declared-length': values.declaredLength,
  'declared-type': values.declaredType,
  'row-array': rowArray,
  'rows-fetched': rowsFetched,
  'row-array-truncation': truncationReported,
  'row-array-recovery': truncationRecovered,
  'parameter-array': parametersByColumn,
  'parameter-array-by-row': parametersByRow,
  'multiple-results': statements.multipleResults,
  'server-messages': statements.serverMessages,
  streaming: statements.streaming,
  cancel: statements.cancel,
  transactions: statements.transactions,
  'escape-functions': statements.escapeFunctions,
  'escape-dates': statements.escapeDates,
  'escape-outer-join': statements.escapeOuterJoin,
  'catalog-types': catalogTypes,
  'catalog-tables': catalogTables,
  'catalog-keys': catalogKeys,
};

/** Unless text is what is probed, the calls are those that programs on this system mostly use. */
function rawClient(id: ProbeId, options: ConnectOptions): RawClient {
  if (id === 'unicode-c-locale') return new RawClient(options, wide, narrow);
  const isWide = id === 'unicode-wide' || (id !== 'unicode-narrow' && process.platform === 'win32');
  return new RawClient(options, isWide ? wide : narrow);
}

interface ProbeSetup {
  id: ProbeId;
  options: ConnectOptions;
  survey: Survey;
}

/** A host runs one probe. */
let current: (ProbeSetup & { client: ProbeClient }) | undefined;

function connected(): NonNullable<typeof current> {
  if (!current) throw new WorkbenchError('internal', 'The probe is not connected.');
  return current;
}

export const probeOperations = {
  async connectProbe(_context: HostContext, setup: ProbeSetup): Promise<void> {
    const { id, options, survey } = setup;
    const client =
      options.binding === 'node-odbc'
        ? new PackageClient(await connectWithPackage(options), survey.info)
        : rawClient(id, options);
    current = { ...setup, client };
  },

  async executeForProbe(_context: HostContext, sql: string): Promise<void> {
    await connected().client.query(sql);
  },

  async runProbe(_context: HostContext, table: string): Promise<Verdict> {
    const { id, client, survey } = connected();
    try {
      // A probe that is marked `directOnly` never gets the package's client.
      return await probes[id]({ client: client as RawClient, survey, table });
    } catch (error) {
      return verdictOnError(error);
    }
  },
};

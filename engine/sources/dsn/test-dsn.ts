import {
  formatConnectionString,
  isSecretKey,
  PASSWORD_MASK,
} from '../../../shared/sources/connection-string';
import type { DataSource, DsnAddress } from '../../../shared/sources/data-source';
import type { ConnectOptions } from '../../../shared/sources/source';
import { hostFor } from '../../database/connections/host-process';
import { openConnection, type OpenOptions } from '../../database/open';
import { withDataSources } from './data-sources';

const LOGIN_TIMEOUT_SECONDS = 15;

/** Connects and disconnects, and says what answered. */
async function testConnection(options: ConnectOptions, how: OpenOptions): Promise<string> {
  const loginTimeoutSeconds = options.loginTimeoutSeconds ?? LOGIN_TIMEOUT_SECONDS;
  const connection = await openConnection({ ...options, loginTimeoutSeconds }, how);
  await connection.close();
  const { dbmsName, dbmsVersion, userName } = connection.info;
  return `Connected to ${`${dbmsName} ${dbmsVersion}`.trim() || 'the source'}${userName ? ` as ${userName}` : ''}.`;
}

export function testDsn(
  { scope, name, bits }: DsnAddress,
  login: Omit<ConnectOptions, 'source'>,
  how: OpenOptions,
): Promise<string> {
  const source = formatConnectionString([{ key: scope === 'file' ? 'FILEDSN' : 'DSN', value: name }]);
  // Otherwise unixODBC would try a user DSN of the same name instead.
  const env = scope === 'system' ? { ODBCSEARCH: 'ODBC_SYSTEM_DSN' } : {};
  const options = { ...login, source, bits: login.bits ?? bits };
  return testConnection(options, { ...how, host: hostFor(options, env) });
}

/** Tests settings without storing them. A masked password stands for that of the stored DSN. */
export async function testDraft(
  { scope, name, bits, driver, attributes }: DataSource,
  how: OpenOptions,
): Promise<string> {
  const isMasked = attributes.map(({ key, value }) => isSecretKey(key) && value === PASSWORD_MASK);
  const stored = isMasked.includes(true)
    ? (await withDataSources((all) => all.read(name, [scope]), bits)).attributes
    : [];
  const unmasked = attributes.flatMap((attribute, index) =>
    isMasked[index] ? stored.filter(({ key }) => key === attribute.key) : attribute,
  );
  return testConnection(
    { source: formatConnectionString([{ key: 'Driver', value: driver }, ...unmasked]), bits },
    how,
  );
}

import { BITS } from '../../base/installation';
import { bitsOfUserDsn, WINDOWS_BITS } from '../../base/windows/odbc-registry';
import { whyNoHost } from '../../database/connections/host32';
import { type Configuration, isVisible, type View } from './configuration';
import { windowsConfiguration } from './windows-configuration';
import { readOdbcRegistry } from './windows-registry';

function withoutOtherWidth(configuration: Configuration): Configuration {
  const { bits, drivers, dataSources, locations, findings } = configuration;
  return {
    ...configuration,
    drivers: drivers.filter(isVisible),
    dataSources: dataSources.filter(
      (dsn) => isVisible(dsn) && (dsn.scope === 'system' || (bitsOfUserDsn(dsn.name) ?? BITS) === bits),
    ),
    // The user's key is the same for both, and a machine may have no 32-bit key at all.
    locations: locations.filter(({ scope }) => bits === BITS || scope === 'system'),
    findings: findings.filter(({ message }) => bits === BITS || /^ODBC tracing .*WOW6432Node/.test(message)),
  };
}

/** One for each width that has a host, this program's first. */
export function readWindowsViews(): View[] {
  const registry = readOdbcRegistry();
  const missing = whyNoHost(32);
  if (!missing && WINDOWS_BITS.length > 1) {
    return WINDOWS_BITS.map((bits) => windowsConfiguration(registry, bits)).map((configuration) => ({
      configuration,
      listed: withoutOtherWidth(configuration),
    }));
  }
  const configuration = windowsConfiguration(registry, BITS);
  for (const definition of missing ? [...configuration.drivers, ...configuration.dataSources] : []) {
    if (definition.hiddenBy) definition.hiddenBy = { ...definition.hiddenBy, advice: missing!.message };
  }
  return [{ configuration, listed: configuration }];
}

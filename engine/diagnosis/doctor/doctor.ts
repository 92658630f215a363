import { hasKind, toErrorData } from '../../../shared/base/errors';
import {
  type DoctorReport,
  type DriverManagerInfo,
  type Finding,
  isFault,
  type Problem,
} from '../../../shared/contract/doctor/report';
import type { SourceRequest } from '../../../shared/sources/source-request';
import type { LoadedDriverManager } from '../../host/odbc/library-trial';
import type { Configuration } from './configuration';
import { GuardedHost, type Patience } from './guarded-host';
import { checkDataSources, checkDrivers } from './inventory';
import { BITS } from './library-header';
import { checkSourceSteps } from './source-steps';
import { readUnixConfiguration } from './unix-configuration';
import { windowsConfiguration } from './windows-configuration';
import { readOdbcRegistry } from './windows-registry';

export const DEFAULT_TIMEOUT_SECONDS = 15;

async function loadDriverManager(signal: AbortSignal | undefined): Promise<LoadedDriverManager | Problem> {
  const guarded = new GuardedHost({ timeoutSeconds: DEFAULT_TIMEOUT_SECONDS, signal });
  try {
    return await guarded.guard('as the driver manager', '', () =>
      guarded.host.call('doctor', 'describeDriverManager'),
    );
  } catch (error) {
    if (hasKind(error, 'cancelled')) throw error;
    // The loader's error is a sentence, then the remedy, then a line for each library that was tried.
    const [first = '', ...tried] = toErrorData(error).message.split('\n');
    const [, message = first, advice = 'Install the driver manager again.'] =
      /^(No .*?\.) (.*)$/.exec(first) ?? [];
    return { cause: 'no-driver-manager', message: [message, ...tried].join('\n'), advice };
  } finally {
    await guarded.host.kill();
  }
}

function describe({ file, version }: LoadedDriverManager): DriverManagerInfo {
  const name =
    process.platform === 'win32' ? 'Windows ODBC' : version ? 'unixODBC' : 'Unknown driver manager';
  return { name, version: version ?? null, library: file };
}

async function readConfiguration(manager: LoadedDriverManager | undefined): Promise<Configuration> {
  if (process.platform === 'win32') return windowsConfiguration(await readOdbcRegistry(), BITS);
  return readUnixConfiguration(manager);
}

const NO_DRIVERS: Finding = {
  severity: 'warning',
  cause: 'driver-unregistered',
  message: 'No driver is registered.',
  advice: "Install your database's ODBC driver; most installers register it themselves.",
};

/** Examines the ODBC set-up, and the one source if given. It connects to no other. */
export async function runDoctor(
  request: SourceRequest | undefined,
  { timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, signal }: Partial<Patience> = {},
): Promise<DoctorReport> {
  const patience = { timeoutSeconds, signal };
  const manager = await loadDriverManager(signal);
  const loaded = 'file' in manager ? manager : undefined;
  const noManager = 'cause' in manager ? manager : undefined;
  const driverManager = loaded ? describe(loaded) : null;
  const configuration = await readConfiguration(loaded);
  const drivers = await checkDrivers(configuration, request ? undefined : patience);
  const dataSources = await checkDataSources(configuration, drivers);
  const managerStep = noManager ?? `${driverManager?.name} ${driverManager?.version ?? ''}`.trim();
  const source = request ? await checkSourceSteps(request, managerStep, configuration, patience) : null;

  const findings: Finding[] = [
    ...(noManager && !source ? [{ severity: 'error' as const, ...noManager }] : []),
    ...configuration.findings,
    ...(drivers.length === 0 && !source ? [NO_DRIVERS] : []),
  ];
  const isBroken = [...drivers, ...dataSources].some(({ problem }) => isFault(problem));
  return {
    sound: source
      ? source.failedStep === null
      : !isBroken && findings.every(({ severity }) => severity !== 'error'),
    system: { platform: process.platform, architecture: process.arch, bits: BITS },
    driverManager,
    locations: configuration.locations,
    drivers,
    dataSources,
    findings,
    source,
  };
}

import { hasKind, toErrorData } from '../../../shared/base/errors';
import {
  isFault,
  type DataSourceStatus,
  type DoctorReport,
  type DriverManagerInfo,
  type DriverStatus,
  type Finding,
  type Problem,
} from '../../../shared/contract/doctor/report';
import type { SourceRequest } from '../../../shared/sources/source-request';
import { whyNoHost } from '../../database/connections/host32';
import type { LoadedDriverManager } from '../../host/odbc/library-trial';
import type { View } from './configuration';
import { GuardedHost, type Patience } from './guarded-host';
import { checkDataSources, checkDrivers } from './inventory';
import { BITS } from '../../base/installation';
import { checkSourceSteps } from './source-steps';
import { readUnixConfiguration } from './unix-configuration';
import { readWindowsViews } from './windows-views';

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

async function readViews(manager: LoadedDriverManager | undefined): Promise<View[]> {
  if (process.platform === 'win32') return readWindowsViews();
  const configuration = await readUnixConfiguration(manager);
  return [{ configuration, listed: configuration }];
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
  const refusal = request?.bits && whyNoHost(request.bits);
  if (refusal) throw refusal;
  const patience = { timeoutSeconds, signal };
  const manager = await loadDriverManager(signal);
  const loaded = 'file' in manager ? manager : undefined;
  const noManager = 'cause' in manager ? manager : undefined;
  const driverManager = loaded ? describe(loaded) : null;
  const views = await readViews(loaded);
  const drivers: DriverStatus[] = [];
  const dataSources: DataSourceStatus[] = [];
  for (const { listed } of views) {
    const found = await checkDrivers(listed, request ? undefined : patience);
    const mark = listed.bits === BITS ? {} : { bits: listed.bits };
    drivers.push(...found.map((driver) => ({ ...driver, ...mark })));
    dataSources.push(...(await checkDataSources(listed, found)).map((dsn) => ({ ...dsn, ...mark })));
  }
  const configurations = views.map(({ configuration }) => configuration);
  const managerStep = noManager ?? `${driverManager?.name} ${driverManager?.version ?? ''}`.trim();
  const source = request ? await checkSourceSteps(request, managerStep, configurations, patience) : null;

  const findings: Finding[] = [
    ...(noManager && !source ? [{ severity: 'error' as const, ...noManager }] : []),
    ...views.flatMap(({ listed }) => listed.findings),
    ...(drivers.length === 0 && !source ? [NO_DRIVERS] : []),
  ];
  const isBroken = [...drivers, ...dataSources].some(({ problem }) => isFault(problem));
  return {
    sound: source
      ? source.failedStep === null
      : !isBroken && findings.every(({ severity }) => severity !== 'error'),
    system: { platform: process.platform, architecture: process.arch, bits: BITS },
    driverManager,
    locations: views.flatMap(({ listed }) => listed.locations),
    drivers,
    dataSources,
    findings,
    source,
  };
}

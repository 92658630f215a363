import type { DataSourceStatus, DriverStatus, Problem } from '../../../shared/contract/doctor/report';
import type { Configuration, Definition } from './configuration';
import type { Patience } from './guarded-host';
import { checkArchitecture, checkLibraryExists, checkLoads } from './library-checks';
import { checkDriver, checkDsn, libraryOfDriver } from './name-checks';
import { problemOf } from './outcome';

/** Entries of files that were never meant for this driver manager are not listed. */
const isListed = ({ hiddenBy }: Definition): boolean => !hiddenBy || hiddenBy.cause === 'other-bitness';

/** @param patience Given, each library is also loaded, in a host of its own. */
export async function checkDrivers(
  configuration: Configuration,
  patience?: Patience,
): Promise<DriverStatus[]> {
  const loads = new Map<string, Promise<unknown>>();
  const statuses: DriverStatus[] = [];
  for (const driver of configuration.drivers.filter(isListed)) {
    let library = driver.driver;
    const check = async (): Promise<void> => {
      library = checkLibraryExists(libraryOfDriver(driver), configuration).value;
      const header = checkArchitecture(library, configuration).value;
      // Windows registers one library under many names.
      if (patience && !loads.has(library))
        loads.set(library, checkLoads(library, header, configuration, patience));
      await loads.get(library);
    };
    const problem = driver.hiddenBy ?? (await problemOf(check));
    statuses.push({ name: driver.name, library, definedIn: driver.definedIn, problem });
  }
  return statuses;
}

/** As far as can be told without connecting. */
export async function checkDataSources(
  configuration: Configuration,
  drivers: DriverStatus[],
): Promise<DataSourceStatus[]> {
  const problemWith = async (dsn: Definition): Promise<Problem | null> => {
    let registered: DriverStatus | undefined;
    const problem = await problemOf(() => {
      // A DSN that another of its name hides is judged by itself.
      const alone = { ...configuration, dataSources: [dsn, ...configuration.dataSources] };
      const named = checkDriver(checkDsn(dsn.name, alone).value, configuration).value;
      registered = drivers.find(({ definedIn }) => definedIn === named.definedIn);
      if (!registered) checkArchitecture(checkLibraryExists(named, configuration).value, configuration);
    });
    if (problem || !registered?.problem) return problem;
    return {
      ...registered.problem,
      message: `Its driver "${registered.name}" is broken.`,
      advice: 'Mend that driver.',
    };
  };
  return Promise.all(
    configuration.dataSources.filter(isListed).map(async (dsn) => {
      const { name, scope, driver, definedIn, hiddenBy } = dsn;
      return { name, scope, driver, definedIn, problem: hiddenBy ?? (await problemWith(dsn)) };
    }),
  );
}

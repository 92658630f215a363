// From a source to its DSN, and from there to a driver's library, as the driver manager goes.
import path from 'node:path';
import { toErrorData } from '../../../shared/base/errors';
import { nearMiss } from '../../../shared/base/near-miss';
import type { Location, Problem } from '../../../shared/contract/doctor/report';
import { type Attribute, parseConnectionString } from '../../../shared/sources/connection-string';
import { findSection, isSameName, readIni } from '../../base/ini/ini';
import { type Configuration, type Definition, isVisible } from './configuration';
import { CheckFailure, failure, type Passed } from './outcome';

const MAX_DSN_LENGTH = 32;

/** A source's driver as it is written, and all its settings by key in lower case. */
export interface ResolvedName extends Pick<Definition, 'driver' | 'definedIn' | 'settings'> {
  isInDsn: boolean;
}

export interface NamedLibrary {
  library: string;
  definedIn: string;
}

const named = (definitions: Definition[], name: string): Definition[] =>
  definitions.filter((definition) => isSameName(definition.name, name));

/** A misspelling, the same letters with other punctuation, or else the same first word. */
function closestName(name: string, definitions: Definition[]): string | undefined {
  const names = definitions.filter(isVisible).map((definition) => definition.name);
  const letters = (text: string): string => text.toLowerCase().replace(/\s[;#].*|[^\p{L}\d]/gu, '');
  const opening = (text: string): string | undefined =>
    /^\W*(?!odbc)([a-z]{4,})/i.exec(text)?.[1]?.toLowerCase();
  return (
    names.find((other) => letters(other) === letters(name)) ??
    nearMiss(name, names) ??
    names.find((other) => opening(name) !== undefined && opening(other) === opening(name))
  );
}

/** An entry that is written down out of the driver manager's sight, or may be. */
function outOfSight(
  what: string,
  matches: Definition[],
  unreadable: Problem | undefined,
): CheckFailure | undefined {
  const [hidden] = matches;
  const explain = (start: string, problem: Problem): CheckFailure =>
    new CheckFailure({ ...problem, message: `${start} ${problem.message}` });
  if (hidden?.hiddenBy && hidden.hiddenBy.cause !== 'configuration-misplaced') {
    return explain(`${what} is defined in ${hidden.definedIn}.`, hidden.hiddenBy);
  }
  if (unreadable) return explain(`${what} was not found.`, unreadable);
  return hidden?.hiddenBy && explain(`${what} is defined in ${hidden.definedIn}.`, hidden.hiddenBy);
}

function placesFor(holds: Location['holds'], { locations }: Configuration): string {
  const places = locations.filter((place) => place.holds === holds);
  const existing = places.filter(({ state }) => state !== 'missing');
  return (existing.length > 0 ? existing : places).map((place) => place.path).join(' or ');
}

function unknownDsn(name: string, configuration: Configuration): CheckFailure {
  const { dataSources, drivers, unreadable } = configuration;
  const unseen = outOfSight(`The DSN "${name}"`, named(dataSources, name), unreadable['data-sources']);
  if (unseen) return unseen;
  const message = `There is no DSN "${name}" in ${placesFor('data-sources', configuration)}.`;
  const [driver] = named(drivers, name).filter(isVisible);
  if (driver) {
    const advice = `To use it without a DSN, give a connection string: "Driver={${driver.name}};…".`;
    return failure('dsn-unknown', `${message} That is the name of a driver.`, advice);
  }
  const meant = closestName(name, dataSources);
  const add = 'add it with "odbcwb dsn add". A user DSN exists only for the account that made it.';
  return meant === undefined
    ? failure('dsn-unknown', message, `Use one of the listed DSNs, or ${add}`)
    : failure('dsn-unknown', `${message} Did you mean "${meant}"?`, `Use that name, or ${add}`);
}

export function checkDsn(name: string, configuration: Configuration): Passed<ResolvedName> {
  const matches = named(configuration.dataSources, name).filter(isVisible);
  const [dsn] = matches;
  if (!dsn) throw unknownDsn(name, configuration);
  if (name.length > MAX_DSN_LENGTH) {
    const message = `The name has ${name.length} characters, and ODBC allows ${MAX_DSN_LENGTH}.`;
    throw failure('dsn-name-too-long', message, `Rename the DSN in ${dsn.definedIn}.`);
  }
  const shadowed = matches.find(({ scope }) => scope !== dsn.scope);
  const { driver, definedIn } = dsn.driver || !shadowed ? dsn : shadowed;
  if (!driver) {
    const message = `The DSN "${dsn.name}" in ${definedIn} names no driver.`;
    throw failure(
      'dsn-without-driver',
      message,
      'Add a line Driver= with the name of one of the listed drivers.',
    );
  }
  const shadowing: Problem | undefined = shadowed && {
    cause: 'dsn-shadowed',
    message: `It hides the ${shadowed.scope} DSN of the same name in ${shadowed.definedIn}.`,
    advice: 'If that is the one you mean, remove or rename the other.',
  };
  return {
    value: { driver, definedIn, settings: dsn.settings, isInDsn: true },
    message: `The ${dsn.scope} DSN "${dsn.name}" in ${dsn.definedIn}.`,
    caveat: dsn.caveat ?? shadowing,
  };
}

async function readFileDsn(name: string, { fileDsnFolder }: Configuration): Promise<Attribute[]> {
  const file = path.resolve(fileDsnFolder, /\.dsn$/i.test(name) ? name : `${name}.dsn`);
  const sections = await readIni(file).catch((error: unknown) => {
    throw failure('dsn-unknown', toErrorData(error).message, 'Give FILEDSN= the full path of a .dsn file.');
  });
  return findSection(sections, 'ODBC')?.entries ?? [];
}

function attributesOf(connectionString: string): Attribute[] {
  const [, spaced] =
    /(?:^|;)\s*(DSN|Driver|FileDSN)(?:\s+=|=\s|=[^;{]*\s(?:;|$))/i.exec(connectionString) ?? [];
  if (spaced) {
    const message = `There are blanks around the = or the value of ${spaced}, and they count as a part of it.`;
    throw failure('connection-string', message, `Write it as ${spaced}=name; with no blanks.`);
  }
  try {
    return parseConnectionString(connectionString);
  } catch (error) {
    throw failure(
      'connection-string',
      toErrorData(error).message,
      'Close the brace. A } within a value is written }}.',
    );
  }
}

export async function checkSource(
  connectionString: string,
  configuration: Configuration,
): Promise<Passed<ResolvedName>> {
  const attributes = attributesOf(connectionString);
  const fileDsn = attributes.find(({ key }) => isSameName(key, 'FileDSN'))?.value;
  if (fileDsn !== undefined) attributes.push(...(await readFileDsn(fileDsn, configuration)));
  const given = new Map([...attributes].reverse().map(({ key, value }) => [key.toLowerCase(), value]));
  // Of the two, the one that comes first counts.
  const first = attributes.find(({ key }) => /^(dsn|driver)$/i.test(key));
  const where = fileDsn === undefined ? 'the connection string' : `the file DSN ${fileDsn}`;
  if (!first) {
    const advice = 'Start it with DSN=name; or Driver={name}; using one of the listed names.';
    throw failure('connection-string', `There is neither DSN= nor Driver= in ${where}.`, advice);
  }
  if (isSameName(first.key, 'DSN')) {
    const passed = checkDsn(first.value, configuration);
    return { ...passed, value: { ...passed.value, settings: new Map([...passed.value.settings, ...given]) } };
  }
  const driver = first.value.replace(/^\{(.*)\}$/, '$1');
  return {
    value: { driver, definedIn: where, settings: given, isInDsn: false },
    message: `The driver is named in ${where}.`,
  };
}

function unknownDriver(
  { driver, definedIn, isInDsn }: ResolvedName,
  configuration: Configuration,
): CheckFailure {
  const { drivers, dataSources, unreadable, isWindows } = configuration;
  const unseen = outOfSight(`The driver "${driver}"`, named(drivers, driver), unreadable.drivers);
  if (unseen) return unseen;
  const places = placesFor('drivers', configuration);
  const message = `No driver "${driver}" is registered in ${places}.`;
  const section = named(dataSources, driver).find((entry) => isVisible(entry) && isLibraryName(entry.driver));
  if (section && !isWindows) {
    const found = `${message} A section of that name is in ${section.definedIn}, among the DSNs.`;
    return failure('configuration-misplaced', found, `Move that section into ${places}.`);
  }
  const meant = closestName(driver, drivers);
  if (meant !== undefined) {
    const bare = /[{"';#]/.test(driver) ? ', with no braces, quotes or comment,' : '';
    const line = isInDsn ? `Driver=${meant}${bare}` : `Driver={${meant}}`;
    return failure(
      'driver-unregistered',
      `${message} Did you mean "${meant}"?`,
      `Write ${line} in ${definedIn}.`,
    );
  }
  const register = isWindows ? '' : ` and add a section [${driver}] with Driver=its library to ${places}`;
  return failure(
    'driver-unregistered',
    message,
    `Install the driver${register}, or name one of the listed drivers in ${definedIn}.`,
  );
}

const isLibraryName = (name: string): boolean => /^([a-z]:)?[\\/]|\.(so(\.\d+)*|dylib|dll)$/i.test(name);

export function libraryOfDriver({ name, driver: library, definedIn }: Definition): NamedLibrary {
  if (library) return { library, definedIn };
  const message = `The driver "${name}" in ${definedIn} names no library.`;
  throw failure(
    'driver-without-library',
    message,
    "Add a line Driver= with the library's path, or install the driver again.",
  );
}

export function checkDriver(source: ResolvedName, configuration: Configuration): Passed<NamedLibrary> {
  const { driver: name, definedIn, isInDsn } = source;
  const [driver] = named(configuration.drivers, name).filter(isVisible);
  if (driver) return { value: libraryOfDriver(driver), message: `"${driver.name}" in ${driver.definedIn}.` };
  if (!isLibraryName(name)) throw unknownDriver(source, configuration);
  if (isInDsn && !configuration.isWindows && !name.startsWith('/')) {
    const message = `In a DSN, unixODBC takes "${name}" for the name of a registered driver, and there is none.`;
    throw failure(
      'driver-unregistered',
      message,
      `Give the library's full path, or a driver's name, in ${definedIn}.`,
    );
  }
  return {
    value: { library: name, definedIn },
    message: 'The library is named directly, which needs no registration.',
  };
}

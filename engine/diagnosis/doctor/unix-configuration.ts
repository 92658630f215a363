import { access, constants } from 'node:fs/promises';
import path from 'node:path';
import type { Finding, Location, Problem } from '../../../shared/contract/doctor/report';
import { findEntry, findSection, type IniSection } from '../../base/ini/ini';
import type { LoadedDriverManager } from '../../host/odbc/library-trial';
import { type Configuration, type Definition, tracingFinding } from './configuration';
import { examineIniFile, type IniFile } from './ini-file';
import { BITS } from '../../base/installation';
import {
  libraryFolders,
  likelyPlaces,
  type Place,
  placesInEffect,
  systemFolder,
  variableFindings,
} from './unix-locations';

const RESERVED_SECTIONS = /^(|odbc|odbc data sources|odbc drivers)$/i;

function definitionsIn(
  sections: IniSection[],
  { holds, scope, path: file }: Omit<Place, 'reason'>,
): Definition[] {
  return sections
    .filter(({ name }) => !RESERVED_SECTIONS.test(name))
    .map(({ name, line, entries }) => {
      // Of a repeated key, the first counts.
      const settings = new Map([...entries].reverse().map(({ key, value }) => [key.toLowerCase(), value]));
      const preferred = holds === 'drivers' && BITS === 64 && settings.get('driver64');
      const driver = preferred || (settings.get('driver') ?? '');
      return { name, scope, definedIn: `${file}:${line}`, driver, settings };
    });
}

/** Entries in files that look like configuration but are not read. */
async function strayDefinitions(holds: Location['holds'], inEffect: Place[]): Promise<Definition[]> {
  const wanted = inEffect.filter((place) => place.holds === holds).map((place) => place.path);
  const strays: Definition[] = [];
  for (const file of likelyPlaces(holds, inEffect)) {
    const variable = holds === 'drivers' ? `ODBCSYSINI=${path.dirname(file)}` : `ODBCINI=${file}`;
    const canPoint = holds === 'data-sources' || path.basename(file) === 'odbcinst.ini';
    const hiddenBy: Problem = {
      cause: 'configuration-misplaced',
      message: `The driver manager does not read ${file}; it reads ${wanted.join(' and ')}.`,
      advice: `Move the section into ${wanted[0]}${canPoint ? `, or set ${variable}` : ''}.`,
    };
    const { sections } = await examineIniFile(file);
    const found = definitionsIn(sections, { holds, scope: 'user', path: file });
    strays.push(...found.map((definition) => ({ ...definition, hiddenBy })));
  }
  return strays;
}

/** unixODBC opens the user's file for appending before it reads settings from it for a driver. */
async function readOnlyProblem(
  { holds, scope, path: file }: Place,
  ini: IniFile,
): Promise<Problem | undefined> {
  if (holds !== 'data-sources' || scope !== 'user' || ini.sections.length === 0) return undefined;
  return access(file, constants.W_OK).then(
    () => undefined,
    () => ({
      cause: 'configuration-read-only',
      message: `${file} cannot be written. unixODBC then finds its DSNs, but gives drivers none of their settings.`,
      advice: 'Make the file writable for this user, or move its sections into the system odbc.ini.',
    }),
  );
}

function tracingIn(sections: IniSection[], file: string): Finding[] {
  const section = findSection(sections, 'ODBC');
  const entry = ['Trace', 'ForceTrace']
    .map((key) => findEntry(section, key))
    .find((found) => /^(1|y|on)/i.test(found?.value ?? ''));
  if (!entry) return [];
  const log = findEntry(section, 'TraceFile')?.value || '/tmp/sql.log';
  return [tracingFinding(`${file}:${entry.line}`, log, `Set ${entry.key}=No there, and delete the log.`)];
}

export async function readUnixConfiguration(
  manager: LoadedDriverManager | undefined,
): Promise<Configuration> {
  const places = placesInEffect(manager?.systemFolder);
  const configuration: Configuration = {
    isWindows: false,
    bits: BITS,
    locations: [],
    drivers: [],
    dataSources: [],
    unreadable: {},
    findings: variableFindings(places),
    libraryFolders: libraryFolders(manager?.file),
    fileDsnFolder: `${systemFolder(manager?.systemFolder)}/ODBCDataSources`,
  };
  const { locations, drivers, dataSources, findings, unreadable } = configuration;
  const isShared = path.resolve(places[2]!.path) === path.resolve(places[3]!.path);
  for (const place of places) {
    const ini = await examineIniFile(place.path);
    locations.push({ ...place, state: ini.state });
    // ODBCINI often names the system's own file, which then counts once.
    if (isShared && place === places[2]) continue;
    const caveat = await readOnlyProblem(place, ini);
    if (caveat) findings.push({ severity: 'warning', ...caveat });
    if (ini.problem) findings.push({ severity: 'error', ...ini.problem });
    if (ini.state === 'unreadable') unreadable[place.holds] ??= ini.problem;
    if (ini.state === 'read' && place.holds === 'drivers')
      findings.push(...tracingIn(ini.sections, place.path));
    const found = definitionsIn(ini.sections, place).map((entry) => ({
      ...entry,
      hiddenBy: ini.problem,
      caveat,
    }));
    (place.holds === 'drivers' ? drivers : dataSources).push(...found);
  }
  drivers.push(...(await strayDefinitions('drivers', places)));
  dataSources.push(...(await strayDefinitions('data-sources', places)));
  return configuration;
}

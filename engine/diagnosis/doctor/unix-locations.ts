import { statSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import path from 'node:path';
import type { Finding, Location } from '../../../shared/contract/doctor/report';

export type Place = Omit<Location, 'state'>;

const USUAL_SYSTEM_FOLDERS = [
  '/etc',
  '/etc/unixODBC',
  '/usr/local/etc',
  '/opt/homebrew/etc',
  '/opt/local/etc',
];

/** unixODBC takes this from the user database, not from HOME. */
function accountHome(): string {
  try {
    return userInfo().homedir;
  } catch {
    return '/home';
  }
}

/** @param builtIn What the driver manager says its system folder is, if it could be asked. */
export function systemFolder(builtIn: string | undefined): string {
  return process.env.ODBCSYSINI ?? builtIn ?? '/etc';
}

/** The files that unixODBC reads, in their order of precedence. */
export function placesInEffect(builtIn: string | undefined): Place[] {
  const { ODBCINI, ODBCSYSINI, ODBCINSTINI, HOME } = process.env;
  const folder = systemFolder(builtIn);
  const byDefault = builtIn === undefined ? 'the usual folder' : 'built into unixODBC';
  const reason =
    ODBCSYSINI === undefined ? `${byDefault}; ODBCSYSINI is not set` : 'ODBCSYSINI names its folder';
  return [
    {
      holds: 'drivers',
      scope: 'system',
      path: `${folder}/${ODBCINSTINI ?? 'odbcinst.ini'}`,
      reason: ODBCINSTINI === undefined ? reason : `ODBCINSTINI names it, within ${folder}`,
    },
    { holds: 'drivers', scope: 'user', path: `${HOME ?? '/home'}/.odbcinst.ini`, reason: 'in HOME' },
    {
      holds: 'data-sources',
      scope: 'user',
      path: ODBCINI || `${accountHome()}/.odbc.ini`,
      reason: ODBCINI ? 'ODBCINI names it' : 'in the home folder; ODBCINI is not set',
    },
    { holds: 'data-sources', scope: 'system', path: `${folder}/odbc.ini`, reason },
  ];
}

/** Where people and installers put these files, whether or not the driver manager looks there. */
export function likelyPlaces(holds: Location['holds'], inEffect: Place[]): string[] {
  const { ODBCINI, ODBCSYSINI, ODBCINSTINI } = process.env;
  const name = holds === 'drivers' ? 'odbcinst.ini' : 'odbc.ini';
  const folders = [
    ...inEffect.map((place) => path.dirname(place.path)),
    ...(ODBCINI ? [ODBCINI] : []),
    homedir(),
    process.cwd(),
    path.join(homedir(), 'Library/ODBC'),
    '/Library/ODBC',
    ...USUAL_SYSTEM_FOLDERS,
  ];
  // Either variable is easily given a whole path, which unixODBC does not take.
  const named = [ODBCSYSINI?.endsWith(name) && ODBCSYSINI, holds === 'drivers' && ODBCINSTINI];
  const files = [
    ...named,
    ...folders.flatMap((folder) => [name, `.${name}`].map((file) => path.join(folder, file))),
  ];
  const used = inEffect.map((place) => path.resolve(place.path));
  return [...new Set(files.flatMap((file) => (file ? [path.resolve(file)] : [])))].filter(
    (file) => !used.includes(file),
  );
}

function kindOf(file: string): 'folder' | 'file' | undefined {
  try {
    return statSync(file).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

/** Variables that point where no configuration can be. */
export function variableFindings(inEffect: Place[]): Finding[] {
  const { ODBCINI, ODBCSYSINI, ODBCINSTINI } = process.env;
  const findings: Finding[] = [];
  const note = (severity: Finding['severity'], message: string, advice: string): void =>
    void findings.push({ severity, cause: 'configuration-misplaced', message, advice });
  if (ODBCSYSINI !== undefined && kindOf(ODBCSYSINI) !== 'folder') {
    const what = ODBCSYSINI === '' ? 'is set, but empty' : `names ${ODBCSYSINI}, which is not a folder`;
    note(
      'error',
      `ODBCSYSINI ${what}.`,
      'Set it to the folder that holds odbcinst.ini and odbc.ini, or unset it.',
    );
  }
  if (ODBCINSTINI !== undefined && !kindOf(inEffect[0]!.path)) {
    note(
      'error',
      `ODBCINSTINI leads to ${inEffect[0]!.path}, which does not exist.`,
      'ODBCINSTINI takes only the name of the file. Give its folder in ODBCSYSINI.',
    );
  }
  if (ODBCINI && !kindOf(ODBCINI)) {
    note('warning', `ODBCINI names ${ODBCINI}, which does not exist.`, 'Correct the variable, or unset it.');
  }
  return findings;
}

/** @param driverManagerFile Its own folder holds `odbc/`, where distributions put drivers. */
export function libraryFolders(driverManagerFile: string | undefined): string[] {
  const triplet = `${{ x64: 'x86_64', arm64: 'aarch64' }[process.arch as string] ?? process.arch}-linux-gnu`;
  const own =
    driverManagerFile && path.isAbsolute(driverManagerFile) ? [path.dirname(driverManagerFile)] : [];
  const system = [
    ...own,
    `/usr/lib/${triplet}`,
    '/usr/lib64',
    '/usr/lib',
    '/usr/local/lib',
    '/opt/homebrew/lib',
  ];
  const { LD_LIBRARY_PATH = '', DYLD_LIBRARY_PATH = '' } = process.env;
  const chosen = `${LD_LIBRARY_PATH}:${DYLD_LIBRARY_PATH}`.split(':').filter(Boolean);
  return [...new Set([...system.map((folder) => `${folder}/odbc`), ...chosen, ...system])];
}

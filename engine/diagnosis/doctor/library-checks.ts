import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { didYouMean } from '../../../shared/base/near-miss';
import { errorCode, fileError } from '../../base/files/file-errors';
import type { Configuration } from './configuration';
import { GuardedHost, type Patience } from './guarded-host';
import { BITS } from '../../base/installation';
import { type Architecture, type LibraryHeader, readLibraryHeader } from '../../base/library-header';
import type { NamedLibrary } from './name-checks';
import { type CheckFailure, failure, type Passed } from './outcome';

const systemNames = { ELF: 'Linux', PE: 'Windows', 'Mach-O': 'macOS' };
const OWN_FORMAT = process.platform === 'win32' ? 'PE' : process.platform === 'darwin' ? 'Mach-O' : 'ELF';

const describe = ({ bits, processor }: Architecture): string => `${bits}-bit ${processor}`;

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

const findIn = (folders: string[], name: string): string | undefined =>
  folders.map((folder) => path.join(folder, name)).find(existsSync);

function missingLibrary({ library, definedIn }: NamedLibrary, folders: string[]): CheckFailure {
  const name = path.basename(library);
  const correct = `correct Driver= in ${definedIn}`;
  if (name === library) {
    const hint = didYouMean(name, folders.slice(0, 1).flatMap(filesIn));
    const message = `${library} is not in ${folders[0]}, nor in the other folders for libraries.${hint}`;
    return failure(
      'library-missing',
      message,
      `Install the driver, or ${correct} to the library's full path.`,
    );
  }
  const elsewhere = findIn(folders, name);
  const hint = elsewhere
    ? ` There is one at ${elsewhere}.`
    : didYouMean(name, filesIn(path.dirname(library)));
  return failure(
    'library-missing',
    `${library} does not exist.${hint}`,
    `Install the driver again, or ${correct}.`,
  );
}

export function checkLibraryExists(named: NamedLibrary, { libraryFolders }: Configuration): Passed<string> {
  const { library } = named;
  const file = path.basename(library) === library ? findIn(libraryFolders, library) : path.resolve(library);
  try {
    if (file && statSync(file).isFile()) return { value: file, message: file };
  } catch (error) {
    if (errorCode(error) === 'EACCES') throw unreadableLibrary(library, error);
    throw missingLibrary(named, libraryFolders);
  }
  if (!file) throw missingLibrary(named, libraryFolders);
  throw failure(
    'not-a-library',
    `${file} is not a file.`,
    `Name the library itself in Driver= in ${named.definedIn}.`,
  );
}

function unreadableLibrary(file: string, error: unknown): CheckFailure {
  const advice = 'Give this user read access to the library and to the folders above it.';
  return failure('library-unreadable', fileError('read', file, error).message, advice);
}

export function checkArchitecture(
  file: string,
  { bits: hostBits }: Pick<Configuration, 'bits'>,
): Passed<LibraryHeader> {
  const host = { bits: hostBits, processor: hostBits === BITS ? process.arch : 'ia32' };
  const hostName = hostBits === BITS ? 'this program' : 'the 32-bit host';
  let header: LibraryHeader | undefined;
  try {
    header = readLibraryHeader(file);
  } catch (error) {
    throw unreadableLibrary(file, error);
  }
  if (!header) {
    const advice =
      "Name the driver's shared library (.so, .dylib or .dll), not its installer or an archive. If it is that, install it again.";
    throw failure('not-a-library', `${file} is not a shared library.`, advice);
  }
  const builtFor = header.architectures.map(describe);
  const wanted = `Install the ${describe(host)} version of the driver for ${systemNames[OWN_FORMAT]}.`;
  if (header.format !== OWN_FORMAT) {
    throw failure('wrong-architecture', `${file} is a library for ${systemNames[header.format]}.`, wanted);
  }
  // Only the bits can be compared for a processor that we have no name for.
  const fits = ({ bits, processor }: Architecture): boolean =>
    bits === host.bits && (processor === host.processor || processor.startsWith('processor'));
  if (header.architectures.some(fits))
    return { value: header, message: `${builtFor.join(' and ')}, like ${hostName}.` };
  const message = `${file} is ${builtFor.join(' and ')}, and ${hostName} is ${describe(host)}.`;
  throw failure('wrong-architecture', message, wanted);
}

/** From the loader's message on Linux and macOS, and from the import table on Windows. */
export function missingDependencies(
  file: string,
  error: string,
  imports: string[],
  folders: string[],
): string[] {
  const named = /^(.+?): cannot open shared object file|Library not loaded: '?([^\s']+)/m.exec(error);
  if (named) return [named[1] ?? named[2]!].filter((name) => name !== file);
  // Windows resolves these "API sets" itself; they are no files.
  const files = imports.filter((name) => !/^(api|ext)-ms-/i.test(name));
  return files.filter((name) => !findIn([path.dirname(file), ...folders], name));
}

function dependencyAdvice(file: string, missing: string[]): string {
  if (missing.some((name) => /^(vcruntime|msvc[pr])\d/i.test(name))) {
    return 'Install the Microsoft Visual C++ Redistributable that the driver asks for.';
  }
  const install = 'Install the package or the database client that provides it';
  if (OWN_FORMAT === 'PE') return `${install}, or add its folder to PATH.`;
  if (OWN_FORMAT === 'Mach-O') return `${install}. "otool -L ${file}" lists all that the driver needs.`;
  return `${install}, or add its folder to LD_LIBRARY_PATH. "ldd ${file}" lists all that the driver needs.`;
}

export async function checkLoads(
  file: string,
  { imports }: LibraryHeader,
  { libraryFolders, bits }: Configuration,
  patience: Patience,
): Promise<Passed> {
  const guarded = new GuardedHost(patience, bits);
  const advice = 'It may be waiting for a licence server or a network drive. Try installing it again.';
  const trial = await guarded
    .guard('while being loaded', advice, () => guarded.host.call('doctor', 'tryLibrary', file))
    .finally(() => guarded.host.kill());
  if (trial.loaded && trial.isDriver)
    return { value: undefined, message: 'The library loads with all that it depends on.' };
  if (trial.loaded) {
    const message = `${file} loads, but is no ODBC driver: it has no SQLDriverConnect.`;
    throw failure(
      'not-a-driver',
      message,
      "Name the driver itself, not its setup library or the database's client library.",
    );
  }
  const missing = missingDependencies(file, trial.error, imports, libraryFolders);
  const loader = `The system's loader says: ${trial.error}`;
  if (missing.length > 0) {
    const message = `${file} needs ${missing.join(', ')}, which cannot be found.\n${loader}`;
    throw failure('dependency-missing', message, dependencyAdvice(file, missing));
  }
  throw failure(
    'library-unloadable',
    `${file} does not load.\n${loader}`,
    'Install a build of the driver that is made for this version of the system.',
  );
}

// What the doctor asks of native libraries. Loading one runs its code, so this stays inside a host.
import koffi, { type LibraryHandle } from 'koffi';
import { systemLibrary } from '../../base/windows/system-library';
import { driverManager } from './driver-manager';
import { environment } from './handles/environment';
import { succeeded } from './handles/handle';
import { allocate } from './handles/memory';
import { decodeText, narrow, wide } from './handles/text';

const UnixOdbcAttribute = { SYSPATH: 65001, VERSION: 65002 } as const;

export interface LoadedDriverManager {
  file: string;
  /** Only unixODBC answers these. */
  version?: string;
  systemFolder?: string;
}

/** The file behind a name that the system's loader resolved. */
function loadedFile(name: string): string {
  const { sharedObjects = [] } = (process.report?.getReport() ?? {}) as { sharedObjects?: string[] };
  return (
    sharedObjects.find((file) => file.toLowerCase().split(/[\\/]/).at(-1) === name.toLowerCase()) ?? name
  );
}

/** On Windows, Node's report also looks up debugging symbols, which can take longer than the doctor waits. */
function loadedWindowsFile(name: string): string {
  const kernel = systemLibrary('kernel32.dll');
  const handle: unknown = kernel.func('__stdcall', 'GetModuleHandleW', 'void *', ['str16'])(name);
  const fileName = kernel.func('__stdcall', 'GetModuleFileNameW', 'uint32_t', [
    'void *',
    'void *',
    'uint32_t',
  ]);
  const buffer = allocate(8192);
  return handle && fileName(handle, buffer, buffer.length / 2) > 0 ? decodeText(wide, buffer) : name;
}

export function describeDriverManager(): LoadedDriverManager {
  const { pointer } = environment();
  const { name, library } = driverManager();
  if (process.platform === 'win32') return { file: loadedWindowsFile(name) };
  const getAttribute = library.func('SQLGetEnvAttr', 'int16_t', [
    'void *',
    'int32_t',
    'void *',
    'int32_t',
    'void *',
  ]);
  const text = (attribute: number): string | undefined => {
    const buffer = allocate(8192);
    const code: number = getAttribute(pointer, attribute, buffer, buffer.length, allocate(4));
    return succeeded(code) ? decodeText(narrow, buffer) : undefined;
  };
  return {
    file: loadedFile(name),
    version: text(UnixOdbcAttribute.VERSION),
    systemFolder: text(UnixOdbcAttribute.SYSPATH),
  };
}

export type LibraryTrial = { loaded: true; isDriver: boolean } | { loaded: false; error: string };

function hasFunction(library: LibraryHandle, name: string): boolean {
  try {
    library.func(name, 'int16_t', []);
    return true;
  } catch {
    return false;
  }
}

/** Loads a library as a driver manager does, which looks symbols up only when they are used. */
export function tryLibrary(file: string): LibraryTrial {
  try {
    const library = koffi.load(file, { lazy: true });
    const entryPoints = ['SQLDriverConnect', 'SQLDriverConnectW', 'SQLConnect', 'SQLConnectW'];
    return { loaded: true, isDriver: entryPoints.some((name) => hasFunction(library, name)) };
  } catch (error) {
    return { loaded: false, error: (error as Error).message.replace(/^Failed to load shared library: /, '') };
  }
}

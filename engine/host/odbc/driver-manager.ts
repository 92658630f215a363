import koffi, { type LibraryHandle } from 'koffi';
import { WorkbenchError } from '../../../shared/base/errors';

interface Platform {
  libraries: string[];
  remedy: string;
}

// iODBC, which macOS ships, is left out on purpose: its SQLWCHAR has 4 bytes, and all buffers here assume 2.
const platforms: Partial<Record<NodeJS.Platform, Platform>> = {
  win32: { libraries: ['odbc32.dll'], remedy: 'It is a part of Windows; "sfc /scannow" restores it.' },
  darwin: {
    libraries: ['/opt/homebrew/lib/', '/usr/local/lib/', '/opt/local/lib/', ''].map(
      (at) => `${at}libodbc.2.dylib`,
    ),
    remedy: 'Install unixODBC: brew install unixodbc',
  },
};
const unix: Platform = {
  libraries: ['libodbc.so.2', 'libodbc.so.1', 'libodbc.so'],
  remedy:
    'Install unixODBC: "sudo apt-get install unixodbc" on Debian and Ubuntu, "sudo dnf install unixODBC" on Fedora.',
};

export interface DriverManager {
  /** The name by which it was loaded. */
  name: string;
  library: LibraryHandle;
}

let loaded: DriverManager | undefined;

/** ODBCWB_DRIVER_MANAGER names the library where the system's loader would not find it. */
export function driverManager(): DriverManager {
  if (loaded) return loaded;
  const { libraries, remedy } = platforms[process.platform] ?? unix;
  const chosen = process.env.ODBCWB_DRIVER_MANAGER;
  const failures: string[] = [];
  for (const name of chosen ? [chosen] : libraries) {
    try {
      return (loaded = { name, library: koffi.load(name) });
    } catch (error) {
      failures.push(`  ${name}: ${(error as Error).message}`);
    }
  }
  const advice = chosen ? `ODBCWB_DRIVER_MANAGER names ${chosen}; correct or remove it.` : remedy;
  throw new WorkbenchError(
    'unsupported',
    [`No ODBC driver manager could be loaded. ${advice}`, ...failures].join('\n'),
  );
}

/**
 * Node leaves the C library in the "C" locale, where unixODBC mangles every non-ASCII letter that it
 * converts for an ANSI driver. Only character handling changes; number formats stay as they are.
 */
export function adoptCharacterLocale(): void {
  if (process.platform === 'win32') return;
  const LC_CTYPE = process.platform === 'linux' ? 0 : 2;
  // A library's handle also finds the symbols of what it depends on, the C library among them.
  driverManager().library.func('setlocale', 'void *', ['int', 'str'])(LC_CTYPE, '');
}

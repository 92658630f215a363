import koffi, { type LibraryHandle } from 'koffi';
import { compareNumberTexts, DECIMAL_COLLATION } from '../../base/decimal-order';

const SQLITE_UTF8 = 1;

/** The SQLite that the driver runs on: inside the driver's library or, on Linux, the system's. */
function loadSqlite(driverLibrary: string): LibraryHandle | undefined {
  for (const name of [driverLibrary, 'libsqlite3.so.0']) {
    try {
      const library = koffi.load(name);
      library.func('int sqlite3_libversion_number()');
      return library;
    } catch {
      // A bare file name is found only by the driver manager.
    }
  }
  return undefined;
}

/** Unloading the library would forget the registration. */
let sqlite: LibraryHandle | undefined;

/**
 * Gives every SQLite connection that this process opens from now on a collation that orders text as
 * exact numbers. Where that cannot be done, SQLite itself says that the collation is missing.
 */
export function addDecimalCollation(driverLibrary: string): void {
  if (sqlite) return;
  sqlite = loadSqlite(driverLibrary);
  if (!sqlite) return;
  const compareType = koffi.pointer(koffi.proto('int', ['void *', 'int', 'void *', 'int', 'void *']));
  const openedType = koffi.pointer(koffi.proto('int', ['void *', 'void *', 'void *']));
  const createCollation = sqlite.func('sqlite3_create_collation', 'int', [
    'void *',
    'str',
    'int',
    'void *',
    compareType,
  ]);
  const text = (start: bigint, length: number): string =>
    length > 0 ? koffi.decode.string(start, length) : '';
  const compare = koffi.register(
    (_: unknown, oneLength: number, one: bigint, otherLength: number, other: bigint) =>
      compareNumberTexts(text(one, oneLength), text(other, otherLength)),
    compareType,
  );
  const opened = (database: bigint): number =>
    createCollation(database, DECIMAL_COLLATION, SQLITE_UTF8, null, compare);
  sqlite.func('sqlite3_auto_extension', 'int', [openedType])(koffi.register(opened, openedType));
}

import { ReturnCode } from '../../../../shared/base/diagnostics';
import type { DataSourceEntry, InstalledDriver } from '../../../../shared/sources/source';
import { odbc } from '../api';
import { HandleType } from '../constants';
import { adoptCharacterLocale } from '../driver-manager';
import { Handle } from './handle';
import { allocate } from './memory';
import { decodeText, narrow, wide } from './text';

const ATTR_ODBC_VERSION = 200;
const OV_ODBC3 = 3n;
const Fetch = { NEXT: 1, FIRST: 2, FIRST_USER: 31, FIRST_SYSTEM: 32 } as const;
const LISTING_UNITS = 8192;

let shared: Handle | undefined;

/** The process's one environment. */
export function environment(): Handle {
  if (!shared) {
    // unixODBC reads its files as bytes, and its W functions widen those one by one.
    shared = new Handle(HandleType.ENV, null, process.platform === 'win32' ? wide : narrow);
    adoptCharacterLocale();
    shared.call('SQLSetEnvAttr', ATTR_ODBC_VERSION, OV_ODBC3, 0);
  }
  return shared;
}

/** Each entry's name, and its details with any terminators inside them. */
function list(base: 'SQLDrivers' | 'SQLDataSources', first: number): [name: string, details: string][] {
  const handle = environment();
  const { codec } = handle;
  const call = `${base}${codec.suffix}` as const;
  const entries: [string, string][] = [];
  for (let direction = first; ; direction = Fetch.NEXT) {
    const [name, details] = [allocate(LISTING_UNITS * 2), allocate(LISTING_UNITS * 2)];
    const code = odbc[call](
      handle.pointer,
      direction,
      name,
      LISTING_UNITS,
      allocate(2),
      details,
      LISTING_UNITS,
      allocate(2),
    );
    if (handle.check(call, code) === ReturnCode.NO_DATA) return entries;
    entries.push([decodeText(codec, name), details.toString(codec.encoding).split('\0\0', 1)[0]!]);
  }
}

export function listDrivers(): InstalledDriver[] {
  return list('SQLDrivers', Fetch.FIRST).map(([name, details]) => {
    const pairs = [...details.matchAll(/([^\0=]+)=([^\0]*)/g)];
    return { name, attributes: Object.fromEntries(pairs.map(([, key, value]) => [key, value])) };
  });
}

export function listDataSources(): DataSourceEntry[] {
  const inScope = (scope: DataSourceEntry['scope'], first: number): DataSourceEntry[] =>
    list('SQLDataSources', first).map(([name, driver]) => ({ name, driver, scope }));
  return [...inScope('user', Fetch.FIRST_USER), ...inScope('system', Fetch.FIRST_SYSTEM)];
}

import type { Bits } from '../../../shared/sources/bits';
import { MACHINE_KEY, USER_KEY } from '../../base/windows/odbc-registry';
import { registrySubkeys, registryValues } from '../../base/windows/registry';

/** Values by name, as text, of each key by its full path. */
export type RegistryKeys = Map<string, Map<string, string>>;

/** 64-bit Windows keeps the machine's ODBC keys twice, once for 32-bit programs. A user's are shared. */
export interface OdbcRegistry {
  user: RegistryKeys;
  machine: Record<Bits, RegistryKeys>;
}

/** A key that does not exist, or may not be read, has nothing in it. */
function readTree(key: string, bits: Bits, keys: RegistryKeys = new Map()): RegistryKeys {
  const values = registryValues(key, bits);
  if (values) keys.set(key, values);
  for (const name of registrySubkeys(key, bits)) readTree(`${key}\\${name}`, bits, keys);
  return keys;
}

export function readOdbcRegistry(): OdbcRegistry {
  return {
    user: readTree(USER_KEY, 64),
    machine: { 32: readTree(MACHINE_KEY, 32), 64: readTree(MACHINE_KEY, 64) },
  };
}

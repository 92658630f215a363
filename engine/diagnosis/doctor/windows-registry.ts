import { execFile } from 'node:child_process';
import path from 'node:path';

/** Values by name, as text, of each key by its full path. */
export type RegistryKeys = Map<string, Map<string, string>>;

/** 64-bit Windows keeps the machine's ODBC keys twice, once for 32-bit programs. A user's are shared. */
export interface OdbcRegistry {
  user: RegistryKeys;
  machine: Record<32 | 64, RegistryKeys>;
}

export const USER_KEY = 'HKEY_CURRENT_USER\\SOFTWARE\\ODBC';
export const MACHINE_KEY = 'HKEY_LOCAL_MACHINE\\SOFTWARE\\ODBC';

export function windowsFolder(): string {
  return process.env.SystemRoot ?? 'C:\\Windows';
}

/** Reads the output of `reg query /s`: a key on a line, then its values, indented and four blanks apart. */
export function parseRegistryListing(listing: string): RegistryKeys {
  const keys: RegistryKeys = new Map();
  let values = new Map<string, string>();
  for (const line of listing.split(/\r?\n/)) {
    const [, name, type, data = ''] = /^ {4}(.+?) {4}(REG_[A-Z_]+)(?: {4}(.*))?$/.exec(line) ?? [];
    if (line.startsWith('HKEY_')) keys.set(line, (values = new Map()));
    else if (name !== undefined) values.set(name, type === 'REG_DWORD' ? String(Number(data)) : data);
  }
  return keys;
}

/** A key that does not exist, or may not be read, has nothing in it. */
function queryKey(key: string, bits: 32 | 64): Promise<RegistryKeys> {
  const system = path.win32.join(windowsFolder(), 'System32');
  // reg.exe prints in the console's code page. This console is a hidden one of its own.
  const command = `chcp.com 65001 >nul & reg.exe query ${key} /s /reg:${bits}`;
  const options = { cwd: system, windowsHide: true, timeout: 30_000, maxBuffer: 50_000_000 };
  return new Promise((resolve) => {
    execFile(path.win32.join(system, 'cmd.exe'), ['/d', '/c', command], options, (_error, listing) =>
      resolve(parseRegistryListing(listing)),
    );
  });
}

export async function readOdbcRegistry(): Promise<OdbcRegistry> {
  const [user, narrow, wide] = await Promise.all([
    queryKey(USER_KEY, 64),
    queryKey(MACHINE_KEY, 32),
    queryKey(MACHINE_KEY, 64),
  ]);
  return { user, machine: { 32: narrow, 64: wide } };
}

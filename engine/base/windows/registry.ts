// Reads the registry through Windows' own calls. reg.exe is slower, and a policy may forbid it.
import type { Bits } from '../../../shared/sources/bits';
import { systemLibrary } from './system-library';

const roots: Record<string, number> = {
  HKEY_CURRENT_USER: 0x80000001 | 0,
  HKEY_LOCAL_MACHINE: 0x80000002 | 0,
};
const KEY_READ = 0x20019;
/** 64-bit Windows keeps the machine's software keys twice, once for 32-bit programs. */
const views = { 64: 0x100, 32: 0x200 };
const ValueType = { TEXT: 1, EXPANDABLE_TEXT: 2, NUMBER: 4 } as const;
const SUCCESS = 0;
const MORE_DATA = 234;
/** The registry's limit for a name, and a terminator. */
const NAME_UNITS = 16_384;

type Key = number | bigint;
type Call = (...args: (Key | string | ArrayBufferView | Key[] | null)[]) => number;

const declared = new Map<string, Call>();

function advapi(name: string, parameters: string): Call {
  if (!declared.has(name))
    declared.set(
      name,
      systemLibrary('advapi32.dll').func(`int32_t __stdcall ${name}(intptr_t, ${parameters})`),
    );
  return declared.get(name)!;
}

/** A key that does not exist, or may not be read, gives undefined. */
function withKey<T>(path: string, bits: Bits, read: (key: Key) => T): T | undefined {
  const [root = '', ...rest] = path.split('\\');
  const opened: Key[] = [0];
  const open = advapi('RegOpenKeyExW', 'str16, uint32_t, uint32_t, _Out_ intptr_t *');
  if (open(roots[root]!, rest.join('\\'), 0, KEY_READ | views[bits], opened) !== SUCCESS) return undefined;
  try {
    return read(opened[0]!);
  } finally {
    systemLibrary('advapi32.dll').func('int32_t __stdcall RegCloseKey(intptr_t)')(opened[0]);
  }
}

function valueText(type: number, data: Buffer): string {
  if (type === ValueType.NUMBER && data.length === 4) return String(data.readUInt32LE());
  const isText = type === ValueType.TEXT || type === ValueType.EXPANDABLE_TEXT;
  return isText ? data.toString('utf16le').split('\0', 1)[0]! : '';
}

/** A key's values as text, by name. */
export function registryValues(path: string, bits: Bits): Map<string, string> | undefined {
  const enumerate = advapi('RegEnumValueW', 'uint32_t, void *, void *, void *, void *, void *, void *');
  return withKey(path, bits, (key) => {
    const values = new Map<string, string>();
    const name = Buffer.alloc(NAME_UNITS * 2);
    for (let index = 0, data = Buffer.alloc(4096); ;) {
      const [units, type, bytes] = [
        Uint32Array.of(NAME_UNITS),
        Uint32Array.of(0),
        Uint32Array.of(data.length),
      ];
      const status = enumerate(key, index, name, units, null, type, data, bytes);
      if (status === MORE_DATA && bytes[0]! > data.length) {
        data = Buffer.alloc(bytes[0]!);
        continue;
      }
      if (status !== SUCCESS) return values;
      values.set(name.toString('utf16le', 0, units[0]! * 2), valueText(type[0]!, data.subarray(0, bytes[0])));
      index++;
    }
  });
}

export function registrySubkeys(path: string, bits: Bits): string[] {
  const enumerate = advapi('RegEnumKeyW', 'uint32_t, void *, uint32_t');
  const names: string[] = [];
  withKey(path, bits, (key) => {
    const name = Buffer.alloc(512);
    while (enumerate(key, names.length, name, name.length / 2) === SUCCESS)
      names.push(valueText(ValueType.TEXT, name));
  });
  return names;
}

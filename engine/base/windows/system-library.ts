// Windows' own libraries, for the few facts that Node cannot give. No driver is ever loaded from here.
import { createRequire } from 'node:module';
import type { LibraryHandle } from 'koffi';

const loaded = new Map<string, LibraryHandle>();

/** koffi is loaded at the first use, so other systems never pay for it. */
export function systemLibrary(name: 'kernel32.dll' | 'advapi32.dll'): LibraryHandle {
  if (!loaded.has(name)) {
    const koffi = createRequire(__filename)('koffi') as typeof import('koffi');
    loaded.set(name, koffi.load(name));
  }
  return loaded.get(name)!;
}

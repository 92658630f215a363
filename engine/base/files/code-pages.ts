import type { CodePage } from '../../../shared/base/text-encoding';
import { systemLibrary } from '../windows/system-library';

const UTF8_PAGE = 65001;
/** Other systems have no code pages, so they take the Western ones. 850 shares its letters with the American 437. */
const WESTERN = { ansi: 1252, oem: 850 };

let ofMachine: typeof WESTERN | undefined;

/** The numbers of the pages that this machine's Windows programs (ANSI) and console programs (OEM) write. */
export function machinePages(): typeof WESTERN {
  if (process.platform !== 'win32') return WESTERN;
  const ask = (name: string): number =>
    systemLibrary('kernel32.dll').func('__stdcall', name, 'uint32_t', [])();
  return (ofMachine ??= { ansi: ask('GetACP'), oem: ask('GetOEMCP') });
}

/** What a file that is not Unicode is taken for. A Windows that is set to UTF-8 no longer tells. */
export function legacyPage(kind: keyof typeof WESTERN = 'ansi'): number {
  const page = machinePages()[kind];
  return page === UTF8_PAGE ? WESTERN[kind] : page;
}

/** Japanese, Chinese and Korean, in which a character takes one byte or two. */
export function isDoubleByte(page: CodePage): boolean {
  return /-9\d\d$/.test(page);
}

import { WorkbenchError } from '../../../shared/base/errors';

const aliases: Record<string, string> = {
  ansi: 'windows-1252',
  unicode: 'utf-16le',
  '65001': 'utf-8',
  '1200': 'utf-16le',
  '1201': 'utf-16be',
  '10000': 'macintosh',
  '20127': 'ascii',
  '20866': 'koi8-r',
  '54936': 'gb18030',
  // OEM is whatever the writing machine had. This page shares its letters with the American 437.
  oem: 'cp850',
};

export type Iconv = typeof import('iconv-lite');

export async function loadIconv(): Promise<Iconv> {
  return (await import('iconv-lite')).default;
}

/** From a name, a Windows code page number or a word of schema.ini, to a name that iconv knows. */
export async function encodingNamed(given: string): Promise<string> {
  const word = given.trim().toLowerCase();
  const isoPart = /^(?:28)(59\d|60\d)$/.exec(word)?.[1];
  const name = Object.hasOwn(aliases, word)
    ? aliases[word]!
    : isoPart
      ? `iso-8859-${Number(isoPart) - 590}`
      : word.replace(/^(?:ansi |oem )?(\d+)$/, 'cp$1').replace(/^8859-?(\d+)$/, 'iso-8859-$1');
  if (!/^(hex|base64|binary)$/.test(name) && (await loadIconv()).encodingExists(name)) return name;
  throw new WorkbenchError(
    'data',
    `There is no encoding "${given}". Some that exist: utf-8, utf-16le, windows-1252, windows-1250, cp850, shift_jis.`,
  );
}

import { WorkbenchError } from '../../../shared/base/errors';
import { isCodePage } from '../../../shared/base/text-encoding';
import { isDoubleByte, machinePages } from './code-pages';

const aliases: Record<string, string> = {
  unicode: 'utf-16le',
  '65001': 'utf-8',
  '1200': 'utf-16le',
  '1201': 'utf-16be',
  '10000': 'macintosh',
  '20127': 'ascii',
  '20866': 'koi8-r',
  '54936': 'gb18030',
};

/** ANSI and OEM are the pages of the machine, as they are to Microsoft's drivers. */
const machineEncodings = new Map<string, () => string>([
  ['ansi', () => pageName(machinePages().ansi, 'windows-')],
  ['oem', () => pageName(machinePages().oem, 'cp')],
]);

const pageName = (page: number, prefix: string): string => aliases[page] ?? `${prefix}${page}`;

export type Iconv = typeof import('iconv-lite');

export async function loadIconv(): Promise<Iconv> {
  return (await import('iconv-lite')).default;
}

/** From a name, a Windows code page number or a word of schema.ini, to a name that iconv knows. */
export async function encodingNamed(given: string): Promise<string> {
  const word = given.trim().toLowerCase();
  const ofMachine = machineEncodings.get(word);
  if (ofMachine) return ofMachine();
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

/** @param onLacking Gets a character that the encoding lacks, and its index. It throws, or gives other text. */
export type ExactEncoder = (text: string, onLacking: (character: string, at: number) => string) => Buffer;

/** iconv alone writes "?" for what an encoding lacks. */
export async function exactEncoder(encoding: string): Promise<ExactEncoder> {
  const iconv = await loadIconv();
  const decode = (bytes: Buffer): string => iconv.decode(bytes, encoding, { stripBOM: false });
  const isUnicode = /^(utf|ucs|gb18030)/.test(encoding);
  // The bytes that a page leaves unassigned were read as the characters of the same number.
  const isUnassigned = (code: number): boolean =>
    isCodePage(encoding) && !isDoubleByte(encoding) && code < 0x100 && decode(Buffer.of(code)) === '\uFFFD';
  return (text, onLacking) => {
    const bytes = iconv.encode(text, encoding);
    if (isUnicode || (!text.includes('\uFFFD') && decode(bytes) === text)) return bytes;
    const parts: Buffer[] = [];
    let copied = 0;
    for (const { 0: character, index } of text.matchAll(/[^\0-[\]-}]/gu)) {
      if (character !== '\uFFFD' && decode(iconv.encode(character, encoding)) === character) continue;
      const code = character.codePointAt(0)!;
      parts.push(
        iconv.encode(text.slice(copied, index), encoding),
        isUnassigned(code) ? Buffer.of(code) : iconv.encode(onLacking(character, index), encoding),
      );
      copied = index + character.length;
    }
    return Buffer.concat([...parts, iconv.encode(text.slice(copied), encoding)]);
  };
}

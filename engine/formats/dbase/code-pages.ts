import { isUtf8 } from 'node:buffer';
import { legacyPage } from '../../base/files/code-pages';

/** The marks in byte 29 of the header that stand for each encoding. */
const marksByEncoding: Record<string, number[]> = {
  cp437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  cp850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  cp852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  cp737: [0x6a, 0x86],
  cp857: [0x6b, 0x88],
  cp860: [0x24],
  cp861: [0x67],
  cp863: [0x1c, 0x6c],
  cp865: [0x08, 0x17, 0x66],
  cp866: [0x26, 0x65],
  cp874: [0x50, 0x7c],
  cp932: [0x13, 0x7b],
  cp936: [0x4d, 0x7a],
  cp949: [0x4e, 0x79],
  cp950: [0x4f, 0x78],
  'windows-1250': [0xc8],
  'windows-1251': [0xc9],
  'windows-1252': [0x03, 0x57, 0x58, 0x59],
  'windows-1253': [0xcb],
  'windows-1254': [0xca],
  'windows-1255': [0x7d],
  'windows-1256': [0x7e],
  'windows-1257': [0xcc],
  macintosh: [0x04],
  maccyrillic: [0x96],
  maccenteuro: [0x97],
  macgreek: [0x98],
};

export function encodingOfMark(mark: number): string | undefined {
  return Object.entries(marksByEncoding).find(([, marks]) => marks.includes(mark))?.[0];
}

/** For a file that does not name its encoding: weighs its text beyond ASCII. */
export class EncodingGuess {
  isUtf8 = true;
  /** DOS has its accented letters low in the upper half, and Windows has them high. */
  private dosLead = 0;

  add(text: Buffer): void {
    this.isUtf8 &&= isUtf8(text);
    for (const byte of text) this.dosLead += byte >= 0xc0 ? -1 : byte >= 0x80 && byte <= 0xa5 ? 1 : 0;
  }

  get encoding(): string {
    return this.isUtf8 ? 'utf-8' : this.dosLead > 0 ? `cp${legacyPage('oem')}` : `windows-${legacyPage()}`;
  }
}

import { encodingLabel } from '../../../shared/base/text-encoding';
import type { Remark } from '../../../shared/sources/remark';
import { misreadCodePage } from '../../base/files/encoding-doubts';
import { loadIconv } from '../../base/files/encodings';
import { excerpt } from '../remarks';

/** The words beyond ASCII by which a code page is judged. */
const JUDGED_WORDS = 2000;

/** Where DOS has ü é â ä à å ç ê ë è ï î ì Ä Å É æ Æ ô ö ò û ù ÿ Ö Ü ø and Ø, Windows-1252 has signs or nothing. */
const dosLetter = /[\x81\x8d\x8f\x90\x9dƒˆ˜]|(?<=[a-z])[‚„†‡‰‹›“”‘•¢¤](?=[a-z])|(?<=[a-z])‚/gi;
const windowsLetter = /[À-ÖØ-àâ-öø-ÿ]/g;

async function wordsBeyondAscii(pieces: AsyncIterable<string>): Promise<string[]> {
  const words: string[] = [];
  for await (const piece of pieces) {
    for (const { 0: rest, index } of piece.matchAll(/[\x80-\uFFFF][a-z\x80-\uFFFF]{0,30}/gi)) {
      const start = /[a-z]*$/i.exec(piece.slice(Math.max(index - 20, 0), index))![0];
      if (words.push(start + rest) === JUDGED_WORDS) return words;
    }
  }
  return words;
}

/**
 * Chooses between the Western code pages of Windows and DOS, and shows the word that is likeliest to be wrong.
 * @param pieces A file that is not UTF-8, read in the machine's code page.
 */
export async function guessCodePage(
  pieces: AsyncIterable<string>,
  page: string,
): Promise<{ encoding: string; remark: Remark }> {
  const words = await wordsBeyondAscii(pieces);
  const count = (sign: RegExp): number => words.join(' ').match(sign)?.length ?? 0;
  const guess = (encoding: string, label: string, word?: string): { encoding: string; remark: Remark } => {
    const doubt = word === undefined ? '' : `, which gives ${excerpt(word)}. Check that word`;
    return {
      encoding,
      remark: { text: `It is not UTF-8, so it is read as ${label}${doubt}.`, setting: 'encoding' },
    };
  };
  if (page !== 'windows-1252' || count(dosLetter) <= count(windowsLetter))
    return guess(
      page,
      encodingLabel(page),
      words.find((word) => misreadCodePage()?.test(word)) ??
        words.find((word) => /(?![a-z])\p{L}/iu.test(word)),
    );
  const iconv = await loadIconv();
  const byteOf = (character: string): number =>
    character <= '\xff' ? character.charCodeAt(0) : iconv.encode(character, 'windows-1252')[0]!;
  const bytes = Buffer.from([...words.find((word) => word.search(dosLetter) >= 0)!].map(byteOf));
  return guess('cp850', 'the DOS code page 850', iconv.decode(bytes, 'cp850'));
}

// The machine's code page is what remains when a file is not UTF-8, and most bytes read as it. These signs speak against it.
import { WorkbenchError } from '../../../shared/base/errors';
import { isCodePage } from '../../../shared/base/text-encoding';
import { legacyPage } from './code-pages';
import type { TextFile } from './text-file';

/** How the commonest letters and quotes of UTF-8 look when they are read in a code page. */
const utf8ReadAs: Record<number, RegExp> = {
  1250: /Ă[ˇł©\xadĽ¶¤]|Ĺ[‚›„™]|Ä[…™‡Ť›]|â€[“”™śťž]/,
  1251: /(?:Р[°-»ѕ]){2}|вЂ[“”™њќ]/,
  1252: /Ã[¡-¿Ÿ–œ„…˜†]|â€[“”˜™œ]/,
};
/** No Latin word has so many special characters in a row; Cyrillic and East Asian code pages give them. */
const foreignRun = /[^\0-\x7f]{7}|[À-ÿ]{4}|(?=.{0,3}[¡-¿])[^\0-\x7f]{4}/;
/** Nor has a Western one a sign among its letters, as the code pages of DOS and of Central Europe give. */
const signInWord =
  /[\x81\x8d\x8f\x90\x9d]|(?<=[A-Za-zÀ-ÿ])[‚„†‡ˆ‰‹›˜¢£¤¥¯±³¹¼¾¿](?=[a-zà-ÿ])|[£¥¯](?=[a-zà-ÿ]{2})|(?<=[a-z])Ÿ|ø[áí]/;
const otherPageReadAs: Record<number, RegExp> = {
  1250: /[^\0-\x7f]{7}/,
  1252: new RegExp(`${foreignRun.source}|(?:${signInWord.source})[A-Za-zÀ-ÿ]{0,20}`),
};

/** What shows that text in the machine's code page is in another one, where we know such a sign. */
export function misreadCodePage(): RegExp | undefined {
  return otherPageReadAs[legacyPage()];
}

export function misreadUtf8(): RegExp {
  return utf8ReadAs[legacyPage()] ?? /â€[“”™]/;
}

export function describeMisreadUtf8(line: number, found: string): string {
  return `It is not valid UTF-8, yet line ${line} has "${found}", which is UTF-8 read as Windows-${legacyPage()}. It may be damaged, or joined from files in two encodings.`;
}

/** Passes the text on, and reports the first place where `sign` matches. */
export async function* watchFor(
  pieces: AsyncIterable<string>,
  sign: RegExp,
  report: (line: number, found: string) => void,
): AsyncGenerator<string> {
  let line = 1;
  let isReported = false;
  for await (const piece of pieces) {
    const found: RegExpExecArray | null = isReported ? null : sign.exec(piece);
    const end = found?.index ?? piece.length;
    for (let at = piece.indexOf('\n'); at >= 0 && at < end; at = piece.indexOf('\n', at + 1)) line++;
    if (found) report(line, found[0]);
    isReported ||= found !== null;
    yield piece;
  }
}

/** The same file, but reading it refuses mixed encodings, and warns of what looks like another code page. */
export function doubting(file: TextFile, name: string, onNotice: (message: string) => void): TextFile {
  if (!isCodePage(file.encoding) || file.isEncodingNamed) return file;
  const refuse = (line: number, found: string): never => {
    throw new WorkbenchError('file', `${name}: ${describeMisreadUtf8(line, found)}`);
  };
  const warn = (line: number, found: string): void =>
    onNotice(
      `${name} is read as Windows-${legacyPage()}, which gives "${found}" in line ${line}. If that is wrong, save it as UTF-8.`,
    );
  const otherPage = misreadCodePage();
  const pieces = (): AsyncGenerator<string> => watchFor(file.pieces(), misreadUtf8(), refuse);
  return { ...file, pieces: otherPage ? () => watchFor(pieces(), otherPage, warn) : pieces };
}

/** A Windows code page, such as `windows-1250`. */
export type CodePage = `windows-${number}`;

/** What a text file can be found to be, without being told. */
export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | CodePage;

export function isCodePage(encoding: string | undefined): encoding is CodePage {
  return /^windows-\d+$/.test(encoding ?? '');
}

/** For people to read: `Windows-1250`, `UTF-16 LE`. */
export function encodingLabel(encoding: string): string {
  return isCodePage(encoding)
    ? `W${encoding.slice(1)}`
    : encoding.toUpperCase().replace(/(?<=16)(?=.E$)/, ' ');
}

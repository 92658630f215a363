import type { ReadOptions } from '../../../../shared/sources/read-options';

type Chosen = 'encoding' | 'delimiter' | 'quote' | 'header' | 'decimalSymbol';

export interface Choice {
  setting: Chosen;
  label: string;
  options: [value: string | boolean, label: string][];
}

/** The settings that are picked from a list. */
export const choices: Choice[] = [
  {
    setting: 'encoding',
    label: 'Encoding',
    options: [
      ['utf-8', 'UTF-8'],
      ['utf-16le', 'UTF-16 LE'],
      ['utf-16be', 'UTF-16 BE'],
      ['windows-1252', 'Windows-1252'],
      ['windows-1250', 'Windows-1250 (Central European)'],
      ['windows-1251', 'Windows-1251 (Cyrillic)'],
      ['windows-1253', 'Windows-1253 (Greek)'],
      ['windows-1254', 'Windows-1254 (Turkish)'],
      ['windows-1255', 'Windows-1255 (Hebrew)'],
      ['windows-1256', 'Windows-1256 (Arabic)'],
      ['windows-1257', 'Windows-1257 (Baltic)'],
      ['iso-8859-15', 'ISO 8859-15'],
      ['cp437', 'DOS 437 (American)'],
      ['cp850', 'DOS 850 (Western)'],
      ['cp866', 'DOS 866 (Cyrillic)'],
      ['macintosh', 'Mac Roman'],
      ['shift_jis', 'Shift JIS (Japanese)'],
      ['gb18030', 'GB 18030 (Chinese)'],
      ['big5', 'Big5 (Chinese)'],
      ['cp949', 'Windows-949 (Korean)'],
    ],
  },
  {
    setting: 'delimiter',
    label: 'Delimiter',
    options: [
      [',', 'Comma'],
      [';', 'Semicolon'],
      ['\t', 'Tab'],
      ['|', 'Bar'],
      [':', 'Colon'],
      [' ', 'Blank'],
      ['~', 'Tilde'],
      ['^', 'Caret'],
      ['', 'None'],
    ],
  },
  {
    setting: 'quote',
    label: 'Quotes',
    options: [
      ['"', 'Double'],
      ["'", 'Single'],
      ['', 'None'],
    ],
  },
  {
    setting: 'header',
    label: 'First row',
    options: [
      [true, 'Names'],
      [false, 'Data'],
    ],
  },
  {
    setting: 'decimalSymbol',
    label: 'Decimal symbol',
    options: [
      ['.', 'Point'],
      [',', 'Comma'],
    ],
  },
];

/** "Detect", and what that came to. */
export function detectLabel({ setting, options }: Choice, inForce: ReadOptions | undefined): string {
  const value = inForce?.[setting];
  return value === undefined
    ? 'Detect'
    : `Detect: ${options.find(([known]) => known === value)?.[1] ?? value}`;
}

/** Types belong to column names, and these settings change the names. */
export function withSetting(read: ReadOptions, change: ReadOptions): ReadOptions {
  const renames = ['encoding', 'delimiter', 'quote', 'header', 'skipLines'].some(
    (setting) => setting in change,
  );
  return { ...read, ...(renames && { columnTypes: undefined }), ...change };
}

import { FILE_KINDS, formats, isDatabaseKind } from '../../shared/formats';

const SAVE_AS = 'Save it as .xlsx or CSV.';

/** Each is tried on a file's start, whose bytes may have been read as Latin-1 or as Windows-1252. */
const otherKinds: [RegExp, string][] = [
  [/^PK[^ -~]{2}/, 'It is a ZIP archive or an Excel workbook, not text. Unpack it, or name it .xlsx.'],
  [
    /^ÐÏ.à/,
    `It is an old Excel workbook (.xls), a workbook with a password, or another Office file. ${SAVE_AS}`,
  ],
  [/^%PDF-/, 'It is a PDF document, which cannot be read as a table.'],
  [
    /^\s*<\?xml[^]*urn:schemas-microsoft-com:office:spreadsheet/,
    `It is an XML spreadsheet of Excel 2003. ${SAVE_AS}`,
  ],
  [
    /^\s*<(!doctype html|html|table|head|body|meta)[\s>]/i,
    `It is an HTML page, which cannot be read as a table. ${SAVE_AS}`,
  ],
  [
    /^\s*(<\?xml|<!--|<!DOCTYPE|<([\w:.-]+)(\s[^<>]*)?>\s*<[\w!/])/,
    'It is XML, which cannot be read as a table. Convert it to CSV or JSON.',
  ],
  [/^BZh\d1AY&SY/, 'It is compressed with bzip2. Unpack it first.'],
  [/^ý7zXZ/, 'It is compressed with xz. Unpack it first.'],
  [/^\(µ\/ý/, 'It is compressed with Zstandard. Unpack it first.'],
  [/^7z¼¯/, 'It is a 7-Zip archive. Unpack it first.'],
  [/^Rar![^ -~]{2}/, 'It is a RAR archive. Unpack it first.'],
  [/^[^]{257}ustar[ \0]/, 'It is a tar archive. Unpack it first.'],
  [/^ARROW1\0/, 'It is an Arrow file. Convert it to Parquet.'],
  [/^Obj[^ -~].{2}avro\./s, 'It is an Avro file. Convert it to Parquet.'],
  [/^ORC[^ -~\t\r]{2}/, 'It is an ORC file. Convert it to Parquet.'],
  [/^[^]{8}DUCK[^]\0/, 'It is a DuckDB database. Export its tables as Parquet.'],

  [/^\{\\rtf/, 'It is an RTF document, which cannot be read as a table.'],
  [/^.PNG\r\n|^GIF8[79]a[^]{0,8}\0|^ÿØÿ/, 'It is a picture.'],
];

/** Names the kind of a file that we do not read, and says what to do with it. */
export function describeOtherKind(start: string): string | undefined {
  const database = FILE_KINDS.find((kind) => isDatabaseKind(kind) && formats[kind].read.recognises?.(start));
  if (database)
    return `It is a database (${formats[database].label}), which can be opened only as a file of its own.`;
  return otherKinds.find(([mark]) => mark.test(start))?.[1];
}

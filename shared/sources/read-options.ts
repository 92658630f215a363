import type { Choice, Option } from '../base/option';

export const FIELD_TYPES = [
  'text',
  'integer',
  'decimal',
  'float',
  'boolean',
  'date',
  'time',
  'timestamp',
] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

/** How to read a file as a table. What is left out comes from schema.ini, or else is detected. */
export interface ReadOptions {
  /** Also for dBase files. */
  encoding?: string;
  delimiter?: string;
  /** Empty when quotes are data. */
  quote?: string;
  header?: boolean;
  /** Lines above the header, or above the first row where there is no header. */
  skipLines?: number;
  decimalSymbol?: '.' | ',';
  /** Such as `DD/MM/YYYY`. */
  dateFormat?: string;
  /** An unquoted field with this text is a null, like an empty one. */
  nullText?: string;
  /** Makes a row of nulls of each empty row, instead of leaving it out. */
  keepEmptyRows?: boolean;
  /** By column name; `*` stands for all the others. */
  columnTypes?: Record<string, FieldType>;
  /** The NAME of a section `[QueryConfig\NAME\schema]` in qex.ini, which stands in for schema.ini. */
  config?: string;
  /** Of a workbook. */
  sheet?: string;
}

export type ReadOption = Option & {
  key: keyof ReadOptions;
  /** Its key in schema.ini. */
  schemaKey?: string;
  /** How a message tells the user to give it, where the flag and its value do not say enough. */
  advice?: string;
};

const labelled = (labels: Record<string, string>): Choice[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

export const ENCODING_CHOICES: Choice[] = labelled({
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  'windows-1252': 'Windows-1252',
  'windows-1250': 'Windows-1250 (Central European)',
  'windows-1251': 'Windows-1251 (Cyrillic)',
  'windows-1253': 'Windows-1253 (Greek)',
  'windows-1254': 'Windows-1254 (Turkish)',
  'windows-1255': 'Windows-1255 (Hebrew)',
  'windows-1256': 'Windows-1256 (Arabic)',
  'windows-1257': 'Windows-1257 (Baltic)',
  'iso-8859-15': 'ISO 8859-15',
  cp437: 'DOS 437 (American)',
  cp850: 'DOS 850 (Western)',
  cp866: 'DOS 866 (Cyrillic)',
  macintosh: 'Mac Roman',
  shift_jis: 'Shift JIS (Japanese)',
  gb18030: 'GB 18030 (Chinese)',
  big5: 'Big5 (Chinese)',
  cp949: 'Windows-949 (Korean)',
});

export const ENCODING_OPTION: ReadOption = {
  key: 'encoding',
  flag: 'source-encoding',
  label: 'Encoding',
  help: 'Such as utf-8, windows-1250 or cp850; also for dBase files',
  schemaKey: 'CharacterSet',
  kind: 'text',
  shown: 'NAME',
  choices: ENCODING_CHOICES,
};

export const READ_OPTIONS: ReadOption[] = [
  {
    key: 'sheet',
    flag: 'sheet',
    label: 'Sheet',
    help: "The sheet of a workbook that has the file's name",
    kind: 'text',
    shown: 'NAME',
  },
  ENCODING_OPTION,
  {
    key: 'delimiter',
    flag: 'delimiter',
    label: 'Delimiter',
    help: 'One or more characters, or tab',
    longest: 10,
    schemaKey: 'Format',
    kind: 'character',
    choices: [
      ...labelled({ ',': 'Comma', ';': 'Semicolon' }),
      { value: '\t', label: 'Tab', word: 'tab' },
      { value: '\t', word: '\\t' },
      ...labelled({ '|': 'Bar', ':': 'Colon' }),
      { value: ' ', label: 'Blank', word: 'space' },
      ...labelled({ '~': 'Tilde', '^': 'Caret', '': 'None' }),
    ],
  },
  {
    key: 'quote',
    flag: 'quote',
    label: 'Quotes',
    help: 'One character, or none',
    schemaKey: 'TextDelimiter',
    advice: '--quote none',
    kind: 'character',
    choices: [...labelled({ '"': 'Double', "'": 'Single' }), { value: '', label: 'None', word: 'none' }],
  },
  {
    key: 'header',
    flag: 'header',
    label: 'First row',
    help: 'Whether the first row holds the names',
    schemaKey: 'ColNameHeader',
    advice: '--header yes or no',
    kind: 'choice',
    choices: [
      { value: true, label: 'Names', word: 'yes' },
      { value: false, label: 'Data', word: 'no' },
    ],
  },
  {
    key: 'decimalSymbol',
    flag: 'decimal',
    label: 'Decimal symbol',
    help: 'What stands before the decimals',
    schemaKey: 'DecimalSymbol',
    advice: '--decimal point or comma',
    kind: 'choice',
    choices: [
      { value: '.', label: 'Point', word: 'point' },
      { value: ',', label: 'Comma', word: 'comma' },
    ],
  },
  {
    key: 'skipLines',
    flag: 'skip-lines',
    label: 'Lines to skip',
    help: 'Lines above the header',
    schemaKey: 'SkipLines',
    kind: 'integer',
  },
  {
    key: 'dateFormat',
    flag: 'date-format',
    label: 'Date format',
    help: 'Such as DD/MM/YYYY or "MM/DD/YY hh:mm"',
    schemaKey: 'DateTimeFormat',
    advice: '--date-format, such as DD/MM/YYYY or MM/DD/YY',
    kind: 'text',
    shown: 'FORMAT',
    suggestions: ['DD/MM/YYYY', 'MM/DD/YYYY', 'DD/MM/YY', 'MM/DD/YY', 'YYYYMMDD'],
  },
  {
    key: 'nullText',
    flag: 'null-text',
    label: 'Text for NULL',
    help: 'A field with this text is NULL, like an empty one',
    schemaKey: 'NullText',
    kind: 'text',
    shown: 'TEXT',
    placeholder: 'An empty field',
  },
  {
    key: 'keepEmptyRows',
    flag: 'keep-empty-rows',
    label: 'Keep empty rows',
    help: 'An empty row becomes a row of NULLs',
    schemaKey: 'KeepEmptyRows',
    kind: 'flag',
  },
  {
    key: 'columnTypes',
    flag: 'column-type',
    help: `${FIELD_TYPES.join(', ')}; * is every column`,
    schemaKey: 'ColN',
    kind: 'pairs',
    shown: 'NAME=TYPE',
    words: FIELD_TYPES,
  },
  {
    key: 'config',
    flag: 'config',
    help: 'Take the layout from [QueryConfig\\NAME\\schema] in qex.ini',
    kind: 'text',
    shown: 'NAME',
  },
];

export function readOptionsOf(...keys: (keyof ReadOptions)[]): ReadOption[] {
  return READ_OPTIONS.filter(({ key }) => keys.includes(key));
}

import { existsSync } from 'node:fs';
import { FIELD_TYPES, type FieldType, type ReadOptions } from '../shared/sources/read-options';
import { type FileKind, kindByExtension, type SourceRequest } from '../shared/sources/source-request';
import { type OptionRules, type Options, usageError } from './options';

const readRules = {
  'source-encoding': { value: true },
  delimiter: { value: true },
  quote: { value: true },
  header: { value: true },
  'skip-lines': { value: true },
  decimal: { value: true },
  'date-format': { value: true },
  'null-text': { value: true },
  'keep-empty-rows': {},
  'column-type': { value: true, repeatable: true },
  config: { value: true },
} satisfies OptionRules;

/** The options of every command that opens a source. */
export const sourceRules = {
  source: { value: true, alias: 's' },
  sourcepath: { value: true },
  sqlite3: { value: true },
  dir: { value: true },
  dbase: { value: true },
  user: { value: true, alias: 'u' },
  password: { value: true, alias: 'p' },
  'login-timeout': { value: true },
  ...readRules,
} satisfies OptionRules;

export const sourceHelp = `Source (without one: QEXCONNECTION, then ConnectionString in qex.ini):
  -s, --source SOURCE      A DSN's name or a connection string
  --sourcepath PATH        A SQLite, Access, CSV or dBase file, or a folder of CSV or dBase files
  --sqlite3 FILE           A SQLite file of any name
  --dir FOLDER             A folder of text files, a table each
  --dbase FOLDER           A folder of dBase files
  -u, --user NAME
  -p, --password TEXT      ODBCWB_PASSWORD does the same and stays out of the process list
  --login-timeout SECONDS
`;

export const readHelp = `Reading text files (each is detected, or taken from schema.ini, unless given):
  --source-encoding NAME   Such as utf-8, windows-1250 or cp850; also for dBase files
  --delimiter CHAR         One character, or tab
  --quote CHAR|none
  --header yes|no
  --skip-lines N           Lines above the header
  --decimal point|comma
  --date-format FORMAT     Such as DD/MM/YYYY or "MM/DD/YY hh:mm"
  --null-text TEXT         A field with this text is NULL, like an empty one
  --keep-empty-rows        An empty row becomes a row of NULLs
  --column-type NAME=TYPE  ${FIELD_TYPES.join(', ')}; * is every column
  --config NAME            Take the layout from [QueryConfig\\NAME\\schema] in qex.ini
`;

const kindsByOption: Record<string, FileKind> = { sqlite3: 'sqlite', dir: 'text', dbase: 'dbase' };

function character(options: Options, name: string, words: Record<string, string>): string | undefined {
  const value = options.value(name);
  if (value === undefined) return undefined;
  const word = Object.entries(words).find(([known]) => known === value.toLowerCase());
  if (word) return word[1];
  if (/^[^\r\n]$/.test(value)) return value;
  throw usageError(`--${name} must be one character, or ${Object.keys(words).join(', ')}.`);
}

function columnType(pair: string): [string, FieldType] {
  const [, name, word] = /^(.+)=(\w+)$/s.exec(pair) ?? [];
  const type = FIELD_TYPES.find((known) => known === word?.toLowerCase());
  if (name && type) return [name, type];
  throw usageError(`--column-type takes NAME=TYPE, where TYPE is one of ${FIELD_TYPES.join(', ')}.`);
}

function readOptions(options: Options): ReadOptions {
  const header = options.choice('header', ['yes', 'no']);
  const decimal = options.choice('decimal', ['point', 'comma']);
  return {
    encoding: options.value('source-encoding'),
    delimiter: character(options, 'delimiter', { tab: '\t', '\\t': '\t', space: ' ' }),
    quote: character(options, 'quote', { none: '' }),
    header: header && header === 'yes',
    skipLines: options.integer('skip-lines'),
    decimalSymbol: decimal && (decimal === 'point' ? '.' : ','),
    dateFormat: options.value('date-format'),
    nullText: options.value('null-text'),
    keepEmptyRows: options.has('keep-empty-rows') || undefined,
    columnTypes: Object.fromEntries(options.values('column-type').map(columnType)),
    config: options.value('config'),
  };
}

/** The login options alone, for a source that a command finds by other means. */
export function loginOptions(options: Options): Omit<SourceRequest, 'source'> {
  return {
    user: options.value('user'),
    password: options.value('password') ?? (process.env.ODBCWB_PASSWORD || undefined),
    loginTimeoutSeconds: options.integer('login-timeout', 0, 86_400),
  };
}

/** The source that the command line names, if it names one. */
export function givenSource(options: Options): SourceRequest | undefined {
  const name = options.oneOf(['source', 'sourcepath', 'sqlite3', 'dir', 'dbase']);
  const value = name && options.value(name)!;
  if (value?.trim() === '') throw usageError(`--${name} is empty.`);
  const isFile = value && (name !== 'source' || (kindByExtension(value) && existsSync(value)));
  const readOption = Object.keys(readRules).find((rule) => options.has(rule));
  if (!name || !value || !isFile) {
    if (readOption)
      throw usageError(`--${readOption} needs a text file as the source: give --sourcepath or --dir.`);
    return value ? { source: value, ...loginOptions(options) } : undefined;
  }
  const read = readOption ? readOptions(options) : undefined;
  return { source: { path: value, kind: kindsByOption[name], read }, ...loginOptions(options) };
}

/** The source that the command line names, or else the one in QEXCONNECTION or qex.ini. */
export async function requiredSource(options: Options): Promise<SourceRequest> {
  const given = givenSource(options);
  if (given) return given;
  const source = await (await import('../engine/formats/qex-settings')).defaultSource();
  if (source) return { source, ...loginOptions(options) };
  throw usageError(
    'No source is given. Use -s DSN, -s "CONNECTION STRING" or --sourcepath FILE, or set QEXCONNECTION.',
  );
}

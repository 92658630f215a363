import { existsSync } from 'node:fs';
import { kindByExtension, type FileKind } from '../shared/formats';
import { READ_OPTIONS, type ReadOptions } from '../shared/sources/read-options';
import type { SourceRequest } from '../shared/sources/source-request';
import { bitsRules, chosenBits } from './bits-option';
import { givenValues, rulesOf } from './declared-options';
import { chosenDriverOptions, driverOptionRules } from './driver-option';
import { optionHelp } from './option-help';
import { usageError, type OptionRules, type Options } from './options';

const readRules = rulesOf(READ_OPTIONS);

const placeRules = {
  source: { value: 'SOURCE', alias: 's', help: "A DSN's name or a connection string" },
  sourcepath: {
    value: 'PATH',
    help: `A SQLite, Access, CSV, Excel, JSON, Parquet or dBase file, or a folder of them.
A file may end in .gz, 'sales-*.csv' is one table, and - is standard input`,
  },
  sqlite3: { value: 'FILE', help: 'A SQLite file of any name' },
  dir: { value: 'FOLDER', help: 'A folder of text, Excel, JSON and Parquet files, a table each' },
  dbase: { value: 'FOLDER', help: 'A folder of dBase files' },
} satisfies OptionRules;

export const loginRules = {
  user: { value: 'NAME', alias: 'u', help: 'Replaces the user in the source' },
  password: {
    value: 'TEXT',
    alias: 'p',
    help: 'ODBCWB_PASSWORD does the same and stays out of the process list',
  },
  'login-timeout': { value: 'SECONDS', help: 'Give up a login that takes longer' },
  ...bitsRules,
  ...driverOptionRules,
} satisfies OptionRules;

/** The options of every command that opens a source. */
export const sourceRules = { ...placeRules, ...loginRules, ...readRules } satisfies OptionRules;

export const sourceHelp = `Source (without one: QEXCONNECTION, then ConnectionString in qex.ini):
${optionHelp({ ...placeRules, ...loginRules })}`;

export const readHelp = `Reading files (each is detected, or taken from schema.ini, unless given):
${optionHelp(readRules)}`;

const kindsByOption: Record<string, FileKind> = { sqlite3: 'sqlite', dir: 'textfile', dbase: 'dbase' };

/** The login options alone, for a source that a command finds by other means. */
export function loginOptions(options: Options): Omit<SourceRequest, 'source'> {
  return {
    user: options.value('user'),
    password: options.value('password') ?? (process.env.ODBCWB_PASSWORD || undefined),
    loginTimeoutSeconds: options.integer('login-timeout', 0, 86_400),
    bits: chosenBits(options),
    driverOptions: chosenDriverOptions(options),
  };
}

/** The source that the command line names, if it names one. */
export function givenSource(options: Options): SourceRequest | undefined {
  const name = options.oneOf(['source', 'sourcepath', 'sqlite3', 'dir', 'dbase']);
  const value = name && options.value(name)!;
  if (value?.trim() === '') throw usageError(`--${name} is empty.`);
  const isFile =
    value &&
    (name !== 'source' ||
      value === '-' ||
      (kindByExtension(value) && (existsSync(value) || /^[^=]*[*?][^=]*$/.test(value))));
  const readOption = Object.keys(readRules).find((rule) => options.has(rule));
  if (!name || !value || !isFile) {
    if (readOption)
      throw usageError(`--${readOption} needs a text file as the source: give --sourcepath or --dir.`);
    return value ? { source: value, ...loginOptions(options) } : undefined;
  }
  const read = readOption ? givenValues<ReadOptions>(READ_OPTIONS, options) : undefined;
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

/** Whether the source is standard input, which none of `scripts` can then be. */
export function takesStandardInput({ source }: SourceRequest, scripts: readonly string[]): boolean {
  const isTaken = typeof source !== 'string' && source.path === '-';
  if (isTaken && scripts.includes('-'))
    throw usageError('Standard input cannot hold both the rows and the SQL.');
  return isTaken;
}

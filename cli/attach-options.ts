import { isDatabaseKind, kindByExtension } from '../shared/formats';
import { READ_OPTIONS, type ReadOptions } from '../shared/sources/read-options';
import { isAttachmentName, OWN_SCHEMA } from '../shared/sources/table-source';
import type { SourceRequest } from '../shared/sources/source-request';
import type { ResolvedSource, ResolveOptions } from '../engine/sources/resolved-source';
import { resolveSource } from '../engine/sources/resolve-source';
import { bitsAmongSeveral, bitsRules } from './bits-option';
import type { Connector } from './connector';
import { givenValues, rulesOf } from './declared-options';
import { chosenDriverOptions, driverOptionRules } from './driver-option';
import { usageError, type OptionRules, type Options } from './options';
import { showSideProgress } from './progress-line';
import { loginRules, requiredSource } from './source-options';

export const attachRules = {
  attach: {
    value: 'NAME=SOURCE',
    repeatable: true,
    help: `Run DuckDB's SQL over several sources: DSNs, connection strings, files,
globs or folders. Write NAME.table, or NAME for a file that is one table.
remote('NAME', 'SQL') runs SQL there. ODBCWB_PASSWORD_NAME holds a password.
The tables of a source named main need no NAME`,
  },
} satisfies OptionRules;

/** The source of `query` and `run`: one, or those of --attach by their names. */
export interface QuerySource extends SourceRequest {
  attached?: Map<string, SourceRequest>;
}

/** A source that one argument names. @param passwordName Ends the name of its password's variable. */
export async function sourceInArgument(
  word: string,
  passwordName: string,
  options: Options,
): Promise<SourceRequest> {
  const source = await (await import('../engine/sources/tables/open-tables')).sourceOfWord(word);
  const read = givenValues<ReadOptions>(READ_OPTIONS, options);
  const takesOptions =
    typeof source !== 'string' && Object.keys(read).length > 0 && !isDatabasePath(source.path);
  const variable = `ODBCWB_PASSWORD_${passwordName}`;
  return {
    bits: typeof source === 'string' ? bitsAmongSeveral(options, source) : undefined,
    source: takesOptions ? { ...source, read } : source,
    password: process.env[variable] || process.env[variable.toUpperCase()] || undefined,
    loginTimeoutSeconds: options.integer('login-timeout', 0, 86_400),
    driverOptions: typeof source === 'string' ? chosenDriverOptions(options) : undefined,
  };
}

/** What `sourceInArgument` heeds. */
export const readingRules = {
  ...rulesOf(READ_OPTIONS),
  'login-timeout': loginRules['login-timeout'],
  ...bitsRules,
  ...driverOptionRules,
} satisfies OptionRules;

/** The source of an option that must be given. */
export function namedSource(options: Options, name: string): Promise<SourceRequest> {
  const word = options.value(name);
  if (!word?.trim()) throw usageError(`--${name} must name a DSN, a connection string, a file or a folder.`);
  return sourceInArgument(word, name.toUpperCase(), options);
}

/** The names in an option that may repeat, and may have commas between them. */
export function namesIn(options: Options, option: string): string[] | undefined {
  const names = options.values(option).flatMap((list) => list.split(',').map((name) => name.trim()));
  if (names.includes('')) throw usageError(`--${option} takes names with commas between them.`);
  return names.length > 0 ? names : undefined;
}

function isDatabasePath(path: string): boolean {
  const kind = kindByExtension(path);
  return kind !== undefined && isDatabaseKind(kind);
}

export async function querySource(options: Options): Promise<QuerySource> {
  const readOnly = options.has('read-only');
  if (!options.has('attach')) return { ...(await requiredSource(options)), readOnly };
  for (const rival of ['source', 'sourcepath', 'sqlite3', 'dir', 'dbase', 'user', 'password'])
    options.oneOf(['attach', rival]);
  const attached = new Map<string, SourceRequest>();
  for (const argument of options.values('attach')) {
    const [, name = '', word = ''] = /^([^=]*)=(.*)$/s.exec(argument) ?? [];
    // Neither part is shown: without a name, it may be a connection string with its password.
    if (word.trim() === '' || /^(dsn|driver|filedsn)$/i.test(name))
      throw usageError('--attach takes NAME=SOURCE, such as erp=AS400 or budget=budget.xlsx.');
    if (!isAttachmentName(name) && name !== OWN_SCHEMA)
      throw usageError('The NAME of --attach must be letters, digits and _, and not memory, system or temp.');
    if ([...attached.keys()].some((other) => other.toLowerCase() === name.toLowerCase()))
      throw usageError(`--attach gives the name ${name} twice.`);
    attached.set(name, await sourceInArgument(word, name, options));
  }
  return { source: '', attached, readOnly };
}

export async function resolveQuerySource(
  { attached, ...request }: QuerySource,
  how: ResolveOptions,
  connect: Connector,
): Promise<ResolvedSource> {
  if (!attached) return resolveSource(request, how);
  const { attachSources } = await import('../engine/sources/tables/attach');
  return attachSources(attached, {
    ...how,
    connect,
    onProgress: (fetched) =>
      showSideProgress(fetched && { label: `Fetching ${fetched.table}`, rows: fetched.rows }),
  });
}

import { WorkbenchError } from '../base/errors';
import type { DialectName } from '../dialects';

/** How to write SQL for a database. A connection's `SourceInfo` is one. */
export interface SqlStyle {
  dialect: DialectName;
  /** The driver's quote character, heeded when the dialect is `ansi`. A blank means that it has none. */
  identifierQuote?: string;
}

export interface TableName {
  catalog?: string;
  schema?: string;
  name: string;
}

export function isPlainName(name: string): boolean {
  return /^[A-Za-z_][A-Za-z0-9_]*$/.test(name);
}

export function quoteName(name: string, { dialect, identifierQuote }: SqlStyle): string {
  const refuse = (why: string): never => {
    throw new WorkbenchError('data', `The name ${JSON.stringify(name)} cannot be written in SQL: ${why}.`);
  };
  if (name.includes('\0')) refuse('it holds a NUL character');
  if (dialect === 'access') return name.includes(']') ? refuse('Access allows no ] in a name') : `[${name}]`;
  if (dialect === 'sqlserver') return `[${name.replaceAll(']', ']]')}]`;
  const quote = dialect === 'mysql' ? '`' : (dialect === 'ansi' && identifierQuote) || '"';
  if (quote === ' ') return /^[\p{L}_][\p{L}\d_$#]*$/u.test(name) ? name : refuse('the driver has no quotes');
  return quote + name.replaceAll(quote, quote + quote) + quote;
}

export function qualifiedName(
  { catalog, schema, name }: TableName,
  style: SqlStyle,
  write = quoteName,
): string {
  // These cannot reach another catalog, or name it by a file's path.
  const usesCatalog = !['postgresql', 'oracle', 'db2', 'access'].includes(style.dialect);
  const isUsable = usesCatalog && catalog && !/[\\/]/.test(catalog);
  const parts = [isUsable ? catalog : undefined, schema].filter((part): part is string => !!part);
  return [...parts, name].map((part) => write(part, style)).join('.');
}

export function nameList(names: readonly string[], style: SqlStyle): string {
  return names.map((name) => quoteName(name, style)).join(', ');
}

/** Some drivers, such as sqliteodbc, look for quotes, marks and escapes without regard to comments. */
const lookAlikes: Record<string, string> = { "'": '’', '"': '”', '?': '？', ';': '；', '{': '(', '}': ')' };

/** A `--` comment that no name or value in `text` can end early. */
export function comment(text: string): string {
  return `-- ${text.replace(/[\p{Cc}\u2028\u2029'"?;{}]/gu, (character) => lookAlikes[character] ?? ' ')}`;
}

import { WorkbenchError } from '../base/errors';
import { dialects, type DialectName } from '../dialects';
import type { Naming } from '../sources/source';
import type { TableName } from '../values/table';
import type { ValueKind } from '../values/types';

/** Each form has `$` in the place of the value, or of its hex digits. */
export interface LiteralForms extends Partial<Record<ValueKind, string>> {
  backslashEscapes?: boolean;
  /** A statement is read as bytes, and a wide column's letters must be written as in N'\x0142'. */
  wideEscapes?: boolean;
  /** Whether VALUES takes several rows. */
  rowLists?: boolean;
}

/** How to write SQL for a database. A connection's `SourceInfo` is one. */
export interface SqlStyle {
  dialect: DialectName;
  /** The driver's quote character, heeded for an unknown database. A blank means that it has none. */
  identifierQuote?: string;
  naming?: Naming;
  /** For a database that we do not know: how it was found to read values. */
  literalForms?: LiteralForms;
}

export function isPlainName(name: string): boolean {
  return /^[A-Za-z_][A-Za-z0-9_]*$/.test(name);
}

export function quoteName(name: string, { dialect, identifierQuote }: SqlStyle): string {
  const quoted = name.includes('\0')
    ? { obstacle: 'it holds a NUL character' }
    : dialects[dialect].names.quote(name, identifierQuote);
  if (typeof quoted === 'string') return quoted;
  throw new WorkbenchError(
    'data',
    `The name ${JSON.stringify(name)} cannot be written in SQL: ${quoted.obstacle}.`,
  );
}

export function qualifiedName(
  { catalog, schema, name }: TableName,
  style: SqlStyle,
  write = quoteName,
): string {
  const { scopes } = dialects[style.dialect].names;
  const {
    catalog: place,
    catalogSeparator,
    hasSchemas,
  } = style.naming ?? {
    catalog: scopes.includes('catalog') ? 'start' : 'none',
    catalogSeparator: '.',
    hasSchemas: scopes.includes('schema'),
  };
  const inCatalog = [...(hasSchemas && schema ? [schema] : []), name]
    .map((part) => write(part, style))
    .join('.');
  // Drivers of files call their path a catalog.
  if (place === 'none' || !catalog || /[\\/]/.test(catalog)) return inCatalog;
  return (place === 'start' ? [write(catalog, style), inCatalog] : [inCatalog, write(catalog, style)]).join(
    catalogSeparator,
  );
}

/** A new name that the user can then write without quotes, also where the database folds those to upper case. */
export function foldedName(name: string, { dialect, naming }: SqlStyle): string {
  return (naming ?? dialects[dialect].names).folds === 'upper' && isPlainName(name)
    ? name.toUpperCase()
    : name;
}

export function nameList(names: readonly string[], style: SqlStyle): string {
  return names.map((name) => quoteName(name, style)).join(', ');
}

/** Some drivers, such as sqliteodbc, look for quotes, marks and escapes without regard to comments. */
const lookAlikes: Record<string, string> = { "'": '’', '"': '”', '?': '？', ';': '；', '{': '(', '}': ')' };

export function withLookAlikes(text: string): string {
  return text.replace(/['"?;{}]/g, (character) => lookAlikes[character]!);
}

/** A `--` comment that no name or value in `text` can end early. */
export function comment(text: string): string {
  return `-- ${withLookAlikes(text.replace(/[\p{Cc}\u2028\u2029]/gu, ' '))}`;
}

import { WorkbenchError } from '../base/errors';
import { type DialectName, dialects } from '../dialects';
import type { TableName } from '../values/table';

/** How to write SQL for a database. A connection's `SourceInfo` is one. */
export interface SqlStyle {
  dialect: DialectName;
  /** The driver's quote character, heeded for an unknown database. A blank means that it has none. */
  identifierQuote?: string;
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
  // Drivers of files call their path a catalog.
  const usesCatalog = scopes.includes('catalog') && !/[\\/]/.test(catalog ?? '');
  const parts = [usesCatalog && catalog, scopes.includes('schema') && schema].filter(
    (part): part is string => !!part,
  );
  return [...parts, name].map((part) => write(part, style)).join('.');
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

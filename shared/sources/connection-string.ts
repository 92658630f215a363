import { WorkbenchError } from '../base/errors';
import { OPTION_KEY_PREFIX, parseDriverOptions, type DriverOptions } from './driver-options';
import type { ConnectOptions } from './source';

export interface Attribute {
  key: string;
  value: string;
}

interface LocatedAttribute extends Attribute {
  /** Where the attribute stands in the text, and where its value does, braces included. */
  start: number;
  valueStart: number;
  end: number;
  unclosed: boolean;
}

export const PASSWORD_MASK = '***';

/** Marks the key of a secret in a connection string, and announces one in SQL. */
export const SECRET_WORD =
  /pwd|passw|passphrase|secret|credential|token\b|api_?key|(access|encryption|private)_?key\b/i;

export function isSecretKey(key: string): boolean {
  // Drivers also have switches such as UseDefaultCredentials, and keys for the path of a file of them.
  return SECRET_WORD.test(key.replace(/credential/gi, ''));
}

/** The position after the brace that closes the one at `open`, or -1. `}}` is a brace in the value. */
function closingBraceEnd(text: string, open: number): number {
  for (let at = text.indexOf('}', open); at >= 0; at = text.indexOf('}', at + 2)) {
    if (text[at + 1] !== '}') return at + 1;
  }
  return -1;
}

function locateAttributes(text: string): LocatedAttribute[] {
  const attributes: LocatedAttribute[] = [];
  const keyPattern = /([^;=]*)(=[ \t]*)?;?/y;
  for (let start = 0; start < text.length;) {
    keyPattern.lastIndex = start;
    const [whole, key = '', equals] = keyPattern.exec(text)!;
    if (equals === undefined) {
      start += whole.length;
      continue;
    }
    const valueStart = start + key.length + equals.length;
    const braced = text[valueStart] === '{';
    const braceEnd = braced ? closingBraceEnd(text, valueStart) : valueStart;
    const semicolon = braceEnd < 0 ? -1 : text.indexOf(';', braceEnd);
    const end = semicolon < 0 ? text.length : semicolon;
    const value = braced
      ? text.slice(valueStart + 1, braceEnd < 0 ? end : braceEnd - 1).replaceAll('}}', '}')
      : text.slice(valueStart, end).trim();
    attributes.push({ key: key.trim(), value, start, valueStart, end, unclosed: braceEnd < 0 });
    start = end + 1;
  }
  return attributes;
}

export function parseConnectionString(text: string): Attribute[] {
  return locateAttributes(text).map(({ key, value, unclosed }) => {
    if (unclosed)
      throw new WorkbenchError('data', `In the connection string, the { after ${key}= is not closed.`);
    return { key, value };
  });
}

const inBraces = (value: string): string => `{${value.replaceAll('}', '}}')}}`;

/** Braces go only where they are needed: some drivers take them as part of the value. */
export function quoteValue(value: string): string {
  return /[;{}]|^\s|\s$/.test(value) ? inBraces(value) : value;
}

/** Without braces, psqlODBC reads `%` and `+` in a password as URL escapes. */
function formatAttribute({ key, value }: Attribute): string {
  return `${key}=${isSecretKey(key) && /[%+]/.test(value) ? inBraces(value) : quoteValue(value)}`;
}

export function formatConnectionString(attributes: readonly Attribute[]): string {
  return attributes.map(formatAttribute).join(';');
}

/** The first value of a key, whatever its case. */
export function attributeValue(text: string, key: string): string | undefined {
  return locateAttributes(text).find((attribute) => attribute.key.toLowerCase() === key.toLowerCase())?.value;
}

/** Takes attributes out and leaves the others exactly as they were written. */
export function withoutAttributes(text: string, matches: (key: string) => boolean): string {
  return locateAttributes(text)
    .filter(({ key }) => matches(key))
    .reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end + 1), text);
}

/** Each secret as it is written, and as it is meant. */
export function writtenSecrets(text: string): { key: string; spellings: string[] }[] {
  return locateAttributes(text)
    .filter(({ key, value }) => isSecretKey(key) && value !== '')
    .map(({ key, value, valueStart, end }) => ({
      key,
      spellings: [text.slice(valueStart, end).trim(), value],
    }));
}

export function maskPasswords(text: string): string {
  return locateAttributes(text)
    .filter(({ key }) => isSecretKey(key))
    .reduceRight(
      (rest, { valueStart, end }) => rest.slice(0, valueStart) + PASSWORD_MASK + rest.slice(end),
      text,
    );
}

const isOptionKey = (key: string): boolean => key.toLowerCase().startsWith(OPTION_KEY_PREFIX);

/** Those that the connection string holds, and over them those given apart. */
export function driverOptionsOf({ source, driverOptions }: ConnectOptions): DriverOptions {
  const held = locateAttributes(source).filter(({ key }) => isOptionKey(key));
  return {
    ...parseDriverOptions(held.map(({ key, value }) => `${key.slice(OPTION_KEY_PREFIX.length)}=${value}`)),
    ...driverOptions,
  };
}

/** The attribute comes last, in the place of any with its key. */
export function withAttribute(text: string, attribute: Attribute): string {
  const rest = withoutAttributes(text, (key) => key.toLowerCase() === attribute.key.toLowerCase());
  return `${rest}${/(^|;)\s*$/.test(rest) ? '' : ';'}${formatAttribute(attribute)}`;
}

/** The string for SQLDriverConnect. A user or password given apart replaces the one in the source. */
export function buildConnectionString({ source, user, password }: ConnectOptions): string {
  let text = source.includes('=')
    ? withoutAttributes(source, isOptionKey)
    : formatAttribute({ key: 'DSN', value: source });
  const replace = (key: string, value: string, synonyms: RegExp): void => {
    text = withAttribute(
      withoutAttributes(text, (other) => synonyms.test(other)),
      { key, value },
    );
  };
  if (user !== undefined) replace('UID', user, /^(uid|user|username)$/i);
  if (password !== undefined) replace('PWD', password, /^(pwd|password)$/i);
  return text;
}

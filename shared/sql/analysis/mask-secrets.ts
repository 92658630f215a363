import type { DialectName } from '../../dialects';
import { maskPasswords, PASSWORD_MASK, SECRET_WORD } from '../../sources/connection-string';
import { Scanner } from '../scanner';

/** Words after which a statement may hold a secret, and routines that take one with no word to announce it. */
const SECRET_AHEAD = new RegExp(
  `${SECRET_WORD.source}|identified|crypt|sp_\\w*(login|approle)\\b|pragma\\s+\\w*key`,
  'i',
);

/** Where a value may begin: a quote of any dialect, or whatever follows BY, = or a bare PASSWORD. */
const VALUE_START = /['"`]|\$\w*\$|(?<=\b(?:by|password)\s+)(?!from\b)\w|(?<==\s*)[^\s?]/i;

const URL_PASSWORD = /(:\/\/[^\s/@:]*:)[^\s/]*(?=@)/g;
/** Inside another attribute's value, as in psqlODBC's `pqopt={password=…}`. */
const NESTED_PASSWORD = /((?:passw\w*|pwd)\s*=\s*)(?!\s*\*\*\*)[^}]*/gi;

/**
 * Hides everything from the first value that could be a secret to the end of the statement.
 * Where a literal ends differs by dialect and setting, and a wrong guess would leak its rest.
 */
export function maskStatement(sql: string): string {
  const text = sql.replace(URL_PASSWORD, `$1${PASSWORD_MASK}`);
  const word = text.search(SECRET_AHEAD);
  const value = word < 0 ? -1 : text.slice(word).search(VALUE_START);
  return value < 0 ? text : text.slice(0, word + value) + PASSWORD_MASK;
}

export function maskConnectionString(text: string): string {
  return maskPasswords(text)
    .replace(NESTED_PASSWORD, `$1${PASSWORD_MASK}`)
    .replace(URL_PASSWORD, `$1${PASSWORD_MASK}`);
}

/** A secret inside a string or a comment: a connection string, an address with a login, or SQL. */
const secretInText = /(passw(or)?d|pwd|secret)\s*[=:']|identified\s+(by|with|via)|:\/\/[^\s/@:]*:[^\s@]*@/i;
/** After these words comes a password, in any kind of quotes or none: Oracle, Db2 and encrypted SQLite. */
const beforePassword =
  /(identified by( \S+ replace)?|(to|connect) (\S+ )?user \S+ using|pragma (re|hex)?key =|as \S+ key)$/;
const beforeQuotedPassword = /password( =)?$/;
const RECENT_WORDS = 5;

/** What stands in for the scanner's token, if it may hold a secret. `before` is the words before it. */
function maskOf(scanner: Scanner, before: string, isSensitive: boolean): string | undefined {
  const { kind, value, start, text } = scanner;
  if (kind === 'comment') return secretInText.test(value) ? `/* ${PASSWORD_MASK} */` : undefined;
  const isPassword = beforePassword.test(before);
  if (kind === 'string')
    return isSensitive || isPassword || secretInText.test(value) ? `'${PASSWORD_MASK}'` : undefined;
  if (kind === 'quoted-name')
    return isPassword || beforeQuotedPassword.test(before) ? PASSWORD_MASK : undefined;
  if (!isPassword || /^(password|values)$/i.test(value)) return undefined;
  scanner.end = start + text.slice(start).search(/[\s;]|$/);
  return PASSWORD_MASK;
}

/**
 * SQL that is safe to store or to paste into a report. From a word that speaks of a password
 * to the end of its statement, every string is masked: one too many does less harm than one too few.
 */
export function maskSqlSecrets(sql: string, dialect: DialectName): string {
  let masked = '';
  let copiedUpTo = 0;
  let isSensitive = false;
  let recent: string[] = [];
  for (const scanner = new Scanner(sql, dialect); scanner.next();) {
    const { kind, value } = scanner;
    const mask = maskOf(scanner, recent.join(' '), isSensitive);
    if (mask !== undefined) {
      masked += sql.slice(copiedUpTo, scanner.start) + mask;
      copiedUpTo = scanner.end;
    }
    if (kind === 'comment') continue;
    isSensitive = value !== ';' && (isSensitive || (kind !== 'string' && SECRET_AHEAD.test(value)));
    recent = [
      ...recent.slice(1 - RECENT_WORDS),
      kind === 'word' || kind === 'symbol' ? value.toLowerCase() : "'",
    ];
  }
  return masked + sql.slice(copiedUpTo);
}

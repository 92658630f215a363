import { maskPasswords, PASSWORD_MASK } from '../sources/connection-string';

/** Words after which a statement may hold a secret: PASSWORD '…', IDENTIFIED BY …, PRAGMA key = …. */
const SECRET_WORD = /passw|pwd|passphrase|identified|secret|credential|api_?key|token\b|pragma\s+\w*key/i;
/** Routines that take a password by position, with no word to announce it. */
const SECRET_ROUTINE = /sp_addlogin|sp_addlinkedsrvlogin|sp_(set|add)approle|crypt\w*\s*\(/i;
const SECRET_AHEAD = new RegExp(`${SECRET_WORD.source}|${SECRET_ROUTINE.source}`, 'i');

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

import { PASSWORD_MASK } from '../../shared/odbc/connection-string';

/** Words after which a statement may hold a secret: PASSWORD '…', IDENTIFIED BY …, PRAGMA key = …. */
const SECRET_WORD = /passw|pwd|passphrase|identified|secret|credential|api_?key|token\b|pragma\s+\w*key/i;

/** Calls that take a password by position, with no word to announce it. */
const SECRET_CALL = /sp_addlogin|sp_addlinkedsrvlogin|sp_setapprole|crypt\w*\s*\(|:\/\/[^\s/@]*:[^\s/@]*@/i;

/** Where a value may begin: a quote of any dialect, or whatever follows BY, = or a bare PASSWORD. */
const VALUE_START = /['"`]|\$\w*\$|(?<=\bby\s+|\bpassword\s+(?!from\b))\w|(?<==\s*)[^\s?]/i;

/**
 * Hides everything from the first value that could be a secret to the end of the statement.
 * Where a literal ends differs by dialect and setting, and a wrong guess would leak its rest.
 */
export function maskStatement(sql: string): string {
  const word = SECRET_WORD.exec(sql)?.index;
  const call = SECRET_CALL.exec(sql)?.index;
  if (word === undefined && call === undefined) return sql;
  const from = Math.min(word ?? Infinity, call ?? Infinity);
  // The word may itself stand in a literal, and an INSERT names its columns before their values.
  const value = sql.startsWith('://', from) ? 0 : sql.slice(from).search(VALUE_START);
  return value < 0 ? sql : sql.slice(0, from + value) + PASSWORD_MASK;
}

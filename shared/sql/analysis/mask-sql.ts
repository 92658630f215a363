import type { DialectName } from '../../dialects';
import { PASSWORD_MASK } from '../../sources/connection-string';
import { Scanner } from '../scanner';

const secretWord =
  /passw|passphrase|pwd|secret|credential|identified|crypt|api_?key|^sp_\w*(login|approle)$/i;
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
    isSensitive = value !== ';' && (isSensitive || (kind !== 'string' && secretWord.test(value)));
    recent = [
      ...recent.slice(1 - RECENT_WORDS),
      kind === 'word' || kind === 'symbol' ? value.toLowerCase() : "'",
    ];
  }
  return masked + sql.slice(copiedUpTo);
}

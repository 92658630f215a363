import { PASSWORD_MASK } from '../odbc/connection-string';
import type { Dialect } from '../odbc/source';
import { Scanner } from '../sql/scanner';

const secretWord = /passw|passphrase|pwd|secret|credential|identified|rekey|hexkey|crypt/i;
/** A secret inside a string or a comment: a connection string, an address with a login, or SQL. */
const secretInText = /(passw(or)?d|pwd|secret)\s*[=:']|identified\s+(by|with|via)|:\/\/[^\s/@:]*:[^\s@]*@/i;
/** Oracle and Db2 take a password without quotes after these. */
const beforeBarePassword = /^(identified by|password by|user \S+ using|identified by \S+ replace)$/;

/**
 * SQL that is safe to store or to paste into a report. From a word that speaks of a password
 * to the end of its statement, every string is masked: one too many does less harm than one too few.
 */
export function maskSqlSecrets(sql: string, dialect: Dialect): string {
  let masked = '';
  let copiedUpTo = 0;
  let isSensitive = false;
  let recent: string[] = [];
  for (const scanner = new Scanner(sql, dialect); scanner.next();) {
    const { kind, value, start } = scanner;
    const takesBarePassword = [2, 3, 4].some((count) =>
      beforeBarePassword.test(recent.slice(-count).join(' ')),
    );
    let mask: string | undefined;
    if (kind === 'comment') mask = secretInText.test(value) ? `/* ${PASSWORD_MASK} */` : undefined;
    else if (kind === 'string')
      mask = isSensitive || takesBarePassword || secretInText.test(value) ? `'${PASSWORD_MASK}'` : undefined;
    else if (
      kind === 'quoted-name' &&
      recent.slice(-2).some((word) => /^(password|key|rekey)$/.test(word)) &&
      isSensitive
    )
      mask = `"${PASSWORD_MASK}"`;
    else if (takesBarePassword && !/^(password|values)$/i.test(value)) {
      mask = PASSWORD_MASK;
      if (kind !== 'quoted-name') scanner.end = start + sql.slice(start).search(/[\s;]|$/);
    }
    if (mask !== undefined) {
      masked += sql.slice(copiedUpTo, start) + mask;
      copiedUpTo = scanner.end;
    }
    if (kind === 'comment') continue;
    const word = value.toLowerCase();
    const isSqliteKey = word === 'key' && (recent.at(-1) === 'pragma' || recent.at(-2) === 'as');
    isSensitive =
      value !== ';' && (isSensitive || isSqliteKey || (kind !== 'string' && secretWord.test(value)));
    recent = [...recent.slice(-3), kind === 'word' || kind === 'symbol' ? word : "'"];
  }
  return masked + sql.slice(copiedUpTo);
}

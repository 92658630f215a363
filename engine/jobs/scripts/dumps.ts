// What pg_dump and mariadb-dump write takes their own clients for granted. Three things in it cannot pass through ODBC.
import { isUtf8 } from 'node:buffer';
import type { DialectName } from '../../../shared/dialects';
import { findMarks, Scanner } from '../../../shared/sql/scanner';
import type { ParsedScript } from '../../../shared/sql/scripts/parse-script';
import type { TextEncoding } from '../../base/files/text-file';

const HEADER_LENGTH = 2000;
const headers: Partial<Record<DialectName, RegExp>> = {
  postgresql: /^-- PostgreSQL database (cluster )?dump/m,
  mysql: /^-- (MariaDB|MySQL) dump|^\/\*M!999999/m,
};
const encodingSetting = /^SET client_encoding = '(\w+)'|\/\*!\d+ SET NAMES (\w+)/;
const mysqlEscapes: Record<string, string> = { 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a' };

export function isDump(text: string, dialect: DialectName): boolean {
  return headers[dialect]?.test(text.slice(0, HEADER_LENGTH)) ?? false;
}

/** The driver takes every ? for a mark, also jsonb's operator in a view or an index. It leaves a DO block alone. */
function hideQuestionMarks(sql: string): string {
  if (findMarks(sql, 'postgresql').length === 0) return sql;
  let tag = 'dump';
  while (sql.includes(`$${tag}`)) tag += '_';
  return `DO $${tag}1$ BEGIN EXECUTE $${tag}2$${sql}$${tag}2$; END $${tag}1$`;
}

/** Turns each string that is not UTF-8 into a hex literal of the same bytes. */
function withHexLiterals(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const parts: string[] = [];
  let copied = 0;
  for (const token = new Scanner(bytes.toString('latin1'), 'mysql'); token.next();) {
    if (token.kind !== 'string' || isUtf8(bytes.subarray(token.start, token.end))) continue;
    const value = token.value
      .slice(1, -1)
      .replace(/\\([^])|''/g, (_, escaped = "'") => mysqlEscapes[escaped] ?? escaped);
    parts.push(
      bytes.toString('utf8', copied, token.start),
      `X'${Buffer.from(value, 'latin1').toString('hex')}'`,
    );
    copied = token.end;
  }
  return parts.join('') + bytes.toString('utf8', copied);
}

/** mariadb-dump puts raw blobs into a UTF-8 file, which can then be read only as Windows-1252. */
async function createBlobRestorer(): Promise<(sql: string) => string> {
  const iconv = (await import('iconv-lite')).default;
  return (sql) => {
    const bytes = iconv.encode(sql, 'windows-1252');
    // The code page's five unassigned bytes were read as the control characters of the same number.
    for (const { index } of sql.matchAll(/[\x80-\x9f]/g)) bytes[index] = sql.charCodeAt(index);
    return withHexLiterals(bytes);
  };
}

/** Changes the statements of a dump so that they do through ODBC what they do in its own client. */
export async function adaptDump(
  { steps, problems }: ParsedScript,
  text: string,
  dialect: DialectName,
  encoding: TextEncoding | undefined,
): Promise<void> {
  if (!isDump(text, dialect)) return;
  const hasRawBlobs = dialect === 'mysql' && encoding === 'windows-1252';
  const adapt = hasRawBlobs
    ? await createBlobRestorer()
    : dialect === 'postgresql'
      ? hideQuestionMarks
      : undefined;
  for (const step of steps) {
    if (step.kind !== 'statement') continue;
    const declared = step.at.start < HEADER_LENGTH && encodingSetting.exec(step.sql)?.slice(1).find(Boolean);
    // The driver sends UTF-8 whatever the server is told, so every other letter would be stored garbled.
    if (declared && !/^(utf8|sql_ascii|binary)/i.test(declared) && /[\x80-\uffff]/.test(text)) {
      const option = dialect === 'mysql' ? '--default-character-set=utf8mb4' : '--encoding=UTF8';
      problems.push({
        ...step.at,
        message: `This dump is in ${declared}, which the driver cannot send. Make it with ${option}.`,
      });
    }
    if (adapt) step.sql = adapt(step.sql);
  }
}

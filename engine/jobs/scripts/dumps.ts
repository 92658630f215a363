// What pg_dump and mariadb-dump write takes their own clients for granted. Three things in it cannot pass through ODBC.
import { isUtf8 } from 'node:buffer';
import { WorkbenchError } from '../../../shared/base/errors';
import { encodingLabel, isCodePage, type CodePage } from '../../../shared/base/text-encoding';
import { dialects, DIALECTS, type DialectName } from '../../../shared/dialects';
import { withoutBackslashEscapes } from '../../../shared/dialects/sql-text';
import { findMarks, Scanner } from '../../../shared/sql/scanner';
import type { ParsedScript } from '../../../shared/sql/scripts/parse-script';
import { isDoubleByte } from '../../base/files/code-pages';
import { exactEncoder } from '../../base/files/encodings';
import type { TextEncoding } from '../../base/files/text-file';

const HEADER_LENGTH = 2000;

const encodingSetting = /^SET client_encoding = '(\w+)'|\/\*!\d+ SET NAMES (\w+)/;

function isDump(text: string, dialect: DialectName): boolean {
  return dialects[dialect].syntax.dump?.header.test(text.slice(0, HEADER_LENGTH)) ?? false;
}

/** Raw blobs make such a dump look like a mix of encodings. */
export function mayHoldRawBlobs(text: string): boolean {
  return DIALECTS.some((dialect) => dialects[dialect].syntax.dump?.hasRawBlobs && isDump(text, dialect));
}

/** Turns each string that is not UTF-8 into a hex literal of the same bytes. */
function withHexLiterals(bytes: Buffer, dialect: DialectName): string {
  if (isUtf8(bytes)) return bytes.toString();
  const parts: string[] = [];
  let copied = 0;
  for (const token = new Scanner(bytes.toString('latin1'), dialect); token.next();) {
    if (token.kind !== 'string' || isUtf8(bytes.subarray(token.start, token.end))) continue;
    const value = token.value
      .slice(1, -1)
      .replace(/\\[^]|''/g, (pair) => (pair === "''" ? "'" : withoutBackslashEscapes(pair)));
    parts.push(
      bytes.toString('utf8', copied, token.start),
      `X'${Buffer.from(value, 'latin1').toString('hex')}'`,
    );
    copied = token.end;
  }
  return parts.join('') + bytes.toString('utf8', copied);
}

/** mariadb-dump puts raw blobs into a UTF-8 file, which can then be read only in a code page. */
async function createBlobRestorer(dialect: DialectName, page: CodePage): Promise<(sql: string) => string> {
  const refuse = (): never => {
    const advice = 'Make it with --hex-blob.';
    throw new WorkbenchError(
      'data',
      `This dump holds raw bytes, which ${encodingLabel(page)} changes. ${advice}`,
    );
  };
  // Several pairs of bytes stand for the same character there.
  if (isDoubleByte(page)) refuse();
  const encode = await exactEncoder(page);
  return (sql) => withHexLiterals(encode(sql, refuse), dialect);
}

/** Changes the statements of a dump so that they do through ODBC what they do in its own client. */
export async function adaptDump(
  { steps, problems }: ParsedScript,
  text: string,
  dialect: DialectName,
  encoding: TextEncoding | undefined,
): Promise<void> {
  if (!isDump(text, dialect)) return;
  const { hasRawBlobs, hideMarks, utf8Option } = dialects[dialect].syntax.dump!;
  // The driver takes every ? for a mark, also an operator in a view or an index.
  const withoutMarks = (sql: string): string =>
    hideMarks && findMarks(sql, dialect).length > 0 ? hideMarks(sql) : sql;
  const adapt =
    hasRawBlobs && isCodePage(encoding) ? await createBlobRestorer(dialect, encoding) : withoutMarks;
  for (const step of steps) {
    if (step.kind !== 'statement') continue;
    const declared = step.at.start < HEADER_LENGTH && encodingSetting.exec(step.sql)?.slice(1).find(Boolean);
    // The driver sends UTF-8 whatever the server is told, so every other letter would be stored garbled.
    if (declared && !/^(utf8|sql_ascii|binary)/i.test(declared) && /[\x80-\uffff]/.test(text)) {
      problems.push({
        ...step.at,
        message: `This dump is in ${declared}, which the driver cannot send. Make it with ${utf8Option}.`,
      });
    }
    step.sql = adapt(step.sql);
  }
}

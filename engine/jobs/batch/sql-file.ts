import { WorkbenchError } from '../../../shared/base/errors';
import type { DialectName } from '../../../shared/dialects';
import { withoutFinalSemicolon } from '../../../shared/sql/analysis/statement-kind';
import { doubting } from '../../base/files/encoding-doubts';
import { openTextFile, wholeText } from '../../base/files/text-file';

export interface SqlFile {
  /** The text without a final semicolon, which some drivers refuse. */
  statementFor(dialect: DialectName): string;
}

export async function readSqlFile(
  file: string,
  encoding: string | undefined,
  onNotice: (message: string) => void,
): Promise<SqlFile> {
  const { text } = await wholeText(
    doubting(await openTextFile(file, { whole: true, encoding }), file, onNotice),
  );
  // Most servers end a -- comment only at a line feed. DOS programs end a file with Ctrl+Z.
  const sql = (text.includes('\n') ? text : text.replaceAll('\r', '\n')).replace(/\cZ$/, '');
  if (sql.trim() === '') throw new WorkbenchError('file', `${file} holds no SQL.`);
  return { statementFor: (dialect) => withoutFinalSemicolon(sql, dialect) };
}

import { WorkbenchError } from '../../../shared/base/errors';
import type { DialectName } from '../../../shared/dialects';
import { tokenize } from '../../../shared/sql/scanner';
import { doubting } from '../../base/files/encoding-doubts';
import { openTextFile, wholeText } from '../../base/files/text-file';

export interface SqlFile {
  /** The text without a final semicolon, which some drivers refuse. */
  statementFor(dialect: DialectName): string;
}

function withoutFinalSemicolon(sql: string, dialect: DialectName): string {
  const tokens = tokenize(sql, dialect).filter(({ kind }) => kind !== 'comment');
  const last = tokens.at(-1);
  if (last?.kind !== 'symbol' || sql[last.start] !== ';') return sql.trim();
  // In PL/SQL, the semicolon after the last END belongs to the block.
  const isBlock =
    dialect === 'oracle' && tokens.some(({ start, end }) => /^begin$/i.test(sql.slice(start, end)));
  return sql.slice(0, isBlock ? last.end : last.start).trim();
}

export async function readSqlFile(file: string, onNotice: (message: string) => void): Promise<SqlFile> {
  const { text } = await wholeText(doubting(await openTextFile(file, { whole: true }), file, onNotice));
  // Most servers end a -- comment only at a line feed. DOS programs end a file with Ctrl+Z.
  const sql = (text.includes('\n') ? text : text.replaceAll('\r', '\n')).replace(/\cZ$/, '');
  if (sql.trim() === '') throw new WorkbenchError('file', `${file} holds no SQL.`);
  return { statementFor: (dialect) => withoutFinalSemicolon(sql, dialect) };
}

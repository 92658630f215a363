import { WorkbenchError } from '../../shared/errors';
import type { Dialect } from '../../shared/odbc/source';
import { tokenize } from '../../shared/sql/scanner';
import { doubting } from '../files/encoding-doubts';
import { openTextFile, wholeText } from '../files/text-file';

export interface SqlFile {
  /** The text without a final semicolon, which some drivers refuse. */
  statementFor(dialect: Dialect): string;
}

function withoutFinalSemicolon(sql: string, dialect: Dialect): string {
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

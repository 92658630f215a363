// The few statements that a driver would run otherwise than they are written.
import { WorkbenchError } from '../../../shared/base/errors';
import type { DialectName } from '../../../shared/dialects';
import type { Quirks } from '../../../shared/dialects/drivers/quirks';
import { doubleQuoted } from '../../../shared/dialects/sql-text';
import { isOneBody, withoutFinalSemicolon } from '../../../shared/sql/analysis/statement-kind';
import { statementWords } from '../../../shared/sql/analysis/statement-words';
import { withLookAlikes } from '../../../shared/sql/names';
import { tokenize } from '../../../shared/sql/scanner';

const misleading = /['"?;{}]/;

/** A definition's comments are stored, so they stay as they are unless the driver would really go wrong. */
function needsHiding(sql: string, dialect: DialectName): boolean {
  if (!/--|\/\*|[[`]/.test(sql)) return false;
  const matters = /^\s*create\s/i.test(sql) ? /[?{}]/ : /[?{};]/;
  if (!matters.test(sql)) return false;
  let openQuote = '';
  for (const { kind, start, end } of tokenize(sql, dialect)) {
    for (const character of sql.slice(start, end)) {
      if (character === openQuote) openQuote = '';
      else if (!openQuote && (character === "'" || character === '"')) openQuote = character;
      else if (matters.test(character) && (kind === 'symbol') === (openQuote !== '')) return true;
    }
  }
  return false;
}

/** The same statement, with no quote, mark or brace that the driver would not see to be inside something. */
function withoutMisleadingText(sql: string, dialect: DialectName): string {
  let [result, copied] = ['', 0];
  for (const { kind, start, end, isUnclosed } of tokenize(sql, dialect)) {
    const text = sql.slice(start, end);
    const isHidden = kind === 'comment' || (kind === 'quoted-name' && text[0] !== '"' && !isUnclosed);
    if (!isHidden || !misleading.test(text)) continue;
    const closer = text.at(-1)!;
    result +=
      sql.slice(copied, start) +
      (kind === 'comment'
        ? withLookAlikes(text)
        : doubleQuoted(text.slice(1, -1).replaceAll(closer + closer, closer)));
    copied = end;
  }
  return result + sql.slice(copied);
}

function withoutComments(sql: string, dialect: DialectName): string {
  const comments = tokenize(sql, dialect).filter(({ kind, isUnclosed }) => kind === 'comment' && !isUnclosed);
  return comments
    .reduceRight((rest, { start, end }) => `${rest.slice(0, start)} ${rest.slice(end)}`, sql)
    .trim();
}

/** What to hand the driver so that `sql` is what runs. */
export function textForDriver(
  sql: string,
  { detours, misreadsSql, refusesComments }: Quirks,
  dialect: DialectName,
): string {
  // Drivers stop reading there, and would run a shorter statement than the one written.
  if (sql.includes('\0')) throw new WorkbenchError('data', 'The statement holds a NUL character (U+0000).');
  const hidden = misreadsSql && needsHiding(sql, dialect) ? withoutMisleadingText(sql, dialect) : sql;
  const text = refusesComments ? withoutComments(hidden, dialect) : hidden;
  const candidates = detours.filter(({ hint }) => hint.test(text));
  const statements =
    candidates.length > 0 ? statementWords(text, dialect).map((words) => words.join(' ')) : [];
  for (const detour of candidates) {
    if ('send' in detour) {
      if (statements.length === 1 && detour.words.test(statements[0]!))
        return detour.send(withoutFinalSemicolon(text, dialect));
    } else if (statements.some((words) => detour.words.test(words)) && !isOneBody(text, dialect)) {
      throw new WorkbenchError('unsupported', detour.refusal);
    }
  }
  return text;
}

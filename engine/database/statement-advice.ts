import { hasKind, hasState, reworded } from '../../shared/base/errors';
import { type DialectName, dialects } from '../../shared/dialects';
import { Scanner } from '../../shared/sql/scanner';

const NO_BREAK_SPACE =
  'It holds a no-break space (U+00A0), which looks like a blank but may not count as one.';

/** Between its tokens, where SQL pasted from a web page has them. */
function hasNoBreakSpace(sql: string, dialect: DialectName): boolean {
  const token = new Scanner(sql, dialect);
  for (let end = 0; token.next(); end = token.end) {
    if (sql.slice(end, token.start).includes('\u00a0')) return true;
  }
  return false;
}

/** A statement's failure, with what we can see in its text. */
export function withAdvice(error: unknown, sql: string, dialect: DialectName, own?: string | false): unknown {
  if (!hasKind(error, 'odbc')) return error;
  const advice = [
    own,
    hasState(error, /^07002/) && dialects[dialect].syntax.markAdvice,
    hasNoBreakSpace(sql, dialect) && NO_BREAK_SPACE,
  ];
  return reworded(error, (message) => [message, ...advice].filter(Boolean).join(' '));
}

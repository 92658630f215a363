import { PASSWORD_MASK } from '../../../shared/sources/connection-string';
import { maskConnectionString, maskStatement } from '../../../shared/sql/analysis/mask-secrets';

/** Characters of one text that a trace shows. */
const SHOWN_CHARACTERS = 1000;
/** Masking looks further than is shown, so that no cut hides the sign of a secret. */
export const EXAMINED_CHARACTERS = 2 * SHOWN_CHARACTERS;

let lastStatementHeldSecret = false;

/** In quotes and on one line. */
export function quoteText(text: string): string {
  return JSON.stringify(text.slice(0, SHOWN_CHARACTERS)) + (text.length > SHOWN_CHARACTERS ? '…' : '');
}

export function quoteStatement(sql: string): string {
  const start = sql.slice(0, EXAMINED_CHARACTERS);
  const masked = maskStatement(start);
  // Of a longer statement, only the driver has seen the end.
  lastStatementHeldSecret = masked !== start || sql.length >= EXAMINED_CHARACTERS;
  return quoteText(masked);
}

export function quoteConnectionString(text: string): string {
  return quoteText(maskConnectionString(text));
}

/** A syntax error quotes the statement around it, password and all. */
export function quoteMessage(message: string): string {
  return lastStatementHeldSecret ? PASSWORD_MASK : quoteConnectionString(message);
}

import { WorkbenchError } from '../../base/errors';
import type { DialectName } from '../../dialects';
import { type SplitMode, splitScript } from '../split';
import { formatStatement } from './format-statement';

/** The formatter takes about a second for this much, and the editor waits for it. */
const MAX_FORMATTED_LENGTH = 500_000;

interface Extent {
  start: number;
  end: number;
}

interface Formatting {
  changes: (Extent & { text: string })[];
  /** How many statements were left as they are, because formatting might have changed their meaning. */
  skipped: number;
}

/** Only the insides of statements change. Script commands, terminators and what lies between stay. */
export function formatScript(
  text: string,
  dialect: DialectName,
  mode: SplitMode,
  within?: Extent,
): Formatting {
  const { pieces, problem } = splitScript(text, dialect, mode);
  if (problem) throw new WorkbenchError('data', `Line ${problem.line}: ${problem.message}`);
  const statements = pieces.filter(
    ({ kind, start, end }) => kind === 'statement' && (!within || (start < within.end && end > within.start)),
  );
  if (statements.reduce((sum, { start, end }) => sum + end - start, 0) > MAX_FORMATTED_LENGTH) {
    const limit = MAX_FORMATTED_LENGTH.toLocaleString('en');
    throw new WorkbenchError('data', `Format SQL takes up to ${limit} characters at a time. Select a part.`);
  }
  const formatting: Formatting = { changes: [], skipped: 0 };
  for (const { start, end } of statements) {
    const before = text.slice(start, end);
    const after = formatStatement(before, dialect, mode);
    if (after === undefined) formatting.skipped++;
    else if (after !== before) formatting.changes.push({ start, end, text: after });
  }
  return formatting;
}

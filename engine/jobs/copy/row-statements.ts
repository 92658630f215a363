import { cancelledError, hasKind, reworded } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import { dialects } from '../../../shared/dialects';
import { type Group, GroupedRows } from '../../../shared/formats/templates/groups';
import { type QuoteRules, statementTemplate } from '../../../shared/formats/templates/statement-template';
import { intentOf } from '../../../shared/sql/analysis/intent';
import { readRows } from '../../../shared/values/block';
import type { Connection } from '../../database/connections/connection';
import { inStrictTransaction } from '../../database/load/transaction';
import type { Results } from '../../formats/exporter';

/** What a backslash means depends on the session's settings, so the target is asked. */
async function quoteRules(target: Connection): Promise<QuoteRules> {
  const { dialect } = target.info;
  if (!dialects[dialect].syntax.backslashesVary) return { dialect, backslashEscapes: false };
  try {
    const { rows } = await target.query(String.raw`SELECT '\\'`);
    return { dialect, backslashEscapes: rows[0]?.[0] === '\\' };
  } catch (error) {
    if (hasKind(error, 'odbc')) return { dialect, backslashEscapes: undefined };
    throw error;
  }
}

/** Runs the text of each template as a statement, all in one transaction. Returns the number of rows read. */
export function runForEachRow(
  results: Results,
  target: Connection,
  groups: Group[],
  { signal, onProgress }: { signal: AbortSignal; onProgress(rows: number): void },
): Promise<number> {
  let done = 0;
  const run = async (where: string, statements: () => string[]): Promise<void> => {
    if (signal.aborted) throw cancelledError();
    try {
      for (const sql of statements().filter((text) => text.trim() !== '')) {
        if (!intentOf(sql, target.info.dialect).isPlain)
          fate.undone =
            "The target's transaction was rolled back, but for what its statements may have committed themselves.";
        await target.query(sql);
      }
    } catch (error) {
      throw hasKind(error, 'cancelled') ? error : reworded(error, (message) => `${where}: ${message}`);
    }
  };
  const runAll = async (rules: QuoteRules): Promise<number> => {
    for await (const source of results) {
      const { columns } = source;
      const grouped = new GroupedRows(groups, columns, (parts) => statementTemplate(parts, columns, rules));
      for await (const block of source.blocks()) {
        for (const row of readRows(block, columns)) {
          await run(`Row ${done + 1}`, () => grouped.next(row));
          onProgress(++done);
        }
      }
      await run('After the last row', () => grouped.end());
    }
    return done;
  };
  const fate = {
    undone: "The target's transaction was rolled back.",
    kept: () => `The target cannot roll back, so the statements of ${countOf(done, 'row')} stay in effect.`,
  };
  return target.cancellable(signal, async () => {
    const rules = await quoteRules(target);
    return inStrictTransaction(target, fate, () => runAll(rules));
  });
}

import { WorkbenchError } from '../../shared/base/errors';
import type { DialectName } from '../../shared/dialects';
import { withoutFinalSemicolon } from '../../shared/sql/analysis/statement-kind';
import { CODE_COMMENT, statementWords } from '../../shared/sql/analysis/statement-words';
import type { PlanStep } from '../../shared/values/plan';
import type { Connection } from './connections/connection';
import { liveDialectOf } from './dialects';

const EXPLAINABLE = new Set([
  'select',
  'with',
  'values',
  'table',
  'insert',
  'update',
  'delete',
  'merge',
  'replace',
]);

/** Only one plain statement may follow EXPLAIN: a second would run, and so would one that starts with ANALYZE. */
function refusal(sql: string, dialect: DialectName): string | undefined {
  const [words = [], second] = statementWords(sql, dialect);
  if (second) return 'Only one statement can be explained at a time.';
  if (words.includes(CODE_COMMENT))
    return 'A statement with a /*! … */ comment is not explained, since that may run anything.';
  if (words.includes('?')) return 'Write values in place of the ? marks to see the plan.';
  const verb = words.find((word) => word !== '(') ?? '';
  if (/^(explain|analyze|analyse)$/.test(verb))
    return `Leave out the ${verb.toUpperCase()}: the statement is explained as it stands, and never run.`;
  return EXPLAINABLE.has(verb)
    ? undefined
    : 'Only a query, or an INSERT, UPDATE, DELETE or MERGE, has a plan.';
}

/** The plan of a statement, which does not run. */
export async function explain(
  connection: Connection,
  sql: string,
  inTransaction: boolean,
): Promise<PlanStep> {
  const { dialect, dbmsName } = connection.info;
  const live = await liveDialectOf(connection);
  if (!live.explain) {
    throw new WorkbenchError(
      'unsupported',
      `ODBC has no way to ask for a plan, and that of ${dbmsName} is not known here. Run its own EXPLAIN statement in the editor.`,
    );
  }
  const cause = refusal(sql, dialect);
  if (cause) throw new WorkbenchError('data', cause);
  return live.explain(connection, withoutFinalSemicolon(sql, dialect), inTransaction);
}

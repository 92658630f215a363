import type { PlanStep } from '../../../../shared/values/plan';
import { queryRows } from '../../catalog/calls';
import type { Connection } from '../../connections/connection';

/** SQLite tells no costs, so a step is costly by its kind. */
const warnings: [kind: RegExp, warning: string][] = [
  [/^SCAN (?!CONSTANT|\d+ CONSTANT|\(|SUBQUERY)/, 'Reads every row'],
  [/AUTOMATIC/, 'Builds an index each time it runs'],
  [/TEMP B-TREE/, 'Sorts without an index'],
  [/^CORRELATED/, 'Runs once for each row'],
];

export async function explainSqlite(connection: Connection, statement: string): Promise<PlanStep> {
  const plan: PlanStep = { title: 'QUERY PLAN', details: [], steps: [] };
  const byId = new Map<string | undefined, PlanStep>();
  for (const [id, parent, , title = ''] of await queryRows(connection, `EXPLAIN QUERY PLAN ${statement}`)) {
    const step = { title, warning: warnings.find(([kind]) => kind.test(title))?.[1], details: [], steps: [] };
    (byId.get(parent) ?? plan).steps.push(step);
    byId.set(id, step);
  }
  return plan;
}

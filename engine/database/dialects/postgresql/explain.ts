import { shareOut, type PlanStep } from '../../../../shared/values/plan';
import { queryRows } from '../../catalog/calls';
import type { Connection } from '../../connections/connection';
import { undone } from '../undone';

interface Node {
  'Node Type': string;
  'Total Cost': number;
  'Plan Rows': number;
  Plans?: Node[];
  [fact: string]: unknown;
}

const IN_TITLE = new Set([
  'Node Type',
  'Plans',
  'Plan Rows',
  'Relation Name',
  'Index Name',
  'Parent Relationship',
]);

function titleOf(node: Node): string {
  const text = (fact: string): string | undefined => node[fact] as string | undefined;
  const subject = text('Relation Name') ?? text('CTE Name') ?? text('Function Name');
  const alias = text('Alias') !== subject && text('Alias');
  const joinType = text('Join Type') !== 'Inner' && text('Join Type');
  const words = [
    text('Subplan Name') && `${text('Subplan Name')}:`,
    node['Node Type'] === 'ModifyTable' ? text('Operation') : node['Node Type'],
    joinType && `(${joinType.toLowerCase()})`,
    text('Index Name') && `using ${text('Index Name')}`,
    subject && `on ${subject}`,
    alias,
  ];
  return words.filter(Boolean).join(' ');
}

export async function explainPostgresql(
  connection: Connection,
  statement: string,
  inTransaction: boolean,
): Promise<PlanStep> {
  // The planner calls functions that claim to be immutable, whatever they really do.
  // The setting goes in the same call, since the driver may put each call in a savepoint that it ends with.
  const sql = `${inTransaction ? 'SET LOCAL transaction_read_only = on; ' : ''}EXPLAIN (FORMAT JSON) ${statement}`;
  const rows = await undone(connection, inTransaction, 'BEGIN READ ONLY', () => queryRows(connection, sql));
  const [{ Plan: root }] = JSON.parse(rows.map(([text]) => text).join('\n')) as [{ Plan: Node }];
  const work = new Map<PlanStep, number>();
  const stepOf = (node: Node): PlanStep => {
    const below = node.Plans ?? [];
    const step: PlanStep = {
      title: titleOf(node),
      rows: node['Plan Rows'],
      details: Object.entries(node)
        .filter(([name, value]) => !IN_TITLE.has(name) && value !== false)
        .map(([name, value]) => [
          name,
          [value]
            .flat()
            .map((part) => (typeof part === 'object' ? JSON.stringify(part) : String(part)))
            .join(', '),
        ]),
      steps: below.map(stepOf),
    };
    // A step's cost includes that of the steps below it.
    work.set(
      step,
      Math.max(
        0,
        below.reduce((own, other) => own - other['Total Cost'], node['Total Cost']),
      ),
    );
    return step;
  };
  const plan = stepOf(root);
  shareOut(work, 'cost');
  return plan;
}

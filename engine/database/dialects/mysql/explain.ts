import { WorkbenchError } from '../../../../shared/base/errors';
import { readOnlyRefusal } from '../../../../shared/sql/analysis/read-only';
import { statementWords } from '../../../../shared/sql/analysis/statement-words';
import { shareOut, type PlanStep } from '../../../../shared/values/plan';
import { queryRows } from '../../catalog/calls';
import type { Connection } from '../../connections/connection';
import { undone } from '../undone';

type Node = Record<string, unknown>;

const accessWords: Record<string, string> = {
  ALL: 'Full scan',
  index: 'Full index scan',
  range: 'Range scan',
  ref: 'Index lookup',
  eq_ref: 'Unique lookup',
  const: 'Single row',
};

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const holdsSteps = (name: string, value: unknown): boolean =>
  name !== 'cost_info' && [value].flat().some(isNode);

function titleOf(name: string, node: Node): string {
  const {
    table_name: table,
    access_type: access,
    key,
    select_id: select,
    message,
  } = node as Record<string, string | undefined>;
  if (name === 'query_block') return `Select${select ? ` ${select}` : ''}`;
  if (name !== 'table') return name.replace(/[_-]/g, ' ').replace(/^./, (first) => first.toUpperCase());
  if (!table) return message ?? 'Table';
  return `${accessWords[access ?? ''] ?? access ?? 'Step'} on ${table}${key ? ` using ${key}` : ''}`;
}

/** MariaDB and MySQL name their steps differently, so every object of the JSON counts as one. */
function planOf(root: Node): PlanStep {
  const work = new Map<PlanStep, number>();
  /** @param join How many rows the tables before this one have produced, each of which it is read for. */
  const stepsIn = (node: Node, join: { rows: number }): PlanStep[] =>
    Object.entries(node)
      .filter(([name, value]) => holdsSteps(name, value))
      .map(([name, value]) => {
        const facts = isNode(value) ? value : {};
        const own = name === 'query_block' ? { rows: 1 } : join;
        const estimate = facts.rows ?? facts.rows_examined_per_scan;
        const step: PlanStep = {
          title: titleOf(name, facts),
          rows: typeof estimate === 'number' ? estimate : undefined,
          details: Object.entries({ ...facts, ...(facts.cost_info as Node | undefined) })
            .filter(([fact, told]) => fact !== 'cost_info' && !holdsSteps(fact, told))
            .map(([fact, told]) => [fact.replaceAll('_', ' '), [told].flat().join(', ')]),
          steps: [],
        };
        if (step.rows !== undefined) {
          work.set(step, own.rows * step.rows);
          own.rows = Math.max(1, (own.rows * step.rows * Number(facts.filtered ?? 100)) / 100);
        }
        step.steps = [value]
          .flat()
          .filter(isNode)
          .flatMap((inner) => stepsIn(inner, own));
        return step;
      });
  const [plan] = stepsIn(root, { rows: 1 });
  if (!plan) throw new WorkbenchError('data', 'The database gave an empty plan.');
  shareOut(work, 'rows to read');
  return plan;
}

/** While it plans, the server calls stored functions and takes values from sequences. */
async function refuseCalls(connection: Connection, words: string[]): Promise<void> {
  const called = words.filter((_, at) => words[at + 1] === '(').map((word) => word.replace(/^"/, ''));
  const stored = await queryRows(
    connection,
    "SELECT routine_name FROM information_schema.routines WHERE routine_type = 'FUNCTION'",
  );
  const found = [...stored.map(([name = '']) => name), 'nextval', 'setval'].find((name) =>
    called.includes(name.toLowerCase()),
  );
  const culprit = found ?? (words.join(' ').includes('next value for') ? 'NEXT VALUE FOR' : undefined);
  if (!culprit) return;
  throw new WorkbenchError(
    'data',
    `The server may call ${culprit} while it plans, and that could write. Only a query outside a transaction is explained with such a call.`,
  );
}

export async function explainMysql(
  connection: Connection,
  statement: string,
  inTransaction: boolean,
): Promise<PlanStep> {
  const { dialect } = connection.info;
  // A read-only transaction refuses even to explain a change.
  const canBeReadOnly = !inTransaction && !readOnlyRefusal(statement, dialect);
  if (!canBeReadOnly) await refuseCalls(connection, statementWords(statement, dialect).flat());
  const begin = canBeReadOnly ? 'START TRANSACTION READ ONLY' : 'START TRANSACTION';
  const [[text = ''] = []] = await undone(connection, inTransaction, begin, () =>
    queryRows(connection, `EXPLAIN FORMAT=JSON ${statement}`),
  );
  return planOf(parsePlan(text));
}

/** MariaDB leaves the backslashes and quotes of a condition unescaped, which makes its JSON invalid. */
function parsePlan(text: string): Node {
  const mended = (): string =>
    text.replace(
      /^(\s*"\w+": )"(.*)"(,?)$/gm,
      (_, key: string, value: string, comma: string) => key + JSON.stringify(value) + comma,
    );
  for (const read of [() => text, mended]) {
    try {
      return JSON.parse(read()) as Node;
    } catch {
      continue;
    }
  }
  throw new WorkbenchError(
    'data',
    'The server gave its plan as JSON that cannot be read. Run EXPLAIN before the statement to see it as a table.',
  );
}

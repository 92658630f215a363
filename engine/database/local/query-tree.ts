// What a query needs of each table, read from DuckDB's own parse of it. In any doubt, it needs all.
import type { Condition } from '../../../shared/sources/table-source';
import { isDate } from '../../../shared/values/value-shapes';

/** A node of `json_serialize_sql`, with the fields that matter here. */
interface TreeNode {
  type?: string;
  class?: string;
  alias?: string;
  catalog_name?: string;
  schema_name?: string;
  table_name?: string;
  column_names?: string[];
  column_name_alias?: string[];
  using_columns?: string[];
  relation_name?: string;
  function_name?: string;
  join_type?: string;
  ref_type?: string;
  show_type?: string;
  key?: string;
  cast_type?: { id: string };
  value?: { type?: { id: string }; value?: unknown };
  children?: TreeNode[];
  select_list?: TreeNode[];
  modifiers?: TreeNode[];
  from_table?: TreeNode;
  where_clause?: TreeNode;
  aggregate_handling?: string;
  [field: string]: unknown;
}

export interface TableNeed {
  /** With its qualifiers, as written. */
  path: string[];
  /** In lower case, and with the names of other tables' columns among them. Left out, all. */
  columns?: Set<string>;
  conditions: Condition[];
  maxRows?: number;
}

const operators: Record<string, [Condition['operator'], mirrored: Condition['operator']]> = {
  COMPARE_EQUAL: ['=', '='],
  COMPARE_NOTEQUAL: ['<>', '<>'],
  COMPARE_LESSTHAN: ['<', '>'],
  COMPARE_LESSTHANOREQUALTO: ['<=', '>='],
  COMPARE_GREATERTHAN: ['>', '<'],
  COMPARE_GREATERTHANOREQUALTO: ['>=', '<='],
};
/** Oracle takes no longer list. */
const MAX_LIST_LENGTH = 1000;

const lower = (name = ''): string => name.toLowerCase();
const child = (node: TreeNode, field: string): TreeNode | undefined => node[field] as TreeNode | undefined;
const aliasOf = (table: TreeNode): string => lower(table.alias ?? table.table_name);
const pathOf = ({ catalog_name, schema_name, table_name }: TreeNode): string[] =>
  [catalog_name, schema_name, table_name].filter((part) => part !== undefined);

function allNodes(root: unknown): TreeNode[] {
  const found: TreeNode[] = [];
  for (const waiting = [root]; waiting.length > 0;) {
    const next = waiting.pop();
    if (typeof next !== 'object' || next === null) continue;
    if (!Array.isArray(next)) found.push(next as TreeNode);
    for (const inner of Object.values(next)) waiting.push(inner);
  }
  return found;
}

/** @param follows Whether to look into the two sides of a join. */
function joinedTables(
  from: TreeNode | undefined,
  follows: (join: TreeNode) => boolean = () => true,
): TreeNode[] {
  if (from?.type !== 'JOIN') return from ? [from] : [];
  return follows(from) ? ['left', 'right'].flatMap((side) => joinedTables(child(from, side), follows)) : [];
}

/** A row that WHERE would drop can also be dropped before these. With ASOF, another row would take its place. */
const isOrdinaryJoin = ({ join_type = '', ref_type = '', sample }: TreeNode): boolean =>
  ['INNER', 'LEFT', 'RIGHT', 'FULL', 'OUTER'].includes(join_type) &&
  ['REGULAR', 'CROSS'].includes(ref_type) &&
  !sample;

function constantOf(node: TreeNode | undefined): string | undefined {
  const isCast = node?.class === 'CAST' && node.cast_type?.id === 'DATE';
  const { class: kind, value } = (isCast ? child(node, 'child') : node) ?? {};
  if (kind !== 'CONSTANT' || value?.value === undefined) return undefined;
  const [type, text] = [value.type?.id, String(value.value)];
  if (type === 'VARCHAR') return isDate(text) ? text : undefined;
  return !isCast && (type === 'INTEGER' || type === 'BIGINT') ? text : undefined;
}

function conditionsIn(
  where: TreeNode | undefined,
  columnOf: (node?: TreeNode) => string | undefined,
): Condition[] {
  const condition = (
    target: TreeNode | undefined,
    operator: Condition['operator'],
    ...others: (TreeNode | undefined)[]
  ): Condition[] => {
    const [column, values] = [columnOf(target), others.flatMap((other) => constantOf(other) ?? [])];
    return column !== undefined && values.length === others.length ? [{ column, operator, values }] : [];
  };
  if (!where) return [];
  const { type = '', children = [] } = where;
  if (type === 'CONJUNCTION_AND') return children.flatMap((part) => conditionsIn(part, columnOf));
  if (type === 'COMPARE_IN' && children.length <= MAX_LIST_LENGTH)
    return condition(children[0], '=', ...children.slice(1));
  if (type === 'COMPARE_BETWEEN') {
    const input = child(where, 'input');
    return [
      ...condition(input, '>=', child(where, 'lower')),
      ...condition(input, '<=', child(where, 'upper')),
    ];
  }
  const [operator, mirrored] = (where.class === 'COMPARISON' && operators[type]) || [];
  const [left, right] = [child(where, 'left'), child(where, 'right')];
  return operator && mirrored
    ? [...condition(left, operator, right), ...condition(right, mirrored, left)]
    : [];
}

function conditionsOn(table: TreeNode, select: TreeNode): Condition[] {
  if (select.sample || !joinedTables(select.from_table, isOrdinaryJoin).includes(table)) return [];
  // A column of USING stands for those of both sides.
  const merged = allNodes(select.from_table).flatMap(({ using_columns = [] }) => using_columns.map(lower));
  const hasRival = joinedTables(select.from_table).some(
    (other) => other !== table && aliasOf(other) === aliasOf(table),
  );
  return conditionsIn(select.where_clause, (node) => {
    const [first, second, third] = node?.class === 'COLUMN_REF' ? node.column_names!.map(lower) : [];
    if (second === undefined) return first === undefined || merged.includes(first) ? undefined : first;
    return third === undefined && first === aliasOf(table) && !hasRival ? second : undefined;
  });
}

/** For a query that only shows a table's first rows. */
function rowLimit(table: TreeNode, select: TreeNode): number | undefined {
  const { select_list = [], modifiers = [], from_table } = select;
  const clauses = ['where_clause', 'group_expressions', 'group_sets', 'having', 'qualify', 'sample'];
  const isPlain =
    from_table === table &&
    select.aggregate_handling === 'STANDARD_HANDLING' &&
    !clauses.some((clause) => select[clause]) &&
    select_list.every((item) => item.class === 'COLUMN_REF' || (item.class === 'STAR' && !item.replace_list));
  const [limit, other] = modifiers;
  if (!isPlain || other || limit?.type !== 'LIMIT_MODIFIER' || limit.offset) return undefined;
  const count = Number(constantOf(child(limit, 'limit')));
  return count >= 0 ? Math.max(count, 1) : undefined;
}

/** Undefined for anything but queries, which DuckDB does not serialise. */
export function tableNeeds(serialized: string): TableNeed[] | undefined {
  // A 64-bit constant must not pass through a number.
  const tree = JSON.parse(
    serialized.replace(/(?<!\\)"value":(-?\d{16,})(?=[,}])/g, '"value":"$1"'),
  ) as TreeNode;
  if (tree.error) return undefined;
  const nodes = allNodes(tree);
  const selects = nodes.filter(({ type }) => type === 'SELECT_NODE');
  const tables = nodes.filter(({ type }) => type === 'BASE_TABLE');
  const localNames = nodes
    .flatMap(({ key, cte_name }) => [key, cte_name].filter((name) => typeof name === 'string'))
    .map(lower);
  const references = nodes.flatMap(({ column_names }) => (column_names ? [column_names.map(lower)] : []));
  const names = new Set([
    ...references.flat(),
    ...nodes.flatMap(({ using_columns = [] }) => using_columns.map(lower)),
  ]);
  const seesAll = nodes.some(
    (node) =>
      node.ref_type === 'NATURAL' ||
      node.class === 'POSITIONAL_REFERENCE' ||
      node.type === 'PIVOT' ||
      (node.type === 'JOIN' && node.alias),
  );
  const isStarred = (table: TreeNode, select: TreeNode): boolean =>
    allNodes(select).some(
      ({ class: kind, relation_name }) =>
        kind === 'STAR' && relation_name !== undefined && lower(relation_name) === aliasOf(table),
    ) ||
    allNodes({ ...select, from_table: undefined, cte_map: undefined }).some(
      (node) => node.class === 'STAR' && node.relation_name === undefined,
    );

  return tables.map((table) => {
    const path = pathOf(table);
    const select = selects.find(({ from_table }) => joinedTables(from_table).includes(table));
    if (!select || table.column_name_alias) return { path, conditions: [] };
    // An alias by itself, or before a method, is the whole row.
    const isWhole =
      seesAll ||
      isStarred(table, select) ||
      references.some((parts) => parts.at(-1) === aliasOf(table)) ||
      nodes.some((node) => node.class === 'FUNCTION' && lower(node.schema as string) === aliasOf(table));
    const isAlone =
      !table.sample &&
      !tables.some((other) => other !== table && lower(other.table_name) === lower(table.table_name)) &&
      !(path.length === 1 && localNames.includes(lower(path[0])));
    return {
      path,
      columns: isWhole ? undefined : names,
      conditions: isAlone ? conditionsOn(table, select) : [],
      maxRows: isAlone ? rowLimit(table, select) : undefined,
    };
  });
}

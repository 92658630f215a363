import { reworded, WorkbenchError } from '../../../shared/base/errors';
import { didYouMean } from '../../../shared/base/near-miss';
import type { NameStyle } from '../../../shared/contract/move/report';
import { DEFAULT_DIALECT } from '../../../shared/dialects';
import { displayName } from '../../../shared/schema/catalog/objects';
import { createTable } from '../../../shared/schema/generate/create-table';
import { counterUpdates } from '../../../shared/schema/generate/data';
import { createIndex, foreignKeyClause, foreignKeyObstacle } from '../../../shared/schema/generate/keys';
import { plannedNames, planTable, type PlanOptions } from '../../../shared/schema/generate/plan';
import { SchemaPlan, type PlannedTable } from '../../../shared/schema/generate/schema-plan';
import { surveyColumns } from '../../../shared/schema/type-names/survey';
import type { TypeNames } from '../../../shared/schema/type-names/type-names';
import type {
  FetchObserver,
  ListedTable,
  SourceTable,
  TableSource,
} from '../../../shared/sources/table-source';
import { quoteName, type SqlStyle } from '../../../shared/sql/names';
import { tableKey, type TableDescription, type TableName } from '../../../shared/values/table';
import { typeNamesFor } from '../../database/catalog/type-names';
import type { Connection } from '../../database/connections/connection';
import { missingTable } from '../../database/local/attached-names';
import { renamedTables } from './rename';

export interface MoveChoices {
  /** Patterns with * and ?, or exact names. Left out, every table. */
  tables?: string[] | TableName[];
  sourceSchema?: string;
  /** In the target. */
  schema?: string;
  names?: NameStyle;
  /** Left out, the target's own. */
  typeNames?: TypeNames;
}

/** An index or a foreign key. */
export interface Addition {
  /** For the report, such as `The index by_name`. */
  what: string;
  /** Left out for a foreign key that stands in CREATE TABLE. */
  sql?: string;
  isIn(description: TableDescription): boolean;
  /** For a key that the target does not check: counts the rows that break it. */
  brokenRows?: string;
}

export interface TableMove {
  source: SourceTable;
  label: string;
  target: TableName;
  /** The target's names of the source's columns, in their order. */
  columns: string[];
  create: string;
  /** They move its counters past the copied keys. */
  counterUpdates: string[];
  indexes: Addition[];
  foreignKeys: Addition[];
}

export interface MovePlan {
  /** Parents first. */
  tables: TableMove[];
  notes: string[];
  leftOut: string[];
}

const PART_NAMES = { primaryKey: 'Primary keys', foreignKeys: 'Foreign keys', indexes: 'Indexes' };
const isSameList = (one: string[], other: string[]): boolean =>
  one.join('\0').toLowerCase() === other.join('\0').toLowerCase();

function matching(pattern: string, listed: ListedTable[]): ListedTable[] {
  const escaped = pattern.replace(/[\\^$.+()[\]{}|]/g, '\\$&');
  const expression = new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'is');
  const found = listed.filter(({ name }) => expression.test(name));
  if (found.length > 0) return found;
  throw new WorkbenchError(
    'data',
    `No table of the source matches ${pattern}.${didYouMean(
      pattern,
      listed.map(({ name }) => name),
    )}`,
  );
}

/** A view is copied, as a table, only when it is named in full. */
async function chooseTables(
  source: TableSource,
  { tables, sourceSchema }: MoveChoices,
  observer: FetchObserver,
): Promise<{ chosen: TableName[]; views: string[] }> {
  if (tables?.some((each) => typeof each !== 'string')) return { chosen: tables as TableName[], views: [] };
  const patterns = tables as string[] | undefined;
  const listed = await source.list(observer, sourceSchema);
  const wanted = patterns ? [...new Set(patterns.flatMap((pattern) => matching(pattern, listed)))] : listed;
  const isCopied = ({ name, isView }: ListedTable): boolean =>
    !isView || !!patterns?.some((pattern) => isSameList([pattern], [name]));
  return {
    chosen: wanted.filter(isCopied).map(({ catalog, schema, name }) => ({ catalog, schema, name })),
    views: wanted.filter((table) => !isCopied(table)).map(({ name }) => name),
  };
}

/** With the types that its values need. A decimal that is declared too wide for the target need not become text. */
function fittedDescription(
  table: SourceTable,
  options: PlanOptions,
  observer: FetchObserver,
): Promise<TableDescription> {
  return table.read({}, observer, async (rows) => {
    const description = { ...table.description, columns: rows.columns };
    const isTooWide = planTable(description, options).columns.map(
      ({ source, target }) => source.kind === 'decimal' && target.kind === 'text',
    );
    if (!rows.origin || !isTooWide.includes(true)) return description;
    const open = await surveyColumns(
      rows.columns.map((column) => ({ ...column, size: 0 })),
      rows.blocks(),
    );
    return {
      ...description,
      columns: rows.columns.map((column, at) => (isTooWide[at] ? open[at]! : column)),
    };
  });
}

function orphanCount(
  table: PlannedTable,
  columns: string[],
  parent: PlannedTable,
  referenced: string[],
  style: SqlStyle,
): string {
  const own = columns.map((name) => `c.${quoteName(name, style)}`);
  const equal = referenced.map((name, at) => `p.${quoteName(name, style)} = ${own[at]}`).join(' AND ');
  return `SELECT count(*) FROM ${table.name} c WHERE ${own.map((name) => `${name} IS NOT NULL AND `).join('')}NOT EXISTS (SELECT 1 FROM ${parent.name} p WHERE ${equal})`;
}

function planMove(
  table: PlannedTable,
  schema: SchemaPlan,
  source: SourceTable,
  remarks: Omit<MovePlan, 'tables'>,
): TableMove {
  const { description, plan } = table;
  const { looseForeignKeys, indexesPerTable } = schema.rules;
  const label = source.description.table.name;
  const leaveOut = (why: string): [] => (remarks.leftOut.push(`${label}: ${why}`), []);
  const constraints: string[] = [];

  const foreignKeys = description.foreignKeys.flatMap((key): Addition[] => {
    const obstacle = foreignKeyObstacle(key, schema);
    if (obstacle) return leaveOut(obstacle);
    const [clause, parent, columns] = [
      foreignKeyClause(key, table, schema),
      schema.parentOf(key)!,
      plannedNames(plan, key.columns),
    ];
    const addition = {
      what: `The foreign key (${columns.join(', ')}) to ${parent.bareName}`,
      isIn: ({ foreignKeys: found }: TableDescription): boolean =>
        found.some((other) =>
          isSameList([...other.columns, other.references.name], [...columns, parent.bareName]),
        ),
    };
    if (!looseForeignKeys) return [{ ...addition, sql: `ALTER TABLE ${table.name} ADD ${clause}` }];
    constraints.push(clause);
    return [
      {
        ...addition,
        brokenRows: orphanCount(
          table,
          columns,
          parent,
          plannedNames(parent.plan, key.referencedColumns),
          schema.style,
        ),
      },
    ];
  });

  const indexes = description.indexes.flatMap((index): Addition[] => {
    // The foreign key of that name makes it by itself.
    if (
      indexesPerTable &&
      schema.isSameDialect &&
      description.foreignKeys.some((key) => key.name === index.name)
    )
      return [];
    const line = createIndex(index, table, schema);
    if (line.startsWith('-- ')) return leaveOut(line.slice(3));
    const columns = plannedNames(
      plan,
      index.columns.map(({ name }) => name),
    );
    const isIn = (found: TableDescription): boolean =>
      found.indexes.some((other) => line.includes(` INDEX ${quoteName(other.name, schema.style)} ON `));
    return [{ what: `The index ${index.name} (${columns.join(', ')})`, sql: line.replace(/;$/, ''), isIn }];
  });

  const create = createTable(plan, table.name, { constraints, autoIncrement: true });
  for (const [, note] of create.matchAll(/^ {2}-- (.*)$/gm)) remarks.notes.push(`${label}.${note}`);
  const target = { schema: description.table.schema, name: table.bareName };
  return {
    source,
    label,
    target,
    columns: plan.columns.map(({ name }) => name),
    create,
    counterUpdates: counterUpdates(plan, table.name),
    indexes,
    foreignKeys,
  };
}

async function unmovableParts(
  source: TableSource,
  descriptions: TableDescription[],
  choices: MoveChoices,
  observer: FetchObserver,
): Promise<string[]> {
  const isElsewhere = choices.sourceSchema !== undefined;
  const extras = !source.database ? [] : isElsewhere ? undefined : await source.database.extras(observer);
  const isCopied = (name: string): boolean =>
    name === '' ? !choices.tables : descriptions.some(({ table }) => table.name === name);
  const unreported = new Set(descriptions.flatMap((description) => description.unreported ?? []));
  return [
    ...(extras
      ?.filter(({ table }) => isCopied(table))
      .map(({ table, what }) => `${table && `${table}: `}${what}.`) ?? [
      'Triggers and checks, if there are any: the source does not list them.',
    ]),
    ...[...unreported].map(
      (part) => `${PART_NAMES[part]}, if there are any: the driver does not report them.`,
    ),
  ];
}

/** Reads the source's catalog, and says what to run in the target. It writes nothing. */
export async function planDatabaseMove(
  source: TableSource,
  target: Connection,
  choices: MoveChoices,
  observer: FetchObserver,
): Promise<MovePlan> {
  const { chosen, views } = await chooseTables(source, choices, observer);
  if (chosen.length === 0) throw new WorkbenchError('data', 'The source has no table to copy.');
  const from = (await source.database?.style(observer))?.dialect ?? DEFAULT_DIALECT;
  const typeNames = choices.typeNames ?? (await typeNamesFor(target));
  const tables: SourceTable[] = [];
  const descriptions: TableDescription[] = [];
  for (const name of chosen) {
    const table = await source.find(name, observer);
    if (!table) throw await missingTable(source, 'The source', name, observer);
    tables.push(table);
    const fitting = fittedDescription(table, { from, to: target.info, typeNames }, observer);
    descriptions.push(
      await fitting.catch((error: unknown) =>
        Promise.reject(reworded(error, (message) => `${name.name}: ${message} Nothing was written.`)),
      ),
    );
  }

  const leftOut = [
    ...views.map((name) => `The view ${name}.`),
    ...(await unmovableParts(source, descriptions, choices, observer)),
  ];
  const copied = new Set(descriptions.map(({ table }) => tableKey(table)));
  const selfContained = descriptions.map((description) => ({
    ...description,
    foreignKeys: description.foreignKeys.filter(({ columns, references }) => {
      if (copied.has(tableKey(references))) return true;
      leftOut.push(
        `${description.table.name}: The foreign key (${columns.join(', ')}) to ${displayName(references)}, which is not copied.`,
      );
      return false;
    }),
  }));
  const renamed = renamedTables(selfContained, choices.names ?? 'keep', choices.schema);
  const schema = new SchemaPlan(
    renamed.map((description) => ({ description })),
    { dialect: from },
    { kind: 'create-data', dialect: target.info.dialect, typeNames, qualify: true, rowsPerStatement: 1 },
    target.info,
  );
  const remarks = { notes: [], leftOut };
  return {
    tables: schema.tables.map((table) =>
      planMove(table, schema, tables[renamed.indexOf(table.description)]!, remarks),
    ),
    ...remarks,
  };
}

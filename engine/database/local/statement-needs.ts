import { WorkbenchError } from '../../../shared/base/errors';
import { LOCAL_DIALECT } from '../../../shared/dialects';
import { doubleQuoted, enclose } from '../../../shared/dialects/sql-text';
import { OWN_SCHEMA, type Attachments } from '../../../shared/sources/table-source';
import { tablesNamedIn } from '../../../shared/sql/analysis/named-tables';
import { FETCHED_SCHEMA } from '../../base/wire/local-sql';
import { attachedName, sourceNamed, type AttachedName } from './attached-names';
import type { LocalHost } from './local-host';
import { tableNeeds, type TableNeed } from './query-tree';
import { statementNames, type NameChain, type RemoteCall } from './statement-names';

export interface NamedNeed extends TableNeed, AttachedName {
  /** It can only be a table of that source, so its absence is an error. */
  isCertain: boolean;
}

export interface StatementNeeds {
  tables: NamedNeed[];
  remoteCalls: RemoteCall[];
  chains: NameChain[];
}

/** Ours are told from the user's by what they select from. */
const USERS_OBJECTS = `
SELECT lower(view_name), sql FROM duckdb_views() WHERE NOT internal AND NOT contains(sql, '.${FETCHED_SCHEMA}.t')
UNION ALL SELECT lower(function_name), macro_definition FROM duckdb_functions()
WHERE NOT internal AND function_name <> 'remote'`;

/** Finds what statements need of the attached sources, also through the views and macros that the user has made. */
export class NeedsFinder {
  private definitions: [name: string, sql: string][] = [];
  private mayHaveDefined = false;

  constructor(
    private readonly host: LocalHost,
    private readonly attachments: Attachments,
  ) {}

  async needsOf(sql: string): Promise<StatementNeeds> {
    const { chains, remoteCalls, targets } = statementNames(sql);
    for (const target of targets) await this.refuseWrite(target);
    const tables = await this.tablesIn(sql, chains);
    await this.refreshDefinitions(sql);

    const reached = new Set<string>();
    const named = [...chains];
    for (const { parts } of named) {
      for (const [name, definition] of this.definitions) {
        if (name !== parts.at(-1)!.name.toLowerCase() || reached.size === reached.add(definition).size)
          continue;
        const inner = statementNames(definition);
        named.push(...inner.chains);
        remoteCalls.push(...inner.remoteCalls);
        tables.push(...this.possibleTables(definition, inner.chains));
      }
    }
    return { tables, remoteCalls, chains };
  }

  private async refreshDefinitions(sql: string): Promise<void> {
    if (this.mayHaveDefined) {
      const values = await this.host.run(USERS_OBJECTS);
      this.definitions = values.flatMap((name, at) =>
        at % 2 ? [] : [[name!, values[at + 1] ?? ''] as [string, string]],
      );
    }
    this.mayHaveDefined = /\b(create|drop|alter)\b[^]*\b(view|macro|function)\b|\brollback\b/i.test(sql);
  }

  private async refuseWrite(path: string[]): Promise<void> {
    const { source, table } = attachedName(this.attachments, path) ?? {};
    const isOwnName = source === this.attachments.main && !(await source?.find(table!, {}));
    if (isOwnName && (path.length > 1 || !sourceNamed(this.attachments, path[0]!))) return;
    if (!source && path.length > 1) return;
    throw new WorkbenchError('data', `${path.join('.')} is attached, and Local SQL only reads its sources.`);
  }

  private async tablesIn(sql: string, chains: NameChain[]): Promise<NamedNeed[]> {
    const possible = this.possibleTables(sql, chains);
    if (possible.length === 0 || sql.includes('\0')) return possible;
    const [tree] = await this.host.run(
      `SELECT json_serialize_sql(${enclose(sql, "'")}, skip_null := true, skip_empty := true)`,
    );
    // A statement that DuckDB cannot parse is about to fail, so nothing is fetched for it.
    if (tree!.startsWith('{"error":true,"error_type":"parser"')) return [];
    return tableNeeds(tree!)?.flatMap((need) => this.attached(need, need.path.length > 1)) ?? possible;
  }

  /** Whatever might name an attached table, with all its columns and rows. */
  private possibleTables(sql: string, chains: NameChain[]): NamedNeed[] {
    const starts = chains
      .map(({ parts }) => parts.map(({ name }) => name))
      .filter(([first]) => sourceNamed(this.attachments, first!.split('.')[0]!))
      .flatMap((path) => [1, 2, 3].slice(0, path.length).map((length) => path.slice(0, length)));
    const unqualified = tablesNamedIn(sql, LOCAL_DIALECT).map(({ path }) => path);
    const afterKeywords = chains.flatMap(({ parts }, at) =>
      /^(describe|summarize|pivot|unpivot|table|from)$/i.test(chains[at - 1]?.parts[0]!.name ?? '')
        ? [parts.map(({ name }) => name)]
        : [],
    );
    const paths = new Map(
      [...starts, ...unqualified, ...afterKeywords].map((path) => [path.join('\0'), path]),
    );
    return [...paths.values()].flatMap((path) => this.attached({ path, conditions: [] }, false));
  }

  private attached(need: TableNeed, isQualified: boolean): NamedNeed[] {
    const name = attachedName(this.attachments, need.path);
    return name
      ? [{ ...need, ...name, isCertain: isQualified && name.view.schema.toLowerCase() !== OWN_SCHEMA }]
      : [];
  }
}

/** DuckDB would take the first of three names for a database, so `erp.sales.orders` becomes `"erp.sales".orders`. */
export function withJoinedSchemas(
  sql: string,
  chains: NameChain[],
  isFetched: (view: AttachedName['view']) => boolean,
): string {
  return chains.reduceRight((text, { parts: [source, scope, table] }) => {
    if (!source || !scope || !table) return text;
    const schema = `${source.name}.${scope.name}`;
    return isFetched({ schema, name: table.name })
      ? text.slice(0, source.start) + doubleQuoted(schema) + text.slice(scope.end)
      : text;
  }, sql);
}

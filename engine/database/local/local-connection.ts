import { reworded, toErrorData, WorkbenchError } from '../../../shared/base/errors';
import { enclose } from '../../../shared/dialects/sql-text';
import type { CatalogRequest, SourceInfo } from '../../../shared/sources/source';
import { OWN_SCHEMA, type Attachments } from '../../../shared/sources/table-source';
import { qualifiedName } from '../../../shared/sql/names';
import type { Table } from '../../../shared/values/column';
import { tableOfColumns, type TableDescription, type TableName } from '../../../shared/values/table';
import { uniqueNames } from '../../../shared/values/unique-names';
import { FETCHED_SCHEMA } from '../../base/wire/local-sql';
import { Connection } from '../connections/connection';
import { attachedName, listOfNames, sourceNamed } from './attached-names';
import { FetchedTables } from './fetched-tables';
import { LocalHost } from './local-host';

const USERS_TABLES = `
SELECT schema_name, table_name, 'TABLE' FROM duckdb_tables() WHERE schema_name <> '${FETCHED_SCHEMA}'
UNION ALL SELECT schema_name, view_name, 'VIEW' FROM duckdb_views()
WHERE NOT internal AND NOT contains(sql, '.${FETCHED_SCHEMA}.t')`;

type Listed = [schema: string, name: string, type: string];

/** Local SQL. Its catalog has a schema for each attached source, although DuckDB holds only what statements need. */
export class LocalConnection extends Connection {
  constructor(
    override readonly host: LocalHost,
    info: SourceInfo,
    private readonly attachments: Attachments,
  ) {
    super(host, info);
    const tables = new FetchedTables(host, attachments);
    host.beforeStatement = (sql, signal) =>
      /^\s*show\s+(all\s+)?tables[\s;]*$/i.test(sql) ? this.tableList() : tables.prepare(sql, signal);
    host.explain = (error) => this.withTableHint(error).catch(() => error);
  }

  override async catalog(request: CatalogRequest): Promise<Table> {
    if (request.call !== 'tables')
      throw new WorkbenchError('unsupported', `Local SQL lists no ${request.call}.`);
    const listed =
      request.schema === '%' ? await this.schemas() : await this.tablesIn(request.schema || OWN_SCHEMA);
    return { columns: [], rows: listed.map((row) => [null, ...row]) };
  }

  async findTable({ catalog, schema = OWN_SCHEMA, name }: TableName): Promise<TableName | undefined> {
    const attached = attachedName(this.attachments, [catalog ?? [], schema, name].flat());
    if (await attached?.source.find(attached.table, {})) return attached!.view;
    const wanted = `${schema}.${name}`.toLowerCase();
    const own = (await this.usersTables()).find(
      ([scope, table]) => `${scope}.${table}`.toLowerCase() === wanted,
    );
    return own && { schema: own[0], name: own[1] };
  }

  /** An attached table is described by its source, which spares fetching it. */
  async describe(table: TableName): Promise<TableDescription> {
    const attached = attachedName(
      this.attachments,
      [table.catalog ?? [], table.schema ?? [], table.name].flat(),
    );
    const found = (await attached?.source.find(attached.table, {}))?.description;
    if (!found) {
      const { columns } = await this.query(`FROM ${qualifiedName(table, this.info)} LIMIT 0`);
      return { ...tableOfColumns('', columns), table };
    }
    const names = uniqueNames(found.columns);
    const columns = found.columns.map((column, at) => ({
      ...column,
      name: names[at]!,
      declaredType: undefined,
      defaultValue: undefined,
    }));
    return { ...tableOfColumns('', columns), table, primaryKey: found.primaryKey };
  }

  /** DuckDB's own SHOW TABLES knows only what has been fetched. */
  private async tableList(): Promise<string> {
    const rows = ["('', '')"];
    for (const schema of new Set((await this.schemas()).map(([name]) => name)))
      for (const [, name] of await this.tablesIn(schema))
        rows.push(`(${enclose(schema, "'")}, ${enclose(name, "'")})`);
    return `FROM (VALUES ${rows.join(', ')}) t(schema, name) OFFSET 1`;
  }

  private async withTableHint(error: unknown): Promise<unknown> {
    const name = /^Catalog Error: Table with name (.+) does not exist/.exec(toErrorData(error).message)?.[1];
    if (name === undefined) return error;
    const schema = sourceNamed(this.attachments, name) ? name : OWN_SCHEMA;
    const prefix = schema === OWN_SCHEMA ? '' : `${name}.`;
    const tables = (await this.tablesIn(schema)).map(([, table]) => prefix + table);
    for (const other of prefix ? [] : new Set((await this.schemas()).map(([each]) => each))) {
      // A source that cannot be reached is no reason to keep quiet about the others.
      const listed = other === OWN_SCHEMA ? [] : await this.tablesIn(other).catch(() => []);
      tables.push(...listed.map(([, table]) => `${other}.${table}`));
    }
    const meant = tables.filter((table) => table.toLowerCase().endsWith(`.${name.toLowerCase()}`));
    const hint =
      meant.length > 0
        ? `Did you mean ${meant.join(' or ')}?`
        : tables.length > 0
          ? `The tables are ${listOfNames(tables)}.`
          : '';
    // DuckDB knows only the tables that were fetched, so its own guess is mostly one of its system views.
    return reworded(error, (message) =>
      `${message.replace(/\nDid you mean .*/, '').trimEnd()}\n${hint}`.trimEnd(),
    );
  }

  private async schemas(): Promise<Listed[]> {
    const sources = [...this.attachments.named()].filter(([, { soleTable }]) => soleTable === undefined);
    const own = (await this.usersTables()).map(([schema]) => schema);
    return [OWN_SCHEMA, ...sources.map(([name]) => name), ...own].map((schema) => [schema, '', '']);
  }

  private async tablesIn(schema: string): Promise<Listed[]> {
    const isOwn = schema === OWN_SCHEMA;
    const source = isOwn ? this.attachments.main : sourceNamed(this.attachments, schema);
    const soleTables = [...this.attachments.named()].filter(
      ([, { soleTable }]) => isOwn && soleTable !== undefined,
    );
    return [
      ...((await source?.list({})) ?? []).map(({ name, isView }): Listed => [
        schema,
        name,
        isView ? 'VIEW' : 'TABLE',
      ]),
      ...soleTables.map(([name]): Listed => [schema, name, 'TABLE']),
      ...(await this.usersTables()).filter(([scope]) => scope === schema),
    ];
  }

  private async usersTables(): Promise<Listed[]> {
    const values = await this.host.run(USERS_TABLES);
    return Array.from(
      { length: values.length / 3 },
      (_, row) => values.slice(row * 3, row * 3 + 3) as Listed,
    );
  }
}

/** For `openConnection`. */
export function localLogin(attachments: Attachments): {
  host: LocalHost;
  connect(): Promise<LocalConnection>;
} {
  const host = new LocalHost();
  return {
    host,
    async connect() {
      const info = await host.open();
      if (attachments.setup) await host.run(attachments.setup);
      return new LocalConnection(host, info, attachments);
    },
  };
}

import { createHash } from 'node:crypto';
import { hasKind, reworded, WorkbenchError } from '../../../shared/base/errors';
import { didYouMean } from '../../../shared/base/near-miss';
import { doubleQuoted, enclose } from '../../../shared/dialects/sql-text';
import {
  OWN_SCHEMA,
  type Attachments,
  type FetchObserver,
  type SourceTable,
} from '../../../shared/sources/table-source';
import type { Rows } from '../../../shared/values/rows';
import { uniqueNames } from '../../../shared/values/unique-names';
import { allOrNone } from '../../base/all-or-none';
import { Turns } from '../../base/turns';
import { FETCHED_SCHEMA } from '../../base/wire/local-sql';
import { attachedName, missingTable, sourceNamed, type AttachedName } from './attached-names';
import { loadRows } from './load-rows';
import type { LocalHost } from './local-host';
import type { TableNeed } from './query-tree';
import type { RemoteCall } from './statement-names';
import { NeedsFinder, withJoinedSchemas, type NamedNeed } from './statement-needs';

type View = AttachedName['view'];

interface Fetched {
  view: View;
  table: string;
  /** Set where later statements can use the same rows. */
  kept?: { version: string; columns: Set<string> };
}

const keyOf = ({ schema, name }: View): string => `${schema}\0${name}`.toLowerCase();
const sqlName = ({ schema, name }: View): string => `memory.${doubleQuoted(schema)}.${doubleQuoted(name)}`;
const shownName = ({ schema, name }: View): string => (schema === OWN_SCHEMA ? name : `${schema}.${name}`);

/** The name of a view follows from the arguments, so a statement reaches DuckDB as it was written. */
const REMOTE_MACRO = `CREATE MACRO IF NOT EXISTS memory.main.remote(source, query) AS TABLE
FROM query_table('memory.${FETCHED_SCHEMA}.r' || md5(source || '.' || query))`;

function remoteView({ source, sql }: RemoteCall): View {
  return { schema: FETCHED_SCHEMA, name: `r${createHash('md5').update(`${source}.${sql}`).digest('hex')}` };
}

/** Keeps views in DuckDB over the rows that statements need of the attached sources. */
export class FetchedTables {
  private readonly fetched = new Map<string, Fetched>();
  private readonly told = new Set<string>();
  private readonly finder: NeedsFinder;
  private readonly turns = new Turns();

  constructor(
    private readonly host: LocalHost,
    private readonly attachments: Attachments,
  ) {
    this.finder = new NeedsFinder(host, attachments);
  }

  /** Fetches what a statement needs, and answers the SQL to run. */
  prepare(sql: string, signal: AbortSignal): Promise<string> {
    return this.turns.run(() => this.fetchFor(sql, signal), signal);
  }

  private async fetchFor(sql: string, signal: AbortSignal): Promise<string> {
    const statement = await this.finder.needsOf(sql);
    try {
      const tables = await this.find(statement.tables, { signal, onNotice: this.tell });
      // A transaction that has failed runs nothing but its end.
      if (/^\s*(rollback|abort|commit|end)\b/i.test(sql)) this.forgetKept();
      else await this.dropStale(statement.tables, tables);
      const calls = new Map(statement.remoteCalls.map((call) => [remoteView(call).name, call]));
      if (calls.size > 0) await this.host.run(REMOTE_MACRO);
      await allOrNone(signal, [
        ...[...tables.values()].map(
          ([need, table]) =>
            (stop: AbortSignal) =>
              this.fetchTable(need, table, stop),
        ),
        ...[...calls.values()].map((call) => (stop: AbortSignal) => this.fetchRemote(call, stop)),
      ]);
      return withJoinedSchemas(sql, statement.chains, (view) => tables.has(keyOf(view)));
    } finally {
      this.attachments.onProgress?.(undefined);
    }
  }

  private forgetKept(): void {
    for (const fetched of this.fetched.values()) fetched.kept = undefined;
  }

  /** Rows that may have changed go, and so do those of a file or a source that is no longer there. */
  private async dropStale(named: NamedNeed[], found: ReadonlyMap<string, unknown>): Promise<void> {
    for (const [key, { kept, view }] of this.fetched) {
      const isMissing = !found.has(key) && named.some((need) => keyOf(need.view) === key);
      if (!kept || isMissing || !attachedName(this.attachments, [view.schema, view.name]))
        await this.drop(key);
    }
  }

  /** A note is told once, however many statements meet it. */
  private readonly tell = (message: string): void => {
    if (this.told.size < this.told.add(message).size) this.attachments.onNotice?.(message);
  };

  private async find(
    needs: NamedNeed[],
    observer: FetchObserver,
  ): Promise<Map<string, [NamedNeed, SourceTable]>> {
    const found = new Map<string, [NamedNeed, SourceTable]>();
    for (const need of needs) {
      const { source, view } = need;
      const [earlier, same] = found.get(keyOf(view)) ?? [];
      const table =
        earlier?.view.name === view.name
          ? same
          : await about(shownName(view), source.find(need.table, observer));
      if (!table && need.isCertain)
        throw await missingTable(source, view.schema.split('.')[0]!, need.table, observer);
      if (!table) continue;
      if (earlier && same!.description.table.name !== table.description.table.name)
        throw new WorkbenchError(
          'data',
          `Local SQL cannot tell ${shownName(earlier.view)} from ${shownName(view)}. Read one of them with remote().`,
        );
      found.set(keyOf(view), [earlier ? { ...need, ...bothNeeds(earlier, need) } : need, table]);
    }
    return found;
  }

  private async fetchTable(need: NamedNeed, table: SourceTable, signal: AbortSignal): Promise<void> {
    const { view } = need;
    const { version, description } = table;
    const own = description.columns.map(({ name }) => name);
    const names = uniqueNames(description.columns);
    const needed = own.filter(
      (_, at) => table.isOneShot || (need.columns?.has(names[at]!.toLowerCase()) ?? true),
    );
    const { kept } = this.fetched.get(keyOf(view)) ?? {};
    const isCurrent = kept !== undefined && kept.version === version;
    if (isCurrent && needed.every((name) => kept.columns.has(name))) return;

    const wanted = new Set([...needed, ...(isCurrent ? kept.columns : [])]);
    // To be counted, rows need some column.
    if (wanted.size === 0) wanted.add(description.primaryKey[0] ?? own[0]!);
    const conditions = need.conditions.flatMap((condition) => {
      const column = own[names.findIndex((name) => name.toLowerCase() === condition.column)];
      return column === undefined || version !== undefined ? [] : [{ ...condition, column }];
    });
    const maxRows = table.isOneShot ? undefined : need.maxRows;
    const part = { columns: own.filter((name) => wanted.has(name)), conditions, maxRows };
    await this.drop(keyOf(view));
    const stored = await about(
      shownName(view),
      table.read(part, { signal, onNotice: this.tell }, (rows) => {
        const isWhole = rows.columns.length === own.length;
        const places = own.map((name, at) =>
          !wanted.has(name) ? -1 : isWhole ? at : part.columns.indexOf(name),
        );
        return this.store(view, shownName(view), rows, { names, places, maxRows, signal });
      }),
    );
    if (version !== undefined && maxRows === undefined) stored.kept = { version, columns: wanted };
  }

  private async fetchRemote(call: RemoteCall, signal: AbortSignal): Promise<void> {
    const label = `remote('${call.source}', …)`;
    const source = sourceNamed(this.attachments, call.source);
    if (!source) {
      const hint = didYouMean(call.source, [...this.attachments.named().keys()]);
      throw new WorkbenchError('data', `${label}: no source is attached under that name.${hint}`);
    }
    if (!source.database)
      throw new WorkbenchError(
        'data',
        `${label}: ${call.source} has no SQL of its own. Select from it directly.`,
      );
    await about(
      label,
      source.database.query(call.sql, { signal, onNotice: this.tell }, (rows) =>
        this.store(remoteView(call), label, rows, {
          names: uniqueNames(rows.columns),
          places: [...rows.columns.keys()],
          signal,
        }),
      ),
    );
  }

  /** @param layout For each of the view's columns, its name and its place among the rows' columns, or -1. */
  private async store(
    view: View,
    label: string,
    rows: Rows,
    {
      names,
      places,
      ...limits
    }: { names: string[]; places: number[]; maxRows?: number; signal: AbortSignal },
  ): Promise<Fetched> {
    const kept = places.filter((place) => place >= 0);
    const onRows = (count: number): void => this.attachments.onProgress?.({ table: label, rows: count });
    const { table, types } = await loadRows(this.host, rows, { ...limits, kept, onRows });
    const list = names.map((name, at) => {
      const { expression, note } = types[kept.indexOf(places[at]!)] ?? {};
      if (note) this.tell(`${label}: the column ${name} stays text, since ${note}.`);
      const ownNote = rows.columns[places[at]!]?.note;
      if (ownNote) this.tell(`${label}, column ${name}: ${ownNote}`);
      // It is there for DuckDB's hints at misspelt names, and can never give a wrong value.
      const absent = `CAST(error(${enclose(`The column ${name} of ${label} was not fetched.`, "'")}) AS VARCHAR)`;
      return `${expression ?? absent} AS ${doubleQuoted(name)}`;
    });
    const stored: Fetched = { view, table };
    this.fetched.set(keyOf(view), stored);
    await this.host.run(
      `CREATE SCHEMA IF NOT EXISTS memory.${doubleQuoted(view.schema)};
CREATE OR REPLACE VIEW ${sqlName(view)} AS SELECT ${list.join(', ')} FROM ${table}`,
    );
    return stored;
  }

  private async drop(key: string): Promise<void> {
    const { view, table } = this.fetched.get(key) ?? {};
    if (!view) return;
    await this.host.run(`DROP VIEW IF EXISTS ${sqlName(view)}; DROP TABLE IF EXISTS ${table}`);
    this.fetched.delete(key);
  }
}

function bothNeeds(one: TableNeed, other: TableNeed): Omit<TableNeed, 'path'> {
  const columns = one.columns && other.columns && new Set([...one.columns, ...other.columns]);
  return { columns, conditions: [], maxRows: undefined };
}

/** Says which table a failure comes from. */
function about<T>(label: string, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    if (hasKind(error, 'cancelled')) throw error;
    // It is the source's connection that is lost, and not that of Local SQL.
    const { kind, message, diagnostics } = reworded(error, (text) => `Cannot read ${label}. ${text}`);
    throw new WorkbenchError(kind === 'connection-lost' ? 'data' : kind, message, diagnostics);
  });
}

import { cancelledError, hasKind } from '../../../shared/base/errors';
import type { Finding, Findings } from '../../../shared/contract/services/finding';
import { displayName, isInScope, type Scope } from '../../../shared/schema/catalog/objects';
import { tableKey, type TableName } from '../../../shared/values/table';
import { Turns } from '../../base/turns';
import { unlessRefused } from '../../database/catalog/calls';
import { currentScope } from '../../database/catalog/list';
import {
  columnListings,
  tableListings,
  type ColumnWithRemarks,
  type Listing,
  type TableWithRemarks,
} from '../../database/catalog/list-everything';
import type { Connection } from '../../database/connections/connection';

const MAX_FINDINGS = 30;

/** A table or a column, with what a search compares worked out once. */
interface Entry {
  finding: Finding;
  name: string;
  remarks: string;
  /** `schema.table`, or `schema.table.column`. */
  path: string;
  /** The position of its table among all tables. */
  table: number;
  /** Decides between equal matches: the current schema comes first, and then short names. */
  distance: number;
}

/** Neither case nor accents make a difference. */
function folded(text: string): string {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower) ? lower : lower.normalize('NFD').replace(/\p{M}/gu, '');
}

const ELSEWHERE = 1000;

/** Tables by name come first, then columns by name, then remarks, and last the system's own tables. */
function rankOf({ distance, finding: { object, column } }: Entry, match: number): number {
  const group = object.kind === 'system' ? 3 : match === 3 ? 2 : column ? 1 : 0;
  return (group * 4 + match) * 2 * ELSEWHERE + distance;
}

/** What is known of one connection's tables and columns. Reading can stop at any point, and go on later. */
export class CatalogIndex {
  private readonly tables: Entry[] = [];
  private readonly columns: Entry[] = [];
  private readonly tablesByKey = new Map<string, Entry>();
  private readonly refused: string[] = [];
  private readonly turns = new Turns();
  private tablesToRead: Listing<TableWithRemarks>[] | undefined;
  private columnsToRead: Listing<ColumnWithRemarks>[] | undefined;
  private current: Scope = {};

  get unread(): Findings['unread'] {
    if (this.tablesToRead?.length !== 0) return 'tables';
    return this.columnsToRead?.length === 0 ? undefined : 'columns';
  }

  read(connection: Connection, signal: AbortSignal, onMore: () => void): Promise<void> {
    const drain = async <T>(listings: Listing<T>[], add: (listed: T) => void): Promise<void> => {
      for (let next = listings[0]; next; next = listings[0]) {
        if (signal.aborted) throw cancelledError();
        const found = await unlessRefused(next.read(connection)).catch((error: unknown) => {
          if (hasKind(error, 'data') || hasKind(error, 'file')) return undefined;
          throw error;
        });
        const others = found?.length ? [] : ((await next.instead?.(connection)) ?? []);
        if (!found && others.length === 0) this.refused.push(next.subject);
        listings.splice(0, 1, ...others);
        found?.forEach(add);
        onMore();
      }
    };
    return this.turns.run(async () => {
      if (!this.tablesToRead) this.current = await currentScope(connection);
      this.tablesToRead ??= await tableListings(connection);
      await drain(this.tablesToRead, (table) => this.addTable(table));
      const own = this.tables.map(({ finding }) => finding.object).filter(({ kind }) => kind !== 'system');
      this.columnsToRead ??= await columnListings(connection, own);
      await drain(this.columnsToRead, (column) => this.addColumn(column));
    }, signal);
  }

  /**
   * Every word must occur in a name or in remarks. With several words, some may name a column's table;
   * a word with a dot is looked for in `schema.table.column`.
   */
  search(text: string): Findings {
    const words = folded(text).split(/\s+/).filter(Boolean);
    const whole = words.join('_');
    const ending = whole.includes('.') ? `.${whole}` : undefined;
    const isDotted = words.map((word) => word.includes('.'));
    const inTables = words.map((word) =>
      words.length > 1 ? this.tables.map(({ name }) => name.includes(word)) : [],
    );

    /** Lower is better; undefined is no match. */
    const closeness = ({ name, remarks, path, table, finding }: Entry): number | undefined => {
      let worst = -1;
      for (let at = 0; at < words.length; at++) {
        const word = words[at]!;
        // A dotted word must reach into the entry's own name, or a table would bring all its columns.
        const isInPath = isDotted[at] && path.includes(word, path.length - name.length - word.length + 1);
        if (name.includes(word) || isInPath) worst = Math.max(worst, 2);
        else if (remarks.includes(word)) worst = 3;
        else if (!finding.column || !inTables[at]![table]) return undefined;
      }
      if (worst !== 2) return worst < 0 ? undefined : worst;
      return name === whole || (ending && `.${path}`.endsWith(ending))
        ? 0
        : name.startsWith(words[0]!)
          ? 1
          : 2;
    };

    const best: { rank: number; finding: Finding }[] = [];
    let total = 0;
    let toBeat = Infinity;
    for (const entries of [this.tables, this.columns]) {
      for (const entry of entries) {
        const match = closeness(entry);
        if (match === undefined) continue;
        total++;
        const rank = rankOf(entry, match);
        if (rank >= toBeat) continue;
        best.splice(best.findLastIndex((other) => other.rank <= rank) + 1, 0, {
          rank,
          finding: entry.finding,
        });
        if (best.length > MAX_FINDINGS) best.pop();
        if (best.length === MAX_FINDINGS) toBeat = best.at(-1)!.rank;
      }
    }
    return { best: best.map(({ finding }) => finding), total, unread: this.unread, refused: this.refused };
  }

  private addTable({ object, remarks }: TableWithRemarks): void {
    const entry = {
      finding: { object, remarks },
      name: folded(object.name),
      remarks: folded(remarks ?? ''),
      path: folded(displayName(object)),
      table: this.tables.length,
      distance: (isInScope(object, this.current) ? 0 : ELSEWHERE) + object.name.length,
    };
    this.tables.push(entry);
    this.tablesByKey.set(tableKey(object), entry);
  }

  private addColumn({ table, name, type, remarks }: ColumnWithRemarks): void {
    // SQLColumns may leave out a qualifier that SQLTables gave, or add one.
    const known = (spelling: TableName): Entry | undefined => this.tablesByKey.get(tableKey(spelling));
    const owner = known(table) ?? known({ ...table, catalog: undefined }) ?? known({ name: table.name });
    if (!owner) return;
    const own = folded(name);
    this.columns.push({
      finding: { object: owner.finding.object, column: { name, type }, remarks },
      name: own,
      remarks: folded(remarks ?? ''),
      path: `${owner.path}.${own}`,
      table: owner.table,
      distance: (owner.distance < ELSEWHERE ? 0 : ELSEWHERE) + name.length,
    });
  }
}

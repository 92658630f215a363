import { cancelledError } from '../../../shared/base/errors';
import { readRows } from '../../../shared/values/block';
import type { Rows } from '../../../shared/values/rows';
import { loadRows } from '../../database/local/load-rows';
import type { LocalConnection } from '../../database/local/local-connection';
import { openConnection } from '../../database/open';

export const NO_ROW = -1;

export interface Matches {
  /** For each difference, the numbers of its left and right rows, either of which may be `NO_ROW`. */
  left: number[];
  right: number[];
  /** A row whose key another row of its side has too. */
  duplicate?: { side: 'left' | 'right'; row: number };
}

const byKey = (left: string, right: string): string => `
SELECT coalesce(l.n, -1), coalesce(r.n, -1)
FROM (SELECT rowid AS n, * FROM ${left}) l FULL JOIN (SELECT rowid AS n, * FROM ${right}) r ON l.c0 = r.c0
WHERE l.c1 IS DISTINCT FROM r.c1 ORDER BY l.n NULLS LAST, r.n`;

/** Of the rows that are alike, as many as their side has more than the other. */
const asMultisets = (left: string, right: string): string => `
WITH sides AS NOT MATERIALIZED (SELECT c1, 1 AS side, rowid AS n FROM ${left} UNION ALL SELECT c1, -1, rowid FROM ${right}),
uneven AS (SELECT c1, sum(side) AS surplus FROM sides GROUP BY c1 HAVING surplus <> 0)
SELECT if(side = 1, n, -1), if(side = 1, -1, n) FROM sides JOIN uneven USING (c1) WHERE side * surplus > 0
QUALIFY row_number() OVER (PARTITION BY c1 ORDER BY n DESC) <= abs(surplus) ORDER BY side DESC, n`;

const firstDuplicate = (table: string): string =>
  `SELECT min(rowid) AS n FROM ${table} GROUP BY c0 HAVING count(*) > 1 ORDER BY n LIMIT 1`;

/** Has DuckDB match the fingerprints of two sides. It starts when it is first needed. */
export class Matcher {
  private opening: Promise<LocalConnection> | undefined;

  constructor(readonly signal: AbortSignal | undefined) {}

  async match(left: Rows, right: Rows, isKeyed: boolean): Promise<Matches> {
    const { signal } = this;
    const options = { source: 'Comparison', attachments: { named: () => new Map() } };
    const local = await (this.opening ??= openConnection(options, { signal }) as Promise<LocalConnection>);
    return local.cancellable(signal, async () => {
      const tables = {
        left: (await loadRows(local.host, left, { signal })).table,
        right: (await loadRows(local.host, right, { signal })).table,
      };
      const matches = await this.matchLoaded(local, tables, isKeyed);
      await local.host.run(`DROP TABLE ${tables.left}; DROP TABLE ${tables.right}`);
      return matches;
    });
  }

  async close(): Promise<void> {
    await (await this.opening?.catch(() => undefined))?.close();
  }

  private async matchLoaded(
    local: LocalConnection,
    tables: Record<'left' | 'right', string>,
    isKeyed: boolean,
  ): Promise<Matches> {
    const matches: Matches = { left: [], right: [] };
    for (const side of isKeyed ? (['left', 'right'] as const) : []) {
      const [row] = await local.host.run(firstDuplicate(tables[side]));
      if (row !== undefined) return { ...matches, duplicate: { side, row: Number(row) } };
    }
    const execution = await local.execute((isKeyed ? byKey : asMultisets)(tables.left, tables.right));
    for await (const block of execution.blocks()) {
      if (this.signal?.aborted) throw cancelledError();
      for (const [left, right] of readRows(block, execution.columns)) {
        matches.left.push(Number(left));
        matches.right.push(Number(right));
      }
    }
    await execution.close();
    return matches;
  }
}

export async function withMatcher<T>(
  signal: AbortSignal | undefined,
  work: (matcher: Matcher) => Promise<T>,
): Promise<T> {
  const matcher = new Matcher(signal);
  try {
    return await work(matcher);
  } finally {
    await matcher.close();
  }
}

// A result in the grid is as the driver delivered it. Where the driver changes values, an export or a copy reads the
// query once more by the exact route, and uses those rows only if they are the same ones.
import { cancelledError, hasKind } from '../../../shared/base/errors';
import { driverOf, type Origin } from '../../../shared/dialects/drivers';
import { certainLosses } from '../../../shared/dialects/drivers/source-columns';
import { bareQuery } from '../../../shared/sql/analysis/statement-kind';
import { cellText } from '../../../shared/values/cell-text';
import type { Cell, Column } from '../../../shared/values/column';
import { isTemporal } from '../../../shared/values/column-type';
import { isNumber } from '../../../shared/values/decimal';
import { eachRow } from '../../../shared/values/each-row';
import { parseTemporal, secondOfDay, type Temporal } from '../../../shared/values/temporal';
import type { Connection } from '../../database/connections/connection';
import type { Detour } from '../../database/dialects/detour';
import { readExactly } from '../../database/exact-rows';
import { pool } from '../pool/pool';
import { StoredResult } from '../results/stored-result';

/** Whether the driver could have made `shown` of `exact`. */
function mayBeSame(shown: Cell, exact: Cell, { kind }: Column): boolean {
  if (shown === null || exact === null) return shown === exact;
  const [seen, held] = [shown, exact].map((cell) => cellText(cell).toLowerCase().replaceAll('\r', '')) as [
    string,
    string,
  ];
  if (seen === held || seen === `x'${held}'` || held.startsWith(`${seen}\0`) || typeof shown !== typeof exact)
    return true;
  if (isTemporal(kind)) {
    const [one, other] = [parseTemporal(seen), parseTemporal(held)];
    // Zones differ by whole quarters of an hour.
    const pastQuarter = ({ time }: Temporal): string => `${secondOfDay(time) % 900}.${time?.fraction}`;
    return !other || (kind === 'instant' && !!one && pastQuarter(one) === pastQuarter(other));
  }
  const [one, other] = [seen, held].map((text) =>
    Math.abs(
      Number(
        kind === 'decimal' && !isNumber(text)
          ? text.replace(/[^\d.]/g, '')
          : text.replace(/inf$|infinity/, 'Infinity'),
      ),
    ),
  ) as [number, number];
  return one === other || (kind !== 'integer' && Math.abs(one - other) <= other * 1e-14);
}

function hasSameRows(result: StoredResult, twin: StoredResult): boolean {
  const isWhole = result.progress.status === 'complete';
  if (twin.rows.rowCount < result.rows.rowCount || (isWhole && twin.rows.rowCount > result.rows.rowCount))
    return false;
  const others = (function* () {
    for (let at = 0; at < twin.rows.blockCount; at++) yield* eachRow(twin.rows.block(at), twin.columns);
  })();
  for (let at = 0; at < result.rows.blockCount; at++) {
    for (const row of eachRow(result.rows.block(at), result.columns)) {
      const other = others.next().value as Cell[];
      if (!row.every((cell, index) => mayBeSame(cell, other[index]!, twin.columns[index]!))) return false;
    }
  }
  return true;
}

export function lossesOfResult({ columns, rows }: StoredResult, origin: Origin): string[] {
  return certainLosses(columns, origin, rows.blockCount > 0 ? rows.block(0) : undefined);
}

/** Hands `work` the result's rows read exactly, or undefined where there is no need or no way. */
export async function withExactTwin<T>(
  result: StoredResult,
  detour: Pick<Detour, 'goal' | 'onWarning'> & { signal: AbortSignal },
  work: (twin: StoredResult | undefined) => Promise<T>,
): Promise<T> {
  const { signal } = detour;
  const held = pool.find(result.documentId);
  const driver = driverOf(held?.info.driver);
  const isNeeded =
    held && held.state.lost === null && (driver.losesUnseen || lossesOfResult(result, held.info).length > 0);
  if (!isNeeded || result.progress.status === 'cut' || !bareQuery(result.sql, held.info.dialect))
    return work(undefined);

  const read = async (connection: Connection, inTransaction: boolean): Promise<StoredResult | undefined> => {
    const rows = await readExactly(connection, result.sql, { ...detour, inTransaction });
    if (!rows) return undefined;
    const blocks = rows.blocks()[Symbol.asyncIterator]();
    const twin = new StoredResult(result.documentId, result.sql, {
      columns: rows.columns,
      fetch: async () => (await blocks.next()).value ?? null,
    });
    try {
      await twin.fetchUpTo(Infinity, signal);
      if (signal.aborted) throw cancelledError();
      if (twin.columns.length === result.columns.length && hasSameRows(result, twin))
        return Object.assign(twin, { view: result.view });
    } catch (error) {
      await twin.dispose();
      throw error;
    } finally {
      await blocks.return?.();
      await rows.close?.();
    }
    return void (await twin.dispose());
  };
  const readOnSecond = async (): Promise<StoredResult | undefined> => {
    const connection = await held.openFresh({ signal, overrides: { binding: 'direct', readOnly: true } });
    return connection.cancellable(signal, () => read(connection, false)).finally(() => connection.close());
  };
  // A query may call a function that writes, so it runs again only where the database refuses that. In a file, none can.
  const twin = await (
    driver.file && !held.hasWaitingResult
      ? held.use(
          (connection) => connection.cancellable(signal, () => read(connection, held.state.inTransaction)),
          { signal },
        )
      : readOnSecond()
  ).catch((error: unknown) => (signal.aborted || hasKind(error, 'data') ? Promise.reject(error) : undefined));
  return work(twin).finally(() => twin?.dispose());
}

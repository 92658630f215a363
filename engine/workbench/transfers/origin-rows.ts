import { cancelledError } from '../../../shared/base/errors';
import type { RowsOrigin } from '../../../shared/contract/services/export';
import type { DialectName } from '../../../shared/dialects';
import type { Origin } from '../../../shared/dialects/drivers';
import { columnsAsDelivered, numberChanges } from '../../../shared/dialects/drivers/source-columns';
import { selectFirst } from '../../../shared/schema/generate/select';
import { nameList, qualifiedName } from '../../../shared/sql/names';
import { readRows, type RowBlock } from '../../../shared/values/block';
import { withCellsChanged } from '../../../shared/values/changed-cells';
import type { Cell } from '../../../shared/values/column';
import type { Rows } from '../../../shared/values/rows';
import { tableOfColumns, type TableDescription, type TableName } from '../../../shared/values/table';
import { describeTable } from '../../database/catalog/describe-table';
import { readTable } from '../../database/catalog/read-table';
import type { Connection } from '../../database/connections/connection';
import type { Detour } from '../../database/dialects/detour';
import { lossRefusal } from '../../database/exact-rows';
import type { DocumentConnection } from '../pool/document-connection';
import { pool } from '../pool/pool';
import { resultOrigin } from '../results/result-origin';
import { results } from '../results/result-store';
import { pickColumns, rowsAsShown } from '../results/rows-as-shown';
import type { StoredResult } from '../results/stored-result';
import { lossesOfResult, withExactTwin } from './exact-twin';

interface OriginRows {
  source: Rows;
  totalRows?: number;
  /** The document's own connection, if the rows are being read through it. */
  taken?: Connection;
}

/** Long work gets a connection of its own, unless only the document's sees the same data. */
export async function onOwnConnection<T>(
  held: DocumentConnection,
  signal: AbortSignal,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  if (!held.allowsSecondConnection || held.state.inTransaction) return held.use(work, { signal });
  const connection = await held.openFresh({ signal, overrides: { binding: 'direct', streams: true } });
  try {
    return await work(connection);
  } finally {
    await connection.close();
  }
}

/** Stop is heard at once, even while the document's own driver is slow to give the next block. */
async function* stoppableBlocks(result: StoredResult, signal: AbortSignal): AsyncGenerator<RowBlock> {
  const blocks = result.blocks(signal);
  let stop = (): void => {};
  const onAbort = (): void => stop();
  signal.addEventListener('abort', onAbort);
  try {
    for (;;) {
      const next = await new Promise<IteratorResult<RowBlock>>((resolve, reject) => {
        stop = () => reject(cancelledError());
        blocks.next().then(resolve, reject);
      });
      if (next.done) return;
      yield next.value;
    }
  } finally {
    signal.removeEventListener('abort', onAbort);
    void blocks.return(undefined);
  }
}

/** A folder of text files loads a large one only when it is named. */
async function holderOf(
  documentId: string,
  table: TableName,
  signal: AbortSignal,
): Promise<DocumentConnection> {
  const held = pool.get(documentId);
  await held.prepare(`SELECT * FROM ${qualifiedName(table, held.info)}`, { signal });
  return held;
}

function rowsOfResult(
  result: StoredResult,
  shownColumns: number[] | undefined,
  from: Origin,
  signal: AbortSignal,
): OriginRows {
  const { status, rowCount } = result.progress;
  const firstRows = result.rows.blockCount > 0 ? result.rows.block(0) : undefined;
  const delivered: Rows = shownColumns
    ? rowsAsShown(result, shownColumns, from, signal)
    : {
        columns: columnsAsDelivered(result.columns, from, firstRows),
        origin: from.dialect,
        blocks: () => stoppableBlocks(result, signal),
      };
  const changes = numberChanges(delivered.columns, from);
  async function* blocks(): AsyncGenerator<RowBlock> {
    for await (const block of delivered.blocks()) yield withCellsChanged(block, changes);
  }
  return {
    source: { ...delivered, blocks },
    totalRows: delivered.rowCount ?? (status === 'complete' ? rowCount : undefined),
  };
}

/** @param goal With `values`, rows that cannot be read exactly are refused. */
export async function withOriginRows<T>(
  origin: RowsOrigin,
  signal: AbortSignal,
  work: (rows: OriginRows) => Promise<T>,
  { goal = 'values', onWarning = () => {} }: Partial<Pick<Detour, 'goal' | 'onWarning'>> = {},
): Promise<T> {
  if ('resultId' in origin) {
    const result = results.get(origin.resultId);
    const from = resultOrigin(result);
    const release = result.hold();
    return withExactTwin(result, { goal, signal, onWarning }, (twin) => {
      const losses = twin || goal !== 'values' ? [] : lossesOfResult(result, from);
      if (losses.length > 0)
        throw lossRefusal(
          losses,
          'A second, read-only run of the query did not give the same rows. Copy the table itself, or cast these columns to text.',
        );
      return work(
        rowsOfResult(twin ?? result, origin.shownColumns, twin ? { dialect: from.dialect } : from, signal),
      );
    }).finally(release);
  }
  const held = await holderOf(origin.documentId, origin.table, signal);
  return onOwnConnection(held, signal, (connection) =>
    connection.cancellable(signal, async () => {
      const source = await readTable(connection, await describeTable(connection, origin.table), {
        signal,
        toleratesLoss: goal !== 'values',
      });
      return work({
        source,

        taken: connection === held.connection ? connection : undefined,
      });
    }),
  );
}

interface OriginOutline {
  description: TableDescription;
  from: DialectName;
  firstRow: Cell[];
}

/** The columns and the first row, without reading the rest. */
export async function outlineOf(origin: RowsOrigin, signal: AbortSignal): Promise<OriginOutline> {
  if ('resultId' in origin) {
    const result = results.get(origin.resultId);
    const from = resultOrigin(result);
    const { shownColumns } = origin;
    const all = columnsAsDelivered(result.columns, from);
    const columns = shownColumns ? pickColumns(all, shownColumns) : all;
    const first =
      shownColumns && result.view ? result.view.subarray(0, 1) : result.rows.rowCount > 0 ? [0] : [];
    const [firstRow = []] = readRows(result.rows.page(first, undefined, shownColumns).block, columns);
    return { description: tableOfColumns('', columns), from: from.dialect, firstRow };
  }
  const held = await holderOf(origin.documentId, origin.table, signal);
  const { info } = held;
  return held.borrow(async (connection) => {
    const description = await describeTable(connection, origin.table);
    const names = nameList(
      description.columns.map(({ name }) => name),
      info,
    );
    const execution = await connection.execute(
      selectFirst(names, qualifiedName(description.table, info), 1, info),
    );
    const block = await execution.fetch(1).finally(() => execution.close());
    return {
      description,
      from: info.dialect,
      firstRow: (block && readRows(block, execution.columns)[0]) ?? [],
    };
  }, signal);
}

// Rows bound for a file are encoded and written beside the driver. Passing them to the parent first
// would cost more than encoding them does.
import { driverOf } from '../../../shared/dialects/drivers';
import type { RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import { joinDraft } from '../../base/files/open-output';
import type { Draft } from '../../base/files/output';
import { ROWS_EVENT, type FieldFormat } from '../../formats/odbctest/job';
import { writeRows } from '../../formats/odbctest/write-rows';
import type { HostContext } from '../context';

const REPORT_MS = 200;

interface AppendRequest {
  statement: number;
  columns: Column[];
  format: FieldFormat;
  draft: Draft;
}

async function appendRows(
  context: HostContext,
  { statement, columns, format, draft }: AppendRequest,
): Promise<string[]> {
  const hasLocalNumbers = !driverOf(context.connected.info.driver).plainNumbers;
  async function* blocks(): AsyncGenerator<RowBlock> {
    for (let block; (block = await context.connected.fetch({ statement }));) yield block;
  }
  let unreported = 0;
  let reportedAt = Date.now();
  const onRows = (count: number): void => {
    unreported += count;
    if (Date.now() - reportedAt < REPORT_MS) return;
    context.emit(ROWS_EVENT, unreported);
    [unreported, reportedAt] = [0, Date.now()];
  };
  const output = await joinDraft(draft);
  try {
    return await writeRows(blocks(), {
      columns,
      format,
      hasLocalNumbers,
      write: (lines) => output.write(lines),
      onRows,
    });
  } finally {
    await output.commit();
  }
}

export const operations = { appendRows };

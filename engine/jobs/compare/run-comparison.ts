import { hasKind, reworded, WorkbenchError } from '../../../shared/base/errors';
import type { TableReport } from '../../../shared/contract/compare/report';
import type { ExportFormat } from '../../../shared/formats';
import type { FetchObserver } from '../../../shared/sources/table-source';
import { openOutputFile } from '../../base/files/open-output';
import type { Output } from '../../base/files/output';
import { formatExporter } from '../../formats';
import { compareTable, type TablePair } from './compare-table';
import { DIFFERENCE_COLUMNS, differenceBlocks } from './difference-rows';
import { FixScript } from './fix-script';
import { withHeldRows } from './held-rows';
import { withMatcher } from './matcher';
import type { MatchOptions } from './pair-columns';
import { positionOf } from './pair-names';
import { isEveryTable, type SideRequest, tablePairs } from './table-pairs';

export interface ComparisonRequest extends MatchOptions {
  left: SideRequest;
  right: SideRequest;
  /** How many differences each table's report shows. */
  shown: number;
  differences?: { path: string; format: ExportFormat };
  scriptPath?: string;
}

export interface ComparisonObserver extends FetchObserver {
  /** The rows read from both sides so far. */
  onProgress?(rows: number, table: string): void;
  onTable?(report: TableReport): void;
}

async function openScript(
  output: Output,
  { right }: ComparisonRequest,
  pairs: TablePair[],
  observer: FetchObserver,
): Promise<FixScript> {
  if (!right.source.database)
    throw new WorkbenchError('usage', 'A script needs a database on the right, and that side is a file.');
  return new FixScript(output, await right.source.database.style(observer), pairs, (message) =>
    observer.onNotice?.(message),
  );
}

/** Compares two sources, and writes to neither. Its files appear whole or not at all. */
export async function runComparison(
  request: ComparisonRequest,
  observer: ComparisonObserver,
): Promise<TableReport[]> {
  const { signal, onNotice } = observer;
  const { differences, scriptPath } = request;
  if (request.key && isEveryTable(request))
    throw new WorkbenchError('usage', 'A key applies to one table. Name the table too.');
  const outputs: Output[] = [];
  const open = async (path: string): Promise<Output> =>
    outputs[outputs.push(await openOutputFile(path)) - 1]!;
  let script: FixScript | undefined;
  try {
    const differencesOutput = differences && (await open(differences.path));
    const scriptOutput = scriptPath === undefined ? undefined : await open(scriptPath);
    const pairs = await tablePairs(request, observer);
    script = scriptOutput && (await openScript(scriptOutput, request, pairs, observer));
    const reports: TableReport[] = [];
    const unmet = new Set(request.ignore);
    let rows = 0;

    await withHeldRows(signal, async (hold) => {
      const found = hold({ columns: DIFFERENCE_COLUMNS });
      await withMatcher(signal, async (matcher) => {
        for (const pair of pairs) {
          const onRows = (count: number): void => observer.onProgress?.((rows += count), pair.name);
          await compareTable(pair, { ...request, signal, onNotice, onRows }, matcher, async (table) => {
            const names = [...table.leftRows.columns, ...table.rightRows.columns].map(({ name }) => name);
            for (const name of unmet) if (positionOf(name, names) >= 0) unmet.delete(name);
            if (differences) await found.keep(differenceBlocks(table));
            await script?.add(table);
            reports.push(table.report);
            observer.onTable?.(table.report);
          }).catch((error: unknown) => {
            throw pairs.length === 1 || hasKind(error, 'cancelled')
              ? error
              : reworded(error, (message) => `${pair.name}: ${message}`);
          });
        }
      });
      for (const name of unmet) onNotice?.(`There is no column ${name} to ignore.`);
      if (!differences) return;
      const exporter = await formatExporter(differences.format);
      await exporter([{ columns: found.columns, blocks: () => found.blocks() }], differencesOutput!, {
        signal,
        onNote: (note) => onNotice?.(note),
      });
    });
    await script?.end();
    for (const output of outputs) await output.commit();
    return reports;
  } catch (error) {
    for (const output of outputs) await output.discard();
    throw error;
  } finally {
    await script?.close();
  }
}

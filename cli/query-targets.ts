import { openOutputFile, standardOutput } from '../engine/base/files/open-output';
import type { Output } from '../engine/base/files/output';
import { inEncoding, type Exporter } from '../engine/formats/exporter';
import type { LoadTarget } from '../engine/formats/file-table';
import { templateExporter } from '../engine/formats/template/templates';
import { watchedResults } from '../engine/formats/watched-rows';
import { reworded } from '../shared/base/errors';
import { countOf } from '../shared/base/progress';
import { DEFAULT_DIALECT } from '../shared/dialects';
import type { PlanOptions } from '../shared/schema/generate/plan';
import type { TypeNames } from '../shared/schema/type-names/type-names';
import { describeLoad } from '../shared/sources/load-options';
import type { ConnectOptions } from '../shared/sources/source';
import { parseTableName } from '../shared/sql/table-reference';
import { ExitCode } from './command';
import type { Connector } from './connector';
import { chosenExporter } from './format-options';
import { withProgressLine } from './progress-line';
import type { Layout, Target } from './query-options';
import type { OpenedResults } from './query-source';
import { warn } from './terminal';

/** Opens the source and hands its results to `write`. */
export type ReadResults = (
  write: (opened: OpenedResults) => Promise<void>,
  target?: () => Promise<LoadTarget>,
) => Promise<void>;

async function readTypeNames(layout: Layout): Promise<TypeNames | undefined> {
  if (layout.kind !== 'table' || layout.typesFile === undefined) return undefined;
  return (await import('../engine/database/catalog/type-name-files')).readTypeNamesFile(layout.typesFile);
}

/** A script for a database that we do not know is written as its driver says, unless the user names another dialect. */
async function scriptTarget(
  layout: Layout & { kind: 'table' },
  { dialect: from = DEFAULT_DIALECT, connection }: OpenedResults,
  typeNames: TypeNames | undefined,
): Promise<Pick<PlanOptions, 'to' | 'typeNames'>> {
  const dialect = layout.dialect ?? typeNames?.dialect ?? from;
  if (!connection?.info.naming || layout.dialect || dialect !== from) return { to: { dialect }, typeNames };
  const { ownScriptStyle } = await import('../engine/database/catalog/literal-forms');
  return ownScriptStyle(connection, typeNames, layout.rowLists);
}

async function exporterFor(
  layout: Layout,
  opened: OpenedResults,
  chosenTypeNames: TypeNames | undefined,
  isRaw: boolean,
): Promise<Exporter> {
  const from = opened.dialect ?? DEFAULT_DIALECT;
  switch (layout.kind) {
    case 'format':
      return chosenExporter(layout);
    case 'template':
      return inEncoding(
        templateExporter(layout.groups, layout.escape, layout.dialect ?? from),
        layout.encoding,
      );
    case 'table': {
      const { to, typeNames } = await scriptTarget(layout, opened, chosenTypeNames);
      const table = parseTableName(layout.typedName, to);
      const keepsNames = /["`\]]\s*$/.test(layout.typedName);
      const { scriptExporter } = await import('../engine/formats/sql/sql-script');
      return inEncoding(
        scriptExporter({ ...layout, table, keepsNames, from, to, typeNames, isRaw }),
        layout.encoding,
      );
    }
  }
}

async function openOutput(target: Target): Promise<Output> {
  if (target.kind === 'replace') return openOutputFile(target.path);
  if (target.kind === 'append')
    return (await import('../engine/base/files/append-output')).openAppendOutput(target.path);
  if (target.kind === 'clipboard')
    return (await import('../engine/base/files/clipboard-output')).openClipboardOutput();
  return standardOutput();
}

export async function writeToOutput(
  read: ReadResults,
  layout: Layout,
  target: Target,
  signal: AbortSignal,
  isRaw: boolean,
): Promise<void> {
  const typeNames = await readTypeNames(layout);
  if ('path' in target && /\.(gz|zip)$/i.test(target.path))
    warn(
      `${target.path} is not compressed, despite its name. Pipe the output through a program such as gzip.`,
    );
  const output = await openOutput(target);
  const write = (report: (rows: number) => void): Promise<void> =>
    read(async (opened) => {
      const exporter = await exporterFor(layout, opened, typeNames, isRaw);
      await exporter(watchedResults(opened.results, signal, report), output, { signal, onNote: warn });
      await output.commit();
    });
  try {
    // Rows that scroll by in the terminal are their own progress.
    await (target.kind === 'stdout' && process.stdout.isTTY
      ? write(() => {})
      : withProgressLine('Writing', write));
  } catch (error) {
    await output.discard();
    throw error;
  }
}

/** Resolves to the exit code. */
export async function writeToDatabase(
  read: ReadResults,
  layout: Layout,
  destination: ConnectOptions,
  { connect, signal }: { connect: Connector; signal: AbortSignal },
): Promise<number> {
  const typeNames = await readTypeNames(layout);
  const password = process.env.ODBCWB_TARGET_PASSWORD || undefined;
  // The two logins overlap. A failed one is reported before any statement runs.
  const opening = connect({ ...destination, password, binding: 'direct' }, { signal }).catch(
    (error: unknown) => {
      throw reworded(error, (message) => `Target: ${message}`);
    },
  );
  opening.catch(() => {});
  let summary = '';
  let [isRemarkable, hasRejects] = [false, false];
  const copy = layout.kind === 'table' ? { ...layout, ...layout.load } : undefined;
  const describeTarget = async (): Promise<LoadTarget> =>
    (await import('../engine/jobs/copy/file-target')).loadTargetOf(await opening, copy!);
  try {
    await withProgressLine('Copying', (onProgress) =>
      read(async ({ results }) => {
        const target = await opening;
        if (copy) {
          const { copyResults } = await import('../engine/jobs/copy/copy-rows');
          const { tableOn } = await import('../engine/jobs/copy/table-to-load');
          const table = tableOn(target, copy.typedName, copy.mode);
          const counts = await copyResults(results, target, {
            ...copy,
            table,
            typeNames,
            signal,
            onProgress,
            onNote: warn,
          });
          const { name } = table;
          const done =
            copy.mode === 'create' ? `Created ${name}` : `Copied ${countOf(counts.rows, 'row')} to ${name}`;
          summary = describeLoad(done, counts, copy);
          hasRejects = counts.rejected !== undefined;
          isRemarkable = hasRejects || copy.dryRun === true;
        } else if (layout.kind === 'template') {
          const { runForEachRow } = await import('../engine/jobs/copy/row-statements');
          const rows = await runForEachRow(results, target, layout.groups, { signal, onProgress });
          summary = `Ran the statements for ${countOf(rows, 'row')}.`;
        }
      }, copy && describeTarget),
    );
  } finally {
    await opening.then(
      (target) => target.close(),
      () => {},
    );
  }
  if (process.stderr.isTTY || isRemarkable) warn(summary);
  return hasRejects ? ExitCode.REJECTED : ExitCode.DONE;
}

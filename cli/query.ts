import { refuseSameFile } from '../engine/base/files/same-file';
import type { DetourGoal } from '../engine/database/dialects/detour';
import type { Results } from '../engine/formats/exporter';
import type { Column } from '../shared/values/column';
import type { Rows } from '../shared/values/rows';
import { attachRules, querySource } from './attach-options';
import { bitsAmongSeveral } from './bits-option';
import { ExitCode, type Command } from './command';
import { connectorRules, createConnector } from './connector';
import { targetDriverOptions } from './driver-option';
import { optionFiles, sourceFiles } from './file-guard';
import { detourOfFormat, formatRules, writingOf } from './format-options';
import { parseOptions, type OptionRules, type Options } from './options';
import { dataSourceRules, runDataSourceOptions } from './query-data-sources';
import { queryHelp } from './query-help';
import {
  layoutRules,
  readOutputOptions,
  sqlRules,
  targetRules,
  type Layout,
  type Target,
} from './query-options';
import { readSql, withResults } from './query-source';
import { writeToDatabase, writeToOutput, type ReadResults } from './query-targets';
import { sourceRules } from './source-options';
import { timeoutOf } from './statement-options';

const rules = {
  ...sourceRules,
  ...attachRules,
  ...sqlRules,
  ...formatRules,
  ...layoutRules,
  ...targetRules,
  ...dataSourceRules,
  ...connectorRules,
} satisfies OptionRules;

async function describeInSchemaFile(file: string, columns: Column[], layout: Layout): Promise<void> {
  const { addSchema } = await import('../engine/formats/textfile/add-schema');
  if (layout.kind !== 'format')
    return addSchema(file, columns, { header: false, outputEncoding: layout.encoding });
  const { separator = writingOf(layout).separator ?? '\t', header = true } = layout.options;
  return addSchema(file, columns, { ...layout.options, delimiter: separator, header });
}

function detourFor(layout: Layout, target: Target, options: Options): DetourGoal | undefined {
  if (layout.kind === 'format') return detourOfFormat(layout, options);
  return (layout.kind === 'table' || target.kind === 'odbc') && !options.has('raw') ? 'values' : 'types';
}

async function run(args: string[], signal: AbortSignal): Promise<number> {
  const options = parseOptions(args, rules);
  const { layout, target } = readOutputOptions(options);
  const connect = createConnector(options);
  const timeoutSeconds = timeoutOf(options);
  const hasSql = options.operands.length > 0 || options.has('input');
  if ((await runDataSourceOptions(options)) && !hasSql) return ExitCode.DONE;

  const request = await querySource(options);
  if (target.kind === 'odbc' && typeof request.source === 'string' && !request.attached)
    request.bits = bitsAmongSeveral(options, request.source);
  const sql = await readSql(options, request);
  refuseSameFile(
    [
      ['The output', 'path' in target ? target.path : undefined],
      ...optionFiles(options, ['trace', 'rejects']),
    ],
    [
      ...optionFiles(options, ['input', 'types']),
      ...(await sourceFiles(
        request,
        sql.map(({ text }) => text),
      )),
    ],
  );
  let lastColumns: Column[] | undefined;
  async function* remembering(results: Results): AsyncGenerator<Rows> {
    for await (const source of results) {
      lastColumns = source.columns;
      yield source;
    }
  }
  const read: ReadResults = (write, describeTarget) =>
    withResults(
      request,
      sql,
      { connect, signal, timeoutSeconds, detour: detourFor(layout, target, options), target: describeTarget },
      (opened) => write({ ...opened, results: remembering(opened.results) }),
    );
  let code: number = ExitCode.DONE;
  if (target.kind === 'odbc')
    code = await writeToDatabase(
      read,
      layout,
      {
        source: target.source,
        bits: bitsAmongSeveral(options, target.source),
        driverOptions: targetDriverOptions(options, request),
      },
      { connect, signal },
    );
  else await writeToOutput(read, layout, target, signal, options.has('raw'));

  const describedFile = options.value('addschema');
  if (describedFile !== undefined && lastColumns)
    await describeInSchemaFile(describedFile, lastColumns, layout);
  return code;
}

export const command: Command = { help: queryHelp, run };

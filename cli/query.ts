import type { DetourGoal } from '../engine/database/dialects/detour';
import type { Results } from '../engine/formats/exporter';
import type { Column } from '../shared/values/column';
import type { RowSource } from '../shared/values/row-source';
import { type Command, ExitCode } from './command';
import { connectorRules, createConnector } from './connector';
import { type OptionRules, parseOptions } from './options';
import { dataSourceRules, runDataSourceOptions } from './query-data-sources';
import { queryHelp } from './query-help';
import { type Layout, outputRules, readOutputOptions, type Target } from './query-options';
import { readSql, withResults } from './query-source';
import { type ReadResults, writeToDatabase, writeToOutput } from './query-targets';
import { requiredSource, sourceRules } from './source-options';

const rules = {
  ...sourceRules,
  ...outputRules,
  ...dataSourceRules,
  ...connectorRules,
  input: { value: true, repeatable: true },
  addschema: { value: true },
} satisfies OptionRules;

async function describeInSchemaFile(file: string, columns: Column[], layout: Layout): Promise<void> {
  const { addSchema } = await import('../engine/formats/text/add-schema');
  if (layout.kind !== 'plain' && layout.kind !== 'format') return addSchema(file, columns, { header: false });
  const usual = layout.kind === 'format' && layout.format === 'csv' ? ',' : '\t';
  return addSchema(file, columns, { delimiter: layout.separator ?? usual, header: layout.header });
}

/** A copy needs exact values. Other output needs the columns' types if it writes numbers unlike text. */
function detourFor(layout: Layout, target: Target): DetourGoal | undefined {
  if (layout.kind === 'table' || target.kind === 'odbc') return 'values';
  if (layout.kind !== 'format') return layout.kind === 'template' ? 'types' : undefined;
  return layout.spreadsheet || ['json', 'jsonl', 'xlsx', 'parquet'].includes(layout.format)
    ? 'types'
    : undefined;
}

async function run(args: string[], signal: AbortSignal): Promise<number> {
  const options = parseOptions(args, rules);
  const { layout, target } = readOutputOptions(options);
  const connect = createConnector(options);
  const hasSql = options.operands.length > 0 || options.has('input');
  if ((await runDataSourceOptions(options)) && !hasSql) return ExitCode.DONE;

  const request = await requiredSource(options);
  const sql = await readSql(options, request);
  let lastColumns: Column[] | undefined;
  async function* remembering(results: Results): AsyncGenerator<RowSource> {
    for await (const source of results) {
      lastColumns = source.columns;
      yield source;
    }
  }
  const read: ReadResults = (write) =>
    withResults(
      request,
      sql,
      { connect, signal, detour: detourFor(layout, target) },
      ({ dialect, results }) => write({ dialect, results: remembering(results) }),
    );
  if (target.kind === 'odbc') await writeToDatabase(read, layout, target.source, { connect, signal });
  else await writeToOutput(read, layout, target, signal);

  const describedFile = options.value('addschema');
  if (describedFile !== undefined && lastColumns)
    await describeInSchemaFile(describedFile, lastColumns, layout);
  return ExitCode.DONE;
}

export const command: Command = { help: queryHelp, run };

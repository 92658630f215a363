import { refuseSameFile } from '../engine/base/files/same-file';
import { readTypeNamesFile } from '../engine/database/catalog/type-name-files';
import { attachedFiles } from '../engine/sources/tables/attach';
import { reworded } from '../shared/base/errors';
import { indentLines } from '../shared/base/text-layout';
import {
  describeMovedTable,
  moveSummary,
  NAME_STYLES,
  type MoveReport,
} from '../shared/contract/move/report';
import { moveDatabase } from '../engine/jobs/move/move-database';
import { withTables } from '../engine/sources/tables/open-tables';
import { resolveTarget } from '../engine/sources/tables/open-target';
import { namedSource, namesIn, readingRules } from './attach-options';
import { bitsRules } from './bits-option';
import { ExitCode, type Command } from './command';
import { connectorRules, createConnector } from './connector';
import { targetDriverOptionRules, targetDriverOptions } from './driver-option';
import { optionFiles } from './file-guard';
import { optionHelp } from './option-help';
import { parseOptions, usageError, type OptionRules } from './options';
import { clearProgressLine, withProgressLine } from './progress-line';
import { warn } from './terminal';

const ownRules = {
  from: { value: 'SOURCE', help: 'A DSN, a connection string, a file or a folder' },
  to: {
    value: 'TARGET',
    help: 'A DSN, a connection string or a SQLite file.\nODBCWB_PASSWORD_FROM and _TO hold the passwords',
  },
  tables: {
    value: 'A,B*',
    repeatable: true,
    help: 'Only these tables. * stands for any text, and ? for a character',
  },
  schema: { value: 'NAME', help: "The target's schema. It is created if it is not there" },
  'from-schema': { value: 'NAME', help: "The source's schema" },
  names: {
    value: NAME_STYLES.join('|'),
    help: 'OrderID stays (the default), or becomes orderid or order_id',
  },
  types: { value: 'FILE', help: 'Type names as saved by the workbench' },
  'dry-run': { help: 'Print the SQL and the report, and write nothing' },
  resume: { help: 'Go on after a copy that was cut off. Tables that are equal are skipped' },
  verify: { help: 'Changes nothing: every table is verified' },
  ...targetDriverOptionRules,
} satisfies OptionRules;

const help = `Usage: odbcwb copy --from SOURCE --to TARGET [options]

Moves a whole database: tables, defaults, primary keys, counters and rows, then indexes and foreign keys.
Each table is read back and compared before its commit. The report names all that was not carried over.

${optionHelp({ ...ownRules, ...bitsRules, ...connectorRules })}
The options of "odbcwb query" for reading text files apply too.

Examples:
  odbcwb copy --from northwind.mdb --to SHOP --names snake
  odbcwb copy --from AS400 --to archive.sqlite --tables "ORD*,CUSTOMER"

Exit codes: 0 all rows were copied, 1 failed, 2 wrong command line, 130 interrupted.
`;

function reportText(report: MoveReport, isDryRun: boolean): string {
  const section = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', heading, ...lines.flatMap((line) => indentLines(line, '  '))] : [];
  return [
    ...report.statements.map((sql) => `\n${sql};`),
    ...section('Changed:', report.notes),
    ...section('Not carried over:', report.leftOut),
    '',
    `${moveSummary(report, isDryRun)}\n`,
  ].join('\n');
}

async function run(args: string[], signal: AbortSignal): Promise<number> {
  const options = parseOptions(args, { ...ownRules, ...readingRules, ...connectorRules });
  if (options.operands.length > 0)
    throw usageError('copy takes only options. Put a value that has blanks in quotes.');
  if (options.value('schema')?.trim() === '') throw usageError('--schema is empty.');
  const typesFile = options.value('types');
  const choices = {
    tables: namesIn(options, 'tables'),
    schema: options.value('schema'),
    sourceSchema: options.value('from-schema'),
    names: options.choice('names', NAME_STYLES),
    typeNames: typesFile === undefined ? undefined : await readTypeNamesFile(typesFile),
    dryRun: options.has('dry-run'),
    resume: options.has('resume'),
  };
  const [from, to] = [await namedSource(options, 'from'), await namedSource(options, 'to')];
  refuseSameFile(
    [
      ...(await attachedFiles([to])).map((file): [string, string] => ['The target', file]),
      ...optionFiles(options, ['trace']),
    ],
    (await attachedFiles([from])).map((file) => ['the source', file]),
  );
  const connect = createConnector(options);

  const report = await withTables([from], { connect, signal, onNotice: warn }, async ([source]) => {
    const target = await connect(
      {
        ...(await resolveTarget(to, choices.dryRun)),
        binding: 'direct',
        driverOptions: targetDriverOptions(options, from),
      },
      { signal },
    ).catch((error: unknown) => {
      throw reworded(error, (message) => `Target: ${message}`);
    });
    return withProgressLine('Copying', (onProgress) =>
      moveDatabase(source!, target, choices, {
        signal,
        onNotice: warn,
        onProgress: (rows) => onProgress(rows),
        onTable(table) {
          clearProgressLine();
          process.stdout.write(`${describeMovedTable(table)}\n`);
        },
      }),
    ).finally(() => target.close());
  });
  process.stdout.write(reportText(report, choices.dryRun));
  return ExitCode.DONE;
}

export const command: Command = { help, run };

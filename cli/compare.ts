import { refuseSameFile } from '../engine/base/files/same-file';
import {
  comparisonSummary,
  describeOutcome,
  isEqual,
  tableReportText,
  type TableReport,
} from '../shared/contract/compare/report';
import { exportFormatOf } from '../shared/formats';
import { runComparison } from '../engine/jobs/compare/run-comparison';
import { attachedFiles } from '../engine/sources/tables/attach';
import { withTables } from '../engine/sources/tables/open-tables';
import { namedSource, namesIn, readingRules } from './attach-options';
import { bitsRules } from './bits-option';
import { ExitCode, type Command } from './command';
import { connectorRules, createConnector } from './connector';
import { optionFiles } from './file-guard';
import { optionHelp } from './option-help';
import { parseOptions, usageError, type OptionRules, type Options } from './options';
import { clearProgressLine, withProgressLine } from './progress-line';
import { warn } from './terminal';

const ownRules = {
  left: { value: 'SOURCE', help: 'A DSN, a connection string, a file or a folder' },
  right: { value: 'SOURCE', help: 'The same. ODBCWB_PASSWORD_LEFT and _RIGHT hold the passwords' },
  table: { value: 'NAME', help: 'Compare this table. Without a table or a query, every table' },
  'right-table': { value: 'NAME', help: 'Its name on the right, if that differs' },
  'left-query': { value: 'SQL', help: "Compare a query's rows. Over files, the SQL is DuckDB's" },
  'right-query': { value: 'SQL', help: 'The same for the right' },
  key: {
    value: 'A,B',
    repeatable: true,
    help: 'Match rows by these columns. The default is the primary key;\nwithout any, whole rows are counted',
  },
  ignore: { value: 'A,B', repeatable: true, help: 'Leave these columns out' },
  trim: { help: 'Ignore blanks at the end of text' },
  as: { value: 'FORMAT', help: 'text (the default), or json for the counts alone' },
  differences: { value: 'FILE', help: "Write every difference, in the format of the file's extension" },
  script: { value: 'FILE', help: 'Write the SQL that makes the right side equal the left' },
} satisfies OptionRules;

const help = `Usage: odbcwb compare --left SOURCE --right SOURCE [options]

Compares tables, queries or whole databases by the meaning of their values. It writes to neither side.

${optionHelp({ ...ownRules, ...bitsRules, ...connectorRules })}
The options of "odbcwb query" for reading text files apply too.

Examples:
  odbcwb compare --left AS400 --right WAREHOUSE --table orders --ignore changed_at
  odbcwb compare --left prices.csv --right SHOP --table prices --key sku --script fix.sql
  odbcwb compare --left OLD --right NEW --differences differences.xlsx

Exit codes: 0 equal, 3 different, 1 failed, 2 wrong command line, 130 interrupted.
`;

const SHOWN_DIFFERENCES = 10;

const printers = {
  text: {
    each: tableReportText,
    all: (reports: TableReport[]): string => `${comparisonSummary(reports)}\n`,
  },
  json: {
    each(report: TableReport): string {
      // The counts alone would not say why the tables differ.
      for (const note of report.missing ? [describeOutcome(report)] : report.loneColumns)
        warn(`${report.table}: ${note}`);
      return '';
    },
    all(reports: TableReport[]): string {
      const tables = reports.map(({ table, same, changed, onlyLeft, onlyRight }) => ({
        table,
        same,
        changed,
        onlyLeft,
        onlyRight,
      }));
      return `${JSON.stringify({ tables })}\n`;
    },
  },
};

function refuseIdleNames(options: Options): void {
  options.oneOf(['right-table', 'right-query']);
  if (
    options.has('table') &&
    options.has('left-query') &&
    (options.has('right-query') || options.has('right-table'))
  )
    throw usageError('--table has no effect when both sides are named by other options.');
}

async function run(args: string[], signal: AbortSignal): Promise<number> {
  const options = parseOptions(args, { ...ownRules, ...readingRules, ...connectorRules });
  if (options.operands.length > 0)
    throw usageError('compare takes only options. Put a value that has blanks in quotes.');
  refuseIdleNames(options);
  const printer =
    printers[options.choice('as', Object.keys(printers) as (keyof typeof printers)[]) ?? 'text'];
  const file = options.value('differences');
  const differences = file === undefined ? undefined : { path: file, format: exportFormatOf(file) };
  const [key, ignore] = [namesIn(options, 'key'), namesIn(options, 'ignore')];
  const sources = [await namedSource(options, 'left'), await namedSource(options, 'right')];
  refuseSameFile(
    optionFiles(options, ['differences', 'script', 'trace']),
    (await attachedFiles(sources)).map((file) => ['a source', file]),
  );

  const opening = { connect: createConnector(options), signal, onNotice: warn };
  const reports = await withTables(sources, opening, ([left, right]) =>
    withProgressLine('Comparing', (onProgress) =>
      runComparison(
        {
          left: { source: left!, table: options.value('table'), query: options.value('left-query') },
          right: { source: right!, table: options.value('right-table'), query: options.value('right-query') },
          key,
          ignore,
          trim: options.has('trim'),
          shown: SHOWN_DIFFERENCES,
          differences,
          scriptPath: options.value('script'),
        },
        {
          signal,
          onNotice: warn,
          onProgress: (rows) => onProgress(rows),
          onTable(report) {
            clearProgressLine();
            process.stdout.write(printer.each(report));
          },
        },
      ),
    ),
  );
  process.stdout.write(printer.all(reports));
  return reports.every(isEqual) ? ExitCode.DONE : ExitCode.DIFFERENT;
}

export const command: Command = { help, run };

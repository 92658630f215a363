import { openOutputFile } from '../engine/base/files/open-output';
import { refuseSameFile } from '../engine/base/files/same-file';
import { isExactGoal } from '../engine/database/dialects/detour';
import { SessionWatch } from '../engine/database/session/watch';
import { junitXml } from '../engine/jobs/scripts/junit';
import { readScript } from '../engine/jobs/scripts/read-script';
import { runScript } from '../engine/jobs/scripts/run-script';
import { cancelledError, formatError, toErrorData } from '../shared/base/errors';
import { countOf } from '../shared/base/progress';
import type { RunSummary } from '../shared/sql/scripts/events';
import { SPLIT_MODES } from '../shared/sql/split';
import { attachRules, querySource, resolveQuerySource } from './attach-options';
import { ExitCode, type Command } from './command';
import { connectorRules, createConnector } from './connector';
import { optionFiles, sourceFiles } from './file-guard';
import {
  detourOfFormat,
  formatRules,
  outputFileRules,
  readFormatChoice,
  refuseBinaryFormat,
} from './format-options';
import { optionHelp } from './option-help';
import { parseOptions, usageError, type OptionRules, type Options } from './options';
import { openRunOutput } from './run-output';
import { RunReporter } from './run-reporter';
import { sourceHelp, sourceRules, takesStandardInput } from './source-options';
import { readOnlyRules, timeoutOf, timeoutRules } from './statement-options';
import { warn } from './terminal';

const ownRules = {
  continue: { help: 'Go on after an error. The exit code is still 1' },
  junit: { value: 'FILE', help: 'Write each :assert and each error to FILE as JUnit XML' },
  split: {
    value: 'MODE',
    help: "standard (the default), or classic: a ; ends a statement only at a line's end",
  },
  'fail-uncommitted': { help: 'Exit with 1 if the script ends with changes that are not committed' },
  ...attachRules,
  ...timeoutRules,
  ...readOnlyRules,
  ...formatRules,
  ...outputFileRules,
  ...connectorRules,
} satisfies OptionRules;

const help = `Run a script of SQL statements and :commands.

  odbcwb run -s SOURCE [options] script.sql      A script named - is read from standard input
  odbcwb /CONNECT:SOURCE [options] script.sql    The same, in ODBC QueryTool's spelling

Rows go to standard output, tab-separated under a header unless --as is given; diagnostics go to standard error.

${sourceHelp}
Options:
${optionHelp(ownRules)}

Commands (docs/scripts.md has the whole language):
  :variable1 [INPUT|OUTPUT|INOUT|RESULT|COLUMN] TYPE    Declare; the first ? binds variable1
  :variable1 = VALUE                                    Assign
  :select on|off                                        Copy each result's first row to variables
  :assert variable1 = VALUE ['message']                 Check; a failure makes the exit code 1
  :if variable1 <> VALUE                                Run the next step only if this holds
  :print 'text'   :file open|append 'path'   :file close   :exit
  :rebind FROM,TO   :rebind reset   :atexec variable1|inbound BYTES
  :repeat SECONDS [WHOLEMINUTES] [TIMES n] … :endrepeat

Examples:
  odbcwb run -s SHOP schema.sql
  odbcwb run -s SHOP --continue --junit report.xml checks.sql
  pg_dump --inserts shop | odbcwb run -s SHOP_COPY -
  odbcwb "/CONNECT:DSN=SHOP;UID=ann" checks.sql

Exit codes: 0 done, 1 an error or a failed assertion, 2 wrong command line, 130 interrupted.
`;

const MAX_PROBLEMS_SHOWN = 20;

/** Quotes that the shell left around the value are dropped. */
function withoutConnectSpelling(argument: string): string {
  const source = /^\/connect:(.*)$/is.exec(argument)?.[1];
  return source === undefined ? argument : `--source=${source.replace(/^(["'])(.*)\1$/s, '$2')}`;
}

function scriptFile(options: Options): string {
  const [file, ...others] = options.operands;
  if (file === undefined) throw usageError('No script is given. Name a file, or - for standard input.');
  // They are not shown, as they may be the rest of a connection string.
  if (others.length > 0) throw usageError('Give one script. Put a path or source that has blanks in quotes.');

  return file;
}

function conclude(summary: RunSummary, reporter: RunReporter): number {
  const { outcome, problems, errors, failedAssertions } = summary;
  for (const problem of problems.slice(0, MAX_PROBLEMS_SHOWN)) reporter.reportError(problem, problem.message);
  if (outcome === 'invalid')
    warn(`The script has ${countOf(problems.length, 'problem')}, so nothing was run.`);
  else if (outcome === 'stopped') warn('The rest of the script was not run.');
  else if (errors + failedAssertions > 1) {
    warn(`${countOf(errors, 'error')} and ${countOf(failedAssertions, 'failed assertion')}.`);
  }
  return problems.length + errors + failedAssertions > 0 ? ExitCode.FAILED : ExitCode.DONE;
}

/** Test scripts rely on the rollback at their end, so by default it is no failure. */
async function reportOpenTransaction(
  summary: RunSummary,
  watch: SessionWatch,
  reporter: RunReporter,
  fails: boolean,
): Promise<RunSummary> {
  const hasChanges = summary.statements > 0 && (await watch.hasUncommittedChanges());
  const { inTransaction, beginsByItself } = watch.known;
  if (!inTransaction || (beginsByItself && !hasChanges)) return summary;
  const isError = fails && hasChanges;
  const text = 'The transaction that starts here was not committed, so its changes are lost.';
  if (isError) reporter.reportError(summary.openedAt, text);
  else reporter.warn(summary.openedAt, text);
  return { ...summary, errors: summary.errors + Number(isError) };
}

async function run(args: string[], interrupt: AbortSignal): Promise<number> {
  const options = parseOptions(args.map(withoutConnectSpelling), { ...sourceRules, ...ownRules });
  const file = scriptFile(options);
  const splitMode = options.choice('split', SPLIT_MODES);
  const timeoutSeconds = timeoutOf(options);
  const outputFile = options.values('outputfile').find((value) => value !== '-');
  const format = readFormatChoice(options, outputFile);
  if (outputFile === undefined && process.stdout.isTTY) refuseBinaryFormat(format);
  const connect = createConnector(options);
  const request = await querySource(options);
  takesStandardInput(request, [file]);
  const outputs = optionFiles(options, ['junit', 'trace', 'outputfile']);
  refuseSameFile(outputs, [['the script itself', file], ...(await sourceFiles(request, []))]);

  const stop = new AbortController();
  const { signal } = stop;
  interrupt.addEventListener('abort', () => stop.abort(cancelledError()));
  if (interrupt.aborted) throw cancelledError();
  const name = file === '-' ? 'stdin' : file;
  const output = await openRunOutput(format, outputFile, (error) => stop.abort(error));
  const report = options.has('junit') ? await openOutputFile(options.value('junit')!) : undefined;
  const detour = detourOfFormat(format, options);
  const reporter = new RunReporter({
    detour,
    file: name,
    continues: options.has('continue'),
    keepsCases: report !== undefined,
    output,
  });

  try {
    const { text, encoding } = await readScript(file, warn);
    refuseSameFile(optionFiles(options, ['outputfile']), await sourceFiles(request, [text]));
    const source = await resolveQuerySource(request, { signal, onNotice: warn, sql: [text] }, connect);
    try {
      const connection = await connect(
        { ...source.options, streams: isExactGoal(detour) },
        {
          signal,
          onWarning: (call) => reporter.onWarning(call),
        },
      );
      reporter.origin = connection.info;
      const watch = new SessionWatch(connection, { readOnly: request.readOnly });
      const runAll = async (): Promise<RunSummary> => {
        const ran = await runScript(connection, text, reporter, {
          splitMode,
          detour,
          encoding,
          timeoutSeconds,
          signal,
          watch,
        });
        return reportOpenTransaction(ran, watch, reporter, options.has('fail-uncommitted'));
      };
      const summary = await runAll().finally(() => connection.close());
      signal.throwIfAborted();
      await output.end(summary.problems.length + summary.errors === 0);
      return conclude(summary, reporter);
    } finally {
      await source.dispose();
    }
  } catch (error) {
    await output.end(false);
    reporter.addCase('run', undefined, { kind: 'error', text: formatError(toErrorData(error)) });
    throw error;
  } finally {
    await report?.write(junitXml(name, reporter.cases, process.uptime()));
    await report?.commit();
  }
}

export const command: Command = { help, run };

import path from 'node:path';
import { openOutputFile } from '../engine/base/files/open-output';
import { junitXml } from '../engine/jobs/scripts/junit';
import { readScript } from '../engine/jobs/scripts/read-script';
import { runScript } from '../engine/jobs/scripts/run-script';
import { resolveSource } from '../engine/sources/resolve-source';
import { cancelledError, formatError, toErrorData } from '../shared/base/errors';
import { countOf } from '../shared/base/progress';
import type { RunSummary } from '../shared/sql/scripts/events';
import { SPLIT_MODES } from '../shared/sql/split';
import { type Command, ExitCode } from './command';
import { connectorHelp, connectorRules, createConnector } from './connector';
import { type OptionRules, type Options, parseOptions, usageError } from './options';
import { RunReporter } from './run-reporter';
import { requiredSource, sourceHelp, sourceRules } from './source-options';
import { warn } from './terminal';

const help = `Run a script of SQL statements and :commands.

  odbcwb run -s SOURCE [options] script.sql      A script named - is read from standard input
  odbcwb /CONNECT:SOURCE [options] script.sql    The same, in ODBC QueryTool's spelling

Rows go to standard output, tab-separated under a header; diagnostics go to standard error.

${sourceHelp}
Options:
  --continue            Go on after an error. The exit code is still 1
  --junit FILE          Write each :assert and each error to FILE as JUnit XML
  --split MODE          standard (the default), or classic: a ; ends a statement only at a line's end
  --timeout SECONDS     Cancel a statement that takes longer
${connectorHelp}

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

const rules = {
  ...sourceRules,
  ...connectorRules,
  continue: {},
  junit: { value: true },
  split: { value: true },
  timeout: { value: true },
} satisfies OptionRules;

const MAX_TIMEOUT_SECONDS = 1_000_000;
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
  for (const name of ['junit', 'trace']) {
    const output = options.value(name);
    if (output !== undefined && path.resolve(output) === path.resolve(file)) {
      throw usageError(`--${name} names the script itself, which would be overwritten.`);
    }
  }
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

async function run(args: string[], interrupt: AbortSignal): Promise<number> {
  const options = parseOptions(args.map(withoutConnectSpelling), rules);
  const file = scriptFile(options);
  const splitMode = options.choice('split', SPLIT_MODES);
  const timeoutSeconds = options.integer('timeout', 0, MAX_TIMEOUT_SECONDS);
  const connect = createConnector(options);
  const request = await requiredSource(options);

  const stop = new AbortController();
  const { signal } = stop;
  interrupt.addEventListener('abort', () => stop.abort(cancelledError()));
  if (interrupt.aborted) throw cancelledError();
  const name = file === '-' ? 'stdin' : file;
  const report = options.has('junit') ? await openOutputFile(options.value('junit')!) : undefined;
  const reporter = new RunReporter({
    file: name,
    continues: options.has('continue'),
    keepsCases: report !== undefined,
    onOutputLost: (error) => stop.abort(error),
  });

  try {
    const { text, encoding } = await readScript(file, warn);
    const source = await resolveSource(request, { signal, onNotice: warn, sql: [text] });
    try {
      const connection = await connect(source.options, {
        signal,
        onWarning: (call) => reporter.onWarning(call),
      });
      reporter.dialect = connection.info.dialect;
      const how = { splitMode, encoding, timeoutSeconds, signal };
      const summary = await runScript(connection, text, reporter, how).finally(() => connection.close());
      reporter.warnOfOpenTransaction();
      signal.throwIfAborted();
      return conclude(summary, reporter);
    } finally {
      await source.dispose();
    }
  } catch (error) {
    reporter.addCase('run', undefined, { kind: 'error', text: formatError(toErrorData(error)) });
    throw error;
  } finally {
    await report?.write(junitXml(name, reporter.cases, process.uptime()));
    await report?.commit();
  }
}

export const command: Command = { help, run };

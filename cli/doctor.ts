import { DEFAULT_TIMEOUT_SECONDS, runDoctor } from '../engine/diagnosis/doctor/doctor';
import { doctorText } from '../shared/contract/doctor/report-text';
import { type Command, ExitCode } from './command';
import { printJsonReport } from './json-report';
import { parseOptions, usageError } from './options';
import { givenSource, loginOptions, sourceRules } from './source-options';

const help = `Usage: odbcwb doctor [-s SOURCE] [options]

Shows the driver manager, the configuration that is in effect and why, and the drivers and DSNs.
With a source it goes step by step, from the name to a query, and says which step fails first and
what to do. It connects only to the source given, and writes nothing to it.

Options:
  -s, --source SOURCE      A DSN's name or a connection string
  --sourcepath PATH        A SQLite, Access, CSV or dBase file
  -u, --user NAME
  -p, --password TEXT      ODBCWB_PASSWORD does the same and stays out of the process list
  --login-timeout SECONDS  How long a driver gets to load, log in or answer (default ${DEFAULT_TIMEOUT_SECONDS}; 0 for ever)
  --json                   Print the report as JSON

Examples:
  odbcwb doctor
  odbcwb doctor -s Sales -u alice
  odbcwb doctor -s "Driver={PostgreSQL Unicode};Server=localhost;Database=shop;UID=alice"
  odbcwb doctor -s Sales --json | jq -r .source.failedStep

Exit codes: 0 when the source works or, without one, when all of the set-up is sound; 1 when not.
`;

export const command: Command = {
  help,
  async run(args, signal) {
    const options = parseOptions(args, { ...sourceRules, json: {} });
    if (options.operands.length > 0) throw usageError('doctor takes only options. Give the source with -s.');
    const source = givenSource(options);
    const stray = (['user', 'password'] as const).find((name) => options.has(name));
    if (stray && !source) throw usageError(`--${stray} needs a source. Give it with -s.`);
    const report = await runDoctor(source, {
      timeoutSeconds: loginOptions(options).loginTimeoutSeconds,
      signal,
    });
    if (options.has('json')) printJsonReport('odbcwb-doctor', report);
    else process.stdout.write(doctorText(report, process.stdout.columns));
    return report.sound ? ExitCode.DONE : ExitCode.FAILED;
  },
};

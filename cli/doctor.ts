import { DEFAULT_TIMEOUT_SECONDS, runDoctor } from '../engine/diagnosis/doctor/doctor';
import { doctorText } from '../shared/contract/doctor/report-text';
import { type Command, ExitCode } from './command';
import { jsonRules, printJsonReport } from './json-report';
import { optionHelp } from './option-help';
import { type OptionRules, parseOptions, usageError } from './options';
import { givenSource, loginOptions, loginRules, sourceRules } from './source-options';

const { source, sourcepath } = sourceRules;
const shownRules = {
  source,
  sourcepath,
  ...loginRules,
  'login-timeout': {
    ...loginRules['login-timeout'],
    help: `How long a driver gets to load, log in or answer (default ${DEFAULT_TIMEOUT_SECONDS}; 0 for ever)`,
  },
  ...jsonRules,
} satisfies OptionRules;

const help = `Usage: odbcwb doctor [-s SOURCE] [options]

Shows the driver manager, the configuration that is in effect and why, and the drivers and DSNs.
With a source it goes step by step, from the name to a query, and says which step fails first and
what to do. It connects only to the source given, and writes nothing to it.

Options:
${optionHelp(shownRules)}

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
    const options = parseOptions(args, { ...sourceRules, ...shownRules });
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

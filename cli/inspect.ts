import { refusal } from '../engine/base/wire/node-odbc-calls';
import { inspectDriver } from '../engine/diagnosis/inspect/inspect-driver';
import { DEFAULT_PROBE_SECONDS, runProbes } from '../engine/diagnosis/inspect/run-probes';
import { resolveSource } from '../engine/sources/resolve-source';
import { didYouMean } from '../shared/base/near-miss';
import { wrapText } from '../shared/base/text-layout';
import { type ProbeId, probeIds, type ProbeResult, summariseProbes } from '../shared/contract/inspect/probes';
import { claimsText, probeText } from '../shared/contract/inspect/report-text';
import type { ConnectOptions, SourceInfo } from '../shared/sources/source';
import { type Command, ExitCode } from './command';
import { chosenBinding, connectorRules } from './connector';
import { jsonRules, printJsonReport } from './json-report';
import { optionHelp } from './option-help';
import { type OptionRules, type Options, parseOptions, usageError } from './options';
import { requiredSource, sourceHelp, sourceRules } from './source-options';
import { timeoutRules } from './statement-options';
import { driverMessagesToStderr, warn } from './terminal';

const ownRules = {
  ...jsonRules,
  probe: { value: 'ID,…', isOptional: true, help: 'Run all probes, or those named' },
  'allow-writes': { help: 'Also run the probes that write. Each makes and drops a table odbcwb_probe_…' },
  binding: connectorRules.binding,
  timeout: { ...timeoutRules.timeout, help: `For each probe (default ${DEFAULT_PROBE_SECONDS})` },
} satisfies OptionRules;

const help = `Usage: odbcwb inspect -s SOURCE [--probe] [options]

Reports what a driver claims: SQLGetInfo by constant name, SQLGetFunctions and SQLGetTypeInfo.
With --probe it tries what the driver really does instead, each probe in a process of its own.

Options:
${optionHelp(ownRules)}
${sourceHelp}
Probes:
${wrapText(probeIds.join(', '), '  ').join('\n')}

Examples:
  odbcwb inspect -s Sales | grep -A1 SQL_GETDATA_EXTENSIONS
  odbcwb inspect -s Sales --json > sales.json
  odbcwb inspect -s Sales --probe --allow-writes
  odbcwb inspect -s Sales --probe=large-decimal,row-array --binding node-odbc

Exit codes: 0 when there is a report, whatever the probes found; 1 when there is none.
`;

const print = (text: string): void => void process.stdout.write(text);

function chosenProbes(list: string): ProbeId[] | undefined {
  if (list === '') return undefined;
  return list.split(',').map((word) => {
    const id = probeIds.find((known) => known === word.trim().toLowerCase());
    if (id) return id;
    throw usageError(`There is no probe "${word}".${didYouMean(word, probeIds)}`);
  });
}

type Report = (source: ConnectOptions, signal: AbortSignal) => Promise<void>;

function claimsReport(options: Options): Report {
  const misplaced = ['allow-writes', 'timeout'].find((name) => options.has(name));
  if (misplaced) throw usageError(`--${misplaced} goes with --probe.`);
  if (chosenBinding(options) === 'node-odbc') throw refusal('SQLGetInfo, SQLGetFunctions or SQLGetTypeInfo');
  return async (source, signal) => {
    const claims = await inspectDriver(source, { ...driverMessagesToStderr, signal });
    if (options.has('json')) printJsonReport('odbcwb-inspect', claims);
    else print(claimsText(claims));
  };
}

function probeReport(options: Options, list: string): Report {
  const binding = chosenBinding(options);
  const isJson = options.has('json');
  const settings = {
    only: chosenProbes(list),
    allowWrites: options.has('allow-writes'),
    timeoutSeconds: options.integer('timeout', 1, 86_400),
  };
  return async (source, signal) => {
    let subject = {};
    let previous: ProbeResult | undefined;
    const onStart = ({ dbmsName, dbmsVersion, driverName, driverVersion }: SourceInfo): void => {
      subject = {
        dbms: { name: dbmsName, version: dbmsVersion },
        driver: { name: driverName, version: driverVersion },
      };
      const through = binding === 'direct' ? 'direct calls' : 'node-odbc (lossy)';
      const parts = [`${dbmsName} ${dbmsVersion}`, `${driverName} ${driverVersion}`, `through ${through}`];
      if (!isJson) print(`${parts.filter((part) => part.trim()).join(', ')}\n`);
    };
    const onResult = (result: ProbeResult): void => {
      if (!isJson) print(probeText(result, previous));
      previous = result;
    };
    const probes = await runProbes({ ...source, binding }, { ...settings, signal, onStart, onResult });
    if (isJson) return printJsonReport('odbcwb-probe', { ...subject, binding, probes });
    const hint = settings.allowWrites ? '' : ' --allow-writes adds the probes that write.';
    print(`\n${summariseProbes(probes)}.${hint}\n`);
  };
}

export const command: Command = {
  help,
  async run(args, signal) {
    const options = parseOptions(args, { ...sourceRules, ...ownRules });
    if (options.operands.length > 0) throw usageError('inspect takes only options. Give the source with -s.');
    const probes = options.value('probe');
    const report = probes === undefined ? claimsReport(options) : probeReport(options, probes);
    const source = await resolveSource(await requiredSource(options), { signal, onNotice: warn, sql: [] });
    try {
      await report(source.options, signal);
      return ExitCode.DONE;
    } finally {
      await source.dispose();
    }
  },
};

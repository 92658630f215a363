import { formatCall } from '../odbc/diagnostics';
import { countOf } from '../progress';
import { alignColumns, indentLines, wrapText } from '../text-layout';
import { type DoctorReport, type Location, type Problem, type SourceCheck, stepTitles } from './report';

const statusWords = { pass: 'ok', warning: 'warning', fail: 'FAILED', error: 'FAILED', skipped: '-' };
const INDENT = ' '.repeat(11);

export function locationRole({ scope, holds }: Location): string {
  return `${scope === 'user' ? 'User' : 'System'} ${holds === 'drivers' ? 'drivers' : 'DSNs'}`;
}

export function driverManagerLine({ driverManager, system }: DoctorReport): string {
  const program = `this program is ${system.bits}-bit (${system.architecture})`;
  if (!driverManager) return `None; ${program}`;
  const { name, version, library } = driverManager;
  return `${name}${version ? ` ${version}` : ''} (${library}); ${program}`;
}

export function conclusion(report: DoctorReport): string {
  const { source, findings, drivers, dataSources } = report;
  const warnings =
    findings.filter(({ severity }) => severity === 'warning').length +
    (source?.steps.filter(({ status }) => status === 'warning').length ?? 0);
  const but = warnings > 0 ? `, with ${countOf(warnings, 'warning')}` : '';
  if (source) {
    const failed = source.steps.find(({ id }) => id === source.failedStep);
    return failed
      ? `The first step that fails: ${stepTitles[failed.id].toLowerCase()}.`
      : `The source works${but}.`;
  }
  if (report.sound) return `The set-up is sound${but}.`;
  const problems =
    findings.filter(({ severity }) => severity === 'error').length +
    [...drivers, ...dataSources].filter(({ problem }) => problem && problem.cause !== 'other-bitness').length;
  return `Found ${countOf(problems, 'problem')}.`;
}

const adviceLines = (advice: string | null): string[] =>
  advice ? wrapText(`What to do: ${advice}`, INDENT) : [];

/** A table whose rows may each have a problem under them. */
function entryLines(entries: { cells: string[]; problem: Problem | null }[], withAdvice: boolean): string[] {
  const word = (problem: Problem | null): string =>
    !problem ? 'ok' : problem.cause === 'other-bitness' ? 'hidden' : 'broken';
  const lines = alignColumns(
    entries.map(({ cells, problem }) => [word(problem).padEnd(7), ...cells]),
    '  ',
  );
  if (lines.length === 0) return ['  none'];
  return entries.flatMap(({ problem }, at) => [
    lines[at]!,
    ...(problem && withAdvice ? [...wrapText(problem.message, INDENT), ...adviceLines(problem.advice)] : []),
  ]);
}

function sourceLines({ name, steps, driverOutput }: SourceCheck): string[] {
  const stepLines = steps.flatMap(({ id, status, message, advice, diagnostics }) => [
    `  ${statusWords[status].padEnd(7)}  ${stepTitles[id]}`,
    ...(message ? wrapText(message, INDENT) : []),
    ...adviceLines(advice),
    ...diagnostics.flatMap((call) => indentLines(formatCall(call), INDENT)),
  ]);
  const printed = driverOutput ? ['', 'The driver printed', ...indentLines(driverOutput, '  ')] : [];
  return ['', `Source ${name}`, ...stepLines, ...printed];
}

/** The verdict comes last, where a terminal leaves the eye. */
export function doctorText(report: DoctorReport): string {
  const { locations, drivers, dataSources, findings, source } = report;
  const places = locations.map((place) => [locationRole(place), place.path, place.state, place.reason]);
  const driverRows = drivers.map(({ name, library, problem }) => ({ cells: [name, library], problem }));
  const sourceRows = dataSources.map(({ name, scope, driver, problem }) => ({
    cells: [name, scope, driver],
    problem,
  }));
  const findingLines = findings.flatMap(({ severity, message, advice }) => {
    const [first = '', ...rest] = wrapText(message, INDENT);
    return [`  ${statusWords[severity].padEnd(7)}  ${first.trimStart()}`, ...rest, ...adviceLines(advice)];
  });
  return [
    'Driver manager',
    `  ${driverManagerLine(report)}`,
    '',
    'Configuration',
    ...alignColumns(places, '  '),
    '',
    'Drivers',
    ...entryLines(driverRows, !source),
    '',
    'Data sources',
    ...entryLines(sourceRows, !source),
    ...(findings.length > 0 ? ['', 'Findings', ...findingLines] : []),
    ...(source ? sourceLines(source) : []),
    '',
    `${conclusion(report)}\n`,
  ].join('\n');
}

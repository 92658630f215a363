import { formatCall } from '../../base/diagnostics';
import { countOf } from '../../base/progress';
import { alignColumns, indentLines, wrapText } from '../../base/text-layout';
import { withBits } from '../../sources/bits';
import {
  isFault,
  stepTitles,
  type DoctorReport,
  type Location,
  type Problem,
  type SourceCheck,
} from './report';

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

/** With a source, no other driver is loaded, so the most that can be said of one is that it is there. */
export function entryState(
  problem: Problem | null,
  { source }: DoctorReport,
): 'ok' | 'found' | 'broken' | 'hidden' {
  if (problem) return isFault(problem) ? 'broken' : 'hidden';
  return source ? 'found' : 'ok';
}

export function conclusion({ sound, source, findings, drivers, dataSources }: DoctorReport): string {
  const warnings = findings.filter(({ severity }) => severity === 'warning').length;
  const all = warnings + (source?.steps.filter(({ status }) => status === 'warning').length ?? 0);
  const but = all > 0 ? `, with ${countOf(all, 'warning')}` : '';
  if (source?.failedStep) return `The first step that fails: ${stepTitles[source.failedStep]}.`;
  if (sound) return `${source ? 'The source works' : 'The set-up is sound'}${but}.`;
  const broken = [...drivers, ...dataSources].filter(({ problem }) => isFault(problem)).length;
  return `Found ${countOf(findings.length - warnings + broken, 'problem')}.`;
}

class TextReport {
  readonly lines: string[] = [];

  constructor(
    private readonly report: DoctorReport,
    private readonly width: number,
  ) {}

  section(title: string, lines: string[] = []): void {
    this.lines.push('', title, ...lines);
  }

  /** A status in the margin, and our words beside it. */
  remark(status: keyof typeof statusWords, message: string, advice: string | null): void {
    const [first = '', ...rest] = wrapText(message, INDENT, this.width);
    this.lines.push(`  ${statusWords[status].padEnd(7)}  ${first.trimStart()}`, ...rest);
    this.advise(advice);
  }

  entries(title: string, entries: { cells: string[]; problem: Problem | null }[]): void {
    this.section(title, entries.length > 0 ? [] : ['  none']);
    const rows = entries.map(({ cells, problem }) => [entryState(problem, this.report).padEnd(7), ...cells]);
    alignColumns(rows, '  ').forEach((line, at) => {
      this.lines.push(line);
      const { problem } = entries[at]!;
      if (!problem || this.report.source) return;
      this.lines.push(...wrapText(problem.message, INDENT, this.width));
      this.advise(problem.advice);
    });
  }

  source({ name, steps, driverOutput }: SourceCheck): void {
    this.section(`Source ${name}`);
    for (const { id, status, message, advice, diagnostics } of steps) {
      this.remark(status, message ? `${stepTitles[id]}: ${message}` : stepTitles[id], advice);
      this.lines.push(...diagnostics.flatMap((call) => indentLines(formatCall(call), INDENT)));
    }
    if (driverOutput) this.section('The driver printed', indentLines(driverOutput, '  '));
  }

  private advise(advice: string | null): void {
    if (advice) this.lines.push(...wrapText(`What to do: ${advice}`, INDENT, this.width));
  }
}

/**
 * The verdict comes last, where a terminal leaves the eye.
 * @param width Left out, no line is broken, which suits files and searches.
 */
export function doctorText(report: DoctorReport, width = Infinity): string {
  const { locations, drivers, dataSources, findings, source } = report;
  const text = new TextReport(report, width);
  const places = locations.map((place) => [locationRole(place), place.path, place.state, place.reason]);
  text.section('Driver manager', [`  ${driverManagerLine(report)}`]);
  text.section('Configuration', alignColumns(places, '  '));
  text.entries(
    'Drivers',
    drivers.map(({ name, bits, library, problem }) => ({ cells: [withBits(name, bits), library], problem })),
  );
  text.entries(
    'Data sources',
    dataSources.map(({ name, bits, scope, driver, problem }) => ({
      cells: [withBits(name, bits), scope, driver],
      problem,
    })),
  );
  if (findings.length > 0) text.section('Findings');
  for (const { severity, message, advice } of findings) text.remark(severity, message, advice);
  if (source) text.source(source);
  text.section(conclusion(report));
  return `${text.lines.slice(1).join('\n')}\n`;
}

import { escapeContent, escapeMarkup, notInXml } from '../../../shared/formats/encoding/markup';

export interface TestCase {
  name: string;
  line?: number;
  seconds: number;
  /** A `failure` is an assertion that did not hold; an `error` is anything else that went wrong. */
  problem?: { kind: 'failure' | 'error'; text: string };
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escapeMarkup(String(value))}"`)
    .join('');
}

function testCaseXml(file: string, { name, line, seconds, problem }: TestCase): string {
  const start = `    <testcase${attributes({ name, classname: file, file, line, time: seconds.toFixed(3) })}`;
  if (!problem) return `${start}/>`;
  const { kind, text } = problem;
  const message = attributes({ message: text.split('\n', 1)[0] });
  return `${start}>\n      <${kind}${message}>${escapeContent(text)}</${kind}>\n    </testcase>`;
}

/** One script's report, in the JUnit XML that CI servers read. */
export function junitXml(file: string, cases: readonly TestCase[], seconds: number): string {
  const count = (kind: string): number => cases.filter(({ problem }) => problem?.kind === kind).length;
  const totals = attributes({
    name: file,
    tests: cases.length,
    failures: count('failure'),
    errors: count('error'),
    time: seconds.toFixed(3),
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${totals}>`,
    `  <testsuite${totals}>`,
    ...cases.map((testCase) => testCaseXml(file, testCase)),
    '  </testsuite>',
    '</testsuites>\n',
  ]
    .join('\n')
    .replace(notInXml, '\uFFFD');
}

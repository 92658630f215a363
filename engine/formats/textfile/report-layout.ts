// Signs of a table that was printed for people: a rule under its header, and columns that line up.
import type { TextSample } from './detect-delimiter';

const linesOf = ({ text }: TextSample): string[] => text.split(/\r\n?|\n/, 200);

export interface Rule {
  /** Counted from 0 in the sample. The header is the line above. */
  index: number;
  /** What parts the columns: a delimiter, or else their widths. */
  delimiter: string;
  widths?: number[];
}

/** The line of dashes that sqlcmd, psql and SQL*Plus put under the names. */
export function findRule(sample: TextSample): Rule | undefined {
  const lines = linesOf(sample);
  const index = lines.findIndex((line) => line.trim() !== '') + 1;
  const [header = '', rule = ''] = [lines[index - 1], lines[index]?.trimEnd()];
  const [, gap] = /^-+(?:([ ,;|\t+~^])-+(?:\1-+)*)?$/.exec(rule) ?? [];
  if (gap === undefined) {
    // Alone, dashes may be a value, or may underline a title.
    const isCounted = /^-{2,}$/.test(rule) && /^\(\d+ rows?( affected)?\)\s*$/m.test(sample.text);
    return isCounted ? { index, delimiter: '' } : undefined;
  }
  const runs = rule.split(gap);
  if (gap === ' ') {
    const widths = runs.map((run, at) => (at === runs.length - 1 ? Infinity : run.length + 1));
    return { index, delimiter: '', widths };
  }
  const delimiter = gap === '+' ? '|' : gap;
  const names = header.split(delimiter);
  const underlines =
    names.length === runs.length && names.every((name, at) => runs[at]!.length >= name.trim().length);
  return underlines && rule.includes('--') ? { index, delimiter } : undefined;
}

/** Whether lines that no delimiter splits have blanks, or their ends, in the same places throughout. */
export function looksAligned(sample: TextSample): boolean {
  const lines = linesOf(sample)
    .slice(0, sample.isWhole ? undefined : -1)
    .filter((line) => line.trim() !== '');
  if (lines.length < 2 || !lines.some((line) => /\S {2,}\S/.test(line.slice(0, 2000)))) return false;
  if (lines.every((line) => line.length === lines[0]!.length)) return true;
  const gaps = [...lines[0]!.slice(0, 2000).matchAll(/ (?=\S)/g)].map(({ index }) => index);
  return gaps.some((at) => at > 0 && lines.every((line) => (line[at] ?? ' ') === ' '));
}

import { EOL } from 'node:os';
import { WorkbenchError } from '../../../shared/base/errors';
import type { Attribute } from '../../../shared/sources/connection-string';
import { findEntry, type IniSection, isSameName, parseIni, splitLines } from './ini';

function refuseInjection(name: string, entries: readonly Attribute[]): void {
  const texts = [name, ...entries.flatMap(({ key, value }) => [key, value])];
  if (texts.some((text) => /[\r\n\0]/.test(text)) || entries.some(({ key }) => /^\s*([[;#]|$)|=/.test(key))) {
    throw new WorkbenchError(
      'data',
      'A name or a value holds a line break, or a key starts like a heading or a comment.',
    );
  }
}

/** Changes sections of an INI text. Every other line, comments included, stays exactly as it was. */
export class IniEditor {
  private readonly lineEnd: string;

  constructor(public text: string) {
    this.lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? EOL;
  }

  /** Afterwards the section has just these entries. Those that it had keep their place and layout. */
  setSection(name: string, entries: readonly Attribute[]): void {
    refuseInjection(name, entries);
    const [section, ...repeats] = this.sectionsNamed(name);
    const lines = splitLines(this.text);
    const asLine = ({ key, value }: Attribute): string => `${key}=${value}${this.lineEnd}`;
    const endLine = (index: number): void => {
      if (lines[index] && !/[\r\n]$/.test(lines[index])) lines[index] += this.lineEnd;
    };
    if (!section) {
      endLine(lines.length - 1);
      const gap = lines.at(-1)?.trim() ? this.lineEnd : '';
      this.text = [...lines, gap, `[${name}]${this.lineEnd}`, ...entries.map(asLine)].join('');
      return;
    }
    for (const repeat of repeats) blankOut(lines, repeat);
    for (const old of section.entries) {
      const wanted =
        findEntry(section, old.key) === old && entries.find(({ key }) => isSameName(key, old.key));
      if (!wanted) lines[old.line - 1] = '';
      else if (wanted.value !== old.value) {
        const start = /^[^=]*=[ \t]*/.exec(lines[old.line - 1]!)?.[0] ?? `${old.key}=`;
        lines[old.line - 1] = `${start}${wanted.value}${this.lineEnd}`;
      }
    }
    const added = entries.filter(({ key }) => !findEntry(section, key));
    const last = lastLine(section) - 1;
    if (added.length > 0) endLine(last);
    lines[last] += added.map(asLine).join('');
    this.text = lines.join('');
  }

  /** Comments after its last entry stay: they usually introduce the next section. */
  removeSection(name: string): void {
    const lines = splitLines(this.text);
    for (const section of this.sectionsNamed(name)) blankOut(lines, section);
    this.text = lines.join('');
  }

  private sectionsNamed(name: string): IniSection[] {
    return parseIni(this.text).filter((section) => section.line > 0 && isSameName(section.name, name));
  }
}

function lastLine({ line, entries }: IniSection): number {
  return entries.at(-1)?.line ?? line;
}

/** Takes one blank line along, so that adding and removing a section leaves no trace. */
function blankOut(lines: string[], section: IniSection): void {
  const first = section.line - 1;
  const end = lastLine(section);
  const isBlank = (index: number): boolean => lines[index]?.trim() === '';
  if (end === lines.length && isBlank(first - 1)) lines.fill('', first - 1, end);
  else lines.fill('', first, isBlank(end) ? end + 1 : end);
}

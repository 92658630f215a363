import { readTextFile } from '../files/text-file';

export interface IniEntry {
  key: string;
  value: string;
  /** Counted from 1. */
  line: number;
}

export interface IniSection {
  /** Empty for the entries above the first heading. */
  name: string;
  /** Of the heading, counted from 1; 0 where there is none. */
  line: number;
  entries: IniEntry[];
}

/** The lines of a text, each with its line end. */
export function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

/**
 * Sections and entries in the order written, repeated ones included. Only a whole line is a comment,
 * since values hold `;` and `#`. A line without `=` is a key with an empty value.
 */
export function parseIni(text: string): IniSection[] {
  const sections: IniSection[] = [];
  splitLines(text).forEach((raw, index) => {
    const line = index + 1;
    const content = raw.trim();
    if (/^([;#]|$)/.test(content)) return;
    if (content.startsWith('[')) {
      const name = /^\[(.*?)\]\s*(?:[;#].*)?$/.exec(content)?.[1] ?? content.slice(1).split(']')[0]!;
      sections.push({ name: name.trim(), line, entries: [] });
      return;
    }
    if (sections.length === 0) sections.push({ name: '', line: 0, entries: [] });
    const [key = '', ...value] = content.split('=');
    sections.at(-1)!.entries.push({ key: key.trim(), value: value.join('=').trim(), line });
  });
  return sections;
}

export async function readIni(file: string): Promise<IniSection[]> {
  return parseIni((await readTextFile(file)).text);
}

/** Names in these files match in any case, and however their accents are composed. */
export function isSameName(one: string, other: string): boolean {
  return one.normalize().toLowerCase() === other.normalize().toLowerCase();
}

export function findSection(sections: readonly IniSection[], name: string): IniSection | undefined {
  return sections.find((section) => isSameName(section.name, name));
}

export function findEntry(section: IniSection | undefined, key: string): IniEntry | undefined {
  return section?.entries.find((entry) => isSameName(entry.key, key));
}

/** Windows drops a pair of quotes around a whole value. */
export function unquoted(value: string): string {
  return /^(["'])(.*)\1$/.exec(value)?.[2] ?? value;
}

import { WorkbenchError } from '../base/errors';
import type { Option } from '../base/option';
import { access } from './access';
import { csv } from './csv';
import { dbase } from './dbase';
import type { Format, Reading, Writing } from './format';
import { html } from './html';
import { json } from './json';
import { jsonl } from './jsonl';
import { markdown } from './markdown';
import { parquet } from './parquet';
import { sqlite } from './sqlite';
import { textfile } from './textfile';
import { tsv } from './tsv';
import { xlsx } from './xlsx';
import { xml } from './xml';

const described = {
  csv,
  tsv,
  json,
  jsonl,
  markdown,
  html,
  xml,
  xlsx,
  parquet,
  sqlite,
  access,
  textfile,
  dbase,
};

export type FormatName = keyof typeof described;
type Having<Part> = { [N in FormatName]: (typeof described)[N] extends Part ? N : never }[FormatName];
export type ExportFormat = Having<{ write: object }>;
export type FileKind = Having<{ read: object }>;

export const formats = described as Record<FormatName, Format> &
  Record<ExportFormat, { write: Writing }> &
  Record<FileKind, { read: Reading }>;

const names = Object.keys(formats) as FormatName[];
export const EXPORT_FORMATS = names.filter((name) => formats[name].write) as [
  ExportFormat,
  ...ExportFormat[],
];
export const FILE_KINDS = names.filter((name) => formats[name].read) as FileKind[];

/** For a file whose name and first bytes say nothing. */
export const DEFAULT_FILE_KIND: FileKind = 'textfile';

/** Those of all formats, each once. */
export const WRITE_OPTIONS: Option[] = [
  ...new Map(
    EXPORT_FORMATS.flatMap((name) => formats[name].write.options).map((option) => [option.key, option]),
  ).values(),
];

export function isBinaryFormat(format: ExportFormat): boolean {
  return !formats[format].write.text;
}

/** `orders.csv` for `orders.csv.gz`. */
export function withoutPacking(name: string): string {
  return name.replace(/(?<=[^\\/])\.gz$/i, '');
}

export function kindByExtension(name: string): FileKind | undefined {
  const extension = /\.(\w+)$/.exec(withoutPacking(name))?.[1]?.toLowerCase() ?? '';
  return FILE_KINDS.find((kind) => formats[kind].extensions.includes(extension));
}

/** Such a file holds tables, and a driver opens it. Any other is itself a table. */
export function isDatabaseKind(kind: FileKind): boolean {
  return formats[kind].read.installAdvice !== undefined;
}

/** The format that a file's extension asks for. */
export function exportFormatOf(file: string): ExportFormat {
  const extension = /\.(\w+)$/.exec(file)?.[1]?.toLowerCase() ?? '';
  const format = EXPORT_FORMATS.find((name) => formats[name].extensions.includes(extension));
  if (format) return format;
  const extensions = EXPORT_FORMATS.map((name) => `.${formats[name].extensions[0]}`);
  throw new WorkbenchError('usage', `The name of ${file} must end in one of ${extensions.join(', ')}.`);
}

import { WorkbenchError } from '../../shared/base/errors';
import type { ReadOptions } from '../../shared/sources/read-options';
import type { Remark } from '../../shared/sources/remark';

const settingNames: Record<keyof ReadOptions, [option: string, schemaKey?: string]> = {
  encoding: ['--source-encoding NAME', 'CharacterSet'],
  delimiter: ['--delimiter CHAR', 'Format'],
  quote: ['--quote none', 'TextDelimiter'],
  header: ['--header yes or no', 'ColNameHeader'],
  skipLines: ['--skip-lines N', 'SkipLines'],
  decimalSymbol: ['--decimal point or comma', 'DecimalSymbol'],
  dateFormat: ['--date-format, such as DD/MM/YYYY or MM/DD/YY', 'DateTimeFormat'],
  nullText: ['--null-text TEXT', 'NullText'],
  keepEmptyRows: ['--keep-empty-rows', 'KeepEmptyRows'],
  columnTypes: ['--column-type NAME=TYPE', 'ColN'],
  config: ['--config NAME'],
};

export function describeRemark(file: string, { text, setting }: Remark): string {
  if (!setting) return `${file}: ${text}`;
  const [option, schemaKey] = settingNames[setting];
  const inSchema = schemaKey && !/\.dbf$/i.test(file) ? ` (${schemaKey} in schema.ini)` : '';
  return `${file}: ${text} To settle it, use ${option}${inSchema}.`;
}

/** A file that cannot be read as it is, or that can be read in two ways. */
export class UnreadableFile extends WorkbenchError {
  constructor(
    file: string,
    readonly remark: Remark,
  ) {
    super('data', describeRemark(file, remark));
  }
}

/** A value from a file, short and on one line. */
export function excerpt(value: string): string {
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
}

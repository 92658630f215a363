import { WorkbenchError } from '../../shared/base/errors';
import { shownValue } from '../../shared/base/option';
import { READ_OPTIONS } from '../../shared/sources/read-options';
import type { Remark } from '../../shared/sources/remark';

export function describeRemark(file: string, { text, setting }: Remark): string {
  if (!setting) return `${file}: ${text}`;
  const declared = READ_OPTIONS.find(({ key }) => key === setting)!;
  const { flag, schemaKey, advice: option = `--${flag} ${shownValue(declared) ?? ''}`.trim() } = declared;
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

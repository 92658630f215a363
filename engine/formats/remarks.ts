import { WorkbenchError } from '../../shared/base/errors';
import { shownValue } from '../../shared/base/option';
import { DEFAULT_FILE_KIND, kindByExtension } from '../../shared/formats';
import { READ_OPTIONS } from '../../shared/sources/read-options';
import type { Remark } from '../../shared/sources/remark';
import { fileError } from '../base/files/file-errors';

export function describeRemark(file: string, { text, setting }: Remark): string {
  if (!setting) return `${file}: ${text}`;
  const declared = READ_OPTIONS.find(({ key }) => key === setting)!;
  const { flag, schemaKey, advice: option = `--${flag} ${shownValue(declared) ?? ''}`.trim() } = declared;
  const inSchema =
    schemaKey && (kindByExtension(file) ?? DEFAULT_FILE_KIND) === DEFAULT_FILE_KIND
      ? ` (${schemaKey} in schema.ini)`
      : '';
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

/** What a library said of a file that it could not read. Our own errors pass as they are. */
export function asDamage(file: string, error: unknown): unknown {
  if (error instanceof WorkbenchError || (error as Error).name === 'AbortError') return error;
  if ('syscall' in (error as Error)) return fileError('read', file, error);
  return new UnreadableFile(file, { text: `It is cut or damaged (${(error as Error).message}).` });
}

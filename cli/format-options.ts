// How `query` and `run` write rows.
import { EOL } from 'node:os';
import { encodingExporter, formatExporter } from '../engine/formats';
import type { Exporter } from '../engine/formats/exporter';
import { EXPORT_FORMATS, type ExportFormat, formats, isBinaryFormat, WRITE_OPTIONS } from '../shared/formats';
import { isSeparator, plainWriting } from '../shared/formats/encoding/delimited';
import type { WriteOptions, Writing } from '../shared/formats/format';
import { expandEscapes } from '../shared/formats/templates/template';
import { givenValues, rulesOf } from './declared-options';
import { type OptionRules, type Options, usageError } from './options';

export const formatRules = {
  as: { value: 'FORMAT', help: EXPORT_FORMATS.join(', ') },
  ...rulesOf(WRITE_OPTIONS),
} satisfies OptionRules;

export const outputFileRules = {
  outputfile: { value: 'PATH', help: 'Replace a file, whole or not at all' },
} satisfies OptionRules;

export interface FormatChoice {
  /** Left out for the default output. */
  format?: ExportFormat;
  options: WriteOptions;
}

export function writingOf({ format }: FormatChoice): Writing {
  return format ? formats[format].write : plainWriting;
}

/** An option that would have no effect is a mistake worth telling. */
export function refuseIdleWriteOptions(options: Options, writing: Writing | undefined): void {
  const takes = (each: Writing | undefined, flag: string): boolean =>
    !!each?.options.some((option) => option.flag === flag);
  const idle = WRITE_OPTIONS.find(({ flag }) => options.has(flag) && !takes(writing, flag))?.flag;
  if (!idle) return;
  const users = [
    ...(takes(plainWriting, idle) ? ['the default output'] : []),
    ...EXPORT_FORMATS.filter((name) => takes(formats[name].write, idle)).map((name) => `--as ${name}`),
  ];
  throw usageError(`--${idle} applies only to ${users.join(', ').replace(/, ([^,]*)$/, ' or $1')}.`);
}

/** @param file The file that the output replaces, if it does. */
export function readFormatChoice(options: Options, file = ''): FormatChoice {
  // Tab-separated text in a file named .xlsx would be of use to nobody.
  const format =
    options.choice('as', EXPORT_FORMATS) ??
    EXPORT_FORMATS.find(
      (name) => isBinaryFormat(name) && file.toLowerCase().endsWith(`.${formats[name].extensions[0]}`),
    );
  const values = givenValues<WriteOptions>(WRITE_OPTIONS, options);
  const separator = values.separator && expandEscapes(values.separator, EOL);
  if (format && separator !== undefined && !isSeparator(separator))
    throw usageError(
      `With --as ${format}, --fieldseparator must be one character, and no quote or line end.`,
    );
  const choice = { format, options: { ...values, separator } };
  refuseIdleWriteOptions(options, writingOf(choice));
  return choice;
}

export function refuseBinaryFormat({ format }: FormatChoice): void {
  if (format && isBinaryFormat(format))
    throw usageError(`--as ${format} makes a binary file of its own. Name it with --outputfile.`);
}

export async function chosenExporter({ format, options }: FormatChoice): Promise<Exporter> {
  return format ? formatExporter(format, options) : encodingExporter(plainWriting.text!, options);
}

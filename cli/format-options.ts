// How `query` and `run` write rows.
import { EOL } from 'node:os';
import path from 'node:path';
import { exportDetour, type DetourGoal } from '../engine/database/dialects/detour';
import { encodingExporter, formatExporter } from '../engine/formats';
import type { Exporter } from '../engine/formats/exporter';
import { EXPORT_FORMATS, formats, isBinaryFormat, WRITE_OPTIONS, type ExportFormat } from '../shared/formats';
import { isSeparator, plainWriting } from '../shared/formats/encoding/delimited';
import { outputEncoding } from '../shared/formats/encoding/output-encoding';
import type { WriteOptions, Writing } from '../shared/formats/format';
import { expandEscapes } from '../shared/formats/templates/template';
import { givenValues, rulesOf } from './declared-options';
import { usageError, type OptionRules, type Options } from './options';
import { warn } from './terminal';

export const formatRules = {
  as: { value: 'FORMAT', help: EXPORT_FORMATS.join(', ') },
  raw: { help: 'Take the values as the driver delivers them, and send each query as it is written' },
  ...rulesOf(WRITE_OPTIONS),
} satisfies OptionRules;

export const outputFileRules = {
  outputfile: { value: 'PATH', help: 'Replace a file, whole or not at all' },
} satisfies OptionRules;

export interface FormatChoice {
  /** Left out for the default output. */
  format?: ExportFormat;
  options: WriteOptions;
  /** The file that the output replaces, if it does. */
  file?: string;
}

export function writingOf({ format }: FormatChoice): Writing {
  return format ? formats[format].write : plainWriting;
}

/** A format is exact, and the default output is not. */
export function detourOfFormat(choice: FormatChoice, options: Options): DetourGoal | undefined {
  return exportDetour(writingOf(choice), choice.options, !choice.format || options.has('raw'));
}

/** An option that would have no effect is a mistake worth telling. */
export function refuseIdleWriteOptions(options: Options, writing: Writing | undefined): void {
  const takes = (each: Writing | undefined, flag: string): boolean =>
    !!each?.options.some((option) => option.flag === flag);
  // Templates and SQL are text too.
  const isUsed = (flag: string): boolean => (writing ? takes(writing, flag) : flag === outputEncoding.flag);
  const idle = WRITE_OPTIONS.find(({ flag }) => options.has(flag) && !isUsed(flag))?.flag;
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
  const choice = { format, options: { ...values, separator }, ...(file && { file }) };
  if (!format && values.decimalComma && separator === ',')
    throw usageError('--decimal-comma needs another separator than a comma, or --as csv, which has quotes.');
  refuseIdleWriteOptions(options, writingOf(choice));
  return choice;
}

export function refuseBinaryFormat({ format }: FormatChoice): void {
  if (format && isBinaryFormat(format))
    throw usageError(`--as ${format} makes a binary file of its own. Name it with --outputfile.`);
}

export async function chosenExporter({ format, options, file }: FormatChoice): Promise<Exporter> {
  if (format) return formatExporter(format, options);
  const exporter = encodingExporter(plainWriting.text!, options);
  if (!file) return exporter;
  const extension = path.extname(file).slice(1).toLowerCase();
  const meant = EXPORT_FORMATS.find((name) => formats[name].extensions.includes(extension));
  if (meant)
    warn(
      `${file} gets the default output, which is unquoted text. For ${formats[meant].label} output, add --as ${meant}.`,
    );
  const { watchingForBreaks } = await import('../engine/formats/unquoted-values');
  return watchingForBreaks(exporter, options.separator ?? plainWriting.separator!);
}

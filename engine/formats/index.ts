import { EOL } from 'node:os';
import { WorkbenchError } from '../../shared/base/errors';
import { EXPORT_FORMATS, formats, type ExportFormat, type FormatName } from '../../shared/formats';
import type { WriteOptions, Writing } from '../../shared/formats/format';
import type { Rows } from '../../shared/values/rows';
import { inEncoding, textExporter, type Exporter, type Results } from './exporter';
import type { FormatCode } from './format-code';

const formatCode: Partial<Record<FormatName, () => Promise<{ code: FormatCode }>>> = {
  json: () => import('./json/json-table'),
  jsonl: () => import('./json/json-table'),
  xlsx: () => import('./xlsx'),
  parquet: () => import('./parquet'),
  textfile: () => import('./textfile/text-table'),
  dbase: () => import('./dbase/dbase-table'),
  access: () => import('./access/access-file'),
  sqlite: () => import('./sqlite/connection-string'),
};

export async function codeOf(format: FormatName): Promise<FormatCode> {
  return (await formatCode[format]?.())?.code ?? {};
}

async function* onlyResult(results: Results, format: ExportFormat): AsyncGenerator<Rows> {
  let count = 0;
  for await (const source of results) {
    if (++count > 1) {
      const others = EXPORT_FORMATS.filter((name) => formats[name].write.manyResults);
      throw new WorkbenchError(
        'data',
        `A ${format} file holds one result, and there is a second. Use a command for each, or one of ${others.join(', ')}.`,
      );
    }
    yield source;
  }
}

export function encodingExporter(
  { encoder, frame }: NonNullable<Writing['text']>,
  given: WriteOptions,
): Exporter {
  const options = { ...given, lineEnd: EOL };
  return inEncoding(
    textExporter((columns) => encoder(columns, options), frame?.(options)),
    given.outputEncoding,
  );
}

export async function formatExporter(format: ExportFormat, options: WriteOptions = {}): Promise<Exporter> {
  const { text, manyResults } = formats[format].write;
  const exporter = text ? encodingExporter(text, options) : (await codeOf(format)).exporter!(options);
  return manyResults ? exporter : (results, ...rest) => exporter(onlyResult(results, format), ...rest);
}

import path from 'node:path';
import { WorkbenchError } from '../../../shared/base/errors';
import type { WriteOptions } from '../../../shared/formats/format';
import type { Column } from '../../../shared/values/column';
import { SqlType } from '../../../shared/values/types';
import { uniqueNames } from '../../../shared/values/unique-names';
import { editIniFile } from '../../base/ini/edit-ini-file';
import { findSchemaFile } from './schema-ini';

/** Only the words that Microsoft's text driver knows. It has no wider exact number than Currency. */
function typeWord({ kind, sqlType, size }: Column): string {
  if (kind === 'integer') return sqlType === SqlType.BIGINT ? 'Currency' : 'Long';
  const word = { decimal: 'Currency', float: 'Double', boolean: 'Bit', date: 'Date', timestamp: 'DateTime' }[
    kind as string
  ];
  return word ?? (kind !== 'binary' && size > 0 && size <= 255 ? `Text Width ${size}` : 'Memo');
}

function formatWord(delimiter: string): string {
  if (/^[^"\r\n]$/.test(delimiter))
    return { ',': 'CSVDelimited', '\t': 'TabDelimited' }[delimiter] ?? `Delimited(${delimiter})`;
  throw new WorkbenchError(
    'usage',
    'schema.ini can describe only a separator of one character, other than a quote.',
  );
}

/** Microsoft's driver knows encodings by their numbers. */
function characterSet(encoding: string): string {
  return encoding
    .replace(/^utf-?8$/i, '65001')
    .replace(/^utf-?16(le)?$/i, 'Unicode')
    .replace(/^(windows-|cp)(?=\d+$)/i, '');
}

/** Describes `file`, as we write it, in the schema.ini beside it. A section of that name is replaced. */
export async function addSchema(
  file: string,
  columns: readonly Column[],
  {
    delimiter = '\t',
    header = true,
    decimalComma,
    outputEncoding = '65001',
  }: WriteOptions & { delimiter?: string } = {},
): Promise<void> {
  const folder = path.dirname(file);
  // A name in this file can hold neither a quote nor a line break.
  const names = uniqueNames(columns.map(({ name }) => ({ name: name.replace(/["\r\n\0]+/g, ' ').trim() })));
  const entries = [
    { key: 'Format', value: formatWord(delimiter) },
    { key: 'ColNameHeader', value: header ? 'True' : 'False' },
    { key: 'CharacterSet', value: characterSet(outputEncoding) },
    { key: 'DecimalSymbol', value: decimalComma ? ',' : '.' },
    ...columns.map((column, index) => {
      const name = /^\w+$/.test(names[index]!) ? names[index] : `"${names[index]}"`;
      return { key: `Col${index + 1}`, value: `${name} ${typeWord(column)}` };
    }),
  ];
  const schemaFile = (await findSchemaFile(folder)) ?? path.join(folder, 'schema.ini');
  await editIniFile(schemaFile, (editor) => editor.setSection(path.basename(file), entries));
}

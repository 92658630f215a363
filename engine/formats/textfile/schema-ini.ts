import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { reworded, WorkbenchError } from '../../../shared/base/errors';
import { didYouMean } from '../../../shared/base/near-miss';
import { withoutPacking } from '../../../shared/formats';
import type { FieldType, ReadOptions } from '../../../shared/sources/read-options';
import { encodingNamed } from '../../base/files/encodings';
import { findSection, readIni, unquoted, type IniEntry, type IniSection } from '../../base/ini/ini';
import { MAX_COLUMNS } from '../file-table';
import { findConfig } from '../qex-settings';
import { compileDateFormat } from '../records/dates';

export interface SchemaColumn {
  name: string;
  type?: FieldType;
  width?: number;
}

/** What is known about a file before it is read. */
export interface TextSettings extends ReadOptions {
  /** By position, with gaps. */
  columns: (SchemaColumn | undefined)[];
  /** Set for a file of fixed widths. */
  widths?: number[];
  currencySymbol?: string;
  /** Lines of the schema that have no effect, each with its place. */
  ignored: string[];
}

const typeWords: Partial<Record<FieldType, string[]>> = {
  text: ['text', 'char', 'varchar', 'memo', 'longchar'],
  integer: ['byte', 'short', 'long', 'integer', 'int', 'bigint'],
  decimal: ['currency', 'decimal', 'numeric'],
  float: ['single', 'double', 'float'],
  boolean: ['bit', 'boolean'],
  // Jet has one type for both, so the values decide between date and timestamp.
  date: ['date', 'datetime'],
  time: ['time'],
};

/** These steer how Microsoft's driver writes and guesses; every spelling that they describe is read anyway. */
const harmlessKey =
  /^(MaxScanRows|NumberDigits|NumberLeadingZeros|Currency(PosFormat|NegFormat|Digits|ThousandSymbol))$/i;

function refuse(message: string): never {
  throw new WorkbenchError('data', message);
}

function parseColumn(value: string): SchemaColumn {
  const [, quoted, bare, word, width] =
    /^(?:"([^"]+)"|(\S+))(?:\s+(?!width\b)(\w+))?(?:\s+width\s+(\d{1,9}))?(?:\s+(?:precision|scale)\s+\d+)*$/i.exec(
      value,
    ) ?? [];
  const name = (quoted ?? bare)?.normalize();
  if (name === undefined)
    refuse('Write a column as Name Type [Width N], with quotes around a name that has blanks.');
  const type = Object.entries(typeWords).find(([, words]) => words.includes(word?.toLowerCase() ?? ''))?.[0];
  if (word && !type)
    refuse(`There is no column type "${word}".${didYouMean(word, Object.values(typeWords).flat())}`);
  return { name, type: type as FieldType | undefined, width: width ? Number(width) : undefined };
}

function parseBoolean(value: string): boolean {
  if (/^(true|yes|-?1)$/i.test(value)) return true;
  return /^(false|no|0)$/i.test(value) ? false : refuse('The value must be True or False.');
}

function parseFormat(value: string): Partial<TextSettings> {
  if (/^FixedLength$/i.test(value)) return { widths: [] };
  if (/^CSVDelimited$/i.test(value)) return { delimiter: ',' };
  if (/^(TabDelimited|Delimited\s*\(\\t\))$/i.test(value)) return { delimiter: '\t' };
  const delimiter = /^Delimited\s*\((.{1,10})\)$/i.exec(value)?.[1];
  return delimiter
    ? { delimiter }
    : refuse('The format must be CSVDelimited, TabDelimited, Delimited(x) or FixedLength.');
}

function parseDecimalSymbol(value: string): Partial<TextSettings> {
  return value === '.' || value === ','
    ? { decimalSymbol: value }
    : refuse('The symbol must be a point or a comma.');
}

const keyReaders: Record<string, (value: string) => Partial<TextSettings> | Promise<Partial<TextSettings>>> =
  {
    // In the order applied: DecimalSymbol outweighs CurrencyDecimalSymbol.
    CurrencyDecimalSymbol: parseDecimalSymbol,
    DecimalSymbol: parseDecimalSymbol,
    Format: parseFormat,
    ColNameHeader: (value) => ({ header: parseBoolean(value) }),
    CharacterSet: async (value) => ({ encoding: await encodingNamed(value) }),
    CurrencySymbol: (value) => ({ currencySymbol: value }),
    DateTimeFormat(value) {
      compileDateFormat(value);
      return { dateFormat: value };
    },
    TextDelimiter: (value) =>
      /^(none|.?)$/i.test(value)
        ? { quote: value.length > 1 ? '' : value }
        : refuse('The value must be one character, or none.'),
    SkipLines: (value) =>
      /^\d{1,9}$/.test(value) ? { skipLines: Number(value) } : refuse('The value must be a whole number.'),
    NullText: (value) => ({ nullText: value }),
    KeepEmptyRows: (value) => ({ keepEmptyRows: parseBoolean(value) }),
  };

async function parseSection(section: IniSection, file: string): Promise<TextSettings> {
  const settings: TextSettings = { columns: [], ignored: [] };
  const keys = Object.keys(keyReaders);
  const rank = ({ key }: IniEntry): number =>
    keys.findIndex((known) => known.toLowerCase() === key.toLowerCase());
  const seen = new Set<string>();
  for (const entry of [...section.entries].sort((one, other) => rank(one) - rank(other))) {
    const { key, line } = entry;
    // No value has a semicolon after a blank, so that starts a comment.
    const value = entry.value.replace(/(?<!\()\s+[;#].*$/, '');
    const position = Number(/^Col(\d+)$/i.exec(key)?.[1]);
    try {
      if (seen.size === seen.add(key.toLowerCase()).size) refuse('The key is given twice.');
      if (position === 0 || position > MAX_COLUMNS) refuse(`Columns are counted from 1 to ${MAX_COLUMNS}.`);
      if (position) settings.columns[position - 1] = parseColumn(value);
      else if (rank(entry) >= 0)
        Object.assign(settings, await keyReaders[keys[rank(entry)]!]!(unquoted(value)));
      else if (!harmlessKey.test(key))
        settings.ignored.push(`${file}, line ${line}: ${key} is ignored.${didYouMean(key, keys)}`);
    } catch (error) {
      throw reworded(error, (message) => `${file}, line ${line}, ${key}: ${message}`);
    }
  }
  settings.widths &&= Array.from(
    settings.columns.length > 0 ? settings.columns : [undefined],
    (column, index) =>
      column?.width || refuse(`${file}, [${section.name}]: FixedLength needs Col${index + 1} with a Width.`),
  );
  return settings;
}

/** The folder's schema.ini, however its name is capitalised. */
export async function findSchemaFile(folder: string): Promise<string | undefined> {
  const names = await readdir(folder).catch((): string[] => []);
  const name = names.sort().findLast((other) => other.toLowerCase() === 'schema.ini');
  return name && path.join(folder, name);
}

async function readSchema(file: string): Promise<TextSettings> {
  const { dir, base, name } = path.parse(file);
  const schemaFile = await findSchemaFile(dir);
  if (!schemaFile) return { columns: [], ignored: [] };
  const sections = await readIni(schemaFile);
  const section = findSection(sections, base) ?? findSection(sections, withoutPacking(base));
  if (section) return parseSection(section, schemaFile);
  const misnamed = findSection(sections, name);
  return {
    columns: [],
    ignored: misnamed
      ? [`${schemaFile}, line ${misnamed.line}: [${name}] is ignored. Did you mean [${base}]?`]
      : [],
  };
}

/** The options that were given, and below them the file's section of schema.ini or qex.ini. */
export async function settingsFor(file: string, options: ReadOptions): Promise<TextSettings> {
  const config = options.config === undefined ? undefined : await findConfig(options.config);
  const settings = await (config ? parseSection(config.section, config.file) : readSchema(file));
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  return { ...settings, ...given, ...(options.delimiter === undefined ? {} : { widths: undefined }) };
}

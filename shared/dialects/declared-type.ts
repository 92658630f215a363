import { columnType, hasClock, type ColumnType } from '../values/column-type';
import { SqlType, ZONED_TIMESTAMP } from '../values/types';
import type { Meaning } from './dialect';
import { dialects, type DialectName } from './index';

const commonMeanings: Meaning[] = [
  [/^(bool|boolean|bit)$/, SqlType.BIT],
  [/^tinyint$/, SqlType.TINYINT],
  [/^(smallint|int2|smallserial)$/, SqlType.SMALLINT],
  [/^(int|integer|int4|mediumint|serial)$/, SqlType.INTEGER],
  [/^(bigint|int8|bigserial)$/, SqlType.BIGINT],
  [/^(decimal|dec)$/, SqlType.DECIMAL],
  [/^(numeric|number)$/, SqlType.NUMERIC],
  [/^(real|float4|binary_float|single)$/, SqlType.REAL],
  [/^(float|double|double precision|float8|binary_double)$/, SqlType.DOUBLE],
  [/^(n?char|(national )?character|bpchar)$/, SqlType.WCHAR],
  [/^(n?varchar2?|(national )?character varying|vargraphic)$/, SqlType.WVARCHAR],
  [/^(n?text|longtext|n?clob|dbclob|memo|long varchar)$/, SqlType.WLONGVARCHAR],
  [/^binary$/, SqlType.BINARY],
  [/^(varbinary|raw)$/, SqlType.VARBINARY],
  [/^(blob|longblob|bytea|image|longbinary|longvarbinary)$/, SqlType.LONGVARBINARY],
  [/^date$/, SqlType.TYPE_DATE],
  [/^time( without time zone)?$/, SqlType.TYPE_TIME, 0, 6],
  [/^(timestamp( without time zone)?|datetime)$/, SqlType.TYPE_TIMESTAMP, 0, 6],
  [/^(timestamptz|timestamp with time zone|datetimeoffset)$/, ZONED_TIMESTAMP, 0, 6],
  [/^(uuid|guid|uniqueidentifier)$/, SqlType.GUID],
];

/** What a type such as `numeric(10,2)` holds in a dialect, or undefined for a name that we do not know. */
export function readDeclaredType(declared: string, dialect: DialectName): ColumnType | undefined {
  const text = declared.toLowerCase().replace(/ (character set|collate) .*/, '');
  const [, first, unit = '', second] = /\(\s*(\d+)\s*([kmg]\b)?[a-z ]*(?:,\s*(-?\d+)\s*)?\)/.exec(text) ?? [];
  const name = text
    .replace(/\(.*\)|\b(unsigned|zerofill)\b/g, ' ')
    .trim()
    .replace(/\s+/g, ' ');
  const { meanings, unsigned } = dialects[dialect].types;
  const meaning = [...meanings, ...commonMeanings].find(([names]) => names.test(name));
  if (!meaning) return undefined;
  const [, sqlType, size = 0, digits = 0] = meaning;
  const type = columnType(sqlType, size, digits);
  if (type.kind === 'integer') return { ...type, unsigned: !!unsigned?.test(text) };
  if (first === undefined || type.kind === 'float') return type;
  const given = Number(first) * 1024 ** ['', 'k', 'm', 'g'].indexOf(unit);
  if (type.kind === 'boolean') return given > 1 ? columnType(SqlType.VARBINARY, Math.ceil(given / 8)) : type;
  if (hasClock(type.kind)) {
    return { ...type, decimalDigits: given };
  }
  // A negative scale adds digits before the point, and one above the precision adds zeros after it.
  const scale = Number(second ?? 0);
  return { ...type, size: Math.max(given, given - scale, scale), decimalDigits: Math.max(0, scale) };
}

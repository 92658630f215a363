import { type ColumnType, columnType, ZONED_TIMESTAMP } from '../values/column-type';
import { SqlType } from '../values/types';
import type { DialectName } from './index';

/** Type names, their ODBC type, and the size and digits that they have when none are given. */
type Meaning = [names: RegExp, sqlType: number, size?: number, digits?: number];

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

const ownMeanings: Partial<Record<DialectName, Meaning[]>> = {
  postgresql: [
    [/^(bit|bit varying|varbit)$/, SqlType.WVARCHAR],
    [/^oid$/, SqlType.BIGINT],
    [/^money$/, SqlType.NUMERIC, 19, 2],
  ],
  mysql: [
    [/^(bool|boolean)$/, SqlType.TINYINT],
    [/^year$/, SqlType.SMALLINT],
    [/^float$/, SqlType.REAL],
    [/^real$/, SqlType.DOUBLE],
    [/^(decimal|numeric)$/, SqlType.DECIMAL, 10],
    [/^time$/, SqlType.TYPE_TIME],
    [/^(datetime|timestamp)$/, SqlType.TYPE_TIMESTAMP],
    [/^tinytext$/, SqlType.WLONGVARCHAR, 255],
    [/^text$/, SqlType.WLONGVARCHAR, 65_535],
    [/^mediumtext$/, SqlType.WLONGVARCHAR, 16_777_215],
    [/^tinyblob$/, SqlType.LONGVARBINARY, 255],
    [/^blob$/, SqlType.LONGVARBINARY, 65_535],
    [/^mediumblob$/, SqlType.LONGVARBINARY, 16_777_215],
    [/^(json|inet4|inet6)$/, SqlType.WLONGVARCHAR],
  ],
  sqlite: [
    [/^(?!.*(point|interval)).*int/, SqlType.BIGINT],
    // With TEXT in its type's name, a column keeps every digit. Text files are loaded so.
    [/^numeric text$/, SqlType.NUMERIC],
    [/^(real|float|double text)$/, SqlType.DOUBLE],
    [/^(n?char|character)$/, SqlType.WVARCHAR],
  ],
  sqlserver: [
    [/^(decimal|numeric)$/, SqlType.DECIMAL, 18],
    [/^money$/, SqlType.DECIMAL, 19, 4],
    [/^time$/, SqlType.TYPE_TIME, 0, 7],
    [/^datetime2$/, SqlType.TYPE_TIMESTAMP, 0, 7],
    [/^datetime$/, SqlType.TYPE_TIMESTAMP, 0, 2],
    [/^timestamp$/, SqlType.BINARY, 8],
  ],
  oracle: [[/^date$/, SqlType.TYPE_TIMESTAMP]],
  access: [
    [/^long$/, SqlType.INTEGER],
    [/^currency$/, SqlType.DECIMAL, 19, 4],
    [/^datetime$/, SqlType.TYPE_TIMESTAMP],
  ],
};

/** What a type such as `numeric(10,2)` holds in a dialect, or undefined for a name that we do not know. */
export function readDeclaredType(declared: string, dialect: DialectName): ColumnType | undefined {
  const text = declared.toLowerCase().replace(/ (character set|collate) .*/, '');
  const [, first, unit = '', second] = /\(\s*(\d+)\s*([kmg]\b)?[a-z ]*(?:,\s*(-?\d+)\s*)?\)/.exec(text) ?? [];
  const name = text
    .replace(/\(.*\)|\b(unsigned|zerofill)\b/g, ' ')
    .trim()
    .replace(/\s+/g, ' ');
  const meaning = [...(ownMeanings[dialect] ?? []), ...commonMeanings].find(([names]) => names.test(name));
  if (!meaning) return undefined;
  const [, sqlType, size = 0, digits = 0] = meaning;
  const type = columnType(sqlType, size, digits);
  if (type.kind === 'integer') {
    const isByte = dialect === 'sqlserver' && name === 'tinyint';
    return { ...type, unsigned: isByte || (dialect !== 'sqlite' && /\bunsigned\b/.test(text)) };
  }
  if (first === undefined || type.kind === 'float') return type;
  const given = Number(first) * 1024 ** ['', 'k', 'm', 'g'].indexOf(unit);
  if (type.kind === 'boolean') return given > 1 ? columnType(SqlType.VARBINARY, Math.ceil(given / 8)) : type;
  if (type.kind === 'time' || type.kind === 'timestamp' || sqlType === ZONED_TIMESTAMP) {
    return { ...type, decimalDigits: given };
  }
  // A negative scale adds digits before the point, and one above the precision adds zeros after it.
  const scale = Number(second ?? 0);
  return { ...type, size: Math.max(given, given - scale, scale), decimalDigits: Math.max(0, scale) };
}

/** How SQLite converts what is put into a column of this type. `none` keeps every value as it is. */
export function sqliteAffinity(declared: string): 'numeric' | 'text' | 'real' | 'none' {
  if (/int/i.test(declared)) return 'numeric';
  if (/char|clob|text/i.test(declared)) return 'text';
  if (/blob|^\s*$/i.test(declared)) return 'none';
  return /real|floa|doub/i.test(declared) ? 'real' : 'numeric';
}

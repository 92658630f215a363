import type { Column } from '../../values/column';
import { SqlType } from '../../values/types';

export const INTERVAL_FIELDS = ['YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND'] as const;

/** How the values of a type are laid out in C. */
export type Layout =
  | { kind: 'text'; wide: boolean }
  | { kind: 'integer'; bytes: 1 | 2 | 4 | 8; signed: boolean }
  | { kind: 'float'; bytes: 4 | 8 }
  | { kind: 'timestamp'; fractionDigits: number }
  /** The first and last of `INTERVAL_FIELDS` that it has. */
  | { kind: 'interval'; first: number; last: number }
  | { kind: 'binary' | 'bit' | 'numeric' | 'guid' | 'date' | 'time' };

export interface ScriptType {
  name: string;
  /** The `SQL_C_` code. Where ODBC gives it no number of its own, it is that of the SQL type. */
  cType: number;
  sqlType: number;
  layout: Layout;
  /** An SQL type with no C type of its own; only `:rebind` can name it. */
  isSqlOnly?: true;
}

const SIGNED_OFFSET = -20;
const UNSIGNED_OFFSET = -22;

const plain = (name: string, code: number, layout: Layout): ScriptType => ({
  name,
  cType: code,
  sqlType: code,
  layout,
});

function integers(name: string, sqlType: number, bytes: 1 | 2 | 4 | 8): ScriptType[] {
  const variant = (suffix: string, offset: number): ScriptType => ({
    name: name + suffix,
    cType: sqlType + offset,
    sqlType,
    layout: { kind: 'integer', bytes, signed: offset !== UNSIGNED_OFFSET },
  });
  // There is no SQL_C_BIGINT without a sign.
  const bare = variant('', bytes === 8 ? SIGNED_OFFSET : 0);
  return [bare, variant(' (Signed)', SIGNED_OFFSET), variant(' (Unsigned)', UNSIGNED_OFFSET)];
}

function intervals(): ScriptType[] {
  const fields: readonly string[] = INTERVAL_FIELDS;
  return Object.entries(SqlType)
    .filter(([name]) => name.startsWith('INTERVAL_'))
    .map(([name, code]) => {
      const words = name.split('_');
      const [first, last] = [fields.indexOf(words[1]!), fields.indexOf(words.at(-1)!)];
      return plain(words.join(' '), code, { kind: 'interval', first, last });
    });
}

const narrow = plain('CHAR', SqlType.CHAR, { kind: 'text', wide: false });
const wide = plain('WCHAR', SqlType.WCHAR, { kind: 'text', wide: true });
const binary = plain('BINARY', SqlType.BINARY, { kind: 'binary' });
const numeric = plain('NUMERIC', SqlType.NUMERIC, { kind: 'numeric' });
const sqlOnly = (name: keyof typeof SqlType, buffer: ScriptType): ScriptType => ({
  ...buffer,
  name,
  sqlType: SqlType[name],
  isSqlOnly: true,
});

export const scriptTypes: readonly ScriptType[] = [
  narrow,
  wide,
  binary,
  ...integers('TINYINT', SqlType.TINYINT, 1),
  ...integers('SHORT', SqlType.SMALLINT, 2),
  ...integers('LONG', SqlType.INTEGER, 4),
  ...integers('BIGINT', SqlType.BIGINT, 8),
  plain('FLOAT', SqlType.REAL, { kind: 'float', bytes: 4 }),
  plain('DOUBLE', SqlType.DOUBLE, { kind: 'float', bytes: 8 }),
  plain('BIT', SqlType.BIT, { kind: 'bit' }),
  numeric,
  { ...numeric, name: 'DECIMAL', sqlType: SqlType.DECIMAL },
  plain('GUID', SqlType.GUID, { kind: 'guid' }),
  plain('DATE', SqlType.DATE, { kind: 'date' }),
  plain('TIME', SqlType.TIME, { kind: 'time' }),
  plain('TIMESTAMP', SqlType.TIMESTAMP, { kind: 'timestamp', fractionDigits: 3 }),
  plain('TYPE DATE', SqlType.TYPE_DATE, { kind: 'date' }),
  plain('TYPE TIME', SqlType.TYPE_TIME, { kind: 'time' }),
  plain('TYPE TIMESTAMP', SqlType.TYPE_TIMESTAMP, { kind: 'timestamp', fractionDigits: 9 }),
  ...intervals(),
  sqlOnly('VARCHAR', narrow),
  sqlOnly('LONGVARCHAR', narrow),
  sqlOnly('WVARCHAR', wide),
  sqlOnly('WLONGVARCHAR', wide),
  sqlOnly('VARBINARY', binary),
  sqlOnly('LONGVARBINARY', binary),
];

export function typeNamed(name: string): ScriptType {
  return scriptTypes.find((type) => type.name === name)!;
}

const typeNamesBySqlType = new Map<number, string>([
  [SqlType.FLOAT, 'DOUBLE'],
  [SqlType.WCHAR, 'CHAR'],
]);

/** The variable type that holds a column's values. */
export function typeOfColumn({ sqlType, unsigned, kind }: Column): ScriptType {
  const name = typeNamesBySqlType.get(sqlType);
  const type = name
    ? typeNamed(name)
    : scriptTypes.find((other) => other.sqlType === sqlType && !other.isSqlOnly);
  if (!type) return kind === 'binary' ? binary : narrow;
  return unsigned && type.layout.kind === 'integer' ? typeNamed(`${type.name} (Unsigned)`) : type;
}

export interface Rebind {
  from: ScriptType;
  to: ScriptType;
}

/** Names for the same data, such as NUMERIC and DECIMAL, or DATE and TYPE DATE, are one family. */
function familyOf({ layout, sqlType }: ScriptType): string {
  return ['integer', 'float', 'interval'].includes(layout.kind) ? `${layout.kind} ${sqlType}` : layout.kind;
}

/** What `type` is bound as: by the latest rebind that names it, else by the latest for its family. */
export function reboundType(rebinds: readonly Rebind[], type: ScriptType): ScriptType | undefined {
  const latestFirst = [...rebinds].reverse();
  const exact = latestFirst.find(({ from }) => from.name === type.name);
  return (exact ?? latestFirst.find(({ from }) => familyOf(from) === familyOf(type)))?.to;
}

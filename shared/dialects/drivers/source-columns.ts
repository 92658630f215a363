// Where drivers misreport a result's columns, and what the columns really hold.
import type { Column } from '../../values/column';
import {
  type ColumnType,
  columnType,
  type SourceColumn,
  UNBOUNDED_TEXT,
  ZONED_TIMESTAMP,
} from '../../values/column-type';
import { SqlType } from '../../values/types';
import { readDeclaredType } from '../declared-type';
import type { DialectName } from '../index';

/** Drivers say "no limit" with sizes from here up. */
const UNBOUNDED_SIZE = 2 ** 30 - 1;

const mdbToolsTypes: Record<string, ColumnType> = {
  BYTE: columnType(SqlType.TINYINT, 0, 0, true),
  MONEY: columnType(SqlType.DECIMAL, 19, 4),

  MEMO: UNBOUNDED_TEXT,
  REPID: columnType(SqlType.WVARCHAR, 38),
};

type Correction = (column: Column) => Partial<SourceColumn>;

const corrections: Partial<Record<DialectName, Correction>> = {
  // sqliteodbc calls NUMERIC a double and DECIMAL a varchar, and makes sizes up.
  sqlite: ({ typeName, kind, size }) => {
    const type = readDeclaredType(typeName, 'sqlite') ?? UNBOUNDED_TEXT;
    if (kind === 'binary') return columnType(SqlType.LONGVARBINARY);
    if (type.kind === 'binary') return UNBOUNDED_TEXT;
    // In a result the name comes without its size, and 255 stands for none.
    const hasSize = type.sqlType === SqlType.WVARCHAR && type.size === 0 && size !== 255;
    return hasSize ? { ...type, size } : type;
  },

  // psqlODBC calls bool a varchar, and gives types without a limit the sizes in its settings.
  postgresql: ({ typeName, kind, size }) => {
    if (typeName === 'bool') return columnType(SqlType.BIT);
    if (typeName === 'oid') return columnType(SqlType.BIGINT);
    if (typeName === 'money') return columnType(SqlType.NUMERIC, 19, 2);
    if (typeName === 'timestamptz') {
      return { note: 'The driver gives these times in the time zone of the session, without their offset.' };
    }
    if (kind === 'decimal' && size === 28) return { size: 0, decimalDigits: 0 };
    if (kind === 'binary') return columnType(SqlType.LONGVARBINARY);
    if (kind !== 'text' || typeName === 'uuid') return {};
    if (typeName === 'varchar' && size !== 255) return { sqlType: SqlType.WVARCHAR };
    return typeName === 'bpchar' && size !== 255 ? {} : UNBOUNDED_TEXT;
  },

  mysql: ({ typeName, kind, size }) => {
    if (/^(enum|set)$/i.test(typeName)) return { sqlType: SqlType.WVARCHAR };
    // The size of a BIT(n) is in bits.
    if (/^bit$/i.test(typeName) && kind === 'binary')
      return columnType(SqlType.VARBINARY, Math.ceil(size / 8));
    return {};
  },

  // MDB Tools gives sizes in bytes, and calls every column of a fixed size NOT NULL.
  access: ({ typeName, kind, size }) => ({
    ...(kind === 'decimal' && size === 17 ? columnType(SqlType.DECIMAL) : mdbToolsTypes[typeName]),
    nullable: true,
  }),

  // These two types are the SQL Server drivers' own: time and datetimeoffset.
  sqlserver: ({ sqlType, decimalDigits }) => {
    if (sqlType === -154) return columnType(SqlType.TYPE_TIME, 0, decimalDigits);
    return sqlType === -155 ? columnType(ZONED_TIMESTAMP, 0, decimalDigits) : {};
  },
};

/** A result's columns, corrected for what the driver of `dialect` is known to misreport. */
export function sourceColumns(columns: readonly Column[], dialect: DialectName): SourceColumn[] {
  return columns.map((column) => ({
    ...column,
    size: column.size < 0 || column.size >= UNBOUNDED_SIZE ? 0 : column.size,
    decimalDigits: Math.max(0, column.decimalDigits),
    unsigned: column.unsigned && column.kind === 'integer',
    ...corrections[dialect]?.(column),
  }));
}

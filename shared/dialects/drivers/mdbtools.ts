import type { Column } from '../../values/column';
import { columnType, UNBOUNDED_TEXT, type ColumnType } from '../../values/column-type';
import { SqlType } from '../../values/types';
import { withLimit } from '../sql-text';
import { fileField, type Driver } from './driver';

const ownTypes: Record<string, ColumnType> = {
  BYTE: columnType(SqlType.TINYINT, 0, 0, true),
  MONEY: columnType(SqlType.DECIMAL, 19, 4),
  FLOAT: columnType(SqlType.REAL),
  MEMO: UNBOUNDED_TEXT,
  REPID: columnType(SqlType.WVARCHAR, 38),
};

function suspectValue({ kind }: Column, text: string): string | undefined {
  if (kind === 'date' || kind === 'timestamp')
    return text.startsWith('1900-01-00')
      ? 'MDB Tools cannot read a date before 1900, and gives 1900-01-00.'
      : undefined;
  if (kind !== 'text') return undefined;
  if (text.includes('??')) return 'MDB Tools gives ?? for an emoji, and a value here holds ??.';
  return /[^\t\n\r -\uFFFC]/.test(text)
    ? 'A value here is garbled, as MDB Tools gives those of a calculated field.'
    : undefined;
}

export const mdbtools: Driver = {
  // It has no SQL_DRIVER_NAME, so its SQL_DBMS_NAME stands in.
  library: /^(lib)?mdbodbc|^mdbtools/i,
  title: /mdbtools/i,
  form: { fields: [fileField('DBQ')], hasLogin: true },
  quirks: () => ({
    narrowCalls: true,
    utf8Data: true,
    isMeasured: false,
    endsAtError: true,
    // It refuses a row array, and leaves the rows-fetched count at 0.
    rowArrays: false,
    avoidsBinding: true,
    // It lets every row pass a condition on a currency, a date, a NULL or an unknown column.
    ignoresFilters: true,
    suspectValue,
  }),
  // It gives sizes in bytes, and calls every column of a fixed size NOT NULL.
  correct: ({ typeName, kind, size }) => ({
    ...(kind === 'decimal' && size === 17 ? columnType(SqlType.DECIMAL) : ownTypes[typeName]),
    nullable: true,
  }),
  lacks: ['primaryKeys', 'foreignKeys', 'statistics', 'procedures'],
  omitsSizes: true,
  // It has no ORDER BY and no parameters, and a condition on a currency or a NULL gives wrong rows without an error.
  onlyLists: 'MDB Tools can only read an Access file. To change one, use Microsoft’s driver on Windows.',
  firstRows: withLimit,
  file: { key: 'DBQ' },
};

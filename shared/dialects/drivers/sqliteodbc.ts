import { columnType, UNBOUNDED_TEXT } from '../../values/column-type';
import { SqlType } from '../../values/types';
import { readDeclaredType } from '../declared-type';
import { type Driver, fileField } from './driver';

export const sqliteodbc: Driver = {
  library: /^(lib)?sqlite3?odbc/i,
  title: /^(?!.*devart).*sqlite/i,
  form: {
    fields: [
      { ...fileField('Database'), placeholder: 'A path, or :memory:' },
      { key: 'Timeout', label: 'Wait for locks (ms)', placeholder: '100000' },
    ],
    hasLogin: false,
    streaming: {
      settings: 'StepAPI=1',
      effect: 'Rows are read as they are needed. Without it the driver loads the whole result first.',
    },
  },
  quirks: ({ narrowIsUtf8 }) => ({
    isMeasured: false,
    parameterArrays: false,
    endsAtError: true,
    misreadsSql: true,
    streamingKey: 'StepAPI',
    // It expects rows only after SELECT, WITH, PRAGMA and EXPLAIN, and drops any others.
    detours: [
      {
        hint: /returning|^(?!\s*insert\s)[^]*values/i,
        words: /^values |^(insert|update|delete|replace) .* returning /,
        send: (sql) => `WITH odbcwb_rows AS (SELECT 1) ${sql}`,
      },
    ],
    // The driver is ANSI only, and unixODBC's conversion for it mangles emoji.
    narrowCalls: narrowIsUtf8,
    utf8Data: narrowIsUtf8,
    // Any column may hold a value of any length, and an overflow in a row array cannot be read again.
    rowArrays: false,
    rereadsOverflow: 'in-single-rows',
    // It binds text as text whatever the SQL type, and in SQLite no text equals a number.
    nativeParameters: ['boolean', 'integer', 'decimal', 'float'],
    // It reads a binary parameter's length at the first execution only.
    bindsEachLength: true,
    // A column of any type may hold text.
    binaryFloats: 'none',
  }),
  // It calls NUMERIC a double and DECIMAL a varchar, and makes sizes up.
  correct({ typeName, kind, size }) {
    const type = readDeclaredType(typeName, 'sqlite') ?? UNBOUNDED_TEXT;
    if (kind === 'binary') return columnType(SqlType.LONGVARBINARY);
    if (type.kind === 'binary') return UNBOUNDED_TEXT;
    // In a result the name comes without its size, and 255 stands for none.
    const hasSize = type.sqlType === SqlType.WVARCHAR && type.size === 0 && size !== 255;
    return hasSize ? { ...type, size } : type;
  },
  loss({ typeName, kind, size }, _, sample = '') {
    const declared = readDeclaredType(typeName, 'sqlite')?.kind ?? kind;
    const isComputed = typeName === 'varchar' && size === 255;
    const holdsFloats =
      declared === 'float' ||
      ((isComputed || declared === 'decimal') && /^-?\d+\.\d+(e[+-]\d+)?$/.test(sample));
    return holdsFloats ? 'The SQLite driver gives only 15 digits of a floating-point number.' : undefined;
  },
  // It ends text at a NUL, spells a blob out unless the column is one, and cuts a name at its last dot.
  losesUnseen: true,
  plainNumbers: true,
  computesAsText: true,
  file: { key: 'Database', inMemory: /^$|:memory:|mode=memory/i, lockingKey: 'StepAPI' },
};

import { columnType, UNBOUNDED_TEXT } from '../../values/column-type';
import { SqlType } from '../../values/types';
import { databaseField, type Driver, hostField, portField } from './driver';

const dsnKeys = new Map(Object.entries({ server: 'Servername', uid: 'Username', pwd: 'Password' }));

export const psqlodbc: Driver = {
  library: /^(lib)?(psqlodbc|podbc)/i,
  title: /postgres|psqlodbc/i,
  form: {
    fields: [
      hostField('Server'),
      portField('5432'),
      databaseField,
      { key: 'SSLmode', label: 'SSL mode', placeholder: 'prefer' },
    ],
    hasLogin: true,
    streaming: {
      settings: 'UseDeclareFetch=1;Fetch=10000',
      effect: 'Rows come through a server cursor. Without it the driver loads the whole result first.',
    },
  },
  quirks: ({ library, narrowIsUtf8 }) => ({
    narrowCalls: narrowIsUtf8 && /psqlodbca/i.test(library),
    // Under a locale that is not UTF-8, SQL_C_CHAR gives an empty string for non-ASCII text.
    utf8Data: narrowIsUtf8 && 'probe',
    rereadsOverflow: 'in-row-arrays',
    cutsTextAtNul: true,
    multiRowInserts: true,
    trueReturnCodes: true,
    endsAtError: true,
    detours: [
      {
        hint: /\bstdout\b/i,
        words: /^copy .* to stdout\b/,
        refusal:
          'The driver cannot take rows from COPY … TO STDOUT, and would wait for ever. Run a SELECT instead, with --as csv for a file.',
      },
      {
        hint: /\bstdin\b/i,
        words: /^copy .* from stdin\b/,
        refusal:
          'The driver cannot send rows to COPY … FROM STDIN, and would wait for ever. "odbcwb run" loads a script that has the rows after it, and "odbcwb query --sourcepath FILE --insert TABLE" loads a file.',
      },
    ],
  }),
  // It calls bool a varchar, and gives types without a limit the sizes in its settings.
  correct({ typeName, kind, size }) {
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
  // In a DSN it ignores three keys of its connection strings, and decodes the password like a URL.
  inDsn(given, value) {
    const key = dsnKeys.get(given.toLowerCase()) ?? given;
    return { key, value: /^password$/i.test(key) ? value.replace(/[%+\s]/g, encodeURIComponent) : value };
  },
};

import { columnType, UNBOUNDED_TEXT } from '../../values/column-type';
import { SqlType } from '../../values/types';
import { databaseField, type Driver, hostField, portField } from './driver';

const dsnKeys = new Map(Object.entries({ server: 'Servername', uid: 'Username', pwd: 'Password' }));

export const psqlodbc: Driver = {
  library: /^(lib)?(psqlodbc|podbc)(\d*[aw]?)(\.|$)/i,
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
    isMeasured: false,
    parameterArrays: false,
    cutsTextAtNul: true,
    // The setting LFConversion, which is on by default on Windows.
    lineEndQueries: { lineFeed: 'select chr(10)', length: 'select length(?::text)' },
    binaryFloats: 'none',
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
  correct({ typeName, kind, size, decimalDigits }) {
    if (typeName === 'bool') return columnType(SqlType.BIT);
    if (typeName === 'oid' || typeName === 'xid') return columnType(SqlType.BIGINT);
    if (typeName === 'money') return columnType(SqlType.NUMERIC, 19, 2);
    // A negative scale comes as eleven bits without a sign.
    if (kind === 'decimal' && decimalDigits > 1000)
      return { size: size + 2048 - decimalDigits, decimalDigits: 0 };
    if (kind === 'decimal' && size === 28) return { size: 0, decimalDigits: 0 };
    if (kind === 'binary') return columnType(SqlType.LONGVARBINARY);
    if (kind !== 'text' || typeName === 'uuid') return {};
    if (typeName === 'varchar' && size !== 255) return { sqlType: SqlType.WVARCHAR };
    return typeName === 'bpchar' && size !== 255 ? {} : UNBOUNDED_TEXT;
  },
  loss({ typeName, kind }, { convertsLineEnds }) {
    if (typeName === 'timestamptz')
      return 'The driver gives these times in the time zone of the session, without their offset.';
    if (typeName === 'money') return "The driver gives these amounts as the server's locale writes money.";
    if (kind === 'date' || kind === 'timestamp')
      return 'The driver turns infinity, and any date BC or after 9999, into another date.';
    const mayHoldLines = kind === 'text' && typeName !== 'bool' && typeName !== 'uuid';
    return convertsLineEnds && mayHoldLines
      ? 'With LFConversion=1 the driver puts a carriage return before each line feed.'
      : undefined;
  },
  plainNumbers: true,
  // They appear with a session's first temporary table, as after an upsert, and stay.
  internalSchemas: /^pg_(toast_)?temp_\d+$/,
  // It leaves the type of a prepared parameter to the server, and in German 12.50 is then 1250.
  localized: { type: 'money', sample: 'SELECT 1.5::money::text' },
  // In a DSN it ignores three keys of its connection strings, and decodes the password like a URL.
  inDsn(given, value) {
    const key = dsnKeys.get(given.toLowerCase()) ?? given;
    return { key, value: /^password$/i.test(key) ? value.replace(/[%+\s]/g, encodeURIComponent) : value };
  },
};

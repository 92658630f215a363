import preset from '../../assets/type-names/duckdb.json';
import { SqlType } from '../values/types';
import { defineDialect } from './ansi';
import { asText, chain, textPieces, withLimit } from './sql-text';

/** Also the SQL of Local SQL. */
export const duckdb = defineDialect({
  label: 'DuckDB',
  matches: /duckdb/i,
  syntax: {
    lexicon: { dollarQuotes: true, nestedComments: true, escapeStrings: true },
    blocks: { onlyAtomic: true },
    formatter: 'postgresql',
  },
  names: { lookupIgnoresCase: true },
  literals: {
    text: (text) => chain(textPieces(text, 'chr')),
    binary: (hex) => `from_hex('${hex}')`,
    special: (value) => `'${value}'`,
    temporal: asText,
  },
  types: {
    preset: preset.types,
    meanings: [
      [/^float$/, SqlType.REAL],
      [/^utinyint$/, SqlType.SMALLINT],
      [/^usmallint$/, SqlType.INTEGER],
      [/^uinteger$/, SqlType.BIGINT],
      [/^ubigint$/, SqlType.DECIMAL, 20],
      // Sums of integers have this type. Few need its 39 digits, so their values decide.
      [/^(u?hugeint|bignum)$/, SqlType.DECIMAL],
      [/^(decimal|numeric)$/, SqlType.DECIMAL, 18, 3],
      [/^varchar$/, SqlType.WLONGVARCHAR],
      [/^time_ns$/, SqlType.TYPE_TIME, 0, 9],
      [/^timestamp_s$/, SqlType.TYPE_TIMESTAMP],
      [/^timestamp_ms$/, SqlType.TYPE_TIMESTAMP, 0, 3],
      [/^timestamp_ns$/, SqlType.TYPE_TIMESTAMP, 0, 9],
    ],
    holdsSpecial: (_, { kind }) => kind === 'float',
    isOwnTemporal: (text, kind) => (kind === 'time' ? text === '24:00:00' : /^-?infinity$/.test(text)),
  },
  write: { firstRows: withLimit, updateRules: false },
  session: {
    ddl: 'joins',
    endCommits: true,
    seesOneCatalog: true,
    currentScope: 'SELECT NULL, current_schema()',
  },
});

import preset from '../../assets/type-names/db2.json';
import { defineDialect } from './ansi';
import { asDigit, asText, chain, doubleQuoted, textPieces } from './sql-text';

export const db2 = defineDialect({
  label: 'Db2',
  matches: /^db2/i,
  syntax: { lexicon: { nestedComments: true }, blocks: { anonymous: true }, formatter: 'db2' },
  names: { folds: 'upper', longest: { bytes: 128 }, scopes: ['schema'] },
  literals: {
    text: (text) => chain(textPieces(text, 'CHR')),
    binary: (hex) => `BX'${hex}'`,
    boolean: asDigit,
    temporal: asText,
  },
  types: { preset: preset.types, lengthUnit: () => 'bytes' },
  write: {
    firstRows: ({ list, table }, count) => `SELECT ${list} FROM ${table} FETCH FIRST ${count} ROWS ONLY`,
  },
  session: {
    currentScope: 'SELECT CURRENT SERVER, CURRENT SCHEMA FROM SYSIBM.SYSDUMMY1',
    enter: ({ schema }) => schema && `SET SCHEMA ${doubleQuoted(schema)}`,
  },
  probes: { sleep: (seconds) => `call dbms_alert.sleep(${seconds})` },
});

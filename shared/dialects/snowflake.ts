import { SqlType, ZONED_TIMESTAMP } from '../values/types';
import { ansi, defineDialect } from './ansi';
import { asText, doubleQuoted, withBackslashEscapes, withLimit } from './sql-text';
import preset from '../../assets/type-names/snowflake.json';

export const snowflake = defineDialect({
  label: 'Snowflake',
  matches: /snowflake/i,
  syntax: { lexicon: { dollarQuotes: true, backslashEscapes: true, slashComments: true } },
  names: { folds: 'upper', longest: { characters: 255 } },
  literals: {
    text: (text) => `'${withBackslashEscapes(ansi.literals.escape(text))}'`,
    escape: (text) => withBackslashEscapes(ansi.literals.escape(text)),
    // The standard's TIMESTAMP '…' would drop an offset.
    temporal: asText,
  },
  types: {
    preset: preset.types,
    meanings: [
      [/^(tiny|small|big)?int(eger)?$/, SqlType.DECIMAL, 38],
      [/^timestamp_ntz$/, SqlType.TYPE_TIMESTAMP, 0, 9],
      [/^timestamp_l?tz$/, ZONED_TIMESTAMP, 0, 9],
      [/^binary$/, SqlType.VARBINARY],
    ],
  },
  write: { firstRows: withLimit },
  session: {
    ddl: 'commits',
    currentScope: 'SELECT CURRENT_DATABASE(), CURRENT_SCHEMA()',
    openTransaction: 'SELECT CURRENT_TRANSACTION()',
    enter: ({ catalog, schema }) =>
      catalog && schema && `USE SCHEMA ${doubleQuoted(catalog)}.${doubleQuoted(schema)}`,
  },
});

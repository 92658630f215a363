import { ansi, defineDialect } from './ansi';
import { doubleQuoted, withBackslashEscapes } from './sql-text';

export const snowflake = defineDialect({
  label: 'Snowflake',
  matches: /snowflake/i,
  syntax: { lexicon: { dollarQuotes: true, backslashEscapes: true, slashComments: true } },
  names: { folds: 'upper', longest: { characters: 255 } },
  literals: {
    text: (text) => `'${withBackslashEscapes(ansi.literals.escape(text))}'`,
    escape: (text) => withBackslashEscapes(ansi.literals.escape(text)),
  },
  session: {
    ddl: 'commits',
    currentScope: 'SELECT CURRENT_DATABASE(), CURRENT_SCHEMA()',
    openTransaction: 'SELECT CURRENT_TRANSACTION()',
    enter: ({ catalog, schema }) =>
      catalog && schema && `USE SCHEMA ${doubleQuoted(catalog)}.${doubleQuoted(schema)}`,
  },
});

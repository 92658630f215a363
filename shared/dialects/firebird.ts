import preset from '../../assets/type-names/firebird.json';
import { SqlType } from '../values/types';
import { defineDialect } from './ansi';
import { chain, textPieces } from './sql-text';

/** A literal takes 65,533 bytes, a character may need four, and only a blob holds a longer whole. */
const PIECE = /[^]{1,8000}/gu;
const HEX_PIECE = /.{1,60000}/g;

function joined(pieces: string[], blobType: string): string {
  return pieces.length > 1 ? chain(pieces.map((piece) => `CAST(${piece} AS ${blobType})`)) : pieces[0]!;
}

function textLiteral(text: string): string {
  const pieces = (text.match(PIECE) ?? ['']).map((part) => chain(textPieces(part, 'ASCII_CHAR')));
  return joined(pieces, 'BLOB SUB_TYPE TEXT CHARACTER SET UTF8');
}

/** Within the limits of version 3, so that its SQL also runs on the later ones. */
export const firebird = defineDialect({
  label: 'Firebird',
  matches: /firebird/i,
  syntax: { lexicon: { chosenQuotes: true } },
  names: { folds: 'upper', longest: { bytes: 31 }, scopes: [] },
  literals: {
    text: textLiteral,
    binary: (hex) =>
      joined(
        (hex.match(HEX_PIECE) ?? ['']).map((part) => `X'${part}'`),
        'BLOB SUB_TYPE BINARY',
      ),
    // Without an exponent it is an exact number, which may have only 18 digits.
    number: (text, kind) => (kind === 'float' && !/e/i.test(text) ? `${text}e0` : text),
  },
  types: {
    preset: preset.types,
    meanings: [
      [/^float$/, SqlType.REAL],
      [/^time$/, SqlType.TYPE_TIME, 0, 4],
      [/^timestamp$/, SqlType.TYPE_TIMESTAMP, 0, 4],
      [/^blob sub_type (text|1)$/, SqlType.WLONGVARCHAR],
      [/^blob sub_type /, SqlType.LONGVARBINARY],
    ],
  },
  write: {
    firstRows: ({ list, table }, count) => `SELECT FIRST ${count} ${list} FROM ${table}`,
    rowLists: false,
  },
  session: { commitsNewTables: true, isOneScope: true },
});

import preset from '../../assets/type-names/oracle.json';
import { SqlType } from '../values/types';
import { ansi, defineDialect } from './ansi';
import { asDigit, chain, textPieces } from './sql-text';

/** A literal takes 4,000 bytes, and a character may need four. */
const PIECE = /[^]{1,1000}/gu;

function textLiteral(text: string): string {
  const chunks = (text.match(PIECE) ?? ['']).map((part) => chain(textPieces(part, 'CHR')));
  return chunks.length > 1 ? chunks.map((chunk) => `TO_CLOB(${chunk})`).join(' || ') : chunks[0]!;
}

export const oracle = defineDialect({
  label: 'Oracle',
  matches: /oracle/i,
  syntax: { lexicon: { chosenQuotes: true }, blocks: { declarations: true }, formatter: 'plsql' },
  names: { folds: 'upper', longest: { bytes: 128 }, forbidden: /[\0"]/g, scopes: ['schema'] },
  literals: {
    text: textLiteral,
    binary: (hex) => `HEXTORAW('${hex}')`,
    special: (value) => `'${value}'`,
    boolean: asDigit,
    temporal: (text, kind) => (kind === 'time' ? undefined : ansi.literals.temporal(text, kind)),
  },
  types: {
    preset: preset.types,
    meanings: [[/^date$/, SqlType.TYPE_TIMESTAMP]],
    openDecimals: true,
    emptyIsNull: true,
    holdsSpecial: (_, { kind }) => kind === 'float',
    // Older drivers have no SQL_BIGINT.
    integerParameter: SqlType.NUMERIC,
  },
  write: {
    firstRows: ({ list, table }, count) => `SELECT ${list} FROM ${table} WHERE ROWNUM <= ${count}`,
    rowLists: false,
    updateRules: false,
  },
  session: {
    ddl: 'commits',
    currentScope: "SELECT NULL, SYS_CONTEXT('USERENV', 'CURRENT_SCHEMA') FROM DUAL",
  },
  probes: { sleep: (seconds) => `begin dbms_session.sleep(${seconds}); end;`, bigInteger: 'number(19)' },
});

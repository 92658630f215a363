import preset from '../../assets/type-names/oracle.json';
import { SqlType } from '../values/types';
import { ansi, defineDialect } from './ansi';
import type { Dialect } from './dialect';
import { asDigit, chain, doubleQuoted, textPieces } from './sql-text';

/** A literal takes 4,000 bytes, and a character may need four. */
const PIECE = /[^]{1,1000}/gu;

function textLiteral(text: string): string {
  const chunks = (text.match(PIECE) ?? ['']).map((part) => chain(textPieces(part, 'CHR')));
  return chunks.length > 1 ? chunks.map((chunk) => `TO_CLOB(${chunk})`).join(' || ') : chunks[0]!;
}

/** Those of SQL*Plus. Of its SET, only three forms are SQL. */
const clientLines: Dialect['syntax']['clientLines'] = {
  start:
    /@|(?:set(?!\s+(?:transaction|role|constraints?)\b)|pro(?:mpt)?|rem(?:ark)?|exec(?:ute)?|sho(?:w)?|spo(?:ol)?|whenever|(?:un)?def(?:ine)?|col(?:umn)?|var(?:iable)?|print|conn(?:ect)?|acc(?:ept)?|start|exit|quit)(?![\w$#])/iy,
  harmless: /^(set(?!\s+auto)|pro|rem|sho|spo|col|whenever\s+\w+\s+exit)/i,
  asSql(line) {
    const call = /^exec(?:ute)?\s+(.*?)[\s;]*$/i.exec(line)?.[1];
    return call && `BEGIN ${call}; END;`;
  },
};

export const oracle = defineDialect({
  label: 'Oracle',
  matches: /oracle/i,
  syntax: {
    lexicon: { chosenQuotes: true },
    blocks: { declarations: true },
    formatter: 'plsql',
    clientLines,
  },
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
    openTransaction: 'SELECT DBMS_TRANSACTION.LOCAL_TRANSACTION_ID FROM DUAL',
    enter: ({ schema }) => schema && `ALTER SESSION SET CURRENT_SCHEMA = ${doubleQuoted(schema)}`,
  },
  browsing: {
    like: (column, pattern) => `UPPER(${column}) LIKE UPPER(${pattern})`,
    lockRows: 'FOR UPDATE',
    source: ({ isView, schema = 'USER', name }) => [
      {
        sql: isView
          ? `SELECT text FROM all_views WHERE owner = ${schema} AND view_name = ${name}`
          : `SELECT text FROM all_source WHERE owner = ${schema} AND name = ${name} ORDER BY type, line`,
      },
    ],
  },
  probes: { sleep: (seconds) => `begin dbms_session.sleep(${seconds}); end;`, bigInteger: 'number(19)' },
});

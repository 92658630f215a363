import preset from '../../assets/type-names/sqlite.json';
import type { ColumnType } from '../values/column-type';
import { isNumber, parseDecimal } from '../values/decimal';
import { floatMisfit, integerCheck, type TextCheck } from '../values/number-fit';
import { SqlType } from '../values/types';
import { specialNumber } from '../values/value-shapes';
import { defineDialect } from './ansi';
import { asDigit, asText, chain, codePoints, stagingWithUpdateFrom, textPieces, withLimit } from './sql-text';

/** How SQLite converts what is put into a column of this type. `none` keeps every value as it is. */
function affinityOf(declared: string): 'numeric' | 'text' | 'real' | 'none' {
  if (/int/i.test(declared)) return 'numeric';
  if (/char|clob|text/i.test(declared)) return 'text';
  if (/blob|^\s*$/i.test(declared)) return 'none';
  return /real|floa|doub/i.test(declared) ? 'real' : 'numeric';
}

/** SQLite refuses nothing, but turns whatever looks like a number into one if the column leans that way. */
function affinityCheck(source: ColumnType, declaredType: string): TextCheck {
  const affinity = affinityOf(declaredType);
  const fitsInteger = integerCheck({ ...source, sqlType: SqlType.BIGINT, unsigned: false });
  return (text) => {
    if (affinity === 'text' || (affinity === 'none' && source.kind === 'text')) return undefined;
    if (source.kind !== 'text' && specialNumber(text) === 'NaN') return 'is NaN';
    if (!isNumber(text.trim())) return undefined;
    if (source.kind === 'text' && /^[\s+]|^-?0\d|\s$/.test(text)) return 'would be turned into a number';
    if (affinity !== 'real' && /^-?\d+$/.test(text) && !fitsInteger(text)) return undefined;
    return floatMisfit(text, source, false);
  };
}

export const sqlite = defineDialect({
  label: 'SQLite',
  aliases: ['sqlite3'],
  matches: /sqlite/i,
  syntax: {
    lexicon: { backticks: true, brackets: true },
    blocks: { neverNested: true },
    formatter: 'sqlite',
    eagerPragmas: true,
    dotCommands: true,
  },
  names: { reserved: /^sqlite_/ },
  literals: {
    text: (text) => chain(textPieces(text, 'char')),
    // SQLite may round the shortest spelling of a double to its neighbour. More digits leave no doubt.
    number: (text, kind) =>
      kind === 'float' && parseDecimal(text)!.digits.length > 15 ? Number(text).toExponential(18) : text,
    special: (value) => (value === 'NaN' ? 'NULL' : value.replace('Infinity', '9e999')),
    boolean: asDigit,
    temporal: asText,
  },
  types: {
    preset: preset.types,
    meanings: [
      [/^(?!.*(point|interval)).*int/, SqlType.BIGINT],
      // With TEXT in its type's name, a column keeps every digit. Text files are loaded so.
      [/^numeric text$/, SqlType.NUMERIC],
      [/^(real|float|double text)$/, SqlType.DOUBLE],
      [/^(n?char|character)$/, SqlType.WVARCHAR],
    ],
    unsigned: undefined,
    spellInstant: (text) => text,
    // Its dates are text in any spelling.
    comparedRightly: /int/i,
    unenforced: { storesText: (declared) => affinityOf(declared) === 'text', check: affinityCheck },
  },
  write: {
    staging: stagingWithUpdateFrom,
    firstRows: withLimit,
    // Rows are numbered only for a key whose type is exactly INTEGER.
    counter: { allows: (keyPosition, keyLength) => keyPosition === 0 && keyLength === 1, type: 'INTEGER' },
    keysMayBeNull: true,
    sameText: (column, text) => `${column} COLLATE BINARY = ${text}`,
    defaultNeedsBrackets: (value) => /[\n\r\0]/.test(value),

    looseForeignKeys: true,
  },
  session: {
    ddl: 'joins',
    endCommits: true,
    beginsByHand: { except: /^\s*(vacuum|attach|detach|pragma)\b/i },
    readOnly: 'PRAGMA query_only = ON',
    isOneScope: true,
    tableExtras: [
      "SELECT tbl_name, 'The trigger ' || name FROM sqlite_master WHERE type = 'trigger'",
      `SELECT name, 'Each CHECK' FROM sqlite_master
WHERE type = 'table' AND (upper(sql) GLOB '*[^A-Z_]CHECK(*' OR upper(sql) GLOB '*[^A-Z_]CHECK (*')`,
    ],
  },
  browsing: {
    lockRows: '',
    source: ({ name }) => [{ sql: `SELECT sql FROM sqlite_master WHERE type = 'view' AND name = ${name}` }],
  },
  probes: {
    // Only a look at its tables shows that a file is a database.
    proof: { sql: 'select count(*) from sqlite_master' },
    sleep: (seconds) =>
      `with recursive n(i) as (select 1 union all select i + 1 from n where i < ${seconds * 2e7}) select max(i) from n`,
    spell: (text) => `char(${codePoints(text).join(', ')})`,
    repeat: (text, times) => `replace(hex(zeroblob(${times})), '00', '${text}')`,
  },
});

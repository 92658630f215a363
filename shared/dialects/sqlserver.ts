import preset from '../../assets/type-names/sqlserver.json';
import type { Cell } from '../values/column';
import { SqlType, ZONED_TIMESTAMP } from '../values/types';
import { defineDialect } from './ansi';
import { asDigit, textPieces, withTop } from './sql-text';

const SHORT_TEXT = 4000;

const bracketed = (name: string): string => `[${name.replaceAll(']', ']]')}]`;

function textLiteral(text: string): string {
  const parts = textPieces(text, 'NCHAR', 'N');
  const wouldBeCut = parts.length > 1 && text.length > SHORT_TEXT;
  return (wouldBeCut ? ["CAST(N'' AS nvarchar(max))", ...parts] : parts).join(' + ');
}

/** These two round to their own ticks: 23:59:59.999 would be the next day. */
function roundingCheck(declaredType: string): ((cell: Cell) => string | undefined) | undefined {
  const rule = {
    datetime: { finer: /\.\d\d[1245689]/, why: 'lies between its ticks of .000, .003 and .007 seconds' },
    smalldatetime: { finer: /:\d\d:[\d.]*[1-9]/, why: 'has seconds' },
  }[declaredType.toLowerCase()];
  return rule && ((cell) => (typeof cell === 'string' && rule.finer.test(cell) ? rule.why : undefined));
}

export const sqlserver = defineDialect({
  label: 'SQL Server',
  aliases: ['mssql'],
  matches: /sql server/i,
  syntax: {
    lexicon: { brackets: true, nestedComments: true },
    blocks: { batches: true },
    formatter: 'transactsql',
    semicolonsOptional: true,
    declareOnlyReads: true,
  },
  names: {
    quote: bracketed,
    lookupIgnoresCase: true,
    longest: { characters: 128 },
  },
  literals: {
    text: textLiteral,
    binary: (hex) => `0x${hex}`,
    boolean: asDigit,
    // With a T, the date is read the same way in every language.
    temporal: (text) => `'${text.replace(' ', 'T')}'`,
    unicodePrefix: 'N',
  },
  types: {
    preset: preset.types,
    meanings: [
      [/^(decimal|numeric)$/, SqlType.DECIMAL, 18],
      [/^money$/, SqlType.DECIMAL, 19, 4],
      [/^time$/, SqlType.TYPE_TIME, 0, 7],
      [/^datetime2$/, SqlType.TYPE_TIMESTAMP, 0, 7],
      [/^datetime$/, SqlType.TYPE_TIMESTAMP, 0, 3],
      [/^smalldatetime$/, SqlType.TYPE_TIMESTAMP],
      [/^datetimeoffset$/, ZONED_TIMESTAMP, 0, 7],
      [/^timestamp$/, SqlType.BINARY, 8],
    ],
    unsigned: /^tinyint|\bunsigned\b/,
    lengthUnit: () => 'utf16',
    ownCheck: roundingCheck,
  },
  write: {
    firstRows: withTop,
    counterSwitch: (table, on) => `SET IDENTITY_INSERT ${table} ${on ? 'ON' : 'OFF'}`,
    statesNull: () => true,
    today: 'CAST(GETDATE() AS date)',
  },
  session: {
    ddl: 'joins',
    currentScope: 'SELECT DB_NAME(), SCHEMA_NAME()',
    openTransaction: 'SELECT @@TRANCOUNT',
    enter: ({ catalog }) => catalog && `USE ${bracketed(catalog)}`,
  },
  browsing: {
    moreWildcards: '[',
    source: ({ quotedAsText }) => [{ sql: `SELECT OBJECT_DEFINITION(OBJECT_ID(${quotedAsText}))` }],
  },
  probes: {
    sleep: (seconds) => `waitfor delay '00:00:${seconds}'`,
    notice: (text) => `print '${text}'`,
    repeat: (text, times) => `replicate(cast('${text}' as varchar(max)), ${times})`,
  },
});

import preset from '../../assets/type-names/access.json';
import { SqlType } from '../values/types';
import { defineDialect } from './ansi';
import { chain, textPieces, withTop } from './sql-text';

export const access = defineDialect({
  label: 'Access',
  // The same engine reads workbooks, text and dBase files. OpenAccess is a kit for other drivers.
  matches: /^((ms|microsoft) )?access\b|^(mdbtools|excel|text|dbase|paradox)\b/i,
  syntax: {
    lexicon: { backticks: true, brackets: true, hashDates: true },
    blocks: {},
    formatter: 'transactsql',
  },
  names: {
    quote: (name) => (name.includes(']') ? { obstacle: 'Access allows no ] in a name' } : `[${name}]`),
    lookupIgnoresCase: true,
    longest: { characters: 64 },
    forbidden: /[\p{Cc}.!`[\]]|^ /gu,
    // Its catalog is the path of a file.
    scopes: ['schema'],
  },
  literals: {
    text: (text) => chain(textPieces(text, 'Chr'), ' & '),
    binary: (hex) => `0x${hex}`,
    temporal: (text) => `#${text.replace(/\.\d+$/, '')}#`,
  },
  types: {
    preset: preset.types,
    meanings: [
      [/^long$/, SqlType.INTEGER],
      [/^currency$/, SqlType.DECIMAL, 19, 4],
      [/^datetime$/, SqlType.TYPE_TIMESTAMP],
    ],
    lengthUnit: () => 'utf16',
    integerParameter: SqlType.INTEGER,
  },
  write: { firstRows: withTop, rowLists: false, now: () => 'Now()', today: 'Date()' },
  // Microsoft's driver calls every database file in the folder a catalog.
  session: { isOneScope: true },
  probes: { proof: 'table' },
});

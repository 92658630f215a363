import preset from '../../assets/type-names/ansi.json';
import { withFullOffset } from '../values/instant';
import { SqlType } from '../values/types';
import { isDate } from '../values/value-shapes';
import type { Dialect } from './dialect';
import { doubleQuoted, enclose } from './sql-text';

/** Stands for every database that we do not know, so it accepts the forms that mean nothing else anywhere. */
export const ansi: Dialect = {
  label: 'ANSI SQL',
  aliases: [],
  syntax: {
    lexicon: { backticks: true, dollarQuotes: true, likelyBrackets: true },
    // Those of Db2 and of Firebird.
    terminatorLine: /(?:--#set[ \t]+terminator[ \t]+|set[ \t]+term[ \t]+(?=[^\w\s=']))(\S+)/iy,
    blocks: { anonymous: true, strangers: true },
    formatter: 'sql',
    backslashesVary: true,
    semicolonsOptional: true,
  },
  names: {
    quote(name, reported) {
      if (reported !== ' ') return enclose(name, reported || '"');
      return /^[\p{L}_][\p{L}\d_$#]*$/u.test(name) ? name : { obstacle: 'the driver has no quotes' };
    },
    forbidden: /\0/g,
    scopes: ['catalog', 'schema'],
  },
  literals: {
    text: (text) => enclose(text.replaceAll('\0', '\uFFFD'), "'"),
    escape: (text) => text.replaceAll("'", "''"),
    binary: (hex) => `X'${hex}'`,
    number: (text) => text,
    special: () => 'NULL',
    boolean: (value) => (value ? 'TRUE' : 'FALSE'),
    temporal: (text, kind) => `${kind === 'time' ? 'TIME' : isDate(text) ? 'DATE' : 'TIMESTAMP'} '${text}'`,
    unicodePrefix: '',
    keepsLineEnds: true,
  },
  types: {
    preset: preset.types,
    asksDriver: true,
    meanings: [],
    unsigned: /\bunsigned\b/,
    holdsNul: false,
    lengthUnit: () => 'characters',
    holdsSpecial: () => false,
    isOwnTemporal: () => false,
    spellInstant: withFullOffset,
    integerParameter: SqlType.BIGINT,
  },
  write: {
    firstRows: ({ list, table }) => `SELECT ${list} FROM ${table}`,
    rowLists: true,
    now: () => 'CURRENT_TIMESTAMP',
    today: 'CURRENT_DATE',
    updateRules: true,
  },
  session: { guessesScope: true, endCommits: true },
  probes: {
    repeat: (text, times) => `{fn REPEAT('${text}', ${times})}`,
    double: (digits) => `cast(${digits} as double precision)`,
    bigInteger: 'bigint',
  },
};

type Part = Exclude<keyof Dialect, 'label' | 'aliases' | 'matches'>;
type Differences = Pick<Dialect, 'label' | 'matches'> & { aliases?: string[] } & {
  [P in Part]?: Partial<Dialect[P]>;
};

/** A dialect with every default of ANSI SQL, but for the caution that is owed only to an unknown database. */
export function defineDialect(own: Differences): Dialect {
  return {
    aliases: [],
    ...own,
    syntax: { ...ansi.syntax, backslashesVary: false, semicolonsOptional: false, ...own.syntax },
    names: { ...ansi.names, quote: doubleQuoted, ...own.names },
    literals: { ...ansi.literals, keepsLineEnds: !own.literals?.text, ...own.literals },
    types: { ...ansi.types, asksDriver: !own.types?.preset, holdsNul: true, ...own.types },
    write: { ...ansi.write, ...own.write },
    session: { guessesScope: false, ...own.session },
    probes: { ...ansi.probes, ...own.probes },
  };
}

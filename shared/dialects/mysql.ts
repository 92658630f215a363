import preset from '../../assets/type-names/mysql.json';
import { isLongString, type ColumnType } from '../values/column-type';
import { toHex } from '../values/hex';
import { inUtc } from '../values/instant';
import { SqlType, ZONED_TIMESTAMP } from '../values/types';
import { ansi, defineDialect } from './ansi';
import { mysqlCheck } from './mysql-checks';
import { asDigit, enclose, withBackslashEscapes, withLimit } from './sql-text';

const escape = (text: string): string => withBackslashEscapes(ansi.literals.escape(text));

const inSessionZone = (utc: string): string => `CONVERT_TZ(${utc}, '+00:00', @@time_zone)`;

function now({ kind, decimalDigits }: ColumnType): string {
  if (kind !== 'timestamp' && kind !== 'instant') return '(CURRENT_TIMESTAMP)';
  return decimalDigits > 0 ? `CURRENT_TIMESTAMP(${decimalDigits})` : 'CURRENT_TIMESTAMP';
}

function backslashesAfter(statement: string): boolean | 'restored' | undefined {
  const mode =
    /^(?:\/\*M?!\d*\s*)?set\s(?!statement)(?:[^]*?,)??\s*(?:session\s+|@@session\.|@@)?sql_mode\s*:?=\s*([^]*)/i.exec(
      statement,
    )?.[1];
  if (mode === undefined) return undefined;
  if (/^(@\w|default)/i.test(mode)) return 'restored';
  if (/no_backslash_escapes/i.test(mode)) return /replace\s*\(/i.test(mode);
  return /@@/.test(mode) ? undefined : true;
}

export const mysql = defineDialect({
  label: 'MySQL and MariaDB',
  aliases: ['mariadb'],
  matches: /mysql|mariadb/i,
  syntax: {
    lexicon: {
      backticks: true,
      backslashEscapes: true,
      doubleQuotedStrings: true,
      hashComments: true,
      dashesNeedBlank: true,
      codeComments: true,
    },
    blocks: { anonymous: true, bareControls: true },
    formatter: 'mariadb',
    gluedFunctions: /^(count|sum|min|max|cast|trim|substr|substring|now|group_concat|extract)$/i,
    backslashesVary: true,
    backslashesAfter,
    dump: {
      header: /^-- (MariaDB|MySQL) dump|^\/\*M!999999/m,
      utf8Option: '--default-character-set=utf8mb4',
      hasRawBlobs: true,
    },
  },
  names: {
    quote: (name) => enclose(name, '`'),
    caseMatters: 'in-tables',
    longest: { characters: 64 },
    forbidden: /[\0\u{10000}-\u{10FFFF}]|\s$/gu,
  },
  literals: {
    text: (text) => `'${escape(text)}'`,
    escape,
    boolean: asDigit,
    // In the second of the two hours that share a local time, this is right only within `utcFrame`.
    temporal: (text, kind) => (kind === 'instant' ? inSessionZone(`'${text}'`) : undefined),
  },
  types: {
    preset: preset.types,
    meanings: [
      [/^(bool|boolean)$/, SqlType.TINYINT],
      [/^year$/, SqlType.SMALLINT],
      [/^float$/, SqlType.REAL],
      [/^real$/, SqlType.DOUBLE],
      [/^(decimal|numeric)$/, SqlType.DECIMAL, 10],
      [/^time$/, SqlType.TYPE_TIME],
      [/^datetime$/, SqlType.TYPE_TIMESTAMP],
      [/^timestamp$/, ZONED_TIMESTAMP],
      [/^tinytext$/, SqlType.WLONGVARCHAR, 255],
      [/^text$/, SqlType.WLONGVARCHAR, 65_535],
      [/^mediumtext$/, SqlType.WLONGVARCHAR, 16_777_215],
      [/^tinyblob$/, SqlType.LONGVARBINARY, 255],
      [/^blob$/, SqlType.LONGVARBINARY, 65_535],
      [/^mediumblob$/, SqlType.LONGVARBINARY, 16_777_215],
      [/^(json|inet4|inet6)$/, SqlType.WLONGVARCHAR],
    ],
    ownCheck: mysqlCheck,
    spellInstant: (text) => inUtc(text) ?? text,
    stripsPadding: true,
    timeIsDuration: true,
    // Not YEAR, which takes 5 for 2005.
    comparedRightly: /^((tiny|small|medium|big)?int|date)\b/i,
    lengthUnit: ({ sqlType }) => (sqlType === SqlType.WLONGVARCHAR ? 'bytes' : 'characters'),
    isOwnTemporal: (text, kind) =>
      (kind === 'time' ? /^-?\d{2,3}:\d\d:\d\d(\.\d+)?$/ : /^(0000-|\d{4}-00-|\d{4}-\d\d-00)/).test(text),
    // DOUBLE(8,2) rounds as a decimal does, and without a word even in strict mode.
    narrowed: (declared) => /^(?:double|float)\(\d+,\d+\)/i.exec(declared)?.[0].replace(/^\w+/, 'decimal'),
  },
  write: {
    staging: {
      create: (stage, select, counter) =>
        `CREATE TEMPORARY TABLE ${stage} (PRIMARY KEY (${counter})) ${select}`,
      update: ({ table, stage, columns, on, where }) =>
        `UPDATE ${table} t JOIN ${stage} s ON ${on} SET ${columns.map((name) => `t.${name} = s.${name}`).join(', ')} WHERE ${where}`,
      drop: (stage) => `DROP TEMPORARY TABLE ${stage}`,
    },
    firstRows: withLimit,
    counter: { allows: (keyPosition) => keyPosition === 0, clause: 'AUTO_INCREMENT' },
    // Without these, a 0 in a counter means "the next number", and backslashes may be read otherwise.
    dataFrame: {
      opening:
        "SET @saved_sql_mode = @@sql_mode, sql_mode = CONCAT(REPLACE(@@sql_mode, 'NO_BACKSLASH_ESCAPES', ''), ',NO_AUTO_VALUE_ON_ZERO')",
      closing: 'SET sql_mode = @saved_sql_mode',
    },
    utcFrame: {
      opening: "SET @saved_time_zone = @@time_zone, time_zone = '+00:00'",
      closing: 'SET time_zone = @saved_time_zone',
    },
    // A server's default character set may hold no emoji, or not even all of Latin-2.
    tableTail: 'DEFAULT CHARACTER SET utf8mb4',
    statesNull: (declaredType) => /^timestamp/i.test(declaredType),
    now,
    today: '(CURRENT_DATE)',
    defaultNeedsBrackets: (_, type) => isLongString(type),
    sizeLimits: {
      rowBytes: 65_000,
      pageBytes: 8000,
      shortColumnBytes: 255,
      keyBytes: 3072,
      indexPrefix: 191,
      // The usual collations take a, A and á for one key.
      keyCollation: 'utf8mb4_bin',
      describeShortKey: (size) =>
        `MySQL limits the length of a key, so this column holds only ${size} characters or bytes.`,
    },
    indexesPerTable: true,
    sameText: (column, text) => `HEX(CONVERT(${column} USING utf8mb4)) = HEX(CONVERT(${text} USING utf8mb4))`,
    dropCycle: (tables) =>
      [
        'SET @saved_key_checks = @@foreign_key_checks, foreign_key_checks = 0;\n',
        ...tables.map((table) => `DROP TABLE ${table};\n`),
        'SET foreign_key_checks = @saved_key_checks;\n',
      ].join(''),
  },
  session: {
    ddl: 'commits',
    alsoCommits:
      /^(begin( work)?$|(start transaction|lock|optimize|repair|flush|(analyze|check)( \w+)? tables?)\b)/,
    readOnly: 'SET SESSION TRANSACTION READ ONLY',
    currentScope: 'SELECT DATABASE(), NULL',
    listsAllCatalogs: true,
    tableExtras: [
      `SELECT event_object_table, CONCAT('The trigger ', trigger_name) FROM information_schema.triggers
WHERE event_object_schema = DATABASE()`,
      `SELECT table_name, CONCAT('The check ', constraint_name) FROM information_schema.table_constraints
WHERE table_schema = DATABASE() AND constraint_type = 'CHECK'`,
      `SELECT table_name, CONCAT('The ON UPDATE of the column ', column_name) FROM information_schema.columns
WHERE table_schema = DATABASE() AND extra LIKE '%on update%'`,
      `SELECT '', CONCAT('The ', LOWER(routine_type), ' ', routine_name) FROM information_schema.routines
WHERE routine_schema = DATABASE()`,
      "SELECT '', CONCAT('The event ', event_name) FROM information_schema.events WHERE event_schema = DATABASE()",
    ],
    enter: ({ catalog }) => catalog && `USE ${enclose(catalog, '`')}`,
  },
  browsing: {
    moreWildcards: '\\',
    lockRows: 'FOR UPDATE',
    countsOnlyChanges: true,
    instants: {
      inSessionZone,
      survives: (utc) =>
        `SELECT FLOOR(UNIX_TIMESTAMP(${inSessionZone(utc)})) = TIMESTAMPDIFF(SECOND, '1970-01-01', ${utc})`,
    },
    defaultRow: '() VALUES ()',
    source: ({ isView, quoted }) =>
      (isView ? ['VIEW'] : ['PROCEDURE', 'FUNCTION']).map((kind) => ({
        sql: `SHOW CREATE ${kind} ${quoted}`,
        pick: isView ? 1 : 2,
      })),
  },
  probes: {
    sleep: (seconds) => `select sleep(${seconds})`,
    notice: (text) => `signal sqlstate '01000' set message_text = '${text}'`,
    spell: (text) => `convert(x'${toHex(new TextEncoder().encode(text))}' using utf8mb4)`,
    double: (digits) => `${digits}e0`,
    bigInteger: 'signed',
    unsignedInteger: 'unsigned',
  },
});

import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../dialects';
import { readDeclaredType } from '../../dialects/declared-type';
import { columnType } from '../../values/column-type';
import { TYPE_CODES } from '../../values/type-keys';
import { SqlType, ZONED_TIMESTAMP } from '../../values/types';
import { chooseType } from './choose-type';
import { formatTypeNamesFile, parseTypeNamesFile } from './file';
import { presetTypeNames } from './type-names';
import { valueCheck } from './value-check';

describe('files', () => {
  test('the first version opens', () => {
    const typeNames = parseTypeNamesFile(readFileSync(`${__dirname}/fixtures/version-1.json`, 'utf8'), 'f');
    const nameOf = (...type: Parameters<typeof columnType>) =>
      chooseType(columnType(...type), typeNames).target.declaredType;
    expect(nameOf(SqlType.WVARCHAR, 40)).toBe('LVARCHAR(40)');
    expect(nameOf(SqlType.VARCHAR, 40_000)).toBe('TEXT');
    expect(nameOf(SqlType.SMALLINT)).toBe('INTEGER');
    expect(nameOf(SqlType.BIGINT)).toBe('DECIMAL(19,0)');
    expect(nameOf(SqlType.TYPE_TIMESTAMP, 0, 3)).toBe('DATETIME YEAR TO FRACTION(5)');
    expect(() => nameOf(SqlType.VARBINARY, 8)).toThrow('no entry that holds SQL_VARBINARY');
  });

  test.each(DIALECTS)('the %s preset is a valid file', (dialect) => {
    const preset = presetTypeNames(dialect);
    expect(parseTypeNamesFile(formatTypeNamesFile(preset), 'f')).toEqual(preset);
  });

  test('one written by hand may spell the dialect its own way', () => {
    const text = JSON.stringify({
      version: 1,
      dialect: 'MariaDB',
      types: { SQL_BIT: { name: ' INT\u00a0UNSIGNED' } },
    });
    expect(parseTypeNamesFile(text, 'f')).toEqual({
      dialect: 'mysql',
      types: { SQL_BIT: { name: 'INT UNSIGNED' } },
    });
  });

  const withType = (entry: object, key = 'SQL_CHAR') =>
    JSON.stringify({ version: 1, dialect: 'ansi', types: { [key]: entry } });
  test.each([
    ['{', 'not JSON'],
    ['[]', 'no "version"'],
    ['{"version":2}', 'newer'],
    [withType({ name: 'x' }, 'SQL_CHR'), 'SQL_CHR'],
    [withType({ name: 'x({length})' }), 'types.SQL_CHAR.name: Only {size}'],
    [withType({ name: 'int); drop table t' }), 'semicolon'],
    [withType({ name: 'int, other int' }), 'comma'],
    [withType({ name: 'x', maxsize: 3 }), 'maxsize'],
  ])('%s is refused', (text, why) => expect(() => parseTypeNamesFile(text, 'f')).toThrow(why));
});

describe('the chosen type', () => {
  test.each([
    ['postgresql', columnType(SqlType.INTEGER, 10, 0, true), 'bigint'],
    ['postgresql', columnType(SqlType.BIGINT, 20, 0, true), 'numeric(20,0)'],
    ['postgresql', columnType(SqlType.TYPE_TIMESTAMP, 27, 7), 'varchar(40)'],
    ['mysql', columnType(SqlType.CHAR, 300), 'VARCHAR(300)'],
    ['mysql', columnType(SqlType.NUMERIC), 'DECIMAL(65,30)'],
    ['mysql', columnType(SqlType.TYPE_TIMESTAMP, 26, 6), 'DATETIME(6)'],
    ['sqlite', columnType(SqlType.DECIMAL, 16, 2), 'TEXT'],
    ['sqlserver', columnType(SqlType.VARCHAR, 4001), 'nvarchar(max)'],
    ['sqlserver', columnType(ZONED_TIMESTAMP, 0, 6), 'datetimeoffset(6)'],
    ['oracle', columnType(SqlType.DECIMAL), 'NUMBER'],
    ['access', columnType(SqlType.BIGINT), 'DECIMAL(19,0)'],
    ['db2', columnType(SqlType.INTERVAL_DAY, 4), 'CLOB(1G)'],
  ] as const)('in %s for %j is %s', (dialect, type, expected) => {
    expect(chooseType(type, presetTypeNames(dialect)).target.declaredType).toBe(expected);
  });

  test('holds the extreme value of its source, in every preset', () => {
    const limits = {
      [SqlType.TINYINT]: 8n,
      [SqlType.SMALLINT]: 16n,
      [SqlType.INTEGER]: 32n,
      [SqlType.BIGINT]: 64n,
    };
    const extremeOf = ({ kind, sqlType, size, decimalDigits, unsigned }) => {
      const fraction = decimalDigits > 0 ? `.${'9'.repeat(decimalDigits)}` : '';
      if (sqlType === SqlType.GUID) return 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
      if (sqlType === ZONED_TIMESTAMP) return `2024-02-29 23:59:59${fraction}+05:30`;
      if (kind === 'integer')
        return String(unsigned ? 2n ** limits[sqlType] - 1n : -(2n ** (limits[sqlType] - 1n)));
      return {
        text: 'x'.repeat(size),
        binary: new Uint8Array(size),
        boolean: '1',
        decimal: `-${'9'.repeat(Math.max(0, size - decimalDigits)) || 0}${fraction}`,
        float: '0.1',
        date: '9999-12-31',
        time: `23:59:59${fraction}`,
        timestamp: `9999-12-31 23:59:59${fraction}`,
      }[kind];
    };
    const size = fc.oneof(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 1, max: 70_000 }));
    const type = fc.tuple(fc.constantFrom(...Object.values(TYPE_CODES)), size, fc.nat(9), fc.boolean());
    fc.assert(
      fc.property(fc.constantFrom(...DIALECTS), type, (dialect, parts) => {
        const source = columnType(...parts);
        const { target } = chooseType(source, presetTypeNames(dialect));
        expect(valueCheck(source, target, dialect)(extremeOf(source))).toBeUndefined();
      }),
      { numRuns: 2000 },
    );
  });
});

test.each([
  ['postgresql', 'numeric(5,2)', 'decimal', '1.005', 'more than 2 digits after the point'],
  ['postgresql', 'numeric(5,2)', 'decimal', '1e3', 'more than 3 digits before the point'],
  ['postgresql', 'numeric(5,2)', 'decimal', '001.500', undefined],
  ['postgresql', 'smallint', 'integer', '32768', 'out of range'],
  ['postgresql', 'integer', 'decimal', '1.5', 'not a whole number'],
  ['postgresql', 'real', 'float', '0.30000000000000004', 'more digits'],
  ['postgresql', 'character varying(2)', 'text', '😀😀', undefined],
  ['postgresql', 'character varying(2)', 'text', 'ab ', 'longer than 2 characters'],
  ['postgresql', 'date', 'timestamp', '2024-01-01 00:00:01', 'time of day'],
  ['postgresql', 'date', 'text', '2023-02-29', 'not a valid date'],
  ['mysql', 'int(10) unsigned', 'integer', '-1', 'out of range'],
  ['mysql', 'datetime', 'timestamp', '2024-01-01 00:00:00.5', 'more than 0 digits after the seconds'],
  ['mysql', 'tinytext', 'text', 'é'.repeat(128), 'longer than 255 bytes'],
  ['mysql', 'double', 'integer', '9007199254740993', 'more digits'],
  ['sqlite', 'DECIMAL(38,9)', 'decimal', '12345678901234567890.123456789', 'more digits'],
  ['sqlite', 'NUMERIC TEXT(38,9)', 'decimal', '12345678901234567890.123456789', undefined],
  ['sqlite', 'INTEGER', 'integer', '18446744073709551615', 'more digits'],
  ['sqlite', 'INTEGER', 'text', '007', 'turned into a number'],
  ['oracle', 'VARCHAR2(5 CHAR)', 'text', '', 'stores as NULL'],
] as const)('%s %s, given the %s %s: %s', (dialect, declaredType, kind, value, expected) => {
  const source = { ...columnType(SqlType.DOUBLE), kind };
  const misfit = valueCheck(
    source,
    { ...readDeclaredType(declaredType, dialect), declaredType },
    dialect,
  )(value);
  expect(misfit).toEqual(expected && expect.stringContaining(expected));
});

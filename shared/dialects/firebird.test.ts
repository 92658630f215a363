// Firebird's own client runs what we generate, on an embedded database, and says what arrived.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { column, rowSource } from '../../e2e/support/random-rows';
import { scratchFolder } from '../../e2e/support/service';
import { SchemaPlan } from '../schema/generate/schema-plan';
import { scriptText } from '../schema/generate/script';
import { selectFirst } from '../schema/generate/select';
import { splitScript } from '../sql/split';
import { tableOfColumns } from '../values/table';
import { dialectOf } from './index';

function isql(script) {
  const folder = scratchFolder();
  const input = `CREATE DATABASE 'test.fdb' USER 'SYSDBA' DEFAULT CHARACTER SET UTF8;\nSET LIST ON;\n${script}`;
  const env = { ...process.env, FIREBIRD_LOCK: folder, FIREBIRD_TMP: folder };
  return execFileSync('isql-fb', ['-q', '-b', '-ch', 'UTF8'], { cwd: folder, input, env, encoding: 'utf8' });
}

const hex = (value) => Buffer.from(value).toString('hex');

test('a generated script runs on Firebird, and keeps every value', async () => {
  const long = 'æ😀\n'.repeat(9000);
  // A column, its value, and a condition that owes nothing to our literals.
  const cases = [
    [column('id', 'BIGINT'), '9223372036854775807', '= 0x7FFFFFFFFFFFFFFF'],
    [column('a "name"', 'WVARCHAR', 20), "it's\r\næ😀\\", `= _utf8 x'${hex("it's\r\næ😀\\")}'`],
    [
      column('body', 'WLONGVARCHAR'),
      long,
      `starting with _utf8 x'${hex(long.slice(0, 8))}' and octet_length(body) = 63000`,
    ],
    [column('bytes', 'VARBINARY', 3), Uint8Array.of(0, 255, 39), "= x'00ff27'"],
    [column('blob', 'LONGVARBINARY'), new Uint8Array(70_000), 'is not null and octet_length("BLOB") = 70000'],
    [column('flag', 'BIT'), '1', 'is true'],
    [column('amount', 'DECIMAL', 18, 4), '-12345678901234.5678', "= '-12345678901234.5678'"],
    [
      column('wide', 'DECIMAL', 38, 9),
      '12345678901234567890.123456789',
      "= '12345678901234567890.123456789'",
    ],
    [column('ratio', 'DOUBLE'), '0.30000000000000004', '= 1e-1 + 2e-1'],
    [column('day', 'TYPE_DATE'), '0001-01-01', "= date '0001-01-02' - 1"],
    [column('moment', 'TYPE_TIMESTAMP', 0, 4), '2024-02-29 13:30:00.1234', "= '29.02.2024 13:30:00.1234'"],
  ];
  const columns = cases.map(([each]) => each);
  const source = {
    description: {
      ...tableOfColumns('a table whose name is far too long for it', columns),
      primaryKey: ['id'],
    },
    blocks: rowSource(columns, [cases.map(([, value]) => value)]).blocks,
  };
  const options = { kind: 'create-data', dialect: 'firebird', qualify: true, rowsPerStatement: 100 };
  let script = '';
  for await (const piece of scriptText(new SchemaPlan([source], { dialect: 'postgresql' }, options)))
    script += piece;
  const checks = cases.map(([{ name }, , condition], at) => {
    const test = `iif(${/^\w+$/.test(name) ? `"${name.toUpperCase()}"` : `"${name.replaceAll('"', '""')}"`} ${condition}, 'kept', 'changed') as c${at}`;
    return `${selectFirst(test, '"a table whose name is far too l"', 1, { dialect: 'firebird' })};\n`;
  });
  expect(
    isql(script + checks.join(''))
      .match(/^C\d+ +\w+/gm)
      .map((line) => line.split(/ +/)[1]),
  ).toEqual(cases.map(() => 'kept'));
});

test('naming it loses nothing that its scripts had as ANSI SQL', () => {
  const block = 'execute block as declare n int; begin n = 1; end';
  expect(dialectOf('Firebird')).toBe('firebird');
  expect(splitScript(`${block}; select q'{;'}' from t`, 'firebird').pieces.map(({ text }) => text)).toEqual([
    block,
    "select q'{;'}' from t",
  ]);
});

import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { newProfile } from '../../sources/connections/profile';
import { splitScript } from '../../sql/split';
import { queryCommand } from './query-command';
import { quoteArgument } from './quoting';

const profile = newProfile('1', {
  name: 'Shop',
  kind: 'dsn',
  source: 'SHOP',
  user: 'ann lee',
  secretKeys: ['PWD'],
});
const commandFor = (sql, shell) =>
  queryCommand(profile, 'postgresql', splitScript(sql, 'postgresql').pieces, shell);

test('sh reads any argument back', () => {
  const args = fc.sample(fc.string({ unit: fc.constantFrom(...`a '"\\$\`!*~#;&|\n\t(æ😀`) }), 300);
  const script = `printf '%s\\0' ${args.map((argument) => quoteArgument(argument, 'posix')).join(' ')}`;
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\0')).toEqual([...args, '']);
});

test.each([
  ['cmd', 'a "b" & c', '"a ""b"" & c"'],
  ['cmd', "like '%PATH%'", `"like '"^%"PATH"^%"'"`],
  ['cmd', 'C:\\in\\', '"C:\\in\\\\"'],
  ['cmd', 'a\\"b', '"a\\\\""b"'],
  ['cmd', '', '""'],
  ['powershell', "it's $x ’q", "'it''s $x ’’q'"],
])('%s quotes %j', (shell, argument, expected) => {
  expect(quoteArgument(argument, shell)).toBe(expected);
});

test('each statement is an argument, and for cmd one line', () => {
  const sql = 'select 1 -- one\n  as a;\nselect /*+ hint */ 2';
  expect(commandFor(sql, 'cmd')).toEqual({
    command: 'odbcwb query --source SHOP --user "ann lee" "select 1 as a" "select /*+ hint */ 2"',
    notes: [expect.stringContaining('ODBCWB_PASSWORD')],
  });
  expect(() => commandFor("select 'a\nb'", 'cmd')).toThrow('--input');
  expect(() => commandFor(`select '${'x'.repeat(9000)}'`, 'cmd')).toThrow('longer than this shell allows');
});

test('a password in the SQL is masked, and that is said', () => {
  const { command, notes } = commandFor("alter role ann password 'hunter2'", 'posix');
  expect(command).not.toContain('hunter2');
  expect(notes).toContainEqual(expect.stringContaining('***'));
});

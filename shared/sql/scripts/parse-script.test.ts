import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseCommand } from './parse-command';
import { parseScript, type Scope } from './parse-script';
import { DIRECTIONS, type Step } from './steps';
import { scriptTypes } from './types';

const parse = (text: string, scope?: Scope) => parseScript(text, { dialect: 'postgresql', scope });
const problems = (text: string) =>
  parse(text).problems.map(({ line, column, message }) => `${line}:${column} ${message}`);
const outline = (steps: Step[]): unknown[] =>
  steps.map((step) =>
    'body' in step ? { [step.kind]: outline(step.body) } : step.kind === 'statement' ? step.sql : step.kind,
  );

describe('a mistake is reported with its line and column', () => {
  test.each([
    [":prnt 'a'", '2:1 There is no command :prnt. Did you mean :print?'],
    [':varible7 = 1', '2:1 There is no command :varible7. Did you mean :variable7?'],
    ["  :print 'a", '2:10 The string that opens here is not closed'],
    [":print 'a' 'b'", "2:12 Expected the end of the command, but found 'b'."],
    [':variable0 LONG', "2:10 Expected a variable's number from 1 to 32767."],
    [':variable1 INPUT LNOG', '2:18 Expected a type, but found LNOG. Did you mean LONG?'],
    [':variable1 integer', '2:12 There is no type INTEGER. Did you mean LONG?'],
    [':variable1 VARCHAR', '2:12 VARCHAR is an SQL type. Declare CHAR, then :rebind CHAR,VARCHAR.'],
    [':variable1 NUMERIC(39)', '2:20 Expected a size from 1 to 38.'],

    [':variable1 = 0xZZ', '2:14 Bytes are written with'],
    [
      ':variable1 TINYINT; :variable1 = 128',
      '2:21 variable1: 128 does not fit TINYINT, which holds whole numbers from -128 to 127.',
    ],
    [':print variable4', '2:1 variable4 has not been declared'],
    [':if variable1 == 1', '2:15 Expected one of = <> < <= > >='],
    [':variable1 = 1; :if variable1 = 1', '2:17 No command or statement follows this :if.'],
    [':file opn', '2:7 Expected open, write, append or close, but found opn. Did you mean open?'],
    [':rebind LONG', '2:13 Expected a comma and a second type, but the command ends here.'],
    [':atexec inbound 4097', '2:17 Expected a size in bytes from 0 to 4096.'],
    [':repeat 1 times 0\n:endrepeat', '2:17 Expected a count from 1'],
    [':repeat 1', '2:1 This :repeat has no :endrepeat.'],
    [':endrepeat', '2:1 This :endrepeat has no :repeat.'],
    ["delete from t\n :print 'x'\nwhere a", '3:2 :print stands inside the statement from line 2.'],
    ["select\n 'a;\n:exit", '3:2 The string that opens here is never closed.'],
    ['\\i other.sql', "2:1 \\i is a command of the database's own client, and skipping it"],
    [':repeat 0\n'.repeat(100_000), '102:1 :if and :repeat are nested deeper than the limit of 100.'],
  ])('%#', (script, expected) => {
    expect(problems(`select 1;\n${script}`)).toEqual([expect.stringContaining(expected)]);
  });

  test('but not where a condition or a result may make it right', () => {
    const script = `:variable1 BIT; :if variable1 = NULL; :variable1 LONG; :variable1 = 2
      :select on; select '\n:exit\n'; :print variable9`;
    expect(problems(script)).toEqual([]);
  });
});

test(':if governs one step, which may be a block', () => {
  const script = ':variable1 = 1\n:if variable1 = 1\n:if variable1 < 2\n:repeat 1\na; b;\n:endrepeat\nc';
  expect(outline(parse(script).steps)).toEqual(['assign', { if: [{ if: [{ repeat: ['a', 'b'] }] }] }, 'c']);
});

test('a part of a text is parsed with its own positions, whatever is wrong elsewhere', () => {
  const text = ":oops\n:repeat 1\na;\n:endrepeat\ndelimiter //\nb; c//\nselect (select 2)//\n'open";
  const at = (part: string) => parse(text, { cursor: text.indexOf(part) });
  const selected = (part: string) =>
    parse(text, { start: text.indexOf(part), end: text.indexOf(part) + part.length });
  const runs = [at(':repeat'), at('a;'), selected('b; c//'), selected('select 2')];
  expect(runs.map(({ steps }) => outline(steps))).toEqual([
    [{ repeat: ['a'] }],
    ['a'],
    ['b; c'],
    ['select 2'],
  ]);
  expect(runs.flatMap((run) => run.problems)).toEqual([]);
  expect(runs[3]!.steps[0]!.at).toMatchObject({ line: 7, column: 9 });
  expect(at("'open").problems).toHaveLength(1);
});

test('declarations are read in any case and spacing', () => {
  const types = fc.constantFrom(...scriptTypes.filter((type) => !type.isSqlOnly));
  const blank = fc.constantFrom(' ', '\t', '   ', '\u00a0');
  const written = fc
    .tuple(types, fc.constantFrom(...DIRECTIONS), fc.integer({ min: 1, max: 32_767 }), blank)
    .chain(([type, direction, variable, gap]) =>
      fc
        .mixedCase(fc.constant(`:variable${variable} ${direction} ${type.name}`.replaceAll(' ', gap)))
        .map((text) => ({
          text,
          expected: { kind: 'declare', variable, declaration: { direction, type } },
        })),
    );
  fc.assert(
    fc.property(written, ({ text, expected }) => void expect(parseCommand(text)).toEqual(expected)),
    { numRuns: 300 },
  );
});

test('any text survives being a string', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...`'";-\\:?/* æ😀`) }), (cell) => {
      const { steps } = parse(`:print '${cell.replaceAll("'", "''")}'; -- it's\n:exit`);
      expect(steps).toMatchObject([{ operand: { cell } }, { kind: 'exit' }]);
    }),
  );
});

test('any jumble of words gives steps or problems that point into it', () => {
  const words =
    `: :if :repeat :endrepeat :assert :variable1 :rebind :atexec :file variable1 = <> ' 0x 1 1-6 { , ( ) ;
    LONG NUMERIC INTERVAL DAY TO TIMES inbound open -- \\ :constructor`.split(/\s+/);
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words, '\n', '\r\n')), (parts) => {
      const text = parts.join(' ');
      for (const { start, line, column } of parse(text).problems) {
        const lines = text.slice(0, start).split(/\r?\n/);
        expect([line, column]).toEqual([lines.length, lines.at(-1)!.length + 1]);
      }
    }),
    { numRuns: 2000 },
  );
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { DialectName } from '../dialects';
import { findMarks, tokenize } from './scanner';
import { missingTerminator, pieceAt, SPLIT_MODES, splitScript, type SplitMode } from './split';

const dialects: DialectName[] = [
  'ansi',
  'postgresql',
  'mysql',
  'sqlite',
  'sqlserver',
  'oracle',
  'db2',
  'access',
];
const texts = (script: string, dialect: DialectName = 'ansi', mode?: SplitMode) =>
  splitScript(script, dialect, mode).pieces.map((piece) => piece.text);

const wholeStatements: [DialectName, string][] = [
  ['ansi', `select 'a;''b', "c;""d" /* e; */ -- f;\n from t`],
  ['ansi', `select {d '2020-01-01'}, {fn ucase('a;')} from {oj a left outer join b on 1=1}`],
  ['ansi', `select 'C:\\'`],
  ['ansi', 'begin'],
  ['ansi', 'begin work'],
  ['ansi', 'create procedure p() define i int; if i = 1 then let i = 2; end if; end procedure'],
  ['ansi', 'execute block as declare x int; begin if (x = 1) then begin x = 2; end end'],
  ['postgresql', `select E'a\\';', 'b\\', $$;$$, $x$ $$; $x$, a$b$, $1 /* /* ; */ ; */ from t`],
  ['postgresql', 'create function f() returns int begin atomic select case when a then 1 end; select 2; end'],
  ['postgresql', 'create rule r as on insert to t do (delete from a; delete from b)'],
  ['postgresql', 'create function begin() returns int return case when true then 1 end'],
  ['postgresql', 'begin isolation level serializable'],
  ['mysql', "select 'a\\';', \"b\\\";\", `c;`, 1--1, '\\\\' # d;\n from t"],
  ['mysql', '/*!40101 SET NAMES utf8 */'],
  ['mysql', 'create table event (begin int, end int)'],
  ['mysql', 'create trigger t before insert on a for each row set new.end = if(new.begin, 1, 2)'],
  ['mysql', 'create trigger t before insert on a for each row if a then if b then do 1; end if; end if'],
  [
    'mysql',
    `create definer=root@localhost procedure p(begin int) l: begin declare exit handler for sqlexception begin end;
     select begin, end from t; case a when 1 then if b then do 1; end if; else begin do 2; end; end case;
     repeat do 1; until case when a then 1 end end repeat; select case a when 1 then 2 end for update; end l`,
  ],
  ['mysql', 'begin not atomic while a do select 1; end while; end'],
  ['sqlite', 'select [a;b], `c;`'],
  ['sqlite', 'begin immediate'],
  [
    'sqlite',
    'create trigger t after update of begin on a begin update b set end = case 1 when 1 then 2 end; end',
  ],
  ['sqlserver', 'if 1 = 1 begin begin tran; select [a]];]; commit end else begin select 2; end'],
  ['sqlserver', 'begin try select 1; end try begin catch select 2; end catch'],
  ['sqlserver', 'create procedure p as begin select 1; select 2; end'],
  ['db2', 'create procedure p() language sql begin for r as select 1 from t do set a = 1; end for; end'],
];

const oracleBlocks = [
  "declare n number; procedure p is begin null; end; begin n := q'[';]'; if n then null; end if; end;",
  'create or replace package p as procedure a; function b return number; end p;',
  'create package body p is n number; procedure a is m number; begin loop null; end loop; end; end;',
  'create trigger t before insert on a for each row begin\n:new.id := 1; end;',
];

describe('the standard mode', () => {
  test.each(wholeStatements)('keeps whole in %s: %s', (dialect, sql) => {
    expect(texts(`select 0;${sql};\nselect 9`, dialect)).toEqual(['select 0', sql, 'select 9']);
  });

  test.each(oracleBlocks)('keeps the last semicolon of %s', (block) => {
    expect(texts(`${block}\n/\n${block}\nselect 9;`, 'oracle')).toEqual([block, block, 'select 9']);
  });

  test('keeps a SQL Server batch together where its meaning depends on that', () => {
    const batches = [
      'create proc p as select 1; select 2;',
      'declare @a int; select @a;',
      'merge t using s;',
    ];
    expect(texts(batches.join('\nGO\n'), 'sqlserver')).toEqual(batches);
  });

  test('ends a statement at / or GO only when it is alone on its line', () => {
    expect(texts('select 4\n/ 2 go\n  /  \r\nselect\ngo, b\n Go -- done\nselect 3')).toEqual([
      'select 4\n/ 2 go',
      'select\ngo, b',
      'select 3',
    ]);
  });

  test.each(['ansi', 'mysql'] as const)('follows DELIMITER in %s', (dialect) => {
    const script = "DELIMITER $$\na; '$$' END$$ b $$\ndelimiter ;;\nc; d;;\nDELIMITER ;\ne; f";
    expect(texts(script, dialect)).toEqual(["a; '$$' END", 'b', 'c; d', 'e', 'f']);
  });

  test('tells commands and client lines from statements', () => {
    const script =
      ":print 'a;\\' ; :exit -- it's over\n\\restrict k\ncopy t from stdin;\nit's\n\\.\nselect a\n::int";
    expect(splitScript(script, 'postgresql').pieces.map(({ kind, text }) => [kind, text])).toEqual([
      ['command', ":print 'a;\\'"],
      ['command', ':exit'],
      ['client', '\\restrict k'],
      ['statement', 'copy t from stdin'],
      ['statement', 'select a\n::int'],
    ]);
  });

  test.each([
    ["'a", 'string'],
    ['$q$ a', 'string'],
    ['"a', 'quoted name'],
    ['/* /* */', 'comment'],
  ])('reports where %s opened', (opening, name) => {
    const { problem } = splitScript(`select 1;\r\nselect\r  ${opening};\nselect 2;`, 'postgresql');
    expect(problem).toMatchObject({ line: 3, column: 3, message: expect.stringContaining(name) });
  });

  test('gives back any statements that were joined, with their positions', () => {
    const gaps = fc.constantFrom(';', ' ;\r\n', ";; -- it's; so\n", '\n/\n', '\rGO\r', '; /* ; */ ');
    const content = fc.string({ unit: fc.constantFrom(...`;'"\n-/*$?a😀 `, 'GO', '\n/\n', 'begin ') });
    const statement = content.map((text) => `select '${text.replaceAll("'", "''")}', ?`);
    fc.assert(
      fc.property(fc.constantFrom(...dialects), fc.array(fc.tuple(statement, gaps)), (dialect, parts) => {
        const script = parts.flat().join('');
        const { pieces, problem } = splitScript(script, dialect);
        expect(problem).toBeUndefined();
        expect(pieces.map((piece) => piece.text)).toEqual(parts.map(([sql]) => sql));
        for (const { start, line, column, text } of pieces) {
          const lines = script.slice(0, start).split(/\r\n?|\n/);
          expect([line, column]).toEqual([lines.length, lines.at(-1)!.length + 1]);
          expect(findMarks(text, dialect)).toEqual([text.length - 1]);
        }
      }),
    );
  });
});

test('the classic mode knows lines, not SQL', () => {
  const script =
    "select\t1; select 2;  \r\n-- gone;\nselect 'a;\n:print 'x'; -- note\nselect\n-- gone\n  3\n ;\nlast";
  expect(texts(script, 'ansi', 'classic')).toEqual([
    'select 1; select 2',
    "select 'a",
    ":print 'x'",
    'select\n  3',
    'last',
  ]);
});

test('any text gives pieces in order, and tokens that leave out only blanks', () => {
  const unit = fc.constantFrom(
    ...`;'"\`[]\\\n\r\t-/*$:#(. a`,
    'begin ',
    'end ',
    'create trigger ',
    'delimiter ',
  );
  const cases = [fc.string({ unit, maxLength: 60 }), fc.constantFrom(...dialects)] as const;
  fc.assert(
    fc.property(...cases, fc.constantFrom(...SPLIT_MODES), (script, dialect, mode) => {
      let end = 0;
      for (const piece of splitScript(script, dialect, mode).pieces) {
        expect(piece.start).toBeGreaterThanOrEqual(end);
        expect(piece.end).toBeGreaterThan(piece.start);
        if (mode === 'standard') expect(script.slice(piece.start, piece.end)).toBe(piece.text);
        end = piece.end;
      }
      const joined = tokenize(script, dialect).map((token) => script.slice(token.start, token.end));
      expect(joined.join('').replace(/\s/g, '')).toBe(script.replace(/\s/g, ''));
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ['|\none; two;', undefined],
  ['|-- about\n-- it\none;', 'one'],
  ['one;\n-- about two|\ntwo;', 'two'],
  ['one;\n\n-- a heading|\n\ntwo;', undefined],
  ['update t set a = 1;\n\n\n|\n\nselect 1', undefined],
  ['select 1,\n|\n2;', 'select 1,\n\n2'],
  ['one;| two;', 'one'],
  ['one; |two;', 'two'],
  ['one;\n| two;', 'two'],
  ['one;\n|\ntwo;', 'one'],
  ['one;\ntwo;\n|', 'two'],
  ['one;\ntwo;\n\n|', undefined],
  ['-- nothing|', undefined],
])('the cursor in %j means %s', (marked, expected) => {
  const script = marked.replace('|', '');
  expect(pieceAt(script, splitScript(script, 'ansi').pieces, marked.indexOf('|'))?.text).toBe(expected);
});

test.each([
  ['', ''],
  ['select 1;', 'select 1;'],
  ['select 1', 'select 1;'],
  ['select 1 -- why;', 'select 1; -- why;'],
  ["select 'open", undefined],
])('before more statements, %j becomes %j', (script, expected) => {
  const missing = missingTerminator(script, 'mysql', 'standard');
  expect(missing && script.slice(0, missing.offset) + missing.text + script.slice(missing.offset)).toBe(
    expected,
  );
});

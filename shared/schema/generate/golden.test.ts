// All that we write or decide for a dialect, as one file each. After a deliberate change: npx vitest run golden -u
import { expect, test } from 'vitest';
import { DIALECTS } from '../../dialects';
import { readDeclaredType } from '../../dialects/declared-type';
import { statementTemplate } from '../../formats/templates/statement-template';
import { parseTemplate } from '../../formats/templates/template';
import { readOnlyRefusal } from '../../sql/analysis/read-only';
import { formatScript } from '../../sql/format/format-script';
import { typedName } from '../../sql/keywords';
import { escapeText, literal } from '../../sql/literals';
import { qualifiedName } from '../../sql/names';
import { splitScript } from '../../sql/split';
import { blockFromRows } from '../../values/block';
import { columnType } from '../../values/column-type';
import { SqlType, ZONED_TIMESTAMP } from '../../values/types';
import { SCRIPT_KINDS } from './request';
import { SchemaPlan } from './schema-plan';
import { scriptText } from './script';
import { selectFirst } from './select';

const column = (name, type, size = 0, digits = 0, rest = {}) => ({
  name,
  typeName: String(type).toLowerCase(),
  nullable: true,
  ...columnType(SqlType[type] ?? type, size, digits),
  ...rest,
});
const key = (name) => column(name, 'INTEGER', 0, 0, { nullable: false });
const place = (name) => ({ catalog: 'shop', schema: 'sales', name });
const table = (name, columns, rows, rest = {}) => ({
  description: { table: place(name), columns, primaryKey: [], foreignKeys: [], indexes: [], ...rest },
  async *blocks() {
    if (rows.length > 0) yield blockFromRows(rows, columns.length);
  },
});
const index = (name, unique, ...columns) => ({
  name,
  unique,
  columns: columns.map((each, at) => ({ name: each, descending: at === 1 })),
});
const declared = (columns, types) => columns.map((each, at) => ({ ...each, declaredType: types[at] }));

/** Each kind of column, with an ordinary value, an awkward one, and one that few databases hold. */
const kinds = [
  [column('fixed', 'WCHAR', 3), 'ab ', '', 'æ😀漢'],
  [
    column('short', 'WVARCHAR', 6, 0, { defaultValue: String.raw`'it''s\n'` }),
    "it's",
    'a\r\n\\',
    'a\0b😀😀😀',
  ],
  [column('long', 'WLONGVARCHAR', 0, 0, { defaultValue: "'a\nb'" }), 'x', '007', '+1'],
  [column('bytes', 'VARBINARY', 4), Uint8Array.of(0, 255), Uint8Array.of(), new Uint8Array(5)],
  [column('blob', 'LONGVARBINARY'), Uint8Array.of(39), null, null],
  [column('flag', 'BIT', 0, 0, { defaultValue: 'true' }), '1', '0', '2'],
  [column('tiny', 'TINYINT', 0, 0, { unsigned: true }), '255', '0', '1.5'],
  [column('huge', 'BIGINT', 0, 0, { unsigned: true }), '18446744073709551615', '0', '-1'],
  [column('amount', 'DECIMAL', 12, 2, { defaultValue: '((0))' }), '-1234567890.12', '0.00', 'NaN'],
  [column('open', 'NUMERIC'), '12345678901234567890.123456789', '-0', 'Infinity'],
  [column('wide', 'NUMERIC', 70, 35), '1.5', '0', '1e40'],
  [column('single', 'REAL'), '0.1', '3.4028235e38', '-Infinity'],
  [column('double', 'DOUBLE'), '0.30000000000000004', '-0', 'NaN'],
  [
    column('day', 'TYPE_DATE', 0, 0, { defaultValue: 'CURRENT_DATE' }),
    '2024-02-29',
    '0000-00-00',
    'infinity',
  ],
  [column('clock', 'TYPE_TIME', 0, 3), '23:59:59.999', '24:00:00', '838:59:59'],
  [
    column('moment', 'TYPE_TIMESTAMP', 0, 6, { defaultValue: 'now()' }),
    '2024-02-29 13:30:00.123456',
    '0001-01-01 00:00:00',
    '0044-03-15 00:00:00 BC',
  ],
  [column('seconds', 'TYPE_TIMESTAMP', 0, 0, { defaultValue: 'getdate()' }), '2024-01-01', null, null],
  [column('stamped', 'WVARCHAR', 40, 0, { defaultValue: 'now()' }), 'now', null, null],
  [column('zoned', ZONED_TIMESTAMP, 0, 6), '2024-07-01 12:00:00+02', null, null],
  [
    column('guid', 'GUID', 0, 0, { defaultValue: 'newid()' }),
    '0a1b2c3d-0000-4000-8000-00000000000f',
    null,
    null,
  ],
  [column('interval', 'INTERVAL_DAY'), '3', null, null],
  [column('odd."`name[ 😀 ', 'INTEGER'), '1', null, null],
  [column('é'.repeat(70), 'INTEGER'), '1', null, null],
  [column('DAY', 'INTEGER'), '1', null, null],
];

function tables() {
  const people = [
    { ...key('id'), autoIncrement: true },
    column('team', 'INTEGER'),
    column('twice', 'INTEGER', 0, 0, { isComputed: true }),
    column('seen', 'TYPE_TIMESTAMP', 0, 0, { defaultValue: 'own_clock()' }),
  ];
  const toTeams = {
    name: 'in_team',
    columns: ['team'],
    references: place('teams'),
    referencedColumns: ['id'],
  };
  const toPeople = { columns: ['lead'], references: place('people'), referencedColumns: ['id'] };
  return [
    table(
      'kinds',
      kinds.map(([each]) => each),
      [1, 2, 3].map((row) => kinds.map((each) => each[row])),
      { indexes: [index('by_text', false, 'long', 'day'), index('sqlite_autoindex', true, 'short')] },
    ),
    table('people', declared(people, ['integer', 'int', 'int', 'timestamp']), [['0', '7', '0', null]], {
      primaryKey: ['id'],
      foreignKeys: [{ ...toTeams, onUpdate: 'CASCADE', onDelete: 'SET NULL' }],
      indexes: [index('in_team', false, 'team'), { ...index('odd', false, 'id'), isSpecial: true }],
    }),
    table('teams', [key('id'), column('lead', 'BIGINT')], [['7', '0']], {
      primaryKey: ['id'],
      foreignKeys: [toPeople, { ...toPeople, references: place('elsewhere') }],
      indexes: [index('in_team', false, 'lead')],
    }),
    table('Teams', [column('code', 'WLONGVARCHAR'), column('body', 'WVARCHAR', 20_000)], [], {
      primaryKey: ['code'],
    }),
    table('notes', [column('code', 'WVARCHAR', 9)], [], {
      foreignKeys: [{ columns: ['code'], references: place('Teams'), referencedColumns: ['code'] }],
    }),
    table('loose', [column('code', 'WVARCHAR', 9)], [], {
      foreignKeys: [{ columns: ['code'], references: place('notes'), referencedColumns: ['code'] }],
    }),
    { ...table('overview', [column('n', 'BIGINT')], []), isView: true },
  ];
}

async function script(from, dialect, kind, qualify) {
  const plan = new SchemaPlan(tables(), { dialect: from }, { kind, dialect, qualify, rowsPerStatement: 2 });
  let text = '';
  for await (const piece of scriptText(plan)) text += piece;
  return text;
}

const SCRIPTS = [
  String.raw`select 'a\'; b' -- c; ${'\n'}; select "d;\"", [e;f], ${'`g;h`'}, 1--1; # i;${'\n'}select 2`,
  String.raw`select $x$;$x$, e'\';', q'[';]' /* a /* b */ ; */; select 3`,
  'create trigger t after insert on a for each row begin update b set c = 1; delete from d; end; select 4',
  'create procedure p as x number; begin null; end; select 5',
  'create procedure p() if a then select 1; end if; select 6',
  'create function f() returns int begin atomic select 1; end; select 7',
  'create procedure p() let a = 1; return a; end procedure; select 8',
  'create rule r as on insert to t do (select 1; select 2); select 9',
  'declare @a int; select @a;\ngo\nmerge into t using s on a = b when matched then delete; select 10',
  'begin update t set a = 1; end; begin; select 11; commit',
  'while a do select 1; end while; replace procedure p() begin select 1; end; select 12',
  '.mode csv\nselect 13;',
];
const STATEMENTS = [
  'declare c cursor for select 1',
  'show tables drop table t',
  'select 1 exec p',
  'explain pragma user_version = 1',
  'select /*! 1 */ 2',
];
const TYPES =
  `bit;bit(9);bool;tinyint;int unsigned;oid;money;year;float;real;decimal;numeric text;char(3);text;blob
;time;date;datetime;datetime2;timestamp;long;currency;json;clob(1m)`.split(/\s*;/);

function attempt(work) {
  try {
    return work();
  } catch (error) {
    return `refused: ${error.message}`;
  }
}

function details(dialect) {
  const style = { dialect };
  const template = statementTemplate(parseTemplate("values ([a], '[a]')", '\n'), [column('a', 'WVARCHAR')], {
    dialect,
    backslashEscapes: false,
  });
  const long = literal(`${'x'.repeat(4001)}\n`, 'text', dialect).replace(
    /x{50,}/g,
    (run) => `x×${run.length}`,
  );
  return [
    selectFirst('a, b', 't', 5, { dialect }),
    attempt(() => qualifiedName(place('a]b'), style)),
    qualifiedName(place('t'), { dialect, identifierQuote: '`' }),
    ['lower', 'UPPER', 'Mixed', 'order'].map((name) => typedName(name, style)).join(' '),
    JSON.stringify(escapeText("a'\\\n", dialect)),
    long,
    template(["it's"]),
    formatScript('select count(*), #1/2/2024# from t where a=1', dialect, 'standard').changes[0]?.text,
    ...SCRIPTS.map((text) => JSON.stringify(splitScript(text, dialect).pieces.map((piece) => piece.text))),
    ...STATEMENTS.map((sql) => `${sql}: ${readOnlyRefusal(sql, dialect) ? 'may write' : 'reads'}`),
    ...TYPES.map((name) => `${name}: ${Object.values(readDeclaredType(name, dialect) ?? {}).join(' ')}`),
  ].join('\n');
}

test.each(DIALECTS)('the SQL for %s is as recorded', async (dialect) => {
  const sections = [['details', details(dialect)]];
  for (const kind of SCRIPT_KINDS) sections.push([kind, await script(dialect, dialect, kind, true)]);
  for (const from of ['postgresql', 'mysql'].filter((other) => other !== dialect))
    sections.push([`from ${from}`, await script(from, dialect, 'create-data', from === 'mysql')]);
  const text = sections.map(([title, body]) => `-- ==== ${title}\n${body}\n`).join('');
  await expect(text).toMatchFileSnapshot(`fixtures/golden/${dialect}.sql`);
});

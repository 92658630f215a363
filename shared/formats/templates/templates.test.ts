import fc from 'fast-check';
import { expect, test } from 'vitest';
import { column } from '../../../e2e/support/random-rows';
import { tokenize } from '../../sql/scanner';
import { GroupedRows } from './groups';
import { statementTemplate } from './statement-template';
import { parseTemplate, textTemplate } from './template';

const columns = [
  column('Int', 'BIGINT'),
  column('dec', 'DECIMAL', 38, 9),
  column('dbl', 'DOUBLE'),
  column('text', 'VARCHAR'),
  column('ts', 'TYPE_TIMESTAMP'),
  column('time', 'TYPE_TIME'),
  column('a:b', 'VARCHAR'),
  column('text', 'VARCHAR'),
];
const parse = (template) => parseTemplate(template, '\n');
const render = (template, value) => textTemplate(parse(template), columns)(columns.map(() => value));

test.each([
  [String.raw`\[[int]]\t\\server\\new\\[Int]\n`, '7', '[7]\t\\\\server\\new\\7\n'],
  ['<[int]|[int|none: a|b]|[int:%5d|-]>', null, '<|none: a|b|->'],
  ['[text|none]', '', ''],
  ['[int:%5d]|[int:%05d]|[int:%-5d]|', '-42', '  -42|-0042|-42  |'],
  ['[int:%5d]', '9223372036854775807', '9223372036854775807'],
  ['[int:%5d]', 'many', ' many'],
  ['[dec:%8.2f]|[dec:%8,2f]|[dec:%f]|[dec:%.0f]', '1.005', '    1.01|    1,01|1.005000|1'],
  ['[dec:%.2f]', '-99999999999999999999.995', '-100000000000000000000.00'],
  ['[dec:%.2f]', '-0.004', '0.00'],
  ['[dbl:%.3f]', '1.5e-3', '0.002'],
  ['[text:%4s]|[text:%2s]|[text:%20,5s]|[text:%2,1s]|[text:%s]', '😀æb', '😀æb |😀æ|😀æb  |😀æ|😀æb'],
  [
    '[ts:DD.MM.YY hh:mm:ss.999]|[ts:YYYY.999999999]',
    '0987-12-04 05:06:07.98765',
    '04.12.87 05:06:07.987|0987.987650000',
  ],
  ['[ts:YYYY]', '0000-00-00 00:00:00', '0000-00-00 00:00:00'],
  ['[a:b]|[a:b:%3s]|[text_2]', 'x', 'x|x  |x'],
])('%s with %j', (template, value, expected) => {
  expect(render(template, value)).toBe(expected);
});

test.each([
  ['[txet]', 'no such column. Did you mean text?'],
  ['[text:%d]', 'The format %d does not fit the text column text'],
  ['[dec:%d]', 'does not fit'],
  ['[int:YYYY]', 'does not fit'],
  ['[ts:%s]', 'does not fit'],
  ['[ts:dd.MM.yyyy]', 'does not fit'],
  ['[time:YYYY]', 'does not fit'],
  ['a [int', 'has no ]'],
])('%s is refused', (template, message) => {
  expect(() => render(template, '1')).toThrow(message);
});

function grouped(groups, rows) {
  const parsed = groups.map(([bits, ...templates]) => {
    const [firstrow, eachrow, lastrow] = templates.map(parse);
    return { columnBits: BigInt(bits), firstrow, eachrow, lastrow };
  });
  const names = ['a', 'b'].map((name) => column(name, 'VARCHAR'));
  const writer = new GroupedRows(parsed, names, (parts) => textTemplate(parts, names));
  return [...rows.flatMap((row) => writer.next(row)), ...writer.end()].join('');
}

test('groups nest, an outer change starts the inner anew, and null differs from empty', () => {
  const groups = [
    [0, '<', '', '>'],
    [1, '{[a|-]:', '', '/[a|-]}'],
    [2, '(', '[b]', ')'],
  ];
  const rows = [
    ['x', '1'],
    ['x', '1'],
    ['x', '2'],
    [null, '2'],
    ['', '2'],
  ];
  expect(grouped(groups, rows)).toBe('<{x:(11)(2)/x}{-:(2)/-}{:(2)/}>');
  expect(grouped(groups, [])).toBe('<>');
  expect(() => grouped([[4, '', 'x', '']], [])).toThrow(
    '--group=4 marks column 3, but the result has 2 columns',
  );
});

test.each(['postgresql', 'mysql', 'sqlite'])(
  'no value changes the shape of a statement for %s',
  (dialect) => {
    const template = parse(`update t set a = 'x[text]y', b = [text], c = 1-[int] where d = '[text:%3s]'`);
    const write = statementTemplate(template, columns, { dialect, backslashEscapes: dialect === 'mysql' });
    const shape = (text) => tokenize(write(columns.map(() => text)), dialect).map(({ kind }) => kind);
    const hostile = fc.string({ unit: fc.constantFrom("'", '\\', '"', '--', ';', ' or ', '\n', '/*', '$$') });
    fc.assert(fc.property(hostile, (text) => void expect(shape(text)).toEqual(shape('a'))));
    expect(write(columns.map(() => '-2'))).toContain('1- -2');
  },
);

test.each([
  ['select 1 -- [text]', 'stands in a comment'],
  ['select $$[text]$$', 'cannot be escaped'],
  [String.raw`select E'\\[text]x'`, 'follows a backslash'],
  ["select '[text]", 'not closed'],
  ["select [text|'], '[text]'", 'not closed'],
])('the statement %s is refused', (template, message) => {
  const rules = { dialect: 'postgresql', backslashEscapes: false };
  expect(() => statementTemplate(parse(template), columns, rules)).toThrow(message);
});

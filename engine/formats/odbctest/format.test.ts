import fc from 'fast-check';
import { EOL } from 'node:os';
import { describe, expect, test } from 'vitest';
import { blockFromRows } from '../../../shared/values/block';
import { readInputRows } from './input-rows';
import { RowEncoder } from './row-encoder';

const defaults = {
  delimiter: ',',
  blanked: [],
  lineBreakText: '\\n',
  spellsNull: false,
  columnsPerLine: [],
  widths: [],
};

function write(rows, format = {}, kinds = rows[0].map(() => 'text')) {
  const encoder = new RowEncoder(
    kinds.map((kind) => ({ kind })),
    { ...defaults, ...format },
  );
  return Buffer.from(encoder.encode(blockFromRows(rows, kinds.length)))
    .toString()
    .replaceAll(EOL, '\n');
}

async function load(text, types, format = {}, { notices = [], pieceLength = Infinity } = {}) {
  async function* pieces() {
    for (let at = 0; at < text.length; at += pieceLength) yield text.slice(at, at + pieceLength);
  }
  const job = { inputFile: 'f', format: { ...defaults, ...format } };
  const all = [];
  for await (const { rows } of readInputRows({ pieces }, [...types], job, (notice) => notices.push(notice)))
    all.push(...rows);
  return all;
}

const cell = fc.option(
  fc.oneof(
    fc.string({ unit: fc.constantFrom(...'ab ,;"\r\næ§😀$&') }),
    fc.constantFrom('NULL', 'x'.repeat(300)),
  ),
);
const table = fc.array(fc.tuple(cell, cell, cell), { minLength: 1 });

describe('writing', () => {
  test.each([
    [{}, [['a', null, '', 'x\r\ny\n']], 'a,,,x\\ny\\n,\n'],
    [{ quote: '"', spellsNull: true }, [['a"b', null, 'NULL']], '"a""b",NULL,"NULL",\n'],
    [{ columnsPerLine: [2, 3] }, [[...'0123456789']], '0,1,\n2,3,4,\n5,6,7,8,9,\n'],
    [{ columnsPerLine: [1, 1, 5] }, [['a', 'b']], 'a,\nb,\n'],
    [{ widths: [3, undefined, 2], delimiter: '' }, [['😀', 'free', 'æøå']], '😀  freeæø\n'],
    [{ lineBreakText: '-"-', blanked: ['-'], widths: [4], quote: '"' }, [['a\nbc']], '"a "" ",\n'],
  ])('%j', (format, rows, text) => {
    expect(write(rows, format)).toBe(text);
  });

  test('binary is upper-case hex, edited like any field', () => {
    const bytes = Uint8Array.of(10, 0xab, 34);
    expect(write([[bytes, bytes]], { widths: [undefined, 3], quote: '"' }, ['binary', 'binary'])).toBe(
      '"0AAB22","0AA",\n',
    );
  });

  test('the byte-copying encoder agrees with the rules applied to strings', () => {
    const format = fc.record({
      delimiter: fc.constantFrom(',', '', '😀'),
      quote: fc.constantFrom(undefined, '"', '§', '$'),
      blanked: fc.subarray([';', 'æ']),
      lineBreakText: fc.constantFrom('', '$&', 'a long; text'),
      widths: fc.array(fc.option(fc.nat(40), { nil: undefined }), { maxLength: 3 }),
    });
    fc.assert(
      fc.property(table, format, (rows, { delimiter, quote = '', blanked, lineBreakText, widths }) => {
        const field = (value, column) => {
          let characters = [...(value ?? '').split(/\r\n|\r|\n/).join(lineBreakText)].map((char) =>
            blanked.includes(char) ? ' ' : char,
          );
          if (widths[column] !== undefined)
            characters = Array.from({ length: widths[column] }, (_, at) => characters[at] ?? ' ');
          const text = characters.map((char) => (char === quote ? char + char : char)).join('');
          return (value === null ? text : quote + text + quote) + delimiter;
        };
        const actual = write(rows, { delimiter, quote: quote || undefined, blanked, lineBreakText, widths });
        expect(actual).toBe(rows.map((row) => `${row.map(field).join('')}\n`).join(''));
      }),
      { numRuns: 300 },
    );
  });
});

describe('reading', () => {
  test('quoted output loads back, wherever the pieces of the file end', async () => {
    await fc.assert(
      fc.asyncProperty(
        table,
        fc.boolean(),
        fc.constantFrom('\n', '\r\n', '\r'),
        fc.integer({ min: 1, max: 50 }),
        async (rows, spellsNull, lineEnd, pieceLength) => {
          const format = { quote: '"', spellsNull, delimiter: ';' };
          const expected = rows.map((row) => row.map((value) => value && value.replace(/\r\n?|\n/g, '\\n')));
          expect(
            await load(write(rows, format).replaceAll('\n', lineEnd), 'ccc', format, { pieceLength }),
          ).toEqual(expected);
        },
      ),
    );
  });

  test.each([
    ['125,Ann Lee,1998-12-4', 'icd', {}, ['125', 'Ann Lee', '1998-12-04']],
    [
      ' +7 ; a ; 4.12.1998 ;12,5;1.234,5;',
      'icdnf',
      { delimiter: ';' },
      ['7', ' a ', '1998-12-04', '12.5', '1234.5'],
    ],
    [
      '1998/12/04,25/12/1998,1:02 PM,1998-12-04T01:02:03.5',
      'ddts',
      {},
      ['1998-12-04', '1998-12-25', '13:02:00', '1998-12-04 01:02:03.5'],
    ],
    [',,NULL', 'icc', {}, [null, '', 'NULL']],
    ['1, "a\r\nb" ,NULL', 'icd', { quote: '"', spellsNull: true }, ['1', 'a\r\nb', null]],
    ['a,b', 'c', { delimiter: '' }, ['a,b']],
  ])('%j', async (text, types, format, row) => {
    expect(await load(text, types, format)).toEqual([row]);
  });

  test.each([
    ['1,04/12/1998', 'id', {}, /^f, line 1, field 2: "04\/12\/1998" is ambiguous/],
    ['id,name\n1,a', 'ic', {}, /line 1, field 1: "id" is not an integer. If this line is a header/],
    ['1,a\n\n2,b,c', 'ic', {}, /line 3, field 3: the line has 3 fields, but the statement has 2/],
    ['1;a', 'ic', {}, /give \/d;/],
    ['1.5', 'i', {}, /is not an integer/],
    ['1998-02-30', 'd', {}, /is not a date/],
    ['1998-02-03 10:00', 'd', {}, /has a time of day/],
    ['1,234', 'n', { delimiter: '\t' }, /ambiguous/],
    ['1.234\n12,5', 'n', { delimiter: ';' }, /line 2.*earlier "1.234"/],
    ['a\n"b\nc', 'c', { quote: '"' }, /line 2, field 1: its opening " is never closed/],
    ['"a"b', 'c', { quote: '"' }, /text follows its closing/],
  ])('%j is refused', async (text, types, format, message) => {
    await expect(load(text, types, format)).rejects.toThrow(message);
  });

  test('without /q, quotes are data and one warning says so', async () => {
    const notices = [];
    expect(await load('"a"\n"b"', 'c', {}, { notices })).toEqual([['"a"'], ['"b"']]);
    expect(notices).toEqual([expect.stringContaining('give /q')]);
  });
});

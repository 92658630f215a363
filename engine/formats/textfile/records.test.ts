import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRecords } from './records';

async function parse(text, pieceLength, firstLine = 1) {
  async function* pieces() {
    for (let at = 0; at < text.length; at += pieceLength) yield text.slice(at, at + pieceLength);
  }
  const all = { fields: [], lines: [] };
  for await (const { fields, lines } of readRecords(
    pieces(),
    { delimiter: ';', quote: '"' },
    firstLine,
    'x',
  )) {
    all.fields.push(...fields);
    all.lines.push(...lines);
  }
  return all;
}

test('records and their line numbers do not depend on where the pieces end', async () => {
  const field = fc.option(fc.string({ unit: fc.constantFrom(...'a ;"\r\n') }));
  const written = (value) =>
    value === null ? '' : /^[a ]+$/.test(value) ? value : `"${value.replaceAll('"', '""')}"`;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(field, { minLength: 2, maxLength: 4 })),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.integer({ min: 1, max: 9 }),
      async (records, lineEnd, pieceLength) => {
        const texts = records.map((record) => record.map(written).join(';') + lineEnd);
        const lines = texts.map(
          (_, index) =>
            1 +
            texts
              .slice(0, index)
              .join('')
              .split(/\r\n?|\n/).length,
        );
        expect(await parse(`"skipped${lineEnd}${texts.join('')}`, pieceLength, 2)).toEqual({
          fields: records,
          lines,
        });
      },
    ),
    { numRuns: 300 },
  );
});

test('a value may span many pieces', async () => {
  const long = 'x\n'.repeat(500_000);
  expect((await parse(`a;"${long}"\nb;c`, 1000)).fields).toEqual([
    ['a', long],
    ['b', 'c'],
  ]);
});

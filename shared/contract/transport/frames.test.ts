import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { blockFromRows, readRows } from '../../values/block';
import { joiningParts, sendInParts } from './frame-parts';
import { decodeFrame, encodeFrame } from './frames';
import { TextEcho } from './text-echo';

test('JSON values and typed arrays come back as they went', () => {
  const json = fc.jsonValue().map((value) => JSON.parse(JSON.stringify(value)));
  const member = fc.oneof(
    json,
    fc.uint8Array(),
    fc.int32Array(),
    fc.float64Array(),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(fc.array(member), (members) => {
      expect(decodeFrame(encodeFrame({ members }))).toEqual({ members });
    }),
  );
});

test('a block crosses at its own size, also as a view of a larger buffer', () => {
  const rows = Array.from({ length: 1000 }, (_, index) => [`row ${index}`, null]);
  const block = blockFromRows(rows, 2);
  const bytes = Buffer.concat([Buffer.alloc(50_000), block.bytes]).subarray(50_000);
  const frame = encodeFrame({ ...block, bytes });
  expect(frame.length).toBeLessThan(bytes.length + block.ends.byteLength + 200);
  expect(readRows(decodeFrame(frame), [{ kind: 'text' }, { kind: 'text' }])).toEqual(rows);
});

test('an array type that cannot cross is refused, not mangled', () => {
  expect(() => encodeFrame({ value: new Uint16Array(1) })).toThrow('Uint16Array');
});

test.each(['\uFEFF', '😀 "é"\n\0', '\uD83D'])('a long text that starts with %j arrives exactly', (start) => {
  const text = start + 'x'.repeat(100_000);
  expect(decodeFrame(encodeFrame({ text })).text === text).toBe(true);
});

test('a long text that the service sent returns as its number, also after the service has sent another', () => {
  const [service, client] = [new TextEcho(), new TextEcho()];
  const [first, second] = ['a', 'b'].map((letter) => letter.repeat(100_000));
  decodeFrame(encodeFrame({ text: first }, { notes: service }), { notes: client });
  const back = encodeFrame({ same: first, edited: `${first}!` }, { echoes: client });
  encodeFrame({ text: second }, { notes: service });
  service.forgetBefore(client.latest);
  expect(back.length).toBeLessThan(101_000);
  expect(decodeFrame(back, { echoes: service })).toEqual({ same: first, edited: `${first}!` });
});

test('frames of any length survive being sent in parts', () => {
  const frames = [5, 60_000, 60_001, 200_000, 7].map((length) =>
    Uint8Array.from({ length }, (_, at) => at % 251),
  );
  const received = [];
  const receiver = joiningParts((frame) => received.push(frame));
  for (const frame of frames) sendInParts(frame, receiver);
  expect(received.map((frame, index) => Buffer.compare(frame, frames[index]))).toEqual([0, 0, 0, 0, 0]);
});

test('what JSON would lose arrives too, and arrays can be read where they lie', () => {
  const message = {
    byNumber: new Map([
      [1, Uint8Array.of(7)],
      [2, null],
    ]),
    widths: [3, undefined],
    limits: [Infinity, NaN],
    ends: Int32Array.of(-1, 5),
  };
  const frame = encodeFrame(message);
  const decoded = decodeFrame(frame, { inPlace: true });
  expect(decoded).toStrictEqual(message);
  expect(decoded.ends.buffer).toBe(frame.buffer);
});

test('a Buffer crosses without its toJSON, which makes a number of each byte', () => {
  const toJSON = vi.fn();
  const bytes = Object.assign(Buffer.from([1, 2]), { toJSON });
  const plain = new Uint8Array([1, 2]);
  expect(decodeFrame(encodeFrame({ bytes, rows: [[bytes]] }))).toEqual({ bytes: plain, rows: [[plain]] });
  expect(toJSON).not.toHaveBeenCalled();
});

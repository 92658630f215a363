import { writeText } from './block';

const encoder = new TextEncoder();
/** Words are copied whole, so up to three bytes past the text may be written. */
const SLACK = 4;

/** Text that is written again and again, held as the words that it is copied in. */
export class Piece {
  readonly length: number;
  readonly words: Int32Array;

  constructor(text: string) {
    const bytes = encoder.encode(text);
    const padded = new Uint8Array(Math.ceil(bytes.length / 4) * 4);
    padded.set(bytes);
    const view = new DataView(padded.buffer);
    this.length = bytes.length;
    this.words = Int32Array.from({ length: padded.length / 4 }, (_, word) => view.getInt32(word * 4, true));
  }
}

export function piecesOf<const Texts extends string[]>(...texts: Texts): { [At in keyof Texts]: Piece } {
  return texts.map((text) => new Piece(text)) as { [At in keyof Texts]: Piece };
}

/** UTF-8 that grows at its end, for output that is made mostly of a block's own bytes. */
export class ByteText {
  length = 0;
  private bytes = new Uint8Array(1 << 16);
  private view = new DataView(this.bytes.buffer);

  private source: Uint8Array = this.bytes;
  private sourceView: DataView = this.view;

  add({ length, words }: Piece): void {
    this.reserve(length);
    const { view } = this;
    for (let word = 0, at = this.length; word < words.length; word++, at += 4)
      view.setInt32(at, words[word]!, true);
    this.length += length;
  }

  addBytes(source: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    if (end - start > 128 || end + SLACK > source.length)
      this.bytes.set(source.subarray(start, end), this.length);
    else {
      if (source !== this.source) this.readFrom(source);
      const { view, sourceView } = this;
      for (let from = start, at = this.length; from < end; from += 4, at += 4)
        view.setInt32(at, sourceView.getInt32(from, true), true);
    }
    this.length += end - start;
  }

  /** Adds the bytes only if all are marked in `set`, and says whether it did. */
  addIfAllIn(set: Uint8Array, source: Uint8Array, start: number, end: number): boolean {
    this.reserve(end - start);
    const { bytes } = this;
    let all = 1;
    for (let from = start, at = this.length; from < end;) all &= set[(bytes[at++] = source[from++]!)]!;
    if (all === 1) this.length += end - start;
    return all === 1;
  }

  addText(text: string): void {
    this.reserve(text.length * 3);
    this.length = writeText(text, this.bytes, this.length);
  }

  /** All so far, valid until more is added. It then starts anew. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  private readFrom(source: Uint8Array): void {
    this.source = source;
    this.sourceView = new DataView(source.buffer, source.byteOffset, source.length);
  }

  private reserve(count: number): void {
    if (this.length + count + SLACK > this.bytes.length) this.grow(count + SLACK);
  }

  private grow(count: number): void {
    const bytes = new Uint8Array(Math.max(this.length + count, Math.ceil(this.bytes.length * 1.5)));
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}

import { blockFromRows, readCell, type RowBlock } from '../../../shared/values/block';
import { UnreadableFile } from '../remarks';
import { readPart } from './workbook';
import { unescapeXml } from './xml-reader';
import type { ZipReader } from './zip-reader';

const STRINGS_PER_BLOCK = 2048;
/** They stay in memory, as any cell may refer to any of them. */
const MAX_BYTES = 1e9;

/** Gathers the text of `<si>` or `<is>`: its runs, without the reading aids of Japanese. */
export class RichText {
  private gathered = '';
  private isInText = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true;
    this.isInText = name === 't' && !this.isPhonetic;
  }

  text(text: string): void {
    if (this.isInText) this.gathered += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    this.isInText = false;
  }

  take(): string {
    const text = unescapeXml(this.gathered);
    this.gathered = '';
    return text;
  }
}

/** A workbook's texts by their number, kept as bytes. */
export async function readSharedStrings(
  zip: ZipReader,
  part: string | undefined,
  name: string,
): Promise<(index: number) => string | undefined> {
  const blocks: RowBlock[] = [];
  const waiting: string[][] = [];
  let bytes = 0;
  const store = (): void => {
    const block = blockFromRows(waiting.splice(0), 1);
    blocks.push(block);
    if ((bytes += block.bytes.length + block.ends.byteLength) > MAX_BYTES)
      throw new UnreadableFile(name, {
        text: `Its different texts take more than the limit of ${MAX_BYTES / 1e9} GB.`,
      });
  };
  const rich = new RichText();
  const close = (element: string): void => {
    rich.close(element);
    if (element === 'si' && waiting.push([rich.take()]) === STRINGS_PER_BLOCK) store();
  };
  if (part && zip.has(part))
    await readPart(zip, part, {
      open: (element) => rich.open(element),
      text: (text) => rich.text(text),
      close,
    });
  store();
  return (index) => {
    const [block, row] = [blocks[Math.floor(index / STRINGS_PER_BLOCK)], index % STRINGS_PER_BLOCK];
    return block && Number.isInteger(row) && row < block.rowCount
      ? (readCell(block, row, 0, false) as string)
      : undefined;
  };
}

// A document's text is kept as lines of JSON: first the whole text, then a line for each batch of
// edits. Typing into a huge script so costs a few bytes a key, and a kill can tear only the last line.
import { open, readFile } from 'node:fs/promises';
import { z } from 'zod';
import { type TextEdit, textEdit } from '../../../shared/contract/services/workspace';
import { fileError } from '../../base/files/file-errors';
import { writeWholeFile } from '../../base/files/open-output';

const VERSION = 1;
const PIECE_LENGTH = 1 << 16;
const WRITTEN_LENGTH = 1 << 18;
/** Past this many bytes of edits, and past the text's own size, the journal starts afresh. */
const MIN_EDIT_BYTES = 1 << 18;

const firstLine = z.object({ version: z.literal(VERSION), text: z.string() });
const editLine = z.array(textEdit);

/** Works on pieces, because copying a 20 MB string for each key typed would take minutes. */
export function applyEdits(text: string, edits: Iterable<TextEdit>): string {
  const cut = (whole: string): string[] =>
    Array.from({ length: Math.ceil(whole.length / PIECE_LENGTH) }, (_, index) =>
      whole.slice(index * PIECE_LENGTH, (index + 1) * PIECE_LENGTH),
    );
  const pieces = cut(text);
  for (const [offset, removed, inserted] of edits) {
    let [first, start] = [0, offset];
    while (first < pieces.length - 1 && start > pieces[first]!.length) start -= pieces[first++]!.length;
    let [end, touched] = [first, ''];
    while (end < pieces.length && (end === first || touched.length < start + removed))
      touched += pieces[end++];
    pieces.splice(
      first,
      end - first,
      ...cut(touched.slice(0, start) + inserted + touched.slice(start + removed)),
    );
  }
  return pieces.join('');
}

/** Escaping a huge text at once would hold up every other call. A cut surrogate pair joins again when read. */
function* firstLineInPieces(text: string): Generator<string> {
  yield `{"version":${VERSION},"text":"`;
  for (let at = 0; at < text.length; at += WRITTEN_LENGTH) {
    yield JSON.stringify(text.slice(at, at + WRITTEN_LENGTH)).slice(1, -1);
  }
  yield '"}\n';
}

function parseLine<T>(schema: z.ZodType<T>, line: string): T | undefined {
  try {
    return schema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

export class Journal {
  /** Of the text on disk. Undefined when that is not known, or nothing can be added to the file. */
  private length: number | undefined;
  private editBytes = 0;

  constructor(readonly file: string) {}

  /** The text as far as the file is sound. A torn last line is to be expected, and is no damage. */
  async read(): Promise<{ text: string; isDamaged: boolean }> {
    const content = await readFile(this.file, 'utf8').catch((error: unknown) =>
      Promise.reject(fileError('read', this.file, error)),
    );
    const [first = '', ...lines] = content.split('\n');
    const isTorn = lines.pop() !== '';
    const start = parseLine(firstLine, first);
    if (!start) return { text: '', isDamaged: true };
    const batches = lines.map((line) => parseLine(editLine, line));
    const damagedAt = batches.indexOf(undefined);
    const sound = (damagedAt < 0 ? batches : batches.slice(0, damagedAt)) as TextEdit[][];
    const text = sound.length > 0 ? applyEdits(start.text, sound.flat()) : start.text;
    this.length = isTorn || damagedAt >= 0 ? undefined : text.length;
    this.editBytes = content.length - first.length;
    return { text, isDamaged: damagedAt >= 0 };
  }

  async write(text: string): Promise<void> {
    this.length = undefined;
    await writeWholeFile(this.file, firstLineInPieces(text), 0o600);
    this.length = text.length;
    this.editBytes = 0;
  }

  /** False if the whole text must be written instead. */
  async append(edits: TextEdit[], length: number): Promise<boolean> {
    const growth = edits.reduce((sum, [, removed, inserted]) => sum + inserted.length - removed, 0);
    const follows = this.length !== undefined && this.length + growth === length;
    this.length = undefined;
    if (!follows || this.editBytes > Math.max(MIN_EDIT_BYTES, length)) return false;
    const line = `${JSON.stringify(edits)}\n`;
    try {
      const handle = await open(this.file, 'r+');
      try {
        const { bytesWritten } = await handle.write(line, (await handle.stat()).size);
        if (bytesWritten < Buffer.byteLength(line)) return false;
      } finally {
        await handle.close();
      }
    } catch {
      // Writing the whole text either mends this or names the cause.
      return false;
    }
    this.length = length;
    this.editBytes += line.length;
    return true;
  }
}

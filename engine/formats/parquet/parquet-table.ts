import { open, type FileHandle } from 'node:fs/promises';
import path from 'node:path';
import { parquetMetadata, parquetSchema, type FileMetaData, type RowGroup, type SchemaTree } from 'hyparquet';
import { countOf } from '../../../shared/base/progress';
import { blockFromRows, type RowBlock } from '../../../shared/values/block';
import type { Cell } from '../../../shared/values/column';
import { fileError } from '../../base/files/file-errors';
import { fileColumn, MAX_COLUMNS, type FileTable, type ScanOptions } from '../file-table';
import { describeOtherKind } from '../other-kinds';
import { joinBlocks } from '../records/join-blocks';
import { cleanHeading, tableNames } from '../records/record-source';
import { asDamage, excerpt, UnreadableFile } from '../remarks';
import { checkUnpackedSize } from '../unpacked-limit';
import { nestedTexts } from './nested-values';
import { isKnownCodec, readBytes, readPages } from './parquet-pages';
import { storedType, type StoredType } from './parquet-values';

const MAX_FOOTER_BYTES = 256e6;
/** A nested column is put together a row group at a time. */
const MAX_NESTED_BYTES = 256e6;
const CELLS_PER_BATCH = 5000;

interface OpenFile {
  handle: FileHandle;
  name: string;
}

async function openFile(file: string): Promise<FileHandle> {
  return open(file, 'r').catch((error: unknown) => Promise.reject(fileError('read', file, error)));
}

async function readFooter({ handle, name }: OpenFile): Promise<FileMetaData> {
  const refuse = (text: string): never => {
    throw new UnreadableFile(name, { text });
  };
  const { size } = await handle.stat();
  const start = Buffer.from(await readBytes(handle, 0, Math.min(size, 2000))).toString('latin1');
  if (start.startsWith('PARE')) refuse('It is an encrypted Parquet file.');
  if (!start.startsWith('PAR1'))
    refuse(size === 0 ? 'It is empty.' : (describeOtherKind(start) ?? 'It is not a Parquet file.'));
  const tail = Buffer.from(await readBytes(handle, Math.max(size - 8, 4), 8));
  const length = tail.readUInt32LE() + 8;
  if (tail.toString('latin1', 4) !== 'PAR1' || length > size) throw new Error('its footer is missing');
  if (length > MAX_FOOTER_BYTES)
    refuse(`Its footer is larger than the limit of ${MAX_FOOTER_BYTES / 1e6} MB.`);
  const footer = parquetMetadata((await readBytes(handle, size - length, length)).buffer, {
    geoparquet: false,
  });

  const chunks = footer.row_groups.flatMap(({ columns }) => columns.map((column) => column.meta_data!));
  const codec = chunks.find((chunk) => !isKnownCodec(chunk.codec))?.codec;
  if (codec) refuse(`It is compressed with ${codec}. Write it with Snappy, Zstandard, gzip or Brotli.`);
  const unpacked = chunks.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0);
  checkUnpackedSize(name, unpacked, size);
  if (footer.row_groups.reduce((sum, group) => sum + group.num_rows, 0n) !== footer.num_rows)
    throw new Error('its counts of rows disagree');
  return footer;
}

const isNested = ({ children, element }: SchemaTree): boolean =>
  children.length > 0 || element.repetition_type === 'REPEATED';

/** The way from the root to each leaf below the last of `above`. */
function leafPaths(above: SchemaTree[]): SchemaTree[][] {
  const { children } = above.at(-1)!;
  return children.length === 0 ? [above] : children.flatMap((child) => leafPaths([...above, child]));
}

/** One column of a row group. Each call gives its next values, and fails if there are too few. */
class ColumnCursor {
  private page: ArrayLike<unknown> = [];
  private at = 0;

  constructor(
    private readonly pages: AsyncIterator<ArrayLike<unknown>>,
    private readonly read: StoredType['read'],
  ) {}

  async fill(rows: Cell[][]): Promise<void> {
    for (const row of rows) {
      while (this.at === this.page.length) {
        const next = await this.pages.next();
        if (next.done) throw new Error('a column has too few values');
        [this.page, this.at] = [next.value, 0];
      }
      const stored = this.page[this.at++];
      if (stored === undefined) throw new Error('a value is missing');
      row.push(stored === null ? null : this.read(stored as never));
    }
  }

  async end(): Promise<void> {
    if (this.at < this.page.length || !(await this.pages.next()).done)
      throw new Error('a column has too many values');
  }
}

function cursorFor(file: OpenFile, group: RowGroup, root: SchemaTree, tree: SchemaTree): ColumnCursor {
  const leaves = leafPaths([root, tree]).map((schemaPath) => {
    const key = schemaPath.at(-1)!.path.join('\0');
    const chunk = group.columns.find(
      (column) => column.meta_data?.path_in_schema.join('\0') === key,
    )?.meta_data;
    if (!chunk) throw new Error(`column ${tree.element.name} is missing`);
    return { schemaPath, chunk };
  });
  if (!isNested(tree))
    return new ColumnCursor(
      readPages(file, leaves[0]!.chunk, leaves[0]!.schemaPath),
      storedType(tree.element).read,
    );

  async function* wholeColumn(): AsyncGenerator<Cell[]> {
    if (
      leaves.reduce((sum, { chunk }) => sum + Number(chunk.total_uncompressed_size), 0) > MAX_NESTED_BYTES
    ) {
      const text = `The nested column ${excerpt(tree.element.name)} has more than the limit of ${MAX_NESTED_BYTES / 1e6} MB in one row group.`;
      throw new UnreadableFile(file.name, { text });
    }
    const gathered: [SchemaTree, unknown[]][] = [];
    for (const { chunk, schemaPath } of leaves) {
      const values: unknown[] = [];
      for await (const page of readPages(file, chunk, schemaPath, values))
        for (let at = 0; page !== values && at < page.length; at++) values.push(page[at]);
      gathered.push([schemaPath.at(-1)!, values]);
    }
    yield nestedTexts(tree, gathered);
  }
  return new ColumnCursor(wholeColumn(), String);
}

async function* readBlocks(
  file: string,
  name: string,
  footer: FileMetaData,
  signal?: AbortSignal,
): AsyncGenerator<RowBlock> {
  const handle = await openFile(file);
  try {
    const root = parquetSchema(footer);
    const perBatch = Math.ceil(CELLS_PER_BATCH / root.children.length);
    for (const group of footer.row_groups.filter((each) => each.num_rows > 0)) {
      const cursors = root.children.map((tree) => cursorFor({ handle, name }, group, root, tree));
      for (let left = Number(group.num_rows); left > 0; left -= perBatch) {
        signal?.throwIfAborted();
        const rows = Array.from({ length: Math.min(left, perBatch) }, (): Cell[] => []);
        for (const cursor of cursors) await cursor.fill(rows);
        yield blockFromRows(rows, cursors.length);
      }
      for (const cursor of cursors) await cursor.end();
    }
  } catch (error) {
    throw asDamage(name, error);
  } finally {
    await handle.close();
  }
}

/** The footer gives the types and the count, so the rows are read only when they are asked for. */
export async function openParquetTable(
  file: string,
  { origin = file, signal }: ScanOptions = {},
): Promise<FileTable> {
  const name = path.basename(origin);
  const handle = await openFile(file);
  try {
    const footer = await readFooter({ handle, name });
    const { children } = parquetSchema(footer);
    if (children.length === 0 || children.length > MAX_COLUMNS)
      throw new UnreadableFile(name, {
        text: `It has ${countOf(children.length, 'column')}; a table has from 1 to ${MAX_COLUMNS}.`,
      });
    const variant = children.find(({ element }) => element.logical_type?.type === 'VARIANT');
    if (variant)
      throw new UnreadableFile(name, {
        text: `Column ${excerpt(variant.element.name)} is a VARIANT. Write it as JSON.`,
      });
    const names = tableNames(children.map(({ element }) => cleanHeading(element.name)));
    return {
      columns: children.map((tree, at) => ({
        ...(isNested(tree) ? fileColumn('', 'TEXT') : storedType(tree.element).column),
        name: names[at]!,
      })),
      rowCount: Number(footer.num_rows),
      remarks: [],
      blocks: () => joinBlocks(readBlocks(file, name, footer, signal)),
    };
  } catch (error) {
    throw asDamage(name, error);
  } finally {
    await handle.close();
  }
}

import { cellEnd, cellStart, type RowBlock } from '../../shared/values/block';
import type { Column } from '../../shared/values/column';
import type { Rows } from '../../shared/values/rows';
import type { Exporter } from './exporter';

/** The first text in the block that holds the separator or a line break. */
function findBreaking(
  block: RowBlock,
  columns: readonly Column[],
  separator: string,
): { row: number; column: number } | undefined {
  const bytes = Buffer.from(block.bytes.buffer, block.bytes.byteOffset, block.bytes.length);
  const signs = [separator, '\n', '\r'].filter((sign) => sign !== '' && bytes.includes(sign));
  for (let cell = 0; signs.length > 0 && cell < block.ends.length; cell++) {
    const column = cell % block.columnCount;
    const value = bytes.subarray(cellStart(block, cell), cellEnd(block, cell));
    if (columns[column]!.kind !== 'binary' && signs.some((sign) => value.includes(sign)))
      return { row: Math.floor(cell / block.columnCount), column };
  }
  return undefined;
}

/** The same exporter of unquoted text, with a note on the first value that no reader could tell from two. */
export function watchingForBreaks(exporter: Exporter, separator: string): Exporter {
  return (results, output, context) => {
    let hasWarned = false;
    async function* watched(rows: Rows): AsyncGenerator<RowBlock> {
      let rowsDone = 0;
      for await (const block of rows.blocks()) {
        const found = hasWarned ? undefined : findBreaking(block, rows.columns, separator);
        if (found) {
          const place = `Row ${rowsDone + found.row + 1}, column ${rows.columns[found.column]!.name}`;
          context.onNote(
            `${place} holds the separator or a line break, so the file cannot be read back rightly. --as csv or --as tsv puts such values in quotes.`,
          );
        }
        hasWarned ||= found !== undefined;
        rowsDone += block.rowCount;
        yield block;
      }
    }
    async function* all(): AsyncGenerator<Rows> {
      for await (const rows of results) yield { columns: rows.columns, blocks: () => watched(rows) };
    }
    return exporter(all(), output, context);
  };
}

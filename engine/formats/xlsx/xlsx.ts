import { WorkbenchError } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import { cellStart, readCell, readRows, type RowBlock } from '../../../shared/values/block';
import { ByteText, Piece, piecesOf } from '../../../shared/values/byte-text';
import { cellText } from '../../../shared/values/cell-text';
import type { Cell, Column } from '../../../shared/values/column';
import type { Rows } from '../../../shared/values/rows';
import { excerpt, valueError } from '../../../shared/values/value-error';
import type { Exporter } from '../exporter';
import { plainCellWriter, Style, textCell, typedCell } from './xlsx-cells';
import { SHEET_END, sheetPath, sheetStart, workbookParts } from './xlsx-parts';
import { ZipWriter } from './zip-writer';

const MAX_ROWS = 1_048_576;
const MAX_COLUMNS = 16_384;
const MAX_CELL_CHARACTERS = 32_767;
/** With a last row of any length, this keeps a sheet below the 4 GB that an entry of the archive may have. */
const MAX_SHEET_BYTES = 2_000_000_000;
const [ROW_START, TAG_END, ROW_END, QUOTE] = piecesOf('<row r="', '">', '</row>', '"');

function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
  );
}

/** A number or date in too narrow a column shows as ####. */
function columnWidths(columns: Column[], sample: Cell[][]): number[] {
  return columns.map(({ name, kind }, index) => {
    const least = Math.max(name.length, kind === 'timestamp' ? 22 : 12);
    return (
      Math.min(
        sample.reduce((width, row) => Math.max(width, row[index]?.length ?? 0), least),
        60,
      ) + 2
    );
  });
}

class Workbook {
  private readonly sheetNames: string[] = [];
  private sheet = { rows: 0, bytes: 0 };

  constructor(
    private readonly zip: ZipWriter,
    private readonly onNote: (note: string) => void,
  ) {}

  async add(source: Rows, name: string): Promise<void> {
    const { columns } = source;
    if (columns.length > MAX_COLUMNS) {
      throw new WorkbenchError(
        'data',
        `A sheet holds ${countOf(MAX_COLUMNS, 'column')}; the result has more.`,
      );
    }
    const cellStarts = columns.map((_, index) => new Piece(`<c r="${columnLetters(index)}`));
    const plainWriters = columns.map(plainCellWriter);
    const xml = new ByteText();
    const keptAsText = new Set<string>();
    let rowNumber = 0;
    let sheets = 0;
    const cellXml = (cell: NonNullable<Cell>, column: Column): string => {
      const typed = typedCell(cell, column);
      if (typed) return typed;
      const text = cellText(cell);
      if (text.length > MAX_CELL_CHARACTERS) {
        const limit = `a cell holds ${countOf(MAX_CELL_CHARACTERS, 'character')}`;
        throw valueError(
          rowNumber,
          column,
          `${limit} and the value ${excerpt(text)} has ${text.length.toLocaleString('en-US')}. Shorten it in the query, or use another format`,
        );
      }
      if (column.kind !== 'text' && column.kind !== 'binary') keptAsText.add(column.name);
      return textCell(text);
    };

    const addRow = (block: RowBlock, row: number): void => {
      const { columnCount, ends, bytes } = block;
      const number = String(++this.sheet.rows);
      const before = xml.length;
      rowNumber++;
      xml.add(ROW_START);
      xml.addText(number);
      xml.add(TAG_END);
      for (let place = 0, index = row * columnCount; place < columnCount; place++, index++) {
        const end = ends[index]!;
        if (end < 0) continue;
        xml.add(cellStarts[place]!);
        xml.addText(number);
        xml.add(QUOTE);
        if (plainWriters[place]?.(xml, bytes, cellStart(block, index), end)) continue;
        const column = columns[place]!;
        xml.addText(cellXml(readCell(block, row, place, column.kind === 'binary')!, column));
      }
      xml.add(ROW_END);
      this.sheet.bytes += xml.length - before;
    };
    for await (const block of source.blocks()) {
      for (let row = 0; row < block.rowCount; row++) {
        if (sheets === 0 || this.sheet.rows === MAX_ROWS || this.sheet.bytes > MAX_SHEET_BYTES) {
          if (sheets > 0) {
            xml.addText(SHEET_END);
            await this.zip.write(xml.take());
          }
          xml.addText(
            await this.startSheet(
              ++sheets > 1 ? `${name} (${sheets})` : name,
              columns,
              readRows(block, columns),
            ),
          );
        }
        addRow(block, row);
      }
      if (xml.length > 0) await this.zip.write(xml.take());
    }
    if (sheets === 0) await this.addEmpty(name, columns);
    else await this.zip.write(SHEET_END);
    if (sheets > 1) this.onNote(`The rows do not fit on one sheet, so they go on over ${sheets} sheets.`);
    if (keptAsText.size > 0) {
      this.onNote(
        `Values that a spreadsheet would round or cannot hold were written as text, in ${[...keptAsText].join(', ')}.`,
      );
    }
  }

  async end(): Promise<void> {
    if (this.sheetNames.length === 0) await this.addEmpty('Result', []);
    for (const [path, xml] of workbookParts(this.sheetNames)) {
      await this.zip.startEntry(path);
      await this.zip.write(xml);
    }
    await this.zip.end();
  }

  private async addEmpty(name: string, columns: Column[]): Promise<void> {
    await this.zip.write((await this.startSheet(name, columns, [])) + SHEET_END);
  }

  private async startSheet(name: string, columns: Column[], sample: Cell[][]): Promise<string> {
    await this.zip.startEntry(`xl/${sheetPath(this.sheetNames.push(name))}`);
    this.sheet = { rows: 1, bytes: 0 };
    const headings = columns.map(
      (column, at) => `<c r="${columnLetters(at)}1"${textCell(column.name, Style.HEADING)}`,
    );
    return `${sheetStart(columnWidths(columns, sample))}<row r="1">${headings.join('')}</row>`;
  }
}

/** A sheet for each result, and further ones for rows that do not fit. */
export const exportXlsx: Exporter = async (results, output, { onNote }) => {
  const workbook = new Workbook(new ZipWriter(output), onNote);
  let count = 0;
  for await (const source of results) await workbook.add(source, ++count > 1 ? `Result ${count}` : 'Result');
  await workbook.end();
};

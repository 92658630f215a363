import path from 'node:path';
import { countOf } from '../../../shared/base/progress';
import type { ReadOptions } from '../../../shared/sources/read-options';
import type { Remark } from '../../../shared/sources/remark';
import { isSameName } from '../../base/ini/ini';
import type { FileTable, ScanOptions } from '../file-table';
import { expectedNames } from '../records/column-plan';
import { classifier, countTitleRecords, decideHeader, titleRemark } from '../records/detect-header';
import {
  cleanHeading,
  filledCount,
  textOf,
  type RecordReading,
  type Records,
  type RecordSource,
  type Value,
} from '../records/record-source';
import { openRecordTable } from '../records/record-table';
import { Tally } from '../records/tally';
import { asDamage, excerpt, UnreadableFile } from '../remarks';
import { readMeanings } from './number-formats';
import { readSharedStrings } from './shared-strings';
import { SheetCells } from './sheet-cells';
import { filledSheets, openArchive, readWorkbook, withArchive, type Sheet, type Workbook } from './workbook';
import { readXml } from './xml-reader';
import type { ZipReader } from './zip-reader';

const SAMPLE_ROWS = 200;
/** Excel stops at a sixteenth of this, and LibreOffice here. */
const MAX_SHEET_ROWS = 16_777_216;

async function chosenSheet(
  zip: ZipReader,
  workbook: Workbook,
  wanted: string | undefined,
  name: string,
): Promise<Sheet> {
  const sheets = wanted === undefined ? await filledSheets(zip, workbook) : workbook.sheets;
  const [sheet, other] = sheets.filter((each) => wanted === undefined || isSameName(each.name, wanted));
  if (sheet && !other) return sheet;
  const listed = sheets.map((each) => excerpt(each.name)).join(', ');
  const start = wanted === undefined ? 'It has several sheets:' : `It has no sheet ${excerpt(wanted)}, only`;
  throw new UnreadableFile(name, { text: `${start} ${listed}.`, setting: 'sheet' });
}

async function* sheetRows(
  file: string,
  name: string,
  part: string,
  cells: SheetCells,
): AsyncGenerator<Records> {
  const zip = await openArchive(file, name);
  const reading = readXml(zip.text(part), cells);
  try {
    while (!(await reading.next()).done) yield cells.take();
  } catch (error) {
    throw asDamage(name, error);
  } finally {
    await reading.return(undefined);
    zip.close();
  }
}

interface SheetLayout {
  /** The row of the header, or the first of the table where there is none. */
  firstRow: number;
  hasHeader: boolean;
  names: string[];
  remarks: Remark[];
}

async function detectSheetLayout(
  batches: AsyncIterable<Records>,
  settings: ReadOptions,
  knownNames: readonly { name: string }[],
): Promise<SheetLayout> {
  const sample: { cells: Value[]; row: number }[] = [];
  for await (const { fields, lines } of batches) {
    fields.forEach((cells, at) => {
      if (lines[at]! > (settings.skipLines ?? 0) && filledCount(cells) > 0)
        sample.push({ cells, row: lines[at]! });
    });
    if (sample.length >= SAMPLE_ROWS) break;
  }
  const width = sample.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const records = sample.map(({ cells }) => Array.from({ length: width }, (_, at) => textOf(cells[at])));
  const familyOf = classifier(settings);
  const mayHaveTitle = settings.skipLines === undefined && settings.header !== false;
  const titleCount = mayHaveTitle ? Math.max(countTitleRecords(records, familyOf), 0) : 0;
  const table = records.slice(titleCount);
  const firstRow = sample[titleCount]?.row ?? 1;
  const { hasHeader, remarks } = decideHeader(table, familyOf, {
    header: settings.header,
    knownNames,
    place: `Row ${firstRow}`,
  });
  if (titleCount > 0) remarks.unshift(titleRemark(records[0]!, countOf(firstRow - 1, 'row')));
  const names = Array.from({ length: width }, (_, at) => (hasHeader ? cleanHeading(table[0]![at]) : ''));
  return { firstRow, hasHeader, names, remarks };
}

export async function sheetRecords(
  file: string,
  settings: ReadOptions = {},
  scan: ScanOptions = {},
): Promise<RecordSource> {
  const { origin = file } = scan;
  const name = path.basename(origin);
  const { sheet, ...context } = await withArchive(file, name, async (zip) => {
    const workbook = await readWorkbook(zip, name);
    return {
      name,
      sheet: await chosenSheet(zip, workbook, settings.sheet, name),
      is1904: workbook.is1904,
      meanings: await readMeanings(zip, workbook.stylesPart),
      stringAt: await readSharedStrings(zip, workbook.stringsPart, name),
    };
  });
  const rowsInto = (cells: SheetCells): AsyncIterable<Records> => sheetRows(file, name, sheet.part, cells);
  const layout = await detectSheetLayout(rowsInto(new SheetCells(context)), settings, expectedNames(scan));
  const { firstRow, hasHeader, names } = layout;
  const { nullText, keepEmptyRows } = settings;

  function read(signal?: AbortSignal): RecordReading {
    const cells = new SheetCells(context);
    const empty = new Tally('row');
    let nextRow = firstRow + Number(hasHeader);
    async function* batches(): AsyncGenerator<Records> {
      for await (const { fields, lines } of rowsInto(cells)) {
        signal?.throwIfAborted();
        const rows: Records = { fields: [], lines: [] };
        const add = (record: Value[], row: number): void =>
          void (rows.fields.push(record), rows.lines.push(row));
        for (const [at, record] of fields.entries()) {
          const row = lines[at]!;
          if (!(row <= MAX_SHEET_ROWS))
            throw new UnreadableFile(name, {
              text: `It has more than the limit of ${countOf(MAX_SHEET_ROWS, 'row')}.`,
            });
          // Formulas that give "" are often filled down far below the table.
          if (row < firstRow + Number(hasHeader) || record.every((value) => value === '')) continue;
          for (; nextRow < row; nextRow++) {
            if (keepEmptyRows) add([], nextRow);
            else empty.add(`row ${nextRow}`);
          }
          nextRow = row + 1;
          while (names.length < record.length) names.push('');
          add(
            nullText === undefined ? record : record.map((value) => (value === nullText ? null : value)),
            row,
          );
        }
        if (rows.lines.length > 0) yield rows;
      }
    }
    const remarks = (): Remark[] => [
      ...layout.remarks,
      ...empty.remarks((rows) => `Left out ${rows} without any value.`, 'keepEmptyRows'),
      ...cells.remarks(),
    ];
    return { batches: batches(), remarks };
  }
  const detected = { sheet: sheet.name, header: hasHeader, skipLines: firstRow - 1 };
  return { name, names, settings, detected, isTyped: true, where: (row) => `row ${row}`, read };
}

export async function openSheetTable(
  file: string,
  options?: ReadOptions,
  scan: ScanOptions = {},
): Promise<FileTable> {
  return openRecordTable(await sheetRecords(file, options, scan), scan);
}

import path from 'node:path';
import { readStart } from '../../base/files/file-start';
import { describeOtherKind } from '../other-kinds';
import { asDamage, UnreadableFile } from '../remarks';
import { readXml, unescapeXml, type XmlHandler } from './xml-reader';
import { ZipReader } from './zip-reader';

export interface Sheet {
  name: string;
  part: string;
}

export interface Workbook {
  sheets: Sheet[];
  /** Its days count from 1904, as in workbooks from old Macs. */
  is1904: boolean;
  stringsPart?: string;
  stylesPart?: string;
}

const otherArchives: [part: string, fault: string][] = [
  ['xl/workbook.bin', 'It is a binary workbook (.xlsb). Save it as .xlsx or CSV.'],
  ['content.xml', 'It is an OpenDocument file (.ods). Save it as .xlsx or CSV.'],
  ['word/document.xml', 'It is a Word document, which cannot be read as a table.'],
  ['ppt/presentation.xml', 'It is a PowerPoint presentation, which cannot be read as a table.'],
];

/** Reads a part to its end. */
export async function readPart(zip: ZipReader, part: string, handler: XmlHandler): Promise<void> {
  const reading = readXml(zip.text(part), handler);
  while (!(await reading.next()).done);
}

/** The parts that `owner` refers to. */
async function relationsOf(
  zip: ZipReader,
  owner: string,
): Promise<{ id: string; type: string; part: string }[]> {
  const { dir, base } = path.posix.parse(owner);
  const relations: { id: string; type: string; part: string }[] = [];
  await readPart(zip, path.posix.join(dir, '_rels', `${base}.rels`), {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id: id = '', Type = '', Target = '' } = attributes();
      const part = path.posix.resolve('/', dir, unescapeXml(Target)).slice(1);
      relations.push({ id, type: path.posix.basename(Type), part });
    },
  });
  return relations;
}

export async function openArchive(file: string, name: string): Promise<ZipReader> {
  try {
    return await ZipReader.open(file, name);
  } catch (error) {
    const start = await readStart(file);
    if (start.startsWith('PK')) throw asDamage(name, error);
    const fault = start === '' ? 'It is empty.' : describeOtherKind(start);
    throw new UnreadableFile(name, {
      text: fault ?? 'It is not an Excel workbook. If it is text, name it .csv.',
    });
  }
}

export async function readWorkbook(zip: ZipReader, name: string): Promise<Workbook> {
  const other = otherArchives.find(([part]) => zip.has(part))?.[1];
  if (other || !zip.has('_rels/.rels'))
    throw new UnreadableFile(name, {
      text: other ?? 'It is a ZIP archive, and no Excel workbook. Unpack it first.',
    });
  const main =
    (await relationsOf(zip, '')).find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
  const relations = await relationsOf(zip, main);
  const partOf = (wanted: string): string | undefined => relations.find(({ type }) => type === wanted)?.part;
  const workbook: Workbook = {
    sheets: [],
    is1904: false,
    stringsPart: partOf('sharedStrings'),
    stylesPart: partOf('styles'),
  };
  await readPart(zip, main, {
    open(element, attributes) {
      if (element === 'workbookPr') workbook.is1904 ||= /^(1|true)$/.test(attributes().date1904 ?? '');
      if (element !== 'sheet') return;
      const id = Object.entries(attributes()).find(([key]) => key.endsWith(':id'))?.[1];
      const relation = relations.find((each) => each.id === id);
      // A sheet may also be a chart or a macro.
      if (relation?.type === 'worksheet')
        workbook.sheets.push({ name: unescapeXml(attributes().name ?? ''), part: relation.part });
    },
  });
  if (workbook.sheets.length === 0) throw new UnreadableFile(name, { text: 'It has no sheet.' });
  return workbook;
}

/** Opens the archive for as long as `work` runs. */
export async function withArchive<T>(
  file: string,
  name: string,
  work: (zip: ZipReader) => Promise<T>,
): Promise<T> {
  const zip = await openArchive(file, name);
  try {
    return await work(zip);
  } catch (error) {
    throw asDamage(name, error);
  } finally {
    zip.close();
  }
}

async function hasValues(zip: ZipReader, { part }: Sheet): Promise<boolean> {
  let isFound = false;
  const reading = readXml(zip.text(part), {
    open: (name) => (isFound ||= name === 'v' || name === 'is' || name === 'f'),
  });
  while (!isFound && !(await reading.next()).done);
  await reading.return(undefined);
  return isFound;
}

/** Without the empty ones, which Excel used to add to every new workbook. */
export async function filledSheets(zip: ZipReader, { sheets }: Workbook): Promise<Sheet[]> {
  const filled: Sheet[] = [];
  for (const sheet of sheets) if (sheets.length === 1 || (await hasValues(zip, sheet))) filled.push(sheet);
  return filled.length > 0 ? filled : sheets.slice(0, 1);
}

export function sheetNames(file: string): Promise<string[]> {
  const name = path.basename(file);
  return withArchive(file, name, async (zip) =>
    (await filledSheets(zip, await readWorkbook(zip, name))).map((sheet) => sheet.name),
  );
}

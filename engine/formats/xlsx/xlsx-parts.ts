import { numberFormats } from './xlsx-cells';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const FIRST_OWN_FORMAT = 164;

export const sheetPath = (number: number): string => `worksheets/sheet${number}.xml`;

/** Up to the first row. The line of headings stays in view. */
export function sheetStart(widths: number[]): string {
  const columns = widths.map(
    (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const view = `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`;
  return `${DECLARATION}<worksheet ${MAIN}>${view}${widths.length > 0 ? `<cols>${columns.join('')}</cols>` : ''}<sheetData>`;
}

export const SHEET_END = '</sheetData></worksheet>';

function relationships(targets: [type: string, path: string][]): string {
  const entries = targets.map(
    ([type, path], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${entries.join('')}</Relationships>`;
}

function styles(): string {
  const list = (name: string, items: string[]): string =>
    `<${name} count="${items.length}">${items.join('')}</${name}>`;
  const font = (extra: string): string => `<font>${extra}<sz val="11"/><name val="Calibri"/></font>`;
  const style = (format: number, fontId: number, extra: string): string =>
    `<xf numFmtId="${format}" fontId="${fontId}" fillId="0" borderId="0"${extra}/>`;
  return [
    `<styleSheet ${MAIN}>`,
    list(
      'numFmts',
      numberFormats.map((code, at) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + at}" formatCode="${code}"/>`),
    ),
    list('fonts', [font(''), font('<b/>')]),
    list(
      'fills',
      ['none', 'gray125'].map((type) => `<fill><patternFill patternType="${type}"/></fill>`),
    ),
    list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    list('cellStyleXfs', [style(0, 0, '')]),
    list('cellXfs', [
      style(0, 0, ' xfId="0"'),
      style(0, 1, ' xfId="0" applyFont="1"'),
      style(0, 0, ' xfId="0" quotePrefix="1"'),
      ...numberFormats.map((_, at) => style(FIRST_OWN_FORMAT + at, 0, ' xfId="0" applyNumberFormat="1"')),
    ]),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ].join('');
}

/** Everything in the archive but the sheets, by path. */
export function workbookParts(sheetNames: string[]): [path: string, xml: string][] {
  const sheets = sheetNames.map((_, at): [string, string] => ['worksheet', sheetPath(at + 1)]);
  const parts: [string, string][] = [...sheets, ['styles', 'styles.xml']];
  const overrides = [['sheet.main', 'workbook.xml'], ...parts].map(
    ([type, path]) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const defaults =
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>';
  const tabs = sheetNames.map(
    (name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  return Object.entries({
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">${defaults}${overrides.join('')}</Types>`,
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(parts),
    'xl/styles.xml': styles(),
  }).map(([path, xml]) => [path, DECLARATION + xml]);
}

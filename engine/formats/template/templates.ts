import { WorkbenchError } from '../../../shared/base/errors';
import type { DialectName } from '../../../shared/dialects';
import { escapeMarkup, notInXml } from '../../../shared/formats/encoding/markup';
import { type Group, GroupedRows } from '../../../shared/formats/templates/groups';
import { textTemplate } from '../../../shared/formats/templates/template';
import { escapeText } from '../../../shared/sql/literals';
import { readRows } from '../../../shared/values/block';
import { excerpt } from '../../../shared/values/value-error';
import { type Exporter, textExporter } from '../exporter';

export const ESCAPES = ['xml', 'json', 'sql'] as const;
export type Escape = (typeof ESCAPES)[number];

const escapers: Record<Escape, (text: string, dialect: DialectName) => string> = {
  xml(text) {
    if (text.search(notInXml) < 0) return escapeMarkup(text);
    throw new WorkbenchError(
      'data',
      `The value ${excerpt(text)} has a control character that XML cannot hold.`,
    );
  },
  json: (text) => JSON.stringify(text).slice(1, -1),
  sql: escapeText,
};

export function templateExporter(
  groups: Group[],
  escape: Escape | undefined,
  dialect: DialectName,
): Exporter {
  const escaper = escape && ((text: string): string => escapers[escape](text, dialect));
  return textExporter((columns) => {
    const grouped = new GroupedRows(groups, columns, (parts) => textTemplate(parts, columns, escaper));
    return {
      start: () => '',
      encode: (block) =>
        readRows(block, columns)
          .map((row) => grouped.next(row).join(''))
          .join(''),
      end: () => grouped.end().join(''),
    };
  });
}

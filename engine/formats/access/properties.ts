// A table's design, as MSysObjects keeps it in the column LvProp.
import { enclose } from '../../../shared/dialects/sql-text';
import { decodeText } from './table-keys';

const NAMES_BLOCK = 0x80;
const BOOLEAN = 1;

export type Properties = Record<string, string | boolean | undefined>;

/** By the name of each column; the table's own are under the empty name. */
export function readProperties(blob: Buffer | null, isOld: boolean): Map<string, Properties> {
  const found = new Map<string, Properties>();
  const names: string[] = [];
  for (let start = 4, end; blob && start + 6 <= blob.length; start = end) {
    end = start + Math.max(blob.readUInt32LE(start), 6);
    const sized = (at: number): Buffer => blob.subarray(at + 2, at + 2 + blob.readUInt16LE(at));
    if (blob.readUInt16LE(start + 4) === NAMES_BLOCK) {
      for (let at = start + 6; at < end; at += 2 + sized(at).length) names.push(decodeText(sized(at), isOld));
      continue;
    }
    const properties: Properties = {};
    found.set(decodeText(sized(start + 10), isOld), properties);
    for (
      let at = start + 6 + blob.readUInt32LE(start + 6);
      at + 8 <= end;
      at += Math.max(blob.readUInt16LE(at), 8)
    ) {
      const value = sized(at + 6);
      properties[names[blob.readUInt16LE(at + 4)] ?? ''] =
        blob[at + 3] === BOOLEAN ? value[0] !== 0 : decodeText(value, isOld);
    }
  }
  return found;
}

/** A default as the designer shows it, in the spelling of SQL where it has one. */
export function defaultAsSql(shown: Properties[string]): string | undefined {
  const text = typeof shown === 'string' ? shown.replace(/^=|\0+$/g, '').trim() : '';
  if (/^(null)?$/i.test(text)) return undefined;
  if (/^(yes|on|true)$/i.test(text)) return 'TRUE';
  if (/^(no|off|false)$/i.test(text)) return 'FALSE';
  if (/^date\(\)$/i.test(text)) return 'CURRENT_DATE';
  const quoted = /^"((?:[^"]|"")*)"$/.exec(text)?.[1];
  return quoted === undefined ? text : enclose(quoted.replaceAll('""', '"'), "'");
}

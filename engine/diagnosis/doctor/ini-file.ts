import { readFile, stat } from 'node:fs/promises';
import { WorkbenchError } from '../../../shared/base/errors';
import type { Location, Problem } from '../../../shared/contract/doctor/report';
import { errorCode, fileError } from '../../base/files/file-errors';
import { decodeText } from '../../base/files/text-file';
import { type IniSection, parseIni } from '../../base/ini/ini';

const MAX_INI_BYTES = 20_000_000;

export interface IniFile {
  state: Location['state'];
  /** As a person reads them, even when unixODBC does not. */
  sections: IniSection[];
  problem?: Problem;
}

/** unixODBC drops a whole file, without a word, unless comments alone precede a `[` at the start of a line. */
function reasonToIgnore(bytes: Buffer): [why: string, advice: string] | undefined {
  if (bytes.subarray(0, 4096).includes(0)) return ['it is UTF-16, or no text at all', 'Save it as UTF-8.'];
  const text = bytes.toString('latin1');
  if (text.startsWith('\xEF\xBB\xBF')) {
    return ['it starts with a byte-order mark', 'Save it as UTF-8 without the mark (BOM).'];
  }
  if (text.includes('\r') && !text.trimEnd().includes('\n') && /\r./s.test(text.trim())) {
    return ['its lines end in a bare carriage return', 'Save it with Unix line ends.'];
  }
  const lines = text.split('\n');
  const first = lines.findIndex((line) => !/^[ \t\r]*([;#]|$)/.test(line));
  if (first < 0 || lines[first]!.startsWith('[')) return undefined;
  return lines[first]!.trimStart().startsWith('[')
    ? [`its first [section] heading, on line ${first + 1}, is indented`, 'Remove the blanks in front of it.']
    : [
        `line ${first + 1} stands above the first [section] heading`,
        'Remove that line, or put # in front of it.',
      ];
}

async function readBytes(file: string): Promise<Buffer> {
  const stats = await stat(file);
  if (stats.size > MAX_INI_BYTES) {
    throw new WorkbenchError('file', `${file} is larger than the limit of ${MAX_INI_BYTES / 1e6} MB.`);
  }
  // A pipe would keep us waiting, and /dev/null is a usual way to say "nothing".
  return stats.isFile() || stats.isDirectory() ? readFile(file) : Buffer.alloc(0);
}

export async function examineIniFile(file: string): Promise<IniFile> {
  try {
    const bytes = await readBytes(file);
    const sections = parseIni((await decodeText(bytes, file)).text);
    const [why, advice] = reasonToIgnore(bytes) ?? [];
    if (!why || !advice) return { state: 'read', sections };
    const message = `unixODBC ignores all of ${file}, because ${why}.`;
    return { state: 'ignored', sections, problem: { cause: 'configuration-ignored', message, advice } };
  } catch (error) {
    const code = errorCode(error);
    if (code === 'ENOENT' || code === 'ENOTDIR') return { state: 'missing', sections: [] };
    const advice =
      code === 'EISDIR'
        ? 'ODBCINI names a file, such as /opt/odbc/odbc.ini; only ODBCSYSINI names a folder.'
        : code === 'EACCES'
          ? 'Give this user read access to the file and to the folders above it.'
          : 'Replace it with a plain text file in UTF-8.';
    const { message } = fileError('read', file, error);
    return {
      state: 'unreadable',
      sections: [],
      problem: { cause: 'configuration-unreadable', message, advice },
    };
  }
}

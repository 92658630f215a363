// Exports each type in one format, and reads the files with programs that are not ours.
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { marked } from 'marked';
import { DuckDBInstance } from '@duckdb/node-api';
import { exportDetour } from '../../engine/database/dialects/detour';
import { formatExporter } from '../../engine/formats';
import { formats, type ExportFormat } from '../../shared/formats';
import type { Held } from './judge';
import { exactResults, withoutRefused, type Column } from './routes';
import type { Tally } from './setting';
type Cells = (Held | null)[];
const text = (value: unknown): Held | null =>
  value === null || value === undefined ? null : { sort: 'text', text: String(value) };

function readWithPython(files: string[]): unknown[] {
  const script = path.resolve(__dirname, '../support/read-export.py');
  const printed = execFileSync('/usr/bin/python3', [script, ...files], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return printed
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

function readMarkdown(file: string): Cells {
  const [{ rows }] = marked.lexer(readFileSync(file, 'utf8'));
  const plain = (token) =>
    token.raw === '<br>' ? '\n' : token.type === 'escape' ? token.raw.slice(1) : token.raw;
  return rows.map(([, cell]) =>
    cell.text === '*NULL*'
      ? null
      : text(
          cell.tokens
            .map(plain)
            .join('')
            .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
        ),
  );
}

async function readParquet(files: string[], types: string[]): Promise<Cells[]> {
  const duck = await (await DuckDBInstance.create()).connect();
  await duck.run("set TimeZone = 'Pacific/Chatham'");
  const all: Cells[] = [];
  for (const file of files) {
    const [[, type]] = (await duck.runAndReadAll(`describe select v from '${file}'`)).getRows();
    const rows = (
      await duck.runAndReadAll(`select ${type === 'BLOB' ? 'hex(v)' : 'v::varchar'} from '${file}'`)
    ).getRows();
    all.push(rows.map(([value]) => text(value)));
    types.push(String(type));
  }
  duck.closeSync();
  return all;
}

async function readFiles(format: ExportFormat, files: string[], types: string[]): Promise<Cells[]> {
  if (format === 'parquet') return readParquet(files, types);
  if (format === 'markdown') return files.map(readMarkdown);
  return readWithPython(files).map((rows) =>
    format === 'xlsx'
      ? rows.Result.slice(1).map(([, cell]) =>
          cell?.[0] === 'd' ? { sort: 'clock', text: cell[1] } : text(cell?.[1]),
        )
      : rows.slice(1).map(([, value]) => text(value)),
  );
}

/** What the independent reader can be expected to give. */
function asReadable(format: ExportFormat, source: Held | null): Held | null {
  // Python's reader does not tell the empty field of a NULL from "".
  if (!source) return format === 'csv' || format === 'tsv' ? text('') : null;
  if (source.sort === 'bytes') return text(source.text);
  // Markdown is for the eye, and has one kind of line break.
  return format === 'markdown' ? { ...source, text: source.text.replaceAll('\r\n', '\n') } : source;
}

/** Returns each column's type in the file, for a format that has types. */
export async function tryFileRoute(format: ExportFormat, columns: Column[], tally: Tally): Promise<string[]> {
  const exporter = await formatExporter(format);
  const written: { column: Column; file: string; ids: number[] }[] = [];
  for (const column of columns) {
    const file = path.join(column.end.sources.folder, `${randomUUID()}.${format}`);
    const ids = await withoutRefused(column, format, tally, async () => {
      const parts: Buffer[] = [];
      const output = { write: async (data) => void parts.push(Buffer.from(data)) };
      await exporter(exactResults(column, exportDetour(formats[format].write, {})), output, { onNote() {} });
      writeFileSync(file, Buffer.concat(parts));
    });
    if (ids.length > 0) written.push({ column, file, ids });
  }
  const types: string[] = [];
  const read = await readFiles(
    format,
    written.map(({ file }) => file),
    types,
  );
  written.forEach(({ column, ids }, index) =>
    ids.forEach((id, row) =>
      tally.compare(
        `${column.type} ${format}`,
        asReadable(format, column.held.get(id)!),
        read[index][row],
        column.notes,
      ),
    ),
  );
  return types;
}

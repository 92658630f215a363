import { EOL } from 'node:os';
import type { FormatOptions } from '../engine/formats/formats';
import type { CopyMode } from '../engine/formats/sql/copy-mode';
import { type Escape, ESCAPES } from '../engine/formats/template/templates';
import { type DialectName, dialectNamed, DIALECTS } from '../shared/dialects/index';
import { EXPORT_FORMATS, type ExportFormat, isBinaryFormat } from '../shared/formats/export-formats';
import type { Group } from '../shared/formats/templates/groups';
import { expandEscapes, parseTemplate } from '../shared/formats/templates/template';
import type { TableName } from '../shared/sql/names';
import { parseTableName } from '../shared/sql/table-reference';
import { type OptionRules, type Options, usageError } from './options';

export const outputRules = {
  fieldseparator: { value: true },
  'no-header': {},
  as: { value: true },
  spreadsheet: {},
  format: { value: true },
  group: { value: true, repeatable: true },
  firstrow: { value: true, repeatable: true },
  eachrow: { value: true, repeatable: true },
  lastrow: { value: true, repeatable: true },
  escape: { value: true },
  create: { value: true },
  insert: { value: true },
  createinsert: { value: true },
  insertvalues: { value: true },
  dialect: { value: true },
  types: { value: true },
  target: { value: true },
  outputfile: { value: true },
} satisfies OptionRules;

type OptionName = keyof typeof outputRules;

/** How rows are written. */
export type Layout =
  | ({ kind: 'plain' } & FormatOptions)
  | ({ kind: 'format'; format: ExportFormat } & FormatOptions)
  | { kind: 'template'; groups: Group[]; escape?: Escape; dialect?: DialectName }
  | {
      kind: 'table';
      table: TableName;
      mode: CopyMode;
      rowLists: boolean;
      dialect?: DialectName;
      typesFile?: string;
    };

/** Where they go. */
export type Target =
  | { kind: 'stdout' | 'clipboard' }
  | { kind: 'append' | 'replace'; path: string }
  | { kind: 'odbc'; source: string };

const templateOptions = ['format', 'group', 'firstrow', 'eachrow', 'lastrow'] as const;
const tableOptions = ['create', 'insert', 'createinsert', 'insertvalues'] as const;

function readTarget(options: Options): Target {
  const name = options.oneOf(['target', 'outputfile']);
  const value = (name && options.value(name)) ?? 'stdout';
  if (value === '') throw usageError(`--${name} is empty.`);
  if (name === 'outputfile') return value === '-' ? { kind: 'stdout' } : { kind: 'replace', path: value };
  const word = value.toLowerCase();
  if (word === 'stdout' || word === 'clipboard') return { kind: word };
  if (/^file:./.test(word)) return { kind: 'append', path: value.slice('file:'.length) };
  if (/^odbc;./.test(word)) return { kind: 'odbc', source: value.slice('ODBC;'.length) };
  throw usageError(
    '--target must be stdout, clipboard, file:PATH or "ODBC;CONNECTION" (in quotes, for the shell).',
  );
}

/** A template belongs to the last --group before it. --format is written for each row inside all groups. */
function readGroups(options: Options): Group[] {
  const groups: Group[] = [];
  for (const { name, value } of options.given) {
    if (name === 'group') {
      if (!/^(\d+|0x[\da-f]+)$/i.test(value)) {
        throw usageError(
          '--group must be a whole number: 1 for the first column, 2 for the second, 3 for both, 4 for the third.',
        );
      }
      groups.push({ columnBits: BigInt(value) });
    } else if (name === 'firstrow' || name === 'eachrow' || name === 'lastrow') {
      if (groups.length === 0) groups.push({ columnBits: 0n });
      const group = groups.at(-1)!;
      if (group[name]) throw usageError(`--${name} is given twice for one --group.`);
      group[name] = parseTemplate(value, EOL);
    }
  }
  const format = options.value('format');
  if (format !== undefined) groups.push({ columnBits: 0n, eachrow: parseTemplate(format, EOL) });
  if (groups.some((group) => group.firstrow ?? group.eachrow ?? group.lastrow)) return groups;
  throw usageError('--group needs --firstrow, --eachrow or --lastrow.');
}

function readDialect(options: Options): DialectName | undefined {
  const name = options.value('dialect');
  return name === undefined ? undefined : (dialectNamed(name) ?? options.choice('dialect', DIALECTS));
}

function readTableLayout(options: Options): Layout {
  const inserts = options.oneOf(['insert', 'insertvalues', 'createinsert']);
  options.oneOf(['create', 'createinsert']);
  const name = options.value(inserts ?? 'create')!;
  const created = options.value('create') ?? options.value('createinsert');
  if (created !== undefined && created !== name)
    throw usageError(`--create and --${inserts} name different tables.`);
  return {
    kind: 'table',
    table: parseTableName(name),
    mode: created === undefined ? 'insert' : inserts ? 'createinsert' : 'create',
    rowLists: inserts === 'insertvalues',
    dialect: readDialect(options),
    typesFile: options.value('types'),
  };
}

function readDelimitedLayout(options: Options, target: Target): Layout {
  // Tab-separated text in a file named .xlsx would be of use to nobody.
  const path = target.kind === 'replace' ? target.path.toLowerCase() : '';
  const format =
    options.choice('as', EXPORT_FORMATS) ??
    EXPORT_FORMATS.find((each) => isBinaryFormat(each) && path.endsWith(`.${each}`));
  const given = options.value('fieldseparator');
  const separator = given === undefined ? undefined : expandEscapes(given, EOL);
  const details = { separator, header: !options.has('no-header'), spreadsheet: options.has('spreadsheet') };
  if (!format) return { kind: 'plain', ...details };
  if (separator !== undefined && !/^[^"\r\n]$/u.test(separator)) {
    throw usageError(
      `With --as ${format}, --fieldseparator must be one character, and no quote or line end.`,
    );
  }
  return { kind: 'format', format, ...details };
}

function readLayout(options: Options, target: Target): Layout {
  const template = templateOptions.find((name) => options.has(name));
  const table = tableOptions.find((name) => options.has(name));
  options.oneOf(['as', template, table].filter((name) => name !== undefined));
  if (table) return readTableLayout(options);
  if (!template) return readDelimitedLayout(options, target);
  return {
    kind: 'template',
    groups: readGroups(options),
    escape: options.choice('escape', ESCAPES),
    dialect: readDialect(options),
  };
}

/** An option that would have no effect is a mistake worth telling. */
function refuseIdleOptions(options: Options, layout: Layout, { kind: target }: Target): void {
  const isQuoted = layout.kind === 'format' && (layout.format === 'csv' || layout.format === 'tsv');
  const isDelimited = isQuoted || layout.kind === 'plain';
  const escape = layout.kind === 'template' ? layout.escape : undefined;
  const needs: [OptionName, isMet: boolean, what: string][] = [
    ['fieldseparator', isDelimited, 'the default output, --as csv or --as tsv'],
    ['no-header', isDelimited, 'the default output, --as csv or --as tsv'],
    ['spreadsheet', isQuoted, '--as csv or --as tsv'],
    [
      'escape',
      escape !== undefined && (target !== 'odbc' || escape === 'sql'),
      'a template that is written as text',
    ],
    [
      'dialect',
      target !== 'odbc' && (layout.kind === 'table' || escape === 'sql'),
      'SQL that is written as text',
    ],
    ['types', layout.kind === 'table', '--create, --insert or --createinsert'],
  ];
  const idle = needs.find(([name, isMet]) => options.has(name) && !isMet);
  if (idle) throw usageError(`--${idle[0]} applies only to ${idle[2]}.`);
}

export function readOutputOptions(options: Options): { layout: Layout; target: Target } {
  const target = readTarget(options);
  const layout = readLayout(options, target);
  refuseIdleOptions(options, layout, target);
  if (target.kind === 'odbc' && layout.kind !== 'table' && layout.kind !== 'template') {
    throw usageError(
      'An ODBC target needs --createinsert TABLE, --insert TABLE, --create TABLE or --format STATEMENT.',
    );
  }
  const takesBytes = target.kind === 'replace' || (target.kind === 'stdout' && !process.stdout.isTTY);
  if (layout.kind === 'format' && isBinaryFormat(layout.format) && !takesBytes) {
    throw usageError(`--as ${layout.format} makes a binary file of its own. Name it with --outputfile.`);
  }
  return { layout, target };
}

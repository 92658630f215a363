import { EOL } from 'node:os';
import type { CopyMode } from '../engine/formats/sql/copy-mode';
import { ESCAPES, type Escape } from '../engine/formats/template/templates';
import { dialectNamed, DIALECTS, type DialectName } from '../shared/dialects';
import type { Group } from '../shared/formats/templates/groups';
import { parseTemplate } from '../shared/formats/templates/template';
import { LOAD_OPTIONS, type LoadMode, type LoadOptions } from '../shared/sources/load-options';
import { parseTableName } from '../shared/sql/table-reference';
import type { TableName } from '../shared/values/table';
import { givenValues, rulesOf } from './declared-options';
import {
  outputFileRules,
  readFormatChoice,
  refuseBinaryFormat,
  refuseIdleWriteOptions,
  type FormatChoice,
} from './format-options';
import { targetDriverOptionRules } from './driver-option';
import { usageError, type OptionRules, type Options } from './options';
import { readOnlyRules, timeoutRules } from './statement-options';

export const sqlRules = {
  input: { value: 'FILE', repeatable: true, help: 'Statements with ; between them' },
  ...timeoutRules,
  ...readOnlyRules,
} satisfies OptionRules;

export const layoutRules = {
  format: {
    value: 'TEMPLATE',
    help: String.raw`Text for each row: [col], [col:fmt], [col|text for NULL], \n, \t, \[
fmt: %5d, %05d, %8.2f, %8,2f, %10s, %20,10s, YYYY-MM-DD hh:mm:ss.999`,
  },
  group: {
    value: 'N',
    repeatable: true,
    help: 'Starts a group of rows; repeat it to nest. N adds up the columns\nwhose change starts a group: 1, 2, 4, 8 … and 0 is the whole result',
  },
  firstrow: { value: 'TEMPLATE', repeatable: true, help: "Text for a group's first row" },
  eachrow: { value: 'TEMPLATE', repeatable: true, help: 'Text for each of its rows' },
  lastrow: { value: 'TEMPLATE', repeatable: true, help: 'Text for its last row' },
  escape: { value: ESCAPES.join('|'), help: 'Escape the values in templates' },
  create: { value: 'TABLE', help: 'CREATE TABLE for the result' },
  insert: { value: 'TABLE', help: 'An INSERT for each row' },
  createinsert: { value: 'TABLE', help: 'Both' },
  insertvalues: { value: 'TABLE', help: 'Many rows in one INSERT' },
  dialect: { value: 'NAME', help: DIALECTS.join(', ') },
  types: { value: 'FILE', help: 'Type names as saved by the workbench' },
  addschema: { value: 'FILE', help: 'Describe the result in the schema.ini beside FILE' },
} satisfies OptionRules;

export const targetRules = {
  ...outputFileRules,
  target: {
    value: 'TARGET',
    help: `file:PATH appends to a file, and clipboard replaces the clipboard's text.
"ODBC;SOURCE" copies to that database in one transaction, or runs --format's text
there. ODBCWB_TARGET_PASSWORD keeps its password off the command line`,
  },
  ...targetDriverOptionRules,
  upsert: { value: 'TABLE', help: 'Update the rows whose key the table has, and insert the others' },
  'replace-rows': { value: 'TABLE', help: "Delete the table's rows and load these, in one transaction" },
  ...rulesOf(LOAD_OPTIONS),
  verify: { help: 'Read the copied rows back before the commit. A difference rolls the copy back' },
} satisfies OptionRules;

/** How rows are written. */
export type Layout =
  | ({ kind: 'format' } & FormatChoice)
  | { kind: 'template'; groups: Group[]; escape?: Escape; dialect?: DialectName; encoding?: string }
  | {
      kind: 'table';
      table: TableName;
      typedName: string;
      mode: CopyMode;
      /** For a database as the target. Its mode replaces the one above. */
      load: LoadOptions & { mode?: LoadMode };
      rowLists: boolean;
      verify: boolean;
      dialect?: DialectName;
      typesFile?: string;
      encoding?: string;
    };

/** Where they go. */
export type Target =
  | { kind: 'stdout' | 'clipboard' }
  | { kind: 'append' | 'replace'; path: string }
  | { kind: 'odbc'; source: string };

const templateOptions = ['format', 'group', 'firstrow', 'eachrow', 'lastrow'] as const;
const tableOptions = ['create', 'insert', 'createinsert', 'insertvalues', 'upsert', 'replace-rows'] as const;
const loadModes: Partial<Record<string, LoadMode>> = { upsert: 'upsert', 'replace-rows': 'replace' };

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
  const inserts = options.oneOf(['insert', 'insertvalues', 'createinsert', 'upsert', 'replace-rows']);
  options.oneOf(['create', 'createinsert', 'upsert', 'replace-rows']);
  const mode = loadModes[inserts ?? ''];
  const name = options.value(inserts ?? 'create')!;
  const created = options.value('create') ?? options.value('createinsert');
  if (created !== undefined && created !== name)
    throw usageError(`--create and --${inserts} name different tables.`);
  return {
    kind: 'table',
    table: parseTableName(name),
    typedName: name,
    mode: created === undefined ? 'insert' : inserts ? 'createinsert' : 'create',
    load: { ...givenValues<LoadOptions>(LOAD_OPTIONS, options), ...(mode && { mode }) },
    rowLists: inserts === 'insertvalues',
    verify: options.has('verify'),
    dialect: readDialect(options),
    typesFile: options.value('types'),
    encoding: options.value('output-encoding'),
  };
}

function readLayout(options: Options, target: Target): Layout {
  const template = templateOptions.find((name) => options.has(name));
  const table = tableOptions.find((name) => options.has(name));
  options.oneOf(['as', template, table].filter((name) => name !== undefined));
  if (!table && !template)
    return { kind: 'format', ...readFormatChoice(options, target.kind === 'replace' ? target.path : '') };
  refuseIdleWriteOptions(options, undefined);
  if (table) return readTableLayout(options);
  return {
    kind: 'template',
    groups: readGroups(options),
    escape: options.choice('escape', ESCAPES),
    encoding: options.value('output-encoding'),
    dialect: readDialect(options),
  };
}

/** An option that would have no effect is a mistake worth telling. */
function refuseIdleOptions(options: Options, layout: Layout, { kind: target }: Target): void {
  const escape = layout.kind === 'template' ? layout.escape : undefined;
  const isLoad = target === 'odbc' && layout.kind === 'table' && layout.mode !== 'create';
  const load = 'rows that are copied into a table, with --target "ODBC;SOURCE"';
  const needs: [name: string, isMet: boolean, what: string][] = [
    ...['upsert', 'replace-rows', 'rejects', 'dry-run'].map((name): [string, boolean, string] => [
      name,
      isLoad,
      load,
    ]),
    ['key', options.has('upsert'), '--upsert'],
    ['max-rejects', options.has('rejects'), '--rejects'],
    ['output-encoding', target !== 'odbc' && target !== 'clipboard', 'a file or standard output'],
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
    ['target-driver-option', target === 'odbc', '--target "ODBC;SOURCE"'],
    ['verify', isLoad, 'rows that are copied into a table'],
    ['types', layout.kind === 'table', '--create, --insert or --createinsert'],
  ];
  const idle = needs.find(([name, isMet]) => options.has(name) && !isMet);
  if (idle) throw usageError(`--${idle[0]} applies only to ${idle[2]}.`);
}

export function readOutputOptions(options: Options): { layout: Layout; target: Target } {
  const target = readTarget(options);
  const layout = readLayout(options, target);
  refuseIdleOptions(options, layout, target);
  if (options.value('rejects') === '') throw usageError('--rejects is empty.');
  if (target.kind === 'odbc' && layout.kind !== 'table' && layout.kind !== 'template') {
    throw usageError(
      'An ODBC target needs --createinsert, --insert, --upsert, --replace-rows or --create TABLE, or --format STATEMENT.',
    );
  }
  const takesBytes = target.kind === 'replace' || (target.kind === 'stdout' && !process.stdout.isTTY);
  if (layout.kind === 'format' && !takesBytes) refuseBinaryFormat(layout);
  return { layout, target };
}

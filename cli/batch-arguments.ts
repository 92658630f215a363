import { refuseSameFile, type NamedFiles } from '../engine/base/files/same-file';
import { buildDate, productName, version } from '../engine/base/installation';
import { FIELD_TYPES, type BatchJob, type FieldType } from '../engine/formats/odbctest/job';
import type { StatusJob } from '../engine/jobs/batch/run-batch';
import { WorkbenchError } from '../shared/base/errors';
import { PASSWORD_MASK } from '../shared/sources/connection-string';
import { maskConnectionString } from '../shared/sql/analysis/mask-secrets';
import { bitsRules, chosenBits } from './bits-option';
import { chosenDriverOptions, driverOptionRules } from './driver-option';
import { parseOptions, type OptionRules } from './options';

const FLAGS = 'vimocn';
const VALUED = 'supdqrbfxhwet';
/** Options whose value is a name, which may stand in quotes. */
const NAMES = 'swe';
const MAX_WIDTH = 1_000_000;

/** ODBCTEST has no such options, so they are spelled as those of the other commands. */
export const longRules = {
  'input-encoding': { value: 'NAME', help: 'Of the /e and /w files, such as windows-1250, ansi or oem' },
  'output-encoding': { value: 'NAME', help: 'Of the output, in place of UTF-8' },
  ...bitsRules,
  ...driverOptionRules,
} satisfies OptionRules;

interface Option {
  letter: string;
  value: string;
}

function wrong(argument: string, cause: string): WorkbenchError {
  return new WorkbenchError('usage', `${argument}: ${cause}`);
}

function shown({ letter, value }: Option): string {
  if (letter === 'p') return `/p${PASSWORD_MASK}`;
  return `/${letter}${letter === 's' ? maskConnectionString(value) : value}`;
}

/** Takes off quotes that the shell left in, and takes from `rest` the words that it split off. */
function unquote(start: string, rest: string[], label: string): string {
  const quote = /^["']/.exec(start)?.[0];
  if (!quote) return start;
  let name = start.slice(1);
  while (!name.endsWith(quote)) {
    if (rest.length === 0) throw wrong(label, `the ${quote} is not closed.`);
    name += ` ${rest.shift()}`;
  }
  return name.slice(0, -1);
}

function takeOutputFile(words: string[]): string {
  const first = words.shift() ?? '';
  // The quote may also open before the equals sign.
  const name = /^(["']?)=(.*)$/s.exec(first);
  const file = name && unquote(name[1]! + name[2]!, words, first);
  if (!file)
    throw wrong(first || 'batch', 'the first argument must be = and the output file, as in =out.txt or =-.');
  return file;
}

/** Moves the long options that come next, with their values, from `words` to `taken`. */
function takeLongOptions(words: string[], taken: string[]): void {
  for (;;) {
    const [, name = '', equals] = /^--([\w-]+)(?:$|(=))/.exec(words[0] ?? '') ?? [];
    if (!Object.hasOwn(longRules, name)) return;
    taken.push(...words.splice(0, equals ? 1 : 2));
  }
}

/** SQL may start with a comment, and that is no option. */
function takeOptions(words: string[], longWords: string[]): Option[] {
  const options: Option[] = [];
  takeLongOptions(words, longWords);
  while (/^\/(?!\*)/.test(words[0] ?? '')) {
    const word = words.shift()!;
    const letter = word.charAt(1);
    if (letter === '' || !(FLAGS + VALUED).includes(letter)) {
      // What follows a mistyped /p or /s may be a password.
      const name = /[ps]/i.test(letter) || word.includes('=') ? `/${letter}…` : word;
      const isUpperCase = letter !== '' && (FLAGS + VALUED).includes(letter.toLowerCase());
      throw wrong(
        name,
        `no such option.${isUpperCase ? ` Options are lower case: /${letter.toLowerCase()}.` : ''}`,
      );
    }
    const value = word.slice(2);
    if (FLAGS.includes(letter) && value !== '') {
      throw wrong(word.replace(/p.+/s, 'p…'), `/${letter} takes no value, and options are not grouped.`);
    }
    options.push({ letter, value: NAMES.includes(letter) ? unquote(value, words, `/${letter}`) : value });
    takeLongOptions(words, longWords);
  }
  return options;
}

function character(option: Option): string {
  const value = option.value === '\\t' ? '\t' : option.value;
  if ([...value].length !== 1)
    throw wrong(shown(option), `/${option.letter} takes one character, or \\t for a tab.`);
  return value;
}

function name(option: Option): string {
  if (option.value === '') throw wrong(shown(option), 'the name must follow the letter, with no space.');
  return option.value;
}

function lineLengths(option: Option): number[] {
  if (!/^0*[1-9]\d*(,0*[1-9]\d*)*$/.test(option.value)) {
    throw wrong(shown(option), '/b takes numbers of columns from 1 up, as in /b2,3.');
  }
  return option.value.split(',').map(Number);
}

function widths(option: Option): (number | undefined)[] {
  const list = option.value.split(',').map((width) => (width === '' ? undefined : Number(width)));
  if (!/^,*\d[\d,]*$/.test(option.value) || list.some((width = 0) => width > MAX_WIDTH)) {
    throw wrong(shown(option), `/f takes column widths up to ${MAX_WIDTH}, as in /f5,,8.`);
  }
  return list;
}

function fieldTypes(option: Option): FieldType[] {
  const types = [...option.value].map((letter) => FIELD_TYPES.find((type) => type === letter));
  if (types.length === 0 || types.includes(undefined)) {
    throw wrong(shown(option), `/t takes a letter for each field, out of ${FIELD_TYPES.join(', ')}.`);
  }
  return types as FieldType[];
}

function translate(sql: string, option: Option): string {
  const standIns = [...option.value];
  if (standIns.length !== 0 && standIns.length !== 4) {
    throw wrong(shown(option), '/x takes four characters, which stand for ( ) < >, or none.');
  }
  return [...sql].map((char) => '()<>'[standIns.indexOf(char)] ?? char).join('');
}

function checkComplete(job: BatchJob): void {
  const usage = (message: string): WorkbenchError => new WorkbenchError('usage', message);
  const hasSql = job.sql !== '' || job.sqlFile !== undefined;
  const onlyAsks = job.showsDrivers || (job.headLines.length > 0 && !job.connect);
  if (!hasSql && (!onlyAsks || job.inputFile))
    throw usage('No SQL is given. Put it after the options, or name a file with /wFILE.');
  if (hasSql && !job.connect) throw usage('No data source is given. Name one with /sNAME, before the SQL.');
  if (job.format.quote === job.format.delimiter)
    throw wrong('/q', 'the quote must differ from the delimiter.');
}

/** Of a wrong command line: where its error must go, if it has an output file and /m. */
export function statusJobOf(args: string[]): StatusJob | undefined {
  const words = [...args];
  try {
    const outputFile = takeOutputFile(words);
    const inputs = words
      .filter((word) => /^\/[ew]./i.test(word))
      .map((word): NamedFiles[number] => ['', word.slice(2).replace(/^["']|["']$/g, '')]);
    refuseSameFile([['', outputFile]], inputs);
    return words.includes('/m') ? { outputFile, headLines: [], format: { lineBreakText: '\\n' } } : undefined;
  } catch {
    return undefined;
  }
}

/** Reads ODBCTEST's command line. Where an option is repeated the last counts, except that /r adds up. */
export function parseBatchArguments(args: string[], env: NodeJS.ProcessEnv): BatchJob {
  const words = [...args];
  const outputFile = takeOutputFile(words);
  const longWords: string[] = [];
  const options = takeOptions(words, longWords);
  const long = parseOptions(longWords, longRules);
  const has = (letter: string): boolean => options.some((option) => option.letter === letter);
  const all = <T>(letter: string, read: (option: Option) => T): T[] =>
    options.filter((option) => option.letter === letter).map(read);
  const last = <T>(letter: string, read: (option: Option) => T): T | undefined => all(letter, read).at(-1);
  const text = ({ value }: Option): string => value;

  const written = words.join(' ').trim();
  const sql =
    last('x', (option) => translate(written, option)) ?? translate(written, { letter: 'x', value: '[]{}' });
  const source = last('s', name);
  const password = last('p', text) ?? (env.ODBCWB_PASSWORD || undefined);
  const job: BatchJob = {
    outputFile,
    connect:
      source === undefined
        ? undefined
        : {
            source,
            user: last('u', text),
            password,
            bits: chosenBits(long),
            driverOptions: chosenDriverOptions(long),
          },
    sql,
    isSqlTranslated: sql !== written,
    sqlFile: last('w', name),
    inputFile: last('e', name),
    inputEncoding: long.value('input-encoding'),
    outputEncoding: long.value('output-encoding'),
    fieldTypes: last('t', fieldTypes) ?? [],
    format: {
      delimiter: last('d', (option) => option.value && character(option)) ?? ',',
      quote: last('q', (option) => (option.value === '' ? '"' : character(option))),
      blanked: all('r', character),
      lineBreakText: last('h', text) ?? '\\n',
      spellsNull: has('n'),
      columnsPerLine: last('b', lineLengths) ?? [],
      widths: last('f', widths) ?? [],
    },
    headLines: [
      ...(has('v') ? [`${productName} (odbcwb) ${version}, built ${buildDate}`] : []),
      ...(has('i') ? [options.map(shown).join(' ')] : []),
    ],
    showsStatus: has('m'),
    showsDrivers: has('o'),
    showsColumns: has('c'),
  };
  checkComplete(job);
  refuseSameFile(
    [[`=${outputFile}`, outputFile]],
    [
      ['/e', job.inputFile],
      ['/w', job.sqlFile],
    ],
  );
  return job;
}

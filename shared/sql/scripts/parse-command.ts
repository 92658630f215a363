import { didYouMean } from '../../base/near-miss';
import { isNumber } from '../../values/decimal';
import { CommandReader } from './command-reader';
import { type Operator, OPERATORS } from './compare';
import { type Command, type Condition, DIRECTIONS, type Operand } from './steps';
import { type ScriptType, scriptTypes, typeNamed } from './types';
import { MAX_PRECISION, parseBytes, parseGuid, type SizedType, tryConvert, type Value } from './values';

/** ODBC counts parameters and columns in a signed 16-bit number. */
const MAX_VARIABLE = 32_767;
const MAX_INBOUND_BYTES = 4096;
const MAX_BYTES = 500_000_000;
const MAX_REPEAT_SECONDS = 1_000_000;

/** Longest first, so that INTERVAL DAY does not win over INTERVAL DAY TO HOUR. */
const typePatterns = [...scriptTypes]
  .sort((a, b) => b.name.length - a.name.length)
  .map((type): [ScriptType, string] => {
    const pattern = type.name.replace(/ \((\w+)\)/, '\\s*\\(\\s*$1\\s*\\)').replaceAll(' ', '\\s+');
    return [type, `${pattern}(?!\\w)`];
  });

/** What people who think in SQL types are likely to write. */
const typesMeant: Record<string, string> = { INT: 'LONG', INTEGER: 'LONG', SMALLINT: 'SHORT', REAL: 'FLOAT' };

function readType(reader: CommandReader): ScriptType {
  const found = typePatterns.find(([, pattern]) => reader.take(pattern));
  if (found) return found[0];
  const { offset } = reader;
  const word = reader.takeWord(Object.keys(typesMeant));
  if (word) reader.fail(`There is no type ${word}. Did you mean ${typesMeant[word]}?`, offset);
  return reader.expected('a type', [...scriptTypes.map(({ name }) => name), ...DIRECTIONS]);
}

function readSizedType(reader: CommandReader): SizedType {
  const { offset } = reader;
  const type = readType(reader);
  const { kind } = type.layout;
  if (type.isSqlOnly) {
    const buffer = scriptTypes.find(({ cType }) => cType === type.cType)!.name;
    reader.fail(
      `${type.name} is an SQL type. Declare ${buffer}, then :rebind ${buffer},${type.name}.`,
      offset,
    );
  }
  if (!['text', 'binary', 'numeric'].includes(kind) || !reader.take(/\(/)) return { type };
  const size = reader.integer('a size', 1, kind === 'numeric' ? MAX_PRECISION : MAX_BYTES);
  let scale: number | undefined;
  if (kind === 'numeric') scale = reader.take(/,/) ? reader.integer('a scale', 0, size) : 0;
  return reader.take(/\)/) ? { type, size, scale } : reader.expected(')');
}

function takeVariable(reader: CommandReader): number | undefined {
  return reader.take(/variable(?=\d)/) ? reader.integer("a variable's number", 1, MAX_VARIABLE) : undefined;
}

/** The narrowest type that holds it. Its digits stay as written, for exact comparison. */
function numberLiteral(cell: string): Value {
  const written = { type: typeNamed('DOUBLE'), cell };
  const names = /^[+-]?\d+$/.test(cell) ? ['LONG', 'BIGINT', 'NUMERIC'] : ['NUMERIC'];
  const type = names.map(typeNamed).find((candidate) => tryConvert(written, { type: candidate }));
  return type ? { type, cell } : written;
}

const escapeTypes: Record<string, string> = { d: 'TYPE DATE', t: 'TYPE TIME', ts: 'TYPE TIMESTAMP' };

function readOperand(reader: CommandReader): Operand {
  const { offset } = reader;
  const text = (cell: string | null): Value => ({ type: typeNamed('CHAR'), cell });
  const variable = takeVariable(reader);
  if (variable !== undefined) return variable;
  const string = reader.takeString();
  if (string !== undefined) return text(string);
  const word = reader.takeWord(['NULL', 'TRUE', 'FALSE']);
  if (word)
    return word === 'NULL' ? text(null) : { type: typeNamed('BIT'), cell: word === 'TRUE' ? '1' : '0' };
  const hex = reader.take(/0x(\w*)|x'([^']*)'/);
  if (hex) {
    const cell =
      parseBytes(hex[1] ?? hex[2]!) ?? reader.fail('Bytes are written with the digits 0-9 and A-F.', offset);
    return { type: typeNamed('BINARY'), cell };
  }
  const escape = reader.take(/\{\s*(d|t|ts)\s*'([^']*)'\s*\}/);
  if (escape) return { type: typeNamed(escapeTypes[escape[1]!.toLowerCase()]!), cell: escape[2]! };
  const guid = reader.take(/\{?[\da-f]{8}-[\da-f-]{27}\}?/)?.[0];
  if (guid && parseGuid(guid)) return { type: typeNamed('GUID'), cell: guid };
  // A number, date, time or interval. Only the last three hold a blank, before their hours.
  const bare = guid ?? reader.take(/[+-]?\.?\d[\d.:eT+-]*(?:\s+\d[\d.:]*)?/)?.[0];
  if (bare === undefined) return reader.expected('a value (text goes in quotes)', ['NULL', 'variable1']);
  return isNumber(bare) ? numberLiteral(bare) : text(bare.replace(/\s+/, ' '));
}

function readCondition(reader: CommandReader): Condition {
  const variable = takeVariable(reader) ?? reader.expected('a variable, such as variable1');
  const operator =
    reader.take(/(?:<>|<=|>=|[=<>])(?![=<>])/)?.[0] ?? reader.expected(`one of ${OPERATORS.join(' ')}`);
  return { variable, operator: operator as Operator, operand: readOperand(reader) };
}

/** As in QueryTool, the rest of the command may be text without quotes. One word that nearly is a name is a typo. */
function readAssigned(reader: CommandReader): Operand {
  const rest = reader.text.slice(reader.offset).trim();
  const isPlainWords =
    /^[\p{L}\p{N}][^'"]*$/u.test(rest) &&
    /(^|\s)\p{L}/u.test(rest) &&
    !/^(variable\d*|0x\w*)(\s|$)/i.test(rest);
  const isOther =
    /^(null|true|false|[\da-f]{8}-[\da-f-]{27})$/i.test(rest) || didYouMean(rest, ['variable1']) !== '';
  if (!isPlainWords || isOther) return readOperand(reader);
  reader.take(/.*/);
  return { type: typeNamed('CHAR'), cell: rest };
}

function readVariableCommand(reader: CommandReader, variable: number): Command {
  if (reader.take(/=/)) return { kind: 'assign', variable, operand: readAssigned(reader) };
  const direction = reader.takeWord([...DIRECTIONS, 'RETURN']) ?? 'INPUT';
  const declaration = { direction: direction === 'RETURN' ? 'RESULT' : direction, ...readSizedType(reader) };
  return { kind: 'declare', variable, declaration };
}

const commandReaders: Record<string, (reader: CommandReader) => Command> = {
  file(reader) {
    const verb = reader.word(['open', 'write', 'append', 'close']);
    if (verb === 'close') return { kind: 'close-file' };
    const { offset } = reader;
    const path = reader.takeString() ?? reader.expected('a path in quotes');
    if (path.trim() === '') reader.fail('The path is empty.', offset);
    return { kind: 'open-file', path, append: verb === 'append' };
  },
  print: (reader) => ({ kind: 'print', operand: readOperand(reader) }),
  if: (reader) => ({ kind: 'if', condition: readCondition(reader) }),
  assert(reader) {
    const { offset } = reader;
    const condition = readCondition(reader);
    const text = reader.text.slice(offset, Math.min(reader.offset, offset + 200)).trim();
    return { kind: 'assert', condition, text, message: reader.takeString() };
  },
  select: (reader) => ({ kind: 'select', isOn: reader.word(['on', 'off']) === 'on' }),
  rebind(reader) {
    if (reader.takeWord(['reset'])) return { kind: 'reset-rebinds' };
    const from = readType(reader);
    if (!reader.take(/,/)) reader.expected('a comma and a second type');
    return { kind: 'rebind', rebind: { from, to: readType(reader) } };
  },
  atexec(reader) {
    const target = takeVariable(reader) ?? reader.takeWord(['inbound'] as const);
    if (target === undefined) return reader.expected('a variable or inbound', ['inbound']);
    const bytes = reader.integer('a size in bytes', 0, target === 'inbound' ? MAX_INBOUND_BYTES : MAX_BYTES);
    return { kind: 'atexec', target, bytes };
  },
  repeat(reader) {
    const { offset } = reader;
    const seconds = Number(
      reader.take(/(?:\d+(?:\.\d+)?|\.\d+)\b/)?.[0] ?? reader.expected('a number of seconds'),
    );
    if (seconds > MAX_REPEAT_SECONDS)
      reader.fail(`The longest interval is ${MAX_REPEAT_SECONDS} seconds.`, offset);
    let wholeMinutes = false;
    let times: number | undefined;
    while (!reader.isAtEnd && (!wholeMinutes || times === undefined)) {
      if (reader.word(['WHOLEMINUTES', 'TIMES']) === 'TIMES')
        times = reader.integer('a count', 1, 1_000_000_000);
      else wholeMinutes = true;
    }
    return { kind: 'repeat', schedule: { seconds, wholeMinutes, times } };
  },
  endrepeat: () => ({ kind: 'endrepeat' }),
  exit: () => ({ kind: 'exit' }),
};

function readCommand(reader: CommandReader): Command {
  const variable = takeVariable(reader);
  if (variable !== undefined) return readVariableCommand(reader, variable);
  const names = Object.keys(commandReaders);
  const name = reader.takeWord(names);
  if (name) return commandReaders[name]!(reader);
  const typed = `:${reader.take(/\w{1,40}/)?.[0] ?? ''}`;
  const known = [...names, `variable${/\d+$/.exec(typed)?.[0] ?? 1}`].map((other) => `:${other}`);
  return reader.fail(`There is no command ${typed}.${didYouMean(typed, known)}`, 0);
}

/** Finds lines that start with a command's name. */
export const commandLines = new RegExp(
  `^[ \\t]*(:(?:${Object.keys(commandReaders).join('|')}|variable\\d+))(?=[\\s;=]|$)`,
  'gim',
);

/** @throws CommandMistake */
export function parseCommand(text: string): Command {
  const reader = new CommandReader(text);
  const command = readCommand(reader);
  return reader.isAtEnd ? command : reader.expected('the end of the command');
}

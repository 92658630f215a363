import { WorkbenchError } from '../shared/base/errors';
import { didYouMean } from '../shared/base/near-miss';

interface OptionRule {
  /** What stands for its value in the help. Without it the option is a flag. */
  value?: string;
  /** The value may be left out, and can only follow `=`. */
  isOptional?: true;
  help: string;
  alias?: string;
  repeatable?: true;
}

/** By name, in lower case and without dashes in front. */
export type OptionRules<Name extends string = string> = Record<Name, OptionRule>;

interface GivenOption<Name extends string> {
  name: Name;
  /** Empty for a flag. */
  value: string;
}

export function usageError(message: string): WorkbenchError {
  return new WorkbenchError('usage', message);
}

export class Options<Name extends string = string> {
  constructor(
    /** In the order of the command line. */
    readonly given: readonly GivenOption<Name>[],
    /** The arguments that are neither options nor their values. */
    readonly operands: readonly string[],
  ) {}

  has(name: Name): boolean {
    return this.value(name) !== undefined;
  }

  value(name: Name): string | undefined {
    return this.values(name)[0];
  }

  values(name: Name): string[] {
    return this.given.filter((option) => option.name === name).map((option) => option.value);
  }

  choice<Choice extends string>(name: Name, choices: readonly Choice[]): Choice | undefined {
    const value = this.value(name)?.toLowerCase();
    const choice = choices.find((other) => other.toLowerCase() === value);
    if (value === undefined || choice !== undefined) return choice;
    throw usageError(`--${name} must be one of ${choices.join(', ')}.${didYouMean(value, choices)}`);
  }

  integer(name: Name, min = 0, max = Number.MAX_SAFE_INTEGER): number | undefined {
    const value = this.value(name);
    if (value === undefined) return undefined;
    if (/^-?\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    const range = max === Number.MAX_SAFE_INTEGER ? `${min} or more` : `from ${min} to ${max}`;
    throw usageError(`--${name} must be a whole number, ${range}.`);
  }

  /** The one of several rival options that was given, if any. */
  oneOf<Rival extends Name>(names: readonly Rival[]): Rival | undefined {
    const [first, second] = names.filter((name) => this.has(name));
    if (second) throw usageError(`--${first} and --${second} cannot be used together.`);
    return first;
  }
}

function knownName<Name extends string>(argument: string, rules: OptionRules<Name>): Name | undefined {
  const word = /^--?([\w-]+)(?:=|$)/.exec(argument)?.[1]?.toLowerCase();
  if (word === undefined) return undefined;
  return (Object.keys(rules) as Name[]).find((name) => name === word || rules[name].alias === word);
}

/** `-` is standard input, and SQL may begin with a `--` comment. */
function isOperand(argument: string): boolean {
  return !/^-./s.test(argument) || /^--(\s|[^\n\r]*[\n\r])/.test(argument);
}

/** Shows no more than the option's word: a password may follow it, or be glued to `-p`. */
function unknownOption(argument: string, rules: OptionRules): WorkbenchError {
  const [, dashes, word = ''] = /^(--?)([\w-]*)/.exec(argument)!;
  if (knownName(dashes + word, rules)) {
    return usageError(`${dashes}${word} takes its value after = or as the next argument.`);
  }
  const names = Object.keys(rules).map((name) => `--${name}`);
  const hint = didYouMean(`--${word}`, names);
  const shown = hint || dashes === '--' ? word : word.replace(/^(p).+/i, '$1…');
  return usageError(`There is no option ${dashes}${shown}.${hint}`);
}

/** Options take one dash or two, and their value after `=` or a blank. A bare `--` ends them. */
export function parseOptions<Name extends string>(
  args: readonly string[],
  rules: OptionRules<Name>,
): Options<Name> {
  const given: GivenOption<Name>[] = [];
  const operands: string[] = [];
  const rest = [...args];
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    const name = knownName(argument, rules);
    if (argument === '--') operands.push(...rest.splice(0));
    else if (name !== undefined) given.push({ name, value: takeValue(name, argument) });
    else if (isOperand(argument)) operands.push(argument);
    else throw unknownOption(argument, rules);
  }
  return new Options(given, operands);

  function takeValue(name: Name, argument: string): string {
    const rule = rules[name];
    const [word = ''] = argument.split('=', 1);
    if (!rule.repeatable && given.some((option) => option.name === name)) {
      throw usageError(`${word} is given twice.`);
    }
    if (word !== argument) {
      if (!rule.value) throw usageError(`${word} takes no value.`);
      return argument.slice(word.length + 1);
    }
    if (!rule.value || rule.isOptional) return '';
    const next = rest.shift();
    if (next === undefined || knownName(next, rules)) throw usageError(`${word} needs a value.`);
    return next;
  }
}

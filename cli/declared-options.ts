// The command line's side of the options that formats and jobs declare.
import { type Choice, type Option, type OptionValues, shownValue } from '../shared/base/option';
import { type OptionRules, type Options, usageError } from './options';

export function rulesOf(declared: readonly Option[]): OptionRules {
  return Object.fromEntries(
    declared.map((option) => [
      option.flag,
      { value: shownValue(option), help: option.help, ...(option.kind === 'pairs' && { repeatable: true }) },
    ]),
  );
}

function character(
  { flag, choices, longest = 1 }: Extract<Option, { kind: 'character' }>,
  text: string,
): Choice['value'] {
  const named = choices.find(({ word }) => word === text.toLowerCase());
  // A word that is none of the choices is a mistake.
  const fits = text.length <= longest && /^[^\r\n]+$/.test(text) && !/^[a-z]{2,}$/i.test(text);
  if (named || fits) return named?.value ?? text;
  const length = longest === 1 ? 'one character' : `one character, up to ${longest} signs`;
  throw usageError(
    `--${flag} must be ${length}, or ${choices.flatMap(({ word }) => word ?? []).join(', ')}.`,
  );
}

function pair({ flag, shown, words }: Extract<Option, { kind: 'pairs' }>, text: string): [string, string] {
  const [, name, word = ''] = /^(.+)=(\w+)$/s.exec(text) ?? [];
  if (name && words.includes(word.toLowerCase())) return [name, word.toLowerCase()];
  throw usageError(`--${flag} takes ${shown}, where ${shown.split('=')[1]} is one of ${words.join(', ')}.`);
}

function valueOf(option: Option, options: Options): OptionValues[string] {
  const { flag } = option;
  switch (option.kind) {
    case 'flag':
      return !option.isOnUnlessGiven;
    case 'integer':
      return options.integer(flag);
    case 'text':
      return options.value(flag);
    case 'character':
      return character(option, options.value(flag)!);
    case 'choice': {
      const given = options.choice(
        flag,
        option.choices.map(({ word }) => word!),
      );
      return option.choices.find(({ word }) => word === given)!.value;
    }
    case 'pairs':
      return Object.fromEntries(options.values(flag).map((text) => pair(option, text)));
  }
}

/** The values of those that were given, under their keys. */
export function givenValues<Values>(declared: readonly Option[], options: Options): Values {
  const given = declared.filter(({ flag }) => options.has(flag));
  return Object.fromEntries(given.map((option) => [option.key, valueOf(option, options)])) as Values;
}

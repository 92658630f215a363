export interface Choice {
  value: string | boolean;
  /** In a form. A choice without one is only for the command line. */
  label?: string;
  /** Stands for the value on the command line. */
  word?: string;
}

interface Declaration {
  /** In requests and stored files. */
  key: string;
  /** On the command line, without its dashes. */
  flag: string;
  /** In a form. An option without one has no field. */
  label?: string;
  help: string;
}

/** One declaration gives an option's flag, its help, its form field and its validation. */
export type Option = Declaration &
  (
    | { kind: 'flag'; /** The flag turns it off. */ isOnUnlessGiven?: true }
    | { kind: 'integer' }
    /** `shown` stands for the value in the help. */
    | { kind: 'text'; shown: string; choices?: Choice[]; suggestions?: string[]; placeholder?: string }
    /** `longest` allows that many in a row. */
    | { kind: 'character'; choices: Choice[]; longest?: number }
    | { kind: 'choice'; choices: Choice[] }
    /** Repeatable: NAME=one of `words`. */
    | { kind: 'pairs'; shown: string; words: readonly string[] }
  );

export type OptionValues = Record<string, string | number | boolean | Record<string, string> | undefined>;

/** What stands for an option's value in the help. Undefined for a flag. */
export function shownValue(option: Option): string | undefined {
  if (option.kind === 'flag') return undefined;
  if (option.kind === 'choice') return option.choices.map(({ word }) => word).join('|');
  return 'shown' in option ? option.shown : option.kind === 'integer' ? 'N' : 'CHAR';
}

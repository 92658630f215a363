import type { OptionRules } from './options';

const HELP_COLUMN = 27;

/** The lines of `--help` for these options. */
export function optionHelp(rules: OptionRules): string {
  const indent = ' '.repeat(HELP_COLUMN);
  return Object.entries(rules)
    .map(([name, { alias, value, isOptional, help }]) => {
      const shown = value === undefined ? '' : isOptional ? `[=${value}]` : ` ${value}`;
      const usage = `  ${alias ? `-${alias}, ` : ''}--${name}${shown}`;
      const start = usage.length < HELP_COLUMN - 1 ? usage.padEnd(HELP_COLUMN) : `${usage}\n${indent}`;
      return `${start}${help.replaceAll('\n', `\n${indent}`)}\n`;
    })
    .join('');
}

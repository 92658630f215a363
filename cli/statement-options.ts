import type { OptionRules, Options } from './options';

const MAX_TIMEOUT_SECONDS = 1_000_000;

export const readOnlyRules = {
  'read-only': { help: 'Refuse every statement that may write, and have the database do so too' },
} satisfies OptionRules;

export const timeoutRules = {
  timeout: { value: 'SECONDS', help: 'Cancel a statement that takes longer' },
} satisfies OptionRules;

export function timeoutOf(options: Options): number | undefined {
  return options.integer('timeout', 0, MAX_TIMEOUT_SECONDS);
}

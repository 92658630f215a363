import type { OptionRules, Options } from './options';

const MAX_TIMEOUT_SECONDS = 1_000_000;

export const timeoutRules = {
  timeout: { value: 'SECONDS', help: 'Cancel a statement that takes longer' },
} satisfies OptionRules;

export function timeoutOf(options: Options): number | undefined {
  return options.integer('timeout', 0, MAX_TIMEOUT_SECONDS);
}

import { z } from 'zod';
import type { Option } from './option';

const MAX_TEXT_LENGTH = 200;

function valueSchema(option: Option): z.ZodType {
  switch (option.kind) {
    case 'flag':
      return z.boolean();
    case 'integer':
      return z.int().min(0);
    case 'text':
      return z.string().max(MAX_TEXT_LENGTH);
    case 'character':
      return z.string().max(option.longest ?? 1);
    case 'choice':
      return z.literal(option.choices.map(({ value }) => value));
    case 'pairs':
      return z.record(z.string(), z.enum(option.words));
  }
}

/** For an object that holds any of these options' values under their keys. */
export function optionsSchema<Values>(options: readonly Option[]): z.ZodType<Values, Values> {
  const shape = Object.fromEntries(options.map((option) => [option.key, valueSchema(option).optional()]));
  return z.object(shape) as unknown as z.ZodType<Values, Values>;
}

import { optionsSchema } from '../base/option-schema';
import { READ_OPTIONS, type ReadOptions } from './read-options';

export const readOptionsSchema = optionsSchema<ReadOptions>(READ_OPTIONS);

import { statSync } from 'node:fs';
import path from 'node:path';
import { fileError } from '../engine/base/files/file-errors';
import type { OpenRequest } from '../shared/contract/services/app';
import type { OptionRules, Options } from './options';

export const openRules = {
  sample: { help: 'Open the sample database, if no documents are open' },
} satisfies OptionRules;

/** A file that is not there fails here, where the user is looking. */
export function openRequestOf(options: Options): OpenRequest {
  for (const file of options.operands) {
    try {
      statSync(file);
    } catch (error) {
      throw fileError('read', file, error);
    }
  }
  return { files: options.operands.map((file) => path.resolve(file)), sample: options.has('sample') };
}

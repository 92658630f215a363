import { stat } from 'node:fs/promises';
import { z } from 'zod';
import { WorkbenchError } from '../../../shared/base/errors';
import { isCodePage } from '../../../shared/base/text-encoding';
import type { EditedTypeNames } from '../../../shared/contract/services/lookup';
import { DIALECTS } from '../../../shared/dialects';
import { parseTypeNamesFile, typeNamesSchema } from '../../../shared/schema/type-names/file';
import type { TypeNames } from '../../../shared/schema/type-names/type-names';
import { readTextFile } from '../../base/files/text-file';
import type { StoreDefinition } from '../../base/settings/store';

const MAX_FILE_BYTES = 1_000_000;

export const editedTypeNamesStore: StoreDefinition<EditedTypeNames> = {
  name: 'type-names',
  version: 1,
  schema: z.partialRecord(z.enum(DIALECTS), typeNamesSchema),
  initial: () => ({}),
};

export async function readTypeNamesFile(file: string): Promise<TypeNames> {
  // A file that is not there gets its message from the read.
  const { size } = await stat(file).catch(() => ({ size: 0 }));
  if (size > MAX_FILE_BYTES) {
    throw new WorkbenchError('data', `Cannot read type names from ${file}: such a file holds at most 1 MB.`);
  }
  const { text, encoding } = await readTextFile(file);
  // JSON has no way to name a code page, so any would be a guess.
  if (isCodePage(encoding))
    throw new WorkbenchError(
      'data',
      `Cannot read type names from ${file}: it is not Unicode. Save it as UTF-8.`,
    );
  return parseTypeNamesFile(text, file);
}

import { z } from 'zod';
import type { StoreDefinition } from '../../base/settings/store';

/** Since Electron 43, a file dialog that is given no folder opens in Downloads, not where the last one was. */
export const dialogFolderStore: StoreDefinition<string | null> = {
  name: 'dialog-folder',
  version: 1,
  schema: z.string().nullable(),
  initial: () => null,
};

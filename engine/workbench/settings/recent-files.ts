import { z } from 'zod';
import type { StoreDefinition } from '../../base/settings/store';

const MAX_RECENT_FILES = 50;

export const recentFilesStore: StoreDefinition<string[]> = {
  name: 'recent-files',
  version: 1,
  schema: z.array(z.string()),
  initial: () => [],
};

export function withRecentFile(files: string[], file: string): string[] {
  return [file, ...files.filter((other) => other !== file)].slice(0, MAX_RECENT_FILES);
}

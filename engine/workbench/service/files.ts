import { listFolder, locatePath } from '../editor-files/folders';
import { fileStamp, readScriptFile, writeScriptFile } from '../editor-files/script-file';
import { recentFilesStore, withRecentFile } from '../settings/recent-files';
import type { Service, ServiceContext } from './context';

export function createFilesService(context: ServiceContext<'files'>): Service<'files'> {
  const recent = context.openStore(recentFilesStore);
  return {
    handlers: {
      read: ({ path }) => readScriptFile(path),
      write: ({ path, text, format }) => writeScriptFile(path, text, format),
      recent: () => recent.read(),
      addRecent: async ({ path }) => void (await recent.update((files) => withRecentFile(files, path))),
      stamp: ({ path }) => fileStamp(path),
      list: ({ path }) => listFolder(path),
      locate: ({ path, from }) => locatePath(path, from),
    },
  };
}

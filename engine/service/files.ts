import { listFolder, locatePath } from '../editor-files/folders';
import { fileStamp, readScriptFile, writeScriptFile } from '../editor-files/script-file';
import type { Service } from './context';

export function createFilesService(): Service<'files'> {
  return {
    handlers: {
      read: ({ path }) => readScriptFile(path),
      write: ({ path, text, format }) => writeScriptFile(path, text, format),
      stamp: ({ path }) => fileStamp(path),
      list: ({ path }) => listFolder(path),
      locate: ({ path, from }) => locatePath(path, from),
    },
  };
}

import type { HostContext } from '../context';
import { describeDriverManager, type LibraryTrial, tryLibrary } from '../odbc/library-trial';

export const operations = {
  describeDriverManager,
  tryLibrary: (_context: HostContext, file: string): LibraryTrial => tryLibrary(file),
};

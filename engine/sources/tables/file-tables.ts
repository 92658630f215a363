import type { FetchObserver, SourceTable, TableSource } from '../../../shared/sources/table-source';
import { tableOfColumns } from '../../../shared/values/table';
import { stateOf } from '../file-database';
import type { LocatedSource } from '../file-kind';
import { fileNamed, listSourceFiles, namesOfFile, openSourceFile, type SourceFile } from '../source-files';

/** Files that are tables, read by the readers of their formats. */
export async function fileTables(source: LocatedSource): Promise<TableSource> {
  const nameOf = (file: SourceFile, files: SourceFile[]): string => namesOfFile(file, files)[0]!;
  const opened = new Map<string, SourceTable>();

  async function open(file: SourceFile, name: string, observer: FetchObserver): Promise<SourceTable> {
    const version = `${file.path} ${file.name} ${await stateOf(file)}`;
    if (opened.get(file.name)?.version !== version) {
      const rows = await openSourceFile(source, file, observer);
      const description = tableOfColumns(name, rows.columns);
      opened.set(file.name, {
        description,
        version,
        read: ({ columns }, _observer, work) => work((columns && rows.withOnly?.(columns)) ?? rows),
      });
    }
    return opened.get(file.name)!;
  }

  const atFirst = await listSourceFiles(source);
  return {
    soleTable: !source.isFolder && atFirst.length === 1 ? atFirst[0]!.stem : undefined,
    async list() {
      const files = await listSourceFiles(source);
      return files.map((file) => ({ name: nameOf(file, files) }));
    },
    async find({ schema, name }, observer) {
      const files = await listSourceFiles(source);
      const file = fileNamed(files, schema === undefined ? name : `${schema}.${name}`);
      return file && open(file, nameOf(file, files), observer);
    },
    close: async () => {},
  };
}

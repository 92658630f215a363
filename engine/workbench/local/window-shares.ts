import path from 'node:path';
import { toErrorData } from '../../../shared/base/errors';
import type { SharedNames, Sharing } from '../../../shared/contract/services/local';
import { doubleQuoted } from '../../../shared/dialects/sql-text';
import type { TableSource } from '../../../shared/sources/table-source';
import { Turns } from '../../base/turns';
import { openConnection } from '../../database/open';
import { openTables } from '../../sources/tables/open-tables';
import { outlineOf, withOriginRows } from '../transfers/origin-rows';
import { share, unshare } from './visible-sources';

const unstoppable = new AbortController().signal;

function resultTable({ title: name, ...origin }: Sharing['results'][number]): TableSource {
  return {
    soleTable: name,
    list: async () => [{ name }],
    find: async (wanted, observer) =>
      wanted.name !== name
        ? undefined
        : {
            description: (await outlineOf(origin, observer.signal ?? unstoppable)).description,
            version: origin.resultId,
            read: (_, { signal = unstoppable, onNotice }, work) =>
              withOriginRows(origin, signal, ({ source }) => work(source), {
                goal: 'columns',
                onWarning: onNotice,
              }),
          },
    close: async () => {},
  };
}

/** The pinned results and the files that one window shows to Local SQL. */
export class WindowShares {
  /** What to select from, by a result's id or a file's path. */
  private readonly tables = new Map<string, string>();
  private readonly turns = new Turns();

  set({ results, files }: Sharing): Promise<SharedNames> {
    return this.turns.run(async () => {
      const wanted = new Set([...results.map(({ resultId }) => resultId), ...files]);
      for (const key of this.tables.keys()) if (!wanted.has(key) && this.tables.delete(key)) unshare(key);
      for (const result of results.filter(({ resultId }) => !this.tables.has(resultId)))
        this.tables.set(
          result.resultId,
          doubleQuoted(share(result.resultId, result.title, resultTable(result))),
        );
      const failures: SharedNames['failures'] = {};
      for (const file of files.filter((each) => !this.tables.has(each)))
        await this.addFile(file).catch((error: unknown) => (failures[file] = toErrorData(error).message));
      return { tables: Object.fromEntries(this.tables), failures };
    });
  }

  private async addFile(file: string): Promise<void> {
    const source = await openTables({ source: { path: file } }, { connect: openConnection });
    try {
      const [first] = source.soleTable === undefined ? await source.list({}) : [];
      const name = share(file, source.soleTable ?? path.parse(file).name, source);
      this.tables.set(file, [name, first?.name ?? []].flat().map(doubleQuoted).join('.'));
    } catch (error) {
      await source.close();
      throw error;
    }
  }
}

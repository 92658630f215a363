import { mkdtemp, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { hasKind, WorkbenchError } from '../../shared/base/errors';
import type { ConnectOptions, InstalledDriver } from '../../shared/sources/source';
import { temporaryFolder } from '../base/files/leftovers';
import { Connection } from '../database/connections/connection';
import type { FileTable } from '../formats/file-table';
import { findSchemaFile } from '../formats/text/schema-ini';
import { libraryOf, sqliteConnectionString } from './file-drivers';
import type { LocatedSource } from './file-kind';
import type { ReadObserver, ResolvedSource, ResolveOptions } from './resolved-source';
import { fileNamed, filesNamed, listSourceFiles, openSourceFile, type SourceFile } from './source-files';
import { TableWriter } from './sqlite-table';
import { tablesNamedIn } from './table-names';

/** Of a folder, the smallest files up to this size are loaded at once. The others wait until they are named. */
const EAGER_BYTES = 20_000_000;

interface Job {
  file: SourceFile;
  /** `if-sound` makes a notice of a bad file, and `later` only lists the file. */
  load: 'now' | 'if-sound' | 'later';
}

/** A temporary SQLite database that stands in for text or dBase files. Users' connections can only read it. */
export class FileDatabase implements ResolvedSource {
  readonly options: ConnectOptions;
  private readonly writerOptions: ConnectOptions;
  /** The state of each file when it was loaded, by its name. */
  private readonly loaded = new Map<string, string>();
  /** Loads run one at a time. */
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly source: LocatedSource,
    private readonly database: string,
    driver: InstalledDriver,
    login: Omit<ConnectOptions, 'source'>,
  ) {
    const sqliteLibrary = libraryOf(driver);
    this.options = { ...login, source: sqliteConnectionString(driver, database, true), sqliteLibrary };
    this.writerOptions = {
      source: `${sqliteConnectionString(driver, database)};SyncPragma=OFF`,
      sqliteLibrary,
    };
  }

  static async open(
    source: LocatedSource,
    driver: InstalledDriver,
    login: Omit<ConnectOptions, 'source'>,
    how: ResolveOptions,
  ): Promise<FileDatabase> {
    const files = await listSourceFiles(source);
    if (files.length === 0) {
      const wanted =
        source.kind === 'dbase' ? 'dBase files (.dbf)' : 'text files (.csv, .tsv, .tab, .txt, .asc)';
      throw new WorkbenchError('file', `There are no ${wanted} in ${source.path}.`);
    }
    const database = path.join(await mkdtemp(path.join(temporaryFolder(), 'files-')), 'files.sqlite');
    await writeFile(database, '');
    const opened = new FileDatabase(source, database, driver, login);
    try {
      const sql = how.sql?.join('\n;');
      const jobs = sql === undefined ? undefined : jobsFor(sql, files);
      if (sql && jobs?.length === 0 && tablesNamedIn(sql).length > 0) how.onNotice?.(describeTables(files));
      await opened.run(
        jobs ?? (source.isFolder ? await folderJobs(files) : [{ file: files[0]!, load: 'now' }]),
        files,
        how,
      );
      return opened;
    } catch (error) {
      await opened.dispose();
      throw error;
    }
  }

  prepare(sql: string, observer: ReadObserver = {}): Promise<void> {
    const work = this.queue.then(async () => {
      const files = await listSourceFiles(this.source);
      await this.run(jobsFor(sql, files) ?? [], files, observer);
    });
    this.queue = work.catch(() => {});
    return work;
  }

  async dispose(): Promise<void> {
    await rm(path.dirname(this.database), { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
  }

  private async run(jobs: Job[], files: SourceFile[], observer: ReadObserver): Promise<void> {
    let opening: Promise<Connection> | undefined;
    try {
      for (const { file, load } of jobs) {
        const state = await stateOf(file);
        if (this.loaded.get(file.name) === state) continue;
        // The process starts while the first file is looked through.
        opening ??= this.openWriter(observer.signal);
        opening.catch(() => {});
        const table = await this.tableOrReason({ file, load }, observer);
        const connection = await opening;
        const writer = new TableWriter(connection);
        const names = tableNames(file, files);
        await writer.drop([...names].reverse());
        if (typeof table === 'string') await writer.writePlaceholder(names[0]!, table);
        else await writer.write(names, table, observer);
        await connection.commit();
        if (typeof table !== 'string') this.loaded.set(file.name, state);
      }
    } finally {
      await (await opening?.catch(() => undefined))?.close();
    }
  }

  /** Gives the reason where the file is not to be loaded. */
  private async tableOrReason({ file, load }: Job, observer: ReadObserver): Promise<FileTable | string> {
    if (load === 'later') return `${file.name} is large, and is loaded when a statement names it.`;
    try {
      return await openSourceFile(this.source, file, observer);
    } catch (error) {
      if (load === 'now' || !(hasKind(error, 'data') || hasKind(error, 'file'))) throw error;
      observer.onNotice?.(error.message);
      return error.message;
    }
  }

  private async openWriter(signal: AbortSignal | undefined): Promise<Connection> {
    const connection = await Connection.open(this.writerOptions, { signal });
    try {
      // With a write-ahead log, a file can be loaded while another connection is halfway through a result.
      await connection.query('pragma journal_mode = wal');
      await connection.setAutocommit(false);
      return connection;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }
}

/** Changes when the file or its schema.ini does. A pipe can be read only once, so it never changes. */
async function stateOf(file: SourceFile): Promise<string> {
  const paths = [file.path, await findSchemaFile(path.dirname(file.path))];
  const stats = await Promise.all(
    paths.map((other) => (other ? stat(other).catch(() => undefined) : undefined)),
  );
  return stats.map((found) => (found?.isFile() ? `${found.size}@${found.mtimeMs}` : '')).join();
}

/** The short name is left out where two files share it. */
function tableNames(file: SourceFile, files: SourceFile[]): string[] {
  const [owner, rival] = filesNamed(files, file.stem);
  return owner === file && !rival && file.stem !== file.name ? [file.stem, file.name] : [file.name];
}

function describeTables(files: SourceFile[]): string {
  const names = files.slice(0, 20).map((file) => `"${tableNames(file, files)[0]}"`);
  return `The SQL names none of the files. Their tables are ${names.join(', ')}${files.length > names.length ? ' and more' : ''}.`;
}

/** Undefined when the SQL asks which tables there are. */
function jobsFor(sql: string, files: SourceFile[]): Job[] | undefined {
  const named = tablesNamedIn(sql);
  const jobs = named.flatMap(({ name, isDotted }): Job[] => {
    const file = fileNamed(files, name);
    if (file && isDotted)
      throw new WorkbenchError('data', `Write the table ${name} in double quotes, or without its extension.`);
    return file ? [{ file, load: 'now' }] : [];
  });
  return jobs.length === 0 && /sqlite_(master|schema)|table_list/i.test(sql) ? undefined : jobs;
}

async function folderJobs(files: SourceFile[]): Promise<Job[]> {
  const usable = files.filter(
    (file) => filesNamed(files, file.name).length === 1 && !/^sqlite_/i.test(file.name),
  );
  const sized = await Promise.all(usable.map(async (file) => ({ file, size: (await stat(file.path)).size })));
  let total = 0;
  return sized
    .sort((one, other) => one.size - other.size)
    .map(({ file, size }) => ({ file, load: (total += size) <= EAGER_BYTES ? 'if-sound' : 'later' }));
}

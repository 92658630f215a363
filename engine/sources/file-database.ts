import { stat } from 'node:fs/promises';
import path from 'node:path';
import { hasKind, WorkbenchError } from '../../shared/base/errors';
import { formats } from '../../shared/formats';
import type { ConnectOptions } from '../../shared/sources/source';
import { isSameName } from '../base/ini/ini';
import type { FileColumn, FileTable } from '../formats/file-table';
import { findSchemaFile } from '../formats/textfile/schema-ini';
import { fileTablesIn, hasFractions, namesIn, type FileEngine } from './file-engines/file-engine';
import type { LocatedSource } from './file-kind';
import type { ReadObserver, ResolvedSource, ResolveOptions } from './resolved-source';
import {
  fileNamed,
  filesNamed,
  listSourceFiles,
  namesOfFile,
  openSourceFile,
  type SourceFile,
} from './source-files';
import { checkFileSql, hasDivision } from './sql-checks/check-sql';

/** Of a folder, the smallest files up to this size are loaded at once. The others wait until they are named. */
const EAGER_BYTES = 20_000_000;

interface Job {
  file: SourceFile;
  /** `if-sound` makes a notice of a bad file, and `later` only lists the file. */
  load: 'now' | 'if-sound' | 'later';
  namesInSql?: string[];
}

/** Keeps a file engine's tables in step with files. */
export class FileDatabase implements ResolvedSource {
  readonly options: ConnectOptions;

  /** How each file was when it was loaded, by its name. */
  private readonly loaded = new Map<string, { state: string; columns: FileColumn[]; isDivided: boolean }>();
  /** From the first statement that divides. */
  private isDivided = false;
  /** Loads run one at a time. */
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly source: LocatedSource,
    private readonly engine: FileEngine,
    login: Omit<ConnectOptions, 'source'>,
  ) {
    this.options = { ...login, ...engine.connectOptions() };
  }

  static async open(
    source: LocatedSource,
    createEngine: () => Promise<FileEngine>,
    login: Omit<ConnectOptions, 'source'>,
    how: ResolveOptions,
  ): Promise<FileDatabase> {
    const files = await listSourceFiles(source);
    if (files.length === 0) {
      const { label, extensions } = formats[source.kind];
      const wanted = `${label} files (${extensions.map((extension) => `.${extension}`).join(', ')})`;
      throw new WorkbenchError('file', `There are no ${wanted} in ${source.path}.`);
    }
    const opened = new FileDatabase(source, await createEngine(), login);
    try {
      const sql = how.sql?.join('\n;');
      const jobs = sql === undefined ? undefined : jobsFor(sql, files);
      if (sql && jobs?.length === 0 && fileTablesIn(sql).length > 0) how.onNotice?.(describeTables(files));
      opened.isDivided = hasDivision(sql ?? '');
      await opened.run(
        jobs ??
          (source.isFolder || files.length > 1
            ? await folderJobs(files)
            : [{ file: files[0]!, load: 'now' }]),
        files,
        how,
      );
      if (sql) opened.check(sql, files, how);
      return opened;
    } catch (error) {
      await opened.dispose();
      throw error;
    }
  }

  prepare(sql: string, observer: ReadObserver = {}): Promise<void> {
    const work = this.queue.then(async () => {
      const files = await listSourceFiles(this.source);
      this.isDivided ||= hasDivision(sql);
      await this.run(jobsFor(sql, files) ?? [], files, observer);
      this.check(sql, files, observer);
    });
    this.queue = work.catch(() => {});
    return work;
  }

  dispose(): Promise<void> {
    return this.engine.dispose();
  }

  private check(sql: string, files: SourceFile[], { onNotice }: ReadObserver): void {
    const columnsOf = (table: string): FileColumn[] | undefined =>
      this.loaded.get(filesNamed(files, table)[0]?.name ?? '')?.columns;
    for (const notice of checkFileSql(sql, columnsOf)) onNotice?.(notice);
  }

  private async run(jobs: Job[], files: SourceFile[], observer: ReadObserver): Promise<void> {
    try {
      for (const job of jobs) {
        const { file } = job;
        const state = await stateOf(file);
        const { isDivided } = this;
        const known = this.loaded.get(file.name);
        if (known?.state === state && (known.isDivided === isDivided || !known.columns.some(hasFractions)))
          continue;
        // The process starts while the first file is looked through.
        this.engine.warmUp(observer.signal);
        const table = await this.tableOrReason(job, observer);
        await this.engine.attach(namesOfFile(file, files), table, { ...observer, isDivided });
        if (typeof table !== 'string')
          this.loaded.set(file.name, { state, columns: table.columns, isDivided });
      }
    } finally {
      await this.engine.rest();
    }
  }

  /** Gives the reason where the file is not to be loaded. */
  private async tableOrReason(
    { file, load, namesInSql }: Job,
    observer: ReadObserver,
  ): Promise<FileTable | string> {
    if (load === 'later') return `${file.name} is large, and is loaded when a statement names it.`;
    try {
      return await openSourceFile(this.source, file, { ...observer, namesInSql });
    } catch (error) {
      if (load === 'now' || !(hasKind(error, 'data') || hasKind(error, 'file'))) throw error;
      observer.onNotice?.(error.message);
      return error.message;
    }
  }
}

/** Changes when the file or its schema.ini does. A pipe can be read only once, so it never changes. */
export async function stateOf(file: SourceFile): Promise<string> {
  const paths = [...(file.parts ?? [file.path]), await findSchemaFile(path.dirname(file.path))];
  const stats = await Promise.all(
    paths.map((other) => (other ? stat(other).catch(() => undefined) : undefined)),
  );
  return stats.map((found) => (found?.isFile() ? `${found.size}@${found.mtimeMs}` : '')).join();
}

function describeTables(files: SourceFile[]): string {
  const names = files.slice(0, 20).map((file) => `"${namesOfFile(file, files)[0]}"`);
  return `The SQL names none of the files. Their tables are ${names.join(', ')}${files.length > names.length ? ' and more' : ''}.`;
}

/** Undefined when the SQL asks which tables there are. */
function jobsFor(sql: string, files: SourceFile[]): Job[] | undefined {
  const named = fileTablesIn(sql);
  const namesInSql = namesIn(sql).filter((word) => !named.some(({ name }) => isSameName(name, word)));
  const jobs = named.flatMap(({ name, isDotted }): Job[] => {
    const file = fileNamed(files, name);
    if (file && isDotted)
      throw new WorkbenchError('data', `Write the table ${name} in double quotes, or without its extension.`);
    return file ? [{ file, load: 'now', namesInSql }] : [];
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

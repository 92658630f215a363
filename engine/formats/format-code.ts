import type { WriteOptions } from '../../shared/formats/format';
import type { ReadOptions } from '../../shared/sources/read-options';
import type { InstalledDriver } from '../../shared/sources/source';
import type { FetchObserver, TableSource } from '../../shared/sources/table-source';
import type { Exporter } from './exporter';
import type { FileTable, ScanOptions } from './file-table';
import type { RecordSource } from './records/record-source';

/** The part of a format that needs Node. It loads when it is used. */
export interface FormatCode {
  exporter?(options: WriteOptions): Exporter;
  open?(file: string, options: ReadOptions | undefined, scan: ScanOptions): Promise<FileTable>;
  /** Reads a database's tables without a driver. Undefined for a file that needs one after all. */
  openDatabase?(
    file: string,
    password: string | undefined,
    observer: FetchObserver,
  ): Promise<OwnDatabase | undefined>;
  /** Of a format whose types follow from its values. Several such files then get their types together. */
  records?(file: string, options: ReadOptions | undefined, scan: ScanOptions): Promise<RecordSource>;
  /** Of a file that holds several tables. `ReadOptions.sheet` chooses one. */
  sheets?(file: string): Promise<string[]>;
  /** For a database, in the place of `DBQ=file`. */
  connectionString?(driver: InstalledDriver, file: string, readOnly?: boolean): string;
}

export type OwnDatabase = Pick<TableSource, 'list' | 'find'> & {
  database: Omit<NonNullable<TableSource['database']>, 'query'>;
};

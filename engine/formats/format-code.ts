import type { WriteOptions } from '../../shared/formats/format';
import type { ReadOptions } from '../../shared/sources/read-options';
import type { InstalledDriver } from '../../shared/sources/source';
import type { Exporter } from './exporter';
import type { FileTable, ScanOptions } from './file-table';

/** The part of a format that needs Node. It loads when it is used. */
export interface FormatCode {
  exporter?(options: WriteOptions): Exporter;
  open?(file: string, options: ReadOptions | undefined, scan: ScanOptions): Promise<FileTable>;
  /** For a database, in the place of `DBQ=file`. */
  connectionString?(driver: InstalledDriver, file: string, readOnly?: boolean): string;
}

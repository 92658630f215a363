import type { Bits } from '../../../shared/sources/bits';
import type { DataSource, ListedDsn } from '../../../shared/sources/data-source';

/** Where the DSNs of one scope are kept. What it is given has been checked. */
export interface DsnStore {
  list(): Promise<ListedDsn[]>;
  read(name: string): Promise<DataSource | undefined>;
  /** Afterwards the DSN has these attributes and none of its earlier others. */
  write(dataSource: DataSource): Promise<void>;
  remove(name: string, bits?: Bits): Promise<void>;
  /** The file that holds the DSN, where it is one. */
  fileOf(name: string): string | undefined;
}

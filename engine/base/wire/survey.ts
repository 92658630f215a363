import type { SourceInfo } from '../../../shared/sources/source';
import type { TableName } from '../../../shared/values/table';

/** What the probes need to know in order to write SQL that a source takes. */
export interface Survey {
  info: SourceInfo;
  /** What ends a SELECT of constants, such as ` from dual`. Null when nothing works. */
  from: string | null;
  generatesRows: boolean;
  binaryType?: string;
  unsignedType?: string;
  /** One of the source's tables. It has `sql` only if it is small and rows cannot be made up. */
  sample?: TableName & { sql?: string };
}

import type { Table } from '../values/column';
import type { ReadOptions } from './read-options';
import type { Remark } from './remark';

export interface TablePreview extends Table {
  /** The settings in force, whether given or detected. */
  settings: ReadOptions;
  remarks: Remark[];
  /** Of the rows that were looked through, of which `rows` are the first. */
  rowCount: number;
  /** False when the file has more rows than that. */
  isComplete: boolean;
}

interface FileFacts {
  /** The settings that its kind of file has. */
  options: (keyof ReadOptions)[];
  /** Of a workbook. */
  sheets?: string[];
}

/** The start of a file as a table or, where it cannot be read as one, as lines. */
export type TextPreview = FileFacts & ({ table: TablePreview } | { problem: Remark; lines: string[] });

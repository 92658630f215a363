import { create } from 'zustand';
import type { TableReport } from '../../../../shared/contract/compare/report';

export interface Comparison {
  id: string;
  tables: TableReport[];
  /** The connections' names. */
  names: Record<'left' | 'right', string>;
  commandLine?: { command: string; notes: string[] };
  edit(): Promise<void>;
  /** Each compares again, and writes a file. */
  saveDifferences(): Promise<void>;
  saveScript(): Promise<void>;
}

/** The latest of each document, by its id. */
export const useComparisons = create<Record<string, Comparison | undefined>>(() => ({}));

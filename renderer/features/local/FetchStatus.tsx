import type { ReactNode } from 'react';
import { create } from 'zustand';
import { countOf } from '../../../shared/base/progress';

/** By document id: the table that its statement waits for. */
export const useFetches = create<Record<string, { table: string; rows: number } | null>>(() => ({}));

export function FetchStatus({ documentId }: { documentId?: string }): ReactNode {
  const fetched = useFetches((all) => all[documentId ?? '']);
  return fetched && <span>{`Fetching ${fetched.table}: ${countOf(fetched.rows, 'row')}`}</span>;
}

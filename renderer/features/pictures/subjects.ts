import { useCallback } from 'react';
import { create } from 'zustand';
import { countOf } from '../../../shared/base/progress';
import { formatCount } from '../../document/format';
import { useSession, type ResultTab } from '../../document/session';

/** What a document's pictures are of. */
export interface Subjects {
  resultId?: string;
  column?: number;
  /** A new object for each request, so that the same statement can be explained again. */
  explained?: { sql: string };
  /** The picture was just asked for, and not merely come back to. */
  takesFocus?: boolean;
}

const useSubjectsByDocument = create<Record<string, Subjects | undefined>>(() => ({}));

export function useSubjects(documentId: string): Subjects {
  return useSubjectsByDocument((all) => all[documentId]) ?? {};
}

export function changeSubjects(documentId: string, change: Subjects): void {
  useSubjectsByDocument.setState((all) => ({ [documentId]: { ...all[documentId], ...change } }));
}

export function forgetSubjects(documentId: string): void {
  useSubjectsByDocument.setState(({ [documentId]: _closed, ...others }) => others, true);
}

/** The result that was chosen, or once that has closed, the latest. */
export function usePicturedResult(documentId: string): ResultTab | undefined {
  const { resultId } = useSubjects(documentId);
  return useSession(documentId, ({ results }) => results.find(({ id }) => id === resultId) ?? results.at(-1));
}

/** A ref for a picture's element, which takes the focus once after the picture was asked for. */
export function useFirstFocus(documentId: string): (element: HTMLElement | null) => void {
  const { takesFocus } = useSubjects(documentId);
  return useCallback(
    (element) => {
      if (!element || !takesFocus) return;
      element.focus({ preventScroll: true });
      changeSubjects(documentId, { takesFocus: false });
    },
    [documentId, takesFocus],
  );
}

/** Which of a result's rows a picture is of, if those are not all. */
export function coverageNotes({ status, rowCount, shown }: ResultTab): string[] {
  const { summary, view } = shown;
  const notes =
    status === 'complete'
      ? []
      : [`Only the first ${countOf(summary?.coveredRows ?? rowCount, 'row')} of the result are fetched.`];
  const isFiltered = summary && view.filters.length + view.search.length > 0;
  return isFiltered
    ? [
        ...notes,
        `The grid’s filter leaves ${formatCount(summary.rowCount)} of ${countOf(summary.coveredRows, 'row')}.`,
      ]
    : notes;
}

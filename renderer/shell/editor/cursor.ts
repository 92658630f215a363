import { create } from 'zustand';
import { documentData } from '../workspace/store';
import { monaco } from './monaco';

const REMEMBER_AFTER_MS = 700;

export const useCursors = create<Record<string, monaco.IPosition | undefined>>(() => ({}));
const savedCursor = documentData<monaco.IPosition>('cursor');

/** Shows the cursor in the status bar, and puts it back after a restart. */
export function trackCursor(editor: monaco.editor.IStandaloneCodeEditor, documentId: string): void {
  let timer: number | undefined;
  editor.onDidChangeCursorPosition(({ position: { lineNumber, column } }) => {
    useCursors.setState({ [documentId]: { lineNumber, column } });
    clearTimeout(timer);
    timer = window.setTimeout(() => savedCursor.set(documentId, { lineNumber, column }), REMEMBER_AFTER_MS);
  });
  editor.onDidDispose(() => useCursors.setState(({ [documentId]: _, ...others }) => others, true));

  const saved = savedCursor.get(documentId);
  if (!monaco.Position.isIPosition(saved)) return;
  editor.setPosition(saved);
  const firstLayout = editor.onDidLayoutChange(({ height }) => {
    if (height < 20) return;
    firstLayout.dispose();
    editor.revealPositionInCenterIfOutsideViewport(editor.getPosition()!);
  });
}

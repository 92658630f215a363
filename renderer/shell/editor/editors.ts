import type { Preferences } from '../../../shared/contract/preferences';
import { DEFAULT_DIALECT, type DialectName } from '../../../shared/dialects';
import { usePreferences } from '../preferences';
import { languageOf, PLAIN_LANGUAGE } from './language';
import { monaco } from './monaco';

type Model = monaco.editor.ITextModel;
type Editor = monaco.editor.IStandaloneCodeEditor;

const MAX_HIGHLIGHTED_LENGTH = 5_000_000;

// Models and editors live outside React, so that moving a tab keeps undo history, cursor and marks.
const texts = new Map<string, { model: Model; editor?: Editor; dialect: DialectName }>();
const editorListeners: ((editor: Editor, documentId: string) => void)[] = [];

// A document clips what it holds, so completion lists and hovers are drawn outside of all of them.
const overflowWidgets = Object.assign(document.createElement('div'), {
  className: 'monaco-editor editor-overflow',
});
document.body.append(overflowWidgets);

export function createModel(documentId: string, text: string): Model {
  const model = monaco.editor.createModel(
    text,
    text.length > MAX_HIGHLIGHTED_LENGTH ? PLAIN_LANGUAGE : 'sql',
    monaco.Uri.from({ scheme: 'document', path: documentId }),
  );
  // A file's own line ends are put back when it is saved.
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  model.updateOptions({
    tabSize: 2,
    indentSize: 2,
    bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
  });
  texts.set(documentId, { model, dialect: DEFAULT_DIALECT });
  return model;
}

export function disposeText(documentId: string): void {
  texts.get(documentId)?.editor?.dispose();
  texts.get(documentId)?.model.dispose();
  texts.delete(documentId);
}

/** Throws once the document is closed. */
export function modelOf(documentId: string): Model {
  const text = texts.get(documentId);
  if (!text) throw new Error('The document has been closed.');
  return text.model;
}

export function documentIdOf(model: Model): string {
  return model.uri.path;
}

export function dialectOfDocument(documentId: string): DialectName {
  return texts.get(documentId)?.dialect ?? DEFAULT_DIALECT;
}

/** For highlighting and Format SQL. */
export function setDocumentDialect(documentId: string, dialect: DialectName): void {
  const text = texts.get(documentId);
  if (!text) return;
  text.dialect = dialect;
  if (text.model.getLanguageId() === PLAIN_LANGUAGE) return;
  monaco.editor.setModelLanguage(text.model, languageOf(dialect));
}

function preferredOptions({ fontSize, wordWrap }: Preferences): monaco.editor.IEditorOptions {
  return { fontSize, wordWrap: wordWrap ? 'on' : 'off' };
}

usePreferences.subscribe((preferences) => {
  for (const { editor } of texts.values()) editor?.updateOptions(preferredOptions(preferences));
});

/** Made on first use. Throws once the document is closed. */
export function editorOf(documentId: string): Editor {
  const model = modelOf(documentId);
  const text = texts.get(documentId)!;
  if (text.editor) return text.editor;
  const container = Object.assign(document.createElement('div'), { className: 'editor' });
  const editor = monaco.editor.create(container, {
    model,
    ariaLabel: 'SQL editor',
    automaticLayout: true,
    contextmenu: false,
    fixedOverflowWidgets: true,
    overflowWidgetsDomNode: overflowWidgets,
    // The EditContext API is missing from older Chromium; one way of input behaves the same in all.
    editContext: false,
    fontFamily: getComputedStyle(document.documentElement).getPropertyValue('--font-mono'),
    minimap: { enabled: false },
    glyphMargin: true,
    lineNumbersMinChars: 2,
    padding: { top: 6, bottom: 6 },
    overviewRulerBorder: false,
    renderFinalNewline: 'on',
    hideCursorInOverviewRuler: true,
    renderLineHighlightOnlyWhenFocus: true,
    scrollBeyondLastLine: false,
    scrollbar: { useShadows: false, verticalScrollbarSize: 11, horizontalScrollbarSize: 11 },
    wordBasedSuggestions: 'off',
    acceptSuggestionOnEnter: 'off',
    ...preferredOptions(usePreferences.getState()),
    ...(model.getLanguageId() === PLAIN_LANGUAGE && {
      folding: false,
      occurrencesHighlight: 'off',
      matchBrackets: 'never',
      guides: { indentation: false },
    }),
  });
  text.editor = editor;
  for (const listener of editorListeners) listener(editor, documentId);
  return editor;
}

export function onEditorCreated(listener: (editor: Editor, documentId: string) => void): void {
  editorListeners.push(listener);
}

/** Replaces the selection, as one step of undo. */
export function insertText(documentId: string, text: string): void {
  const editor = editorOf(documentId);
  editor.pushUndoStop();
  editor.executeEdits('insert', [{ range: editor.getSelection()!, text, forceMoveMarkers: true }]);
  editor.pushUndoStop();
  editor.revealPosition(editor.getPosition()!);
  editor.focus();
}

/** From UTF-16 offsets. */
export function rangeOf(model: Model, start: number, end: number): monaco.Range {
  return monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}

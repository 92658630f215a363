import { formatError } from '../../../shared/base/errors';
import type { OutputLine } from '../../../shared/contract/run';
import { DEFAULT_DIALECT } from '../../../shared/dialects';
import { errorPlaces, type ErrorPlaces } from '../../../shared/sql/analysis/error-place';
import type { Span } from '../../../shared/sql/position';
import { pieceAt, splitScript } from '../../../shared/sql/split';
import { editorOf, modelOf, monaco, rangeOf } from '../../shell/editor';
import { dialectOfDocument } from '../../shell/editor/editors';
import { usePreferences } from '../../shell/preferences';
import { connectionOf } from '../connections';
import { sessionOf } from '../session';

const MARKER_OWNER = 'run';
const MAX_MARKS = 200;
/** In a longer text, finding the statement at the cursor would slow typing down. */
const MAX_FOLLOWED_LENGTH = 300_000;
const FOLLOW_DELAY_MS = 80;

const failureGlyphs = new WeakMap<monaco.editor.ITextModel, string[]>();

/** The editor's model, unless its text is no longer the one that was run. */
function modelOfRun(documentId: string): monaco.editor.ITextModel | undefined {
  const model = modelOf(documentId);
  return model.getAlternativeVersionId() === sessionOf(documentId).run?.textVersion ? model : undefined;
}

export function clearFailureMarks(documentId: string): void {
  const model = modelOf(documentId);
  const glyphs = failureGlyphs.get(model);
  if (!glyphs) return;
  failureGlyphs.delete(model);
  model.deltaDecorations(glyphs, []);
  monaco.editor.setModelMarkers(model, MARKER_OWNER, []);
}

/** Where in the editor a failure's message points. Undefined if it does not, or the text has changed. */
export function placesOfFailure(
  documentId: string,
  { span, error }: Pick<OutputLine, 'span' | 'error'>,
): ErrorPlaces | undefined {
  const model = modelOfRun(documentId);
  if (!model || !span || !error || span.end - span.start > MAX_FOLLOWED_LENGTH) return undefined;
  const said = error.diagnostics.flatMap(({ records }) => records.map(({ message }) => message));
  // Local SQL has no driver, so the database's words are the message itself.
  const messages = said.length === 0 && error.kind === 'odbc' ? [error.message] : said;
  const sql = model.getValueInRange(rangeOf(model, span.start, span.end));
  const places = errorPlaces(sql, messages, dialectOfDocument(documentId));
  const ranges = places?.ranges.map(({ start, end }) => ({
    start: span.start + start,
    end: span.start + end,
  }));
  return ranges && { ...places, ranges };
}

export function markFailures(documentId: string, lines: readonly OutputLine[]): void {
  const failures = lines.flatMap(({ span, error }) => (span && error ? [{ span, error }] : []));
  const model = failures.length > 0 ? modelOfRun(documentId) : undefined;
  if (!model) return;
  const glyphs = failureGlyphs.get(model) ?? [];
  const marked = failures.slice(0, MAX_MARKS - glyphs.length);
  const markers = marked.flatMap((failure) =>
    (placesOfFailure(documentId, failure)?.ranges ?? [failure.span]).map(({ start, end }) => ({
      ...rangeOf(model, start, end),
      severity: monaco.MarkerSeverity.Error,
      message: formatError(failure.error),
    })),
  );
  if (markers.length === 0) return;
  const earlier = monaco.editor.getModelMarkers({ owner: MARKER_OWNER, resource: model.uri });
  monaco.editor.setModelMarkers(model, MARKER_OWNER, [...earlier, ...markers]);
  const decorations = marked.map(({ span: { line } }) => ({
    range: new monaco.Range(line, 1, line, 1),
    options: { glyphMarginClassName: 'failed-statement' },
  }));
  failureGlyphs.set(model, [...glyphs, ...model.deltaDecorations([], decorations)]);
}

export function revealStatement(documentId: string, span: Span, takesCursor: boolean): void {
  const model = modelOfRun(documentId);
  if (!model) return;
  const editor = editorOf(documentId);
  const failure = sessionOf(documentId).output.findLast(
    (line) => line.error && line.span?.start === span.start,
  );
  const start = model.getPositionAt(
    ((failure && placesOfFailure(documentId, failure)?.ranges[0]) ?? span).start,
  );
  editor.revealPositionInCenterIfOutsideViewport(start);
  if (!takesCursor) return;
  editor.setPosition(start);
  editor.focus();
}

/** Undefined with a selection, and in a text that is too long to follow. */
export function statementAtCursor(documentId: string): Span | 'none' | undefined {
  const model = modelOf(documentId);
  const selection = editorOf(documentId).getSelection();
  if (!selection?.isEmpty() || model.getValueLength() > MAX_FOLLOWED_LENGTH) return undefined;
  const text = model.getValue();
  const connection = connectionOf(documentId);
  const { pieces } = splitScript(
    text,
    connection?.info.dialect ?? DEFAULT_DIALECT,
    usePreferences.getState().splitMode,
    connection?.backslashEscapes,
  );
  return pieceAt(text, pieces, model.getOffsetAt(selection.getPosition())) ?? 'none';
}

/** A bar in the margin shows what Run would take, and marks of failures go at the first edit. */
export function followEditor(editor: monaco.editor.ICodeEditor, documentId: string): void {
  const bar = editor.createDecorationsCollection();
  let timer: number | undefined;
  const place = (): void => {
    const model = editor.getModel();
    const piece = model && statementAtCursor(documentId);
    if (!piece || piece === 'none') return bar.clear();
    bar.set([
      {
        range: rangeOf(model, piece.start, piece.end),
        options: { linesDecorationsClassName: 'current-statement' },
      },
    ]);
  };
  const placeSoon = (): void => {
    clearTimeout(timer);
    timer = window.setTimeout(place, FOLLOW_DELAY_MS);
  };
  editor.onDidChangeCursorSelection(placeSoon);
  editor.onDidChangeModelContent(() => {
    clearFailureMarks(documentId);
    placeSoon();
  });
  editor.onDidDispose(() => clearTimeout(timer));
  placeSoon();
}

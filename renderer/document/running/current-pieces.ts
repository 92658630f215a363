import type { DialectName } from '../../../shared/dialects';
import type { Piece } from '../../../shared/sql/pieces';
import { pieceAt, splitScript } from '../../../shared/sql/split';
import { editorOf, modelOf } from '../../shell/editor/editors';
import { usePreferences } from '../../shell/preferences';

/** What Run would run: the selection, or else the statement at the cursor. */
export function currentPieces(documentId: string, dialect: DialectName): Piece[] {
  const model = modelOf(documentId);
  const selection = editorOf(documentId).getSelection()!;
  const text = selection.isEmpty() ? model.getValue() : model.getValueInRange(selection);
  const { pieces } = splitScript(text, dialect, usePreferences.getState().splitMode);
  if (!selection.isEmpty()) return pieces;
  const piece = pieceAt(text, pieces, model.getOffsetAt(selection.getPosition()));
  return piece ? [piece] : [];
}

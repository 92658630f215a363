import { queryCommand } from '../../../shared/contract/command-line/query-command';
import type { Shell } from '../../../shared/contract/command-line/quoting';
import type { DialectName } from '../../../shared/dialects';
import type { Piece } from '../../../shared/sql/pieces';
import { pieceAt, splitScript } from '../../../shared/sql/split';
import { connectionOf } from '../../document';
import { copyText, showDialog, toast } from '../../kit/ui';
import { editorOf, modelOf } from '../../shell/editor';
import { usePreferences } from '../../shell/preferences';
import { CommandLineDialog } from './CommandLineDialog';

let lastShell: Shell = navigator.userAgent.includes('Windows') ? 'cmd' : 'posix';

/** What Run would run: the selection, or else the statement at the cursor. */
function currentPieces(documentId: string, dialect: DialectName): Piece[] {
  const model = modelOf(documentId);
  const selection = editorOf(documentId).getSelection()!;
  const text = selection.isEmpty() ? model.getValue() : model.getValueInRange(selection);
  const { pieces } = splitScript(text, dialect, usePreferences.getState().splitMode);
  if (!selection.isEmpty()) return pieces;
  const piece = pieceAt(text, pieces, model.getOffsetAt(selection.getPosition()));
  return piece ? [piece] : [];
}

export async function copyAsCommandLine(documentId: string): Promise<void> {
  const { profile, info } = connectionOf(documentId)!;
  const pieces = currentPieces(documentId, info.dialect);
  const chosen = await showDialog<{ shell: Shell; command: string }>((close) => (
    <CommandLineDialog
      initial={lastShell}
      commandFor={(shell) => queryCommand(profile, info.dialect, pieces, shell)}
      onClose={close}
    />
  ));
  if (!chosen) return;
  lastShell = chosen.shell;
  await copyText(chosen.command);
  toast('The command is on the clipboard.', 'success');
}

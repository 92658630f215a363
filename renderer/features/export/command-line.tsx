import { queryCommand } from '../../../shared/contract/command-line/query-command';
import type { Shell } from '../../../shared/contract/command-line/quoting';
import { connectionOf } from '../../document';
import { currentPieces } from '../../document/running/current-pieces';
import { copyText, showDialog, toast } from '../../kit/ui';
import { CommandLineDialog } from './CommandLineDialog';

let lastShell: Shell = navigator.userAgent.includes('Windows') ? 'cmd' : 'posix';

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

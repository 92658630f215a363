import { DatabaseZap, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ResultSummary } from '../../../shared/contract/results/result';
import { IconButton, showError } from '../../kit/ui';
import { openCopyDialog, openExportDialog } from './entries';

export function ResultButtons({ result: { documentId, id } }: { result: ResultSummary }): ReactNode {
  const origin = { documentId, resultId: id };
  return (
    <>
      <IconButton
        icon={Download}
        label="Export…"
        onClick={() => void openExportDialog(origin).catch(showError)}
      />
      <IconButton
        icon={DatabaseZap}
        label="Copy to another connection…"
        onClick={() => void openCopyDialog([origin]).catch(showError)}
      />
    </>
  );
}

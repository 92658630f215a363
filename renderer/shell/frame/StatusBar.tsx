import type { ReactNode } from 'react';
import { encodingLabel } from '../../../shared/base/text-encoding';
import type { FileFormat } from '../../../shared/contract/services/files';
import { useCursors } from '../editor/cursor';
import { useActiveDocumentId, useDocument } from '../workspace/store';
import { viewOf } from '../workspace/views';
import { Slot } from './slots';

const lineEndNames = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };

function describeFormat({ encoding, hasByteOrderMark, lineEnd }: FileFormat): string {
  return `${encodingLabel(encoding)}${hasByteOrderMark ? ' with BOM' : ''} · ${lineEndNames[lineEnd]}`;
}

function EditorStatus({ documentId }: { documentId: string }): ReactNode {
  const format = useDocument(documentId)?.file?.format;
  const cursor = useCursors((cursors) => cursors[documentId]);
  return (
    <>
      <span>
        Ln {cursor?.lineNumber ?? 1}, Col {cursor?.column ?? 1}
      </span>
      {format && <span>{describeFormat(format)}</span>}
    </>
  );
}

export function StatusBar(): ReactNode {
  const documentId = useActiveDocumentId();
  return (
    <footer className="status-bar" aria-label="Status bar">
      <div className="status-features grow">
        <Slot name="status" documentId={documentId} />
      </div>
      {documentId && !viewOf(documentId) && <EditorStatus documentId={documentId} />}
    </footer>
  );
}

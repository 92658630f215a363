import type { IDockviewPanelHeaderProps } from 'dockview-react';
import { X } from 'lucide-react';
import { type MouseEvent, type ReactNode, useCallback } from 'react';
import { copyText, type MenuEntry, showContextMenu } from '../../kit/ui';
import { commandMenuItem, runCommand } from '../commands';
import { closeDocuments } from '../workspace/closing';
import { activateDocument, neighboursOf } from '../workspace/dock';
import { useDocument, type WorkDocument } from '../workspace/store';
import { Slot } from './slots';

function tabMenu({ id, file }: WorkDocument): MenuEntry[] {
  const others = neighboursOf(id);
  return [
    commandMenuItem('file.close', id),
    { label: 'Close other tabs', disabled: others.length === 0, run: () => closeDocuments(others) },
    'separator',
    commandMenuItem('file.save', id),
    { label: 'Copy path', disabled: !file, run: () => copyText(file!.path) },
    'separator',
    commandMenuItem('window.splitRight', id),
    commandMenuItem('window.splitDown', id),
    commandMenuItem('window.float', id),
  ];
}

export function DocumentTab({ api: { id } }: IDockviewPanelHeaderProps): ReactNode {
  const document = useDocument(id);
  // Dockview's own Delete key would close the tab without asking about its text.
  const takeOverDelete = useCallback(
    (element: HTMLElement | null) => {
      const onKeyDown = (event: KeyboardEvent): void => {
        const isOnThisTab = element?.closest('.dv-tab') === event.target;
        if (!isOnThisTab || (event.key !== 'Delete' && event.key !== 'Backspace')) return;
        event.stopPropagation();
        void runCommand('file.close', id);
      };
      window.addEventListener('keydown', onKeyDown, true);
      return () => window.removeEventListener('keydown', onKeyDown, true);
    },
    [id],
  );
  if (!document) return null;
  const close = (event: MouseEvent): void => {
    event.stopPropagation();
    void runCommand('file.close', id);
  };
  return (
    <div
      ref={takeOverDelete}
      className="document-tab"
      data-modified={document.isModified}
      title={`${document.file?.path ?? document.title}${document.isModified ? ' (not saved)' : ''}`}
      onClick={() => activateDocument(id)}
      onAuxClick={(event) => event.button === 1 && close(event)}
      onContextMenu={(event) => showContextMenu(event, tabMenu(document))}
    >
      <Slot name="tab" documentId={id} />
      <span className="truncate">{document.title}</span>
      {/* For the pointer only: a tab may not hold a button, and keys close it with the command. */}
      <span
        className="document-tab-close"
        aria-hidden
        onPointerDown={(event) => event.preventDefault()}
        onClick={close}
      >
        <X />
      </span>
    </div>
  );
}

import type { IDockviewPanelHeaderProps } from 'dockview-react';
import { X } from 'lucide-react';
import { useCallback, useEffect, useRef, type MouseEvent, type ReactNode } from 'react';
import { copyText, showContextMenu, type MenuEntry } from '../../kit/ui';
import { revealTab } from '../../kit/ui/reveal-tab';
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
    commandMenuItem('window.rename', id),
    commandMenuItem('file.save', id),
    commandMenuItem('file.saveQuery', id),
    { label: 'Copy path', disabled: !file, run: () => copyText(file!.path) },
    'separator',
    commandMenuItem('window.splitRight', id),
    commandMenuItem('window.splitDown', id),
    commandMenuItem('window.float', id),
  ];
}

/** The tab on show stays whole when its row narrows, and when its own marks widen it. */
function keepInView(content: HTMLElement | null, api: IDockviewPanelHeaderProps['api']): () => void {
  const sizes = new ResizeObserver(() => revealTab(content?.closest('.dv-tab')));
  const watch = (): void => {
    sizes.disconnect();
    const tab = content?.closest('.dv-tab');
    if (tab?.parentElement && api.isVisible) for (const each of [tab, tab.parentElement]) sizes.observe(each);
  };
  const changes = [
    api.onDidVisibilityChange(watch),
    api.onDidGroupChange(watch),
    api.onDidDimensionsChange(watch),
  ];
  watch();
  return () => {
    sizes.disconnect();
    for (const change of changes) change.dispose();
  };
}

export function DocumentTab({ api }: IDockviewPanelHeaderProps): ReactNode {
  const { id } = api;
  const document = useDocument(id);
  // Dockview's own Delete key would close the tab without asking about its text.
  const takeOverDelete = useCallback(
    (element: HTMLElement | null) => {
      const onKeyDown = (event: globalThis.KeyboardEvent): void => {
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
  const title = useRef<HTMLSpanElement>(null);
  useEffect(() => keepInView(title.current, api), [api]);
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
      onDoubleClick={() => void runCommand('window.rename', id)}
      onAuxClick={(event) => event.button === 1 && close(event)}
      onContextMenu={(event) => showContextMenu(event, tabMenu(document))}
    >
      <Slot name="tab" documentId={id} />
      <span ref={title} className="truncate">
        {document.title}
      </span>
      {/* For the pointer only: a tab may not hold a button, and keys close it with the command. */}
      <span
        className="document-tab-close"
        aria-hidden
        onPointerDown={(event) => event.preventDefault()}
        onClick={close}
        onDoubleClick={(event) => event.stopPropagation()}
      >
        <X />
      </span>
    </div>
  );
}

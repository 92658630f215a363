import type { IDockviewPanelProps } from 'dockview-react';
import { useCallback, useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { Banner, Button, showError, Splitter, Toolbar } from '../../kit/ui';
import { ErrorBoundary } from '../../kit/ui/ErrorBoundary';
import { CommandButton } from '../commands';
import { editorOf } from '../editor';
import { keepEditorText, reloadFromDisk } from '../workspace/disk-changes';
import { focusIfAwaited } from '../workspace/dock';
import { documentOf, useDocument, useWorkspace, type WorkDocument } from '../workspace/store';
import { viewOf } from '../workspace/views';
import { paneHidden, paneShare } from './panels';
import { Slot } from './slots';

function DiskChange({ document: { id, title, diskChange } }: { document: WorkDocument }): ReactNode {
  if (!diskChange) return null;
  if (diskChange === 'missing') {
    return (
      <Banner tone="warning" actions={<CommandButton kind="plain" command="file.save" documentId={id} />}>
        {title} is no longer on disk.
      </Banner>
    );
  }
  const actions = (
    <>
      <Button onClick={() => void reloadFromDisk(id).catch(showError)}>Reload</Button>
      <Button onClick={() => void keepEditorText(id).catch(showError)}>Keep mine</Button>
    </>
  );
  return (
    <Banner tone="warning" actions={actions}>
      {title} has changed on disk, and you have changed it here.
    </Banner>
  );
}

function EditorAndPane({ id }: { id: string }): ReactNode {
  const isHidden = paneHidden.useValue(id) ?? false;
  const share = paneShare.useValue(id) ?? 0.56;
  const placeEditor = useCallback(
    (place: HTMLElement | null) => {
      if (!place || !documentOf(id)) return;
      place.append(editorOf(id).getContainerDomNode());
      focusIfAwaited(id);
    },
    [id],
  );
  return (
    <div className="fill">
      <div className="document-editor" ref={placeEditor} />
      {!isHidden && (
        <Splitter
          label="Results height"
          edge="bottom"
          share={share}
          onChange={(next) => paneShare.set(id, next)}
        />
      )}
      <div className="document-pane" tabIndex={-1} hidden={isHidden} style={{ height: `${share * 100}%` }}>
        <Slot name="pane" documentId={id} />
      </div>
    </div>
  );
}

function OwnView({ id, View }: { id: string; View: ComponentType<{ documentId: string }> }): ReactNode {
  useEffect(() => focusIfAwaited(id), [id]);
  return (
    <div className="document-pane fill" data-view={id} tabIndex={-1}>
      <ErrorBoundary>
        <View documentId={id} />
      </ErrorBoundary>
    </div>
  );
}

export function DocumentView({ api }: IDockviewPanelProps): ReactNode {
  const document = useDocument(api.id);
  const isActive = useWorkspace(({ activeId }) => activeId === api.id);
  // A restored document costs nothing until it is first looked at.
  const [wasShown, setWasShown] = useState(false);
  useEffect(() => {
    const look = (): void => setWasShown((before) => before || api.isVisible);
    const watcher = api.onDidVisibilityChange(look);
    look();
    return () => watcher.dispose();
  }, [api]);
  if (!document || !wasShown) return null;

  const View = viewOf(api.id);
  const activate = (): void => void (api.isActive || api.setActive());
  return (
    <div
      className="document"
      data-active={isActive}
      onFocusCapture={activate}
      onPointerDownCapture={activate}
    >
      {!View && (
        <Toolbar label="Document">
          <Slot name="toolbar" documentId={api.id} />
        </Toolbar>
      )}
      <DiskChange document={document} />
      <Slot name="banner" documentId={api.id} />
      <ErrorBoundary>
        {View ? <OwnView id={api.id} View={View} /> : <EditorAndPane id={api.id} />}
      </ErrorBoundary>
    </div>
  );
}

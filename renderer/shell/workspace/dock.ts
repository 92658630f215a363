// The one place that drives dockview. A panel's id is its document's.
import type { DockviewApi, SerializedDockview } from 'dockview-react';
import { editorOf } from '../editor/editors';
import { arranged, type Arrangement } from './arrangements';
import { activeDocumentId, allDocuments, documentOf, useWorkspace, workspaceData } from './store';
import { viewOf } from './views';

export type SplitDirection = 'right' | 'below';

const savedLayout = workspaceData<SerializedDockview | null>('layout', null);

let dock: DockviewApi;
let announceReady: () => void;
export const dockReady = new Promise<void>((resolve) => (announceReady = resolve));

export function attachDock(api: DockviewApi): void {
  dock = api;
  announceReady();
}

function followActivePanel(): void {
  useWorkspace.setState({ activeId: (dock.activePanel ?? dock.panels.at(-1))?.id });
}

/** A saved layout may not fit the documents, or may not load at all: every document still gets a tab. */
export function restoreDock(): void {
  try {
    const layout = savedLayout.get();
    if (layout) dock.fromJSON(layout);
  } catch {
    dock.clear();
  }
  for (const panel of dock.panels) if (!documentOf(panel.id)) dock.removePanel(panel);
  for (const { id } of allDocuments()) if (!dock.getPanel(id)) addPanel(id);
  followActivePanel();
  dock.onDidActivePanelChange(followActivePanel);
  dock.onDidLayoutChange(() => savedLayout.set(dock.toJSON()));
  useWorkspace.subscribe(({ documents }) => {
    for (const { id, title, api } of dock.panels) {
      if (documents[id] && documents[id].title !== title) api.setTitle(documents[id].title);
    }
  });
}

export function addPanel(id: string, direction?: SplitDirection): void {
  const beside = dock.activeGroup?.api.location.type === 'grid' ? { referenceGroup: dock.activeGroup } : {};
  const position = direction && { direction, ...beside };
  dock.addPanel({ id, component: 'document', title: documentOf(id)?.title, position });
}

export function removePanel(id: string): void {
  const panel = dock.getPanel(id);
  if (panel) dock.removePanel(panel);
  followActivePanel();
}

/** The editor that is to take the focus as soon as it is on the page. */
let awaitedFocus: string | undefined;

export function focusIfAwaited(id: string): void {
  if (awaitedFocus !== id || !documentOf(id)) return;
  if (viewOf(id)) {
    const view = document.querySelector<HTMLElement>(`[data-view="${id}"]`);
    const place = view?.querySelector<HTMLElement>('[data-pane-focus]') ?? view;
    if (!view?.contains(document.activeElement)) place?.focus({ preventScroll: true });
    if (view?.contains(document.activeElement)) awaitedFocus = undefined;
    return;
  }
  editorOf(id).focus();
  if (editorOf(id).hasTextFocus()) awaitedFocus = undefined;
}

/** Brings a document to the front and puts the cursor in its editor. */
export function activateDocument(id: string): void {
  const panel = dock.getPanel(id);
  if (!panel) return;
  if (!panel.api.isActive) panel.api.setActive();
  awaitedFocus = id;
  focusIfAwaited(id);
  // A panel that was hidden can take the focus only after dockview has shown it, a frame or two later.
  const retry = (frames: number): void => {
    if (activeDocumentId() === id) focusIfAwaited(id);
    if (awaitedFocus === id && frames > 0) requestAnimationFrame(() => retry(frames - 1));
  };
  retry(10);
}

export function activateNeighbour(id: string, step: 1 | -1): void {
  const ids = dock.panels.map((panel) => panel.id);
  activateDocument(ids.at((ids.indexOf(id) + step) % ids.length)!);
}

/** The other tabs of its group. */
export function neighboursOf(id: string): string[] {
  return (dock.getPanel(id)?.group.panels ?? []).map((panel) => panel.id).filter((other) => other !== id);
}

export function isFloating(id: string): boolean {
  return dock.getPanel(id)?.api.location.type === 'floating';
}

export function moveToSide(id: string, direction: SplitDirection): void {
  const panel = dock.getPanel(id)!;
  const group = dock.addGroup(isFloating(id) ? { direction } : { direction, referenceGroup: panel.group });
  panel.api.moveTo({ group });
  activateDocument(id);
}

export function toggleFloating(id: string): void {
  const panel = dock.getPanel(id)!;
  if (isFloating(id)) {
    const group =
      dock.groups.find(({ api }) => api.location.type === 'grid') ?? dock.addGroup({ direction: 'right' });
    panel.api.moveTo({ group });
  } else {
    const { width, height } = dock;
    dock.addFloatingGroup(panel, {
      x: width * 0.2,
      y: height * 0.12,
      width: width * 0.7,
      height: height * 0.76,
    });
  }
  activateDocument(id);
}

export function arrange(how: Arrangement, activeId: string): void {
  dock.fromJSON(arranged(dock.toJSON(), how, activeId), { reuseExistingPanels: true });
  followActivePanel();
  activateDocument(activeId);
}

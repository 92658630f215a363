// Which parts of the window show, and how large. All of it is saved with the workspace.
import type { ComponentType } from 'react';
import { documentData, workspaceData } from '../workspace/store';

export const sideBarShown = workspaceData('sideBarShown', true);
export const sideBarShare = workspaceData('sideBarShare', 0.2);
export const toolPanelShare = workspaceData('toolPanelShare', 0.3);
export const openToolPanelId = workspaceData('toolPanel', '');
export const paneHidden = documentData<boolean>('paneHidden');
export const paneShare = documentData<number>('paneShare');

interface ToolPanel {
  id: string;
  title: string;
  Component: ComponentType<{ documentId: string | undefined }>;
}

export const toolPanels: ToolPanel[] = [];

/** A panel at the right of the window, which follows the active document. One shows at a time. */
export function addToolPanel(panel: ToolPanel): void {
  toolPanels.push(panel);
}

export function isToolPanelOpen(id: string): boolean {
  return openToolPanelId.get() === id;
}

export function showToolPanel(id: string): void {
  openToolPanelId.set(id);
}

export function toggleToolPanel(id: string): void {
  openToolPanelId.set(isToolPanelOpen(id) ? '' : id);
}

export function showSideBar(): void {
  sideBarShown.set(true);
}

/** The pane under the editor, should the user have hidden it. */
export function showPane(documentId: string): void {
  if (paneHidden.get(documentId)) paneHidden.set(documentId, undefined);
}

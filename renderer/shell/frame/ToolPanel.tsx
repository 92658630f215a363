import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton, Splitter } from '../../kit/ui';
import { ErrorBoundary } from '../../kit/ui/ErrorBoundary';
import { useActiveDocumentId } from '../workspace/store';
import { openToolPanelId, toggleToolPanel, toolPanels, toolPanelShare } from './panels';

export function ToolPanel(): ReactNode {
  const documentId = useActiveDocumentId();
  const openId = openToolPanelId.useValue();
  const share = toolPanelShare.useValue();
  const panel = toolPanels.find(({ id }) => id === openId);
  if (!panel) return null;
  const { id, title, Component } = panel;
  return (
    <>
      <Splitter label={`${title} width`} edge="right" share={share} onChange={toolPanelShare.set} />
      <aside className="tool-panel" aria-label={title} style={{ width: `${share * 100}%` }}>
        <div className="panel-heading">
          <h2 className="grow truncate">{title}</h2>
          <IconButton icon={X} label={`Close ${title}`} onClick={() => toggleToolPanel(id)} />
        </div>
        <ErrorBoundary key={id}>
          <Component documentId={documentId} />
        </ErrorBoundary>
      </aside>
    </>
  );
}

import { Power } from 'lucide-react';
import type { ReactNode } from 'react';
import { MenuBar } from '../commands/MenuBar';
import { isDesktop } from '../../kit/service';
import { useServerLink } from '../../kit/service/socket';
import { Banner, EmptyState, Splitter } from '../../kit/ui';
import { DialogHost } from '../../kit/ui/dialogs';
import { ContextMenuHost } from '../../kit/ui/menus';
import { ToastHost } from '../../kit/ui/toasts';
import { useAutosave } from '../workspace/autosave';
import { useActiveDocumentId, useWorkspace } from '../workspace/store';
import { Dock } from './Dock';
import './frame.css';
import { sideBarShare, sideBarShown } from './panels';
import { Slot } from './slots';
import { StatusBar } from './StatusBar';
import { ToolPanel } from './ToolPanel';
import { Welcome } from './Welcome';

function SideBar(): ReactNode {
  const documentId = useActiveDocumentId();
  const isShown = sideBarShown.useValue();
  const share = sideBarShare.useValue();
  return (
    <>
      <aside
        className="side-bar"
        aria-label="Side bar"
        hidden={!isShown}
        style={{ width: `${share * 100}%` }}
      >
        <Slot name="sideBar" documentId={documentId} />
      </aside>
      {isShown && <Splitter label="Side bar width" edge="left" share={share} onChange={sideBarShare.set} />}
    </>
  );
}

function SavingProblem(): ReactNode {
  const { problem } = useAutosave();
  const { isLost } = useServerLink();
  if (isLost) {
    return (
      <Banner tone="danger">
        “odbcwb serve” has stopped or cannot be reached, and its connections are closed. Your text up to that
        moment comes back when you open its address again. What you type from now on is not kept.
      </Banner>
    );
  }
  return (
    problem && <Banner tone="danger">Unsaved text is not being kept for the next start. {problem}</Banner>
  );
}

export function App(): ReactNode {
  const isEmpty = useWorkspace(
    ({ isRestored, documents }) => isRestored && Object.keys(documents).length === 0,
  );
  const hasStopped = useServerLink(({ hasQuit }) => hasQuit && !isDesktop);
  if (hasStopped) {
    return (
      <main className="app">
        <EmptyState icon={Power} title="ODBC Workbench has stopped">
          You can close this tab.
        </EmptyState>
      </main>
    );
  }
  return (
    <div className="app">
      {!isDesktop && <MenuBar />}
      <SavingProblem />
      <div className="app-middle">
        <SideBar />
        <main className="app-documents">
          <Dock />
          {isEmpty && <Welcome />}
        </main>
        <ToolPanel />
      </div>
      <StatusBar />
      <DialogHost />
      <ContextMenuHost />
      <ToastHost />
    </div>
  );
}

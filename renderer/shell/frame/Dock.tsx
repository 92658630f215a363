import { DockviewReact, type DockviewTheme } from 'dockview-react';
import 'dockview-react/dist/styles/dockview.css';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton, runCommand } from '../commands';
import { attachDock } from '../workspace/dock';
import './dock.css';
import { DocumentTab } from './DocumentTab';
import { DocumentView } from './DocumentView';

const components = { document: DocumentView };
const theme: DockviewTheme = { name: 'workbench', className: 'dock', dndTabIndicator: 'line' };

function NewTabButton({ api }: { api: { setActive(): void } }): ReactNode {
  const open = (): void => {
    api.setActive();
    void runCommand('file.new');
  };
  return <CommandButton className="new-tab" command="file.new" icon={Plus} iconOnly onClick={open} />;
}

/** Behind floating documents. */
function Backdrop(): ReactNode {
  return <div className="dock-backdrop" />;
}

export function Dock(): ReactNode {
  return (
    <DockviewReact
      theme={theme}
      components={components}
      defaultTabComponent={DocumentTab}
      leftHeaderActionsComponent={NewTabButton}
      watermarkComponent={Backdrop}
      // A document behind another stays on the page, so that its grid keeps its place.
      defaultRenderer="always"
      floatingGroupBounds="boundedWithinViewport"
      floatingGroupDragHandle="tabbar"
      onReady={({ api }) => attachDock(api)}
    />
  );
}

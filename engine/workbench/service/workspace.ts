import { Workspace } from '../workspace/workspace';
import type { Service, ServiceContext } from './context';

export function createWorkspaceService({
  settingsFolder,
  notice,
}: ServiceContext<'workspace'>): Service<'workspace'> {
  const workspace = new Workspace(settingsFolder, notice);
  return {
    handlers: {
      restore: () => workspace.restore(),
      saveState: (state) => workspace.saveState(state),
      saveText: ({ id, text }) => workspace.saveText(id, text),
      saveEdits: ({ id, edits, length }) => workspace.saveEdits(id, edits, length),
    },
    dispose: () => workspace.close(),
  };
}

import type { Service, ServiceContext } from './context';

export function createWorkspaceService(_context: ServiceContext<'workspace'>): Service<'workspace'> {
  return { handlers: {} };
}

import type { Service, ServiceContext } from './context';

export function createSourcesService(_context: ServiceContext<'sources'>): Service<'sources'> {
  return { handlers: {} };
}

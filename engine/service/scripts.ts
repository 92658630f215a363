import type { Service, ServiceContext } from './context';

export function createScriptsService(_context: ServiceContext<'scripts'>): Service<'scripts'> {
  return { handlers: {} };
}

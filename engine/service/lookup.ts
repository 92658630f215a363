import type { Service, ServiceContext } from './context';

export function createLookupService(_context: ServiceContext<'lookup'>): Service<'lookup'> {
  return { handlers: {} };
}

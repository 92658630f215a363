import type { Service, ServiceContext } from './context';

export function createDocumentsService(_context: ServiceContext<'documents'>): Service<'documents'> {
  return { handlers: {} };
}

import type { Service, ServiceContext } from './context';

export function createExportService(_context: ServiceContext<'export'>): Service<'export'> {
  return { handlers: {} };
}

import type { Service, ServiceContext } from './context';

export function createDoctorService(_context: ServiceContext<'doctor'>): Service<'doctor'> {
  return { handlers: {} };
}

import { WorkbenchError } from '../../../shared/base/errors';
import { pool } from '../pool/pool';
import type { Service } from './context';

export function createDoctorService(): Service<'doctor'> {
  return {
    handlers: {
      async examine(given, { signal }) {
        const { runDoctor } = await import('../../diagnosis/doctor/doctor');
        if (!given) return runDoctor(undefined, { signal });
        const { source, isFile, ...login } = given;
        return runDoctor({ ...login, source: isFile ? { path: source } : source }, { signal });
      },

      async inspect({ documentId }, { signal }) {
        const { inspectDriver } = await import('../../diagnosis/inspect/inspect-driver');
        return inspectDriver(pool.get(documentId).options, { signal });
      },

      async probe({ documentId, allowWrites }, { signal, progress }) {
        const held = pool.get(documentId);
        if (allowWrites) held.refuseIfReadOnly();
        if (allowWrites && held.state.inTransaction) {
          const message = `${held.profile.name} has an open transaction, whose locks may block the probes.`;
          throw new WorkbenchError('data', `${message} Commit it or roll it back first.`);
        }
        const { runProbes } = await import('../../diagnosis/inspect/run-probes');
        await runProbes(held.options, { allowWrites, signal, onResult: progress });
      },

      async trace(_, { signal, progress }) {
        await (await import('../documents/live-trace')).watchCalls(progress, signal);
      },
    },
  };
}

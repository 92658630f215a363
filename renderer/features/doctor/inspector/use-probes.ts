import { useEffect, useState } from 'react';
import type { ProbeResult } from '../../../../shared/contract/inspect/probes';
import type { ConnectionState } from '../../../../shared/sources/connections/state';
import { service } from '../../../kit/service';
import { type Job, useJob } from '../use-job';

export interface Probes extends Omit<Job<void>, 'start'> {
  /** For each side, as far as they have come. */
  results: ProbeResult[][];
  run(allowWrites: boolean): void;
}

export function useProbes(sides: readonly ConnectionState[]): Probes {
  const { start, ...job } = useJob<void>();
  const [byDocument, setByDocument] = useState<Record<string, ProbeResult[]>>({});
  // A run belongs to the connections that were on show when it started.
  useEffect(() => job.stop, [job.stop, sides]);

  const run = (allowWrites: boolean): void => {
    setByDocument({});
    start(async (signal) => {
      for (const { documentId } of sides) {
        const onProgress = (result: ProbeResult): void =>
          setByDocument((known) => ({ ...known, [documentId]: [...(known[documentId] ?? []), result] }));
        await service.doctor.probe({ documentId, allowWrites }, { signal, onProgress });
      }
    });
  };
  return { ...job, run, results: sides.map(({ documentId }) => byDocument[documentId] ?? []) };
}

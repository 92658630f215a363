// Twenty documents run ten thousand queries through the query service. Nothing may pile up.
import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { SOURCE_NAMES } from '../e2e/support/sources';
import { ServiceSession } from '../engine/workbench/service/session';
import type { RunUpdate } from '../shared/contract/run';
import { ServiceClient } from '../shared/contract/transport/client';
import { newProfile } from '../shared/sources/connections/profile';
import type { BenchContext } from './harness';
import { createMixedTable } from './support/tables';

const DOCUMENTS = 20;
const STAGES = 5;
const QUERIES_PER_STAGE = 100;

/** Small results, one that spills and is left half fetched, and a failure. */
function queryFor(round: number): { text: string; fails: boolean } {
  if (round % 10 === 3) return { text: 'select missing from mixed', fails: true };
  if (round % 10 === 7)
    return { text: 'select *, code, code, code, code, code, code from mixed', fails: false };
  return { text: `select * from mixed where id <= ${(round % 20) + 1}`, fails: false };
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const openFiles = (pid: number): number => readdirSync(`/proc/${pid}/fd`).length;
const residentMb = (pid: number): number =>
  Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1024;

export async function run({ sources, table, target }: BenchContext): Promise<void> {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc') as () => void;
  for (const name of SOURCE_NAMES) createMixedTable(sources, name, 'mixed', 1200);
  const platform = { keychain: async () => undefined, takeOpenRequest: () => undefined, quit: () => {} };
  let toClient!: (frame: Uint8Array) => void;
  const session = new ServiceSession(platform, (frame) => toClient(frame), path.join(sources.folder, 'home'));
  const client = new ServiceClient({
    send: (frame) => session.receive(frame),
    listen: (receive) => (toClient = receive),
  });
  const { documents } = client.calls;
  const updates = new Map<string, RunUpdate[]>();
  client.on('documents', 'run', (update) => updates.get(update.runId)?.push(update));

  const runQueries = async (documentId: string): Promise<void> => {
    for (let round = 0; round < QUERIES_PER_STAGE; round++) {
      const { text, fails } = queryFor(round);
      const runId = randomUUID();
      const seen = updates.set(runId, []).get(runId)!;
      await documents.run({
        documentId,
        runId,
        text,
        splitMode: 'standard',
        timeoutSeconds: 0,
        keptResults: [],
      });
      updates.delete(runId);
      const [result] = seen.flatMap(({ results }) => results);
      const page = result && (await documents.page({ resultId: result.id, first: 0, rowCount: 100 }));
      if (fails === Boolean(page?.block.rowCount)) throw new Error(`"${text}" had the wrong outcome.`);
    }
  };

  try {
    const states = [];
    for (let index = 0; index < DOCUMENTS; index++) {
      const source = SOURCE_NAMES[index % SOURCE_NAMES.length]!;
      const profile = newProfile(source, { name: source, kind: 'dsn', source });
      states.push(await documents.connect({ documentId: randomUUID(), profile, secrets: {}, keeping: {} }));
    }
    const hosts = states.map(({ processId }) => processId!);
    const samples = [];
    for (let stage = 1; stage <= STAGES; stage++) {
      await Promise.all(states.map(({ documentId }) => runQueries(documentId)));
      await documents.searchHistory({ query: '' });
      // Buffers are freed by a sweep that follows a collection.
      for (let pass = 0; pass < 3; pass++) {
        collectGarbage();
        await sleep(200);
      }
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      samples.push({
        queries: stage * QUERIES_PER_STAGE * DOCUMENTS,
        serviceMb: (heapUsed + arrayBuffers) / 2 ** 20,
        hostMb: sum(hosts.map(residentMb)) / DOCUMENTS,
        files: sum([process.pid, ...hosts].map(openFiles)),
      });
    }
    table('20 documents on three databases', [
      ['Queries', "The service's heap, MB", 'Resident MB a connection', 'Open files and pipes'],
      ...samples.map(({ queries, serviceMb, hostMb, files }) => [
        queries,
        serviceMb.toFixed(1),
        hostMb.toFixed(1),
        files,
      ]),
    ]);
    // The first stage is the warming up.
    const [early, last] = [samples[1]!, samples.at(-1)!];
    const growth = {
      service: last.serviceMb - early.serviceMb,
      host: last.hostMb - early.hostMb,
      files: last.files - early.files,
    };
    target(
      '20 documents run 10,000 queries with flat memory and handles',
      `Growth over the last 6,000: service ${growth.service.toFixed(1)} MB, a connection ${growth.host.toFixed(1)} MB, ${growth.files} handles`,
      growth.service < 5 && growth.host < early.hostMb * 0.1 && growth.files <= 0,
    );
  } finally {
    await session.dispose();
  }
}

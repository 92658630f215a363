import type { ExportRequest, TransferSummary } from '../../../shared/contract/services/export';
import { formats } from '../../../shared/formats';
import { openOutputFile } from '../../base/files/open-output';
import { refuseSameFile } from '../../base/files/same-file';
import { exportDetour } from '../../database/dialects/detour';
import { formatExporter } from '../../formats/index';
import { watchedResults } from '../../formats/watched-rows';
import { pool } from '../pool/pool';
import { withOriginRows } from './origin-rows';

/** The file appears whole or not at all. */
export async function exportToFile(
  request: ExportRequest,
  signal: AbortSignal,
  onProgress: (rows: number, totalRows?: number) => void,
): Promise<TransferSummary> {
  const profile = pool.find(request.origin.documentId)?.profile;
  refuseSameFile(
    [['The export', request.path]],
    [['its source', profile?.kind === 'file' ? profile.source : undefined]],
  );
  const exporter = await formatExporter(request.format, request);
  const output = await openOutputFile(request.path);
  const notes = new Set<string>();
  let rows = 0;
  try {
    await withOriginRows(
      request.origin,
      signal,
      ({ source, totalRows }) => {
        for (const { name, note } of source.columns) if (note) notes.add(`${name}: ${note}`);
        const results = watchedResults([source], signal, (count) => onProgress((rows = count), totalRows));
        return exporter(results, output, { signal, onNote: (note) => notes.add(note) });
      },
      { goal: exportDetour(formats[request.format].write, request), onWarning: (note) => notes.add(note) },
    );
    await output.commit();
    return { rows, notes: [...notes] };
  } catch (error) {
    await output.discard();
    throw error;
  }
}

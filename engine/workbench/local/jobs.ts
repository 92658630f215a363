import { WorkbenchError } from '../../../shared/base/errors';
import type { TableReport } from '../../../shared/contract/compare/report';
import type { MoveReport } from '../../../shared/contract/move/report';
import type { CompareRequest, MoveRequest } from '../../../shared/contract/services/local';
import type { EditedTypeNames } from '../../../shared/contract/services/lookup';
import { refuseSameFile } from '../../base/files/same-file';
import { runComparison } from '../../jobs/compare/run-comparison';
import { moveDatabase } from '../../jobs/move/move-database';
import { pool } from '../pool/pool';
import { writableTarget } from '../transfers/copy-to-connection';
import { onOwnConnection } from '../transfers/origin-rows';
import { heldTables } from './held-tables';

/** For each table. A file of the differences has them all. */
const SHOWN_DIFFERENCES = 200;

export async function compareDocuments(
  request: CompareRequest,
  signal: AbortSignal,
  onRows: (rows: number) => void,
): Promise<{ tables: TableReport[]; notes: string[] }> {
  const [left, right] = [request.left, request.right].map((side) => ({
    ...side,
    held: pool.get(side.documentId),
  }));
  refuseSameFile(
    [
      ['The file', request.differences?.path],
      ['The script', request.scriptPath],
    ],
    [left!, right!].map(({ held: { profile } }) => [
      'a source',
      profile.kind === 'file' ? profile.source : undefined,
    ]),
  );
  const notes = new Set<string>();
  const tables = await runComparison(
    {
      ...request,
      left: { ...left, source: heldTables(left!.held) },
      right: { ...right, source: heldTables(right!.held) },
      shown: SHOWN_DIFFERENCES,
    },
    { signal, onNotice: (note) => notes.add(note), onProgress: (rows) => onRows(rows) },
  );
  return { tables, notes: [...notes] };
}

export function moveDocumentTables(
  request: MoveRequest,
  edited: EditedTypeNames,
  signal: AbortSignal,
  onRows: (rows: number) => void,
): Promise<MoveReport> {
  const [source, target] = [pool.get(request.documentId), writableTarget(request.targetDocumentId)];
  if (source === target && !target.allowsSecondConnection)
    throw new WorkbenchError(
      'data',
      `${target.profile.name} has only one connection, so it cannot be both source and target.`,
    );
  const notes = new Set<string>();
  return onOwnConnection(target, signal, async (connection) => {
    const report = await moveDatabase(
      heldTables(source),
      connection,
      { ...request, typeNames: edited[target.info.dialect] },
      { signal, onNotice: (note) => notes.add(note), onProgress: (rows) => onRows(rows) },
    );
    return { ...report, notes: [...notes, ...report.notes] };
  });
}

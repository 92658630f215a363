import type { ResultSummary } from '../../../shared/contract/results/result';
import { FILE_KINDS, formats } from '../../../shared/formats';
import { localProfile } from '../../../shared/sources/connections/profile';
import { connectionOf } from '../../document';
import { openDocumentOn } from '../../document/connect/connect';
import { updateResult } from '../../document/results/result-actions';
import { pickPath, toast } from '../../kit/ui';
import { runCommand } from '../../shell/commands/registry';
import { activeDocumentId } from '../../shell/workspace';
import { attachedFiles, isOnLocalSql, shareNow } from './sharing';

const INTRODUCTION = `-- Local SQL joins the open connections, attached files and pinned results. Table Lookup lists them.
-- Write connection.table, or remote('connection', 'SQL in its own dialect').
`;

export function openLocalSql(): Promise<void> {
  return openDocumentOn(localProfile(), { text: INTRODUCTION });
}

/** Opens a document that selects from a table of Local SQL, and runs it. */
async function showTable(table: string): Promise<void> {
  const text = `SELECT *\nFROM ${table};\n`;
  await openDocumentOn(localProfile(), { text });
  const documentId = activeDocumentId();
  if (documentId && connectionOf(documentId)?.profile.id === localProfile().id)
    await runCommand('sql.runAll', documentId);
}

/** Pinned, the result outlasts the next run of its own document. */
export async function queryRows(result: ResultSummary): Promise<void> {
  updateResult(result, { isPinned: true });
  await showTable((await shareNow())[result.id]!);
}

export async function attachFile(path: string): Promise<void> {
  attachedFiles.set([...new Set([...attachedFiles.get(), path])]);
  const table = (await shareNow())[path];
  if (table === undefined) return;
  if (isOnLocalSql(activeDocumentId())) toast(`The file is attached: select from ${table}.`, 'success');
  else await showTable(table);
}

export async function pickFileToAttach(): Promise<void> {
  const filters = [
    { name: 'Data files', extensions: FILE_KINDS.flatMap((kind) => formats[kind].extensions) },
    { name: 'All files', extensions: ['*'] },
  ];
  const path = await pickPath({ kind: 'open', title: 'Attach a file to Local SQL', filters });
  if (path) await attachFile(path);
}

export async function detachFiles(): Promise<void> {
  attachedFiles.set([]);
  await shareNow();
}

import { formatCall, ReturnCode } from '../../../shared/base/diagnostics';
import type { DiagnosticEntry } from '../../../shared/contract/run';
import { formatClock } from '../format';
import { sessionOf, updateSession, type Session } from '../session';

const MAX_ENTRIES = 10_000;
let lastKey = 0;
/** The run that was the latest when an entry arrived. */
const runIds = new WeakMap<DiagnosticEntry, string | undefined>();

export function entriesOfLastRun({ diagnostics, run }: Session): DiagnosticEntry[] {
  return diagnostics.slice(diagnostics.findLastIndex((entry) => runIds.get(entry) !== run?.id) + 1);
}

export function addDiagnostics(documentId: string, entries: DiagnosticEntry[]): void {
  const { diagnostics, droppedDiagnostics, run } = sessionOf(documentId);
  const all = [...diagnostics];
  for (const entry of entries) {
    const last = all.at(-1);
    // A printed line may arrive in pieces.
    if (entry.kind === 'printed' && last?.kind === 'printed' && /^[^\n]{1,1000}$/.test(last.text)) {
      all[all.length - 1] = { ...last, text: last.text + entry.text };
    } else all.push({ ...entry, key: ++lastKey });
    runIds.set(all.at(-1)!, run?.id);
  }
  const excess = Math.max(0, all.length - MAX_ENTRIES);
  updateSession(documentId, {
    diagnostics: all.slice(excess),
    droppedDiagnostics: droppedDiagnostics + excess,
  });
}

export function isFailure(entry: DiagnosticEntry): boolean {
  if (entry.kind === 'call') return entry.call.returnCode < ReturnCode.SUCCESS;
  return entry.kind === 'note' && entry.isError;
}

export const entryTitles = { printed: 'Printed by the driver', note: 'ODBC Workbench' };

/** For pasting into a report: the driver's words without our advice. */
export function diagnosticsText(entries: readonly DiagnosticEntry[]): string {
  const textOf = (entry: DiagnosticEntry): string => {
    const body = entry.kind === 'call' ? formatCall(entry.call) : `${entryTitles[entry.kind]}: ${entry.text}`;
    return `${`${formatClock(entry.time)} ${entry.during}`.trimEnd()}\n${body}\n`;
  };
  return entries.map(textOf).join('\n');
}

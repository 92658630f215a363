import { create } from 'zustand';
import { toErrorData } from '../../../shared/base/errors';
import type { TextEdit, WorkspaceState } from '../../../shared/contract/services/workspace';
import { service } from '../../kit/service';
import type { monaco } from '../editor/monaco';
import { allDocuments, useWorkspace } from './store';

/** Counted from the first change and not from the last, so that unbroken typing is saved too. */
const SAVE_AFTER_MS = 150;
const RETRY_AFTER_MS = 3000;

interface KeptText {
  model: monaco.editor.ITextModel;
  unsaved: TextEdit[] | 'all';
}

/** Why the workspace is not being saved, while it is not. */
export const useAutosave = create<{ problem?: string }>(() => ({}));

const texts = new Map<string, KeptText>();
let savedState = '';
let timer: number | undefined;
let saving: Promise<void> = Promise.resolve();

function schedule(): void {
  timer ??= window.setTimeout(saveWorkspace, useAutosave.getState().problem ? RETRY_AFTER_MS : SAVE_AFTER_MS);
}

export function startAutosave(): void {
  useWorkspace.subscribe(schedule);
  // There is no time left to wait for the timer, or for a save that is under way.
  window.addEventListener('pagehide', () => void saveChanges());
}

export function keepText(id: string, model: KeptText['model'], { isStored }: { isStored: boolean }): void {
  const kept: KeptText = { model, unsaved: isStored ? [] : 'all' };
  texts.set(id, kept);
  model.onWillDispose(() => texts.delete(id));
  model.onDidChangeContent(({ changes, isFlush, isEolChange }) => {
    if (isFlush || isEolChange) kept.unsaved = 'all';
    for (const { rangeOffset, rangeLength, text } of changes) {
      if (kept.unsaved !== 'all') kept.unsaved.push([rangeOffset, rangeLength, text]);
    }
    schedule();
  });
  schedule();
}

function currentState(): WorkspaceState {
  const documents = allDocuments().map(({ diskChange: _, ...saved }) => saved);
  return { documents, data: useWorkspace.getState().data };
}

async function saveText(id: string, kept: KeptText): Promise<void> {
  const { model, unsaved } = kept;
  if (unsaved.length === 0) return;
  kept.unsaved = [];
  const length = model.getValueLength();
  if (unsaved !== 'all' && (await service.workspace.saveEdits({ id, edits: unsaved, length }))) return;
  if (model.isDisposed()) return;
  kept.unsaved = [];
  await service.workspace.saveText({ id, text: model.getValue() });
}

/** Sends everything at once; the engine writes in order. The state goes first, as it says what is modified. */
async function saveChanges(): Promise<void> {
  const state = currentState();
  const stateText = JSON.stringify(state);
  const writes = stateText === savedState ? [] : [service.workspace.saveState(state)];
  savedState = stateText;
  writes.push(...[...texts].map(([id, kept]) => saveText(id, kept)));
  const failure = (await Promise.allSettled(writes)).find((outcome) => outcome.status === 'rejected');
  useAutosave.setState({ problem: failure && toErrorData(failure.reason).message });
  if (!failure) return;
  savedState = '';
  for (const kept of texts.values()) kept.unsaved = 'all';
  schedule();
}

/** Resolves when all that has changed so far is on disk, or `useAutosave` says why it is not. */
export function saveWorkspace(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  saving = saving.then(saveChanges);
  return saving;
}

import { isDesktop, service } from '../../kit/service';
import { useServerLink } from '../../kit/service/socket';
import { ask, confirm } from '../../kit/ui';
import { saveWorkspace, useAutosave } from './autosave';
import { activateDocument } from './dock';
import { discardDocument } from './documents';
import { saveText } from './saved-queries';
import { allDocuments, documentOf } from './store';

interface CloseGuard {
  /** Whether closing now would lose something. */
  isNeeded(documentId: string): boolean;
  /** Asks the user. False keeps the document, and the program, open. */
  confirm(documentId: string): Promise<boolean>;
  /** What it guards comes back at the next start, so quitting need not ask. */
  isRestored?: true;
}

const guards: CloseGuard[] = [];

/** Heard when a document closes, for every document on quitting, and when a browser leaves the page. */
export function addCloseGuard(guard: CloseGuard): void {
  guards.push(guard);
}

const unsavedText: CloseGuard = {
  isRestored: true,
  isNeeded: (id) => documentOf(id)?.isModified ?? false,
  async confirm(id) {
    const choice = await ask({
      title: `Save ${documentOf(id)!.title}?`,
      message: 'Its changes are lost if you do not save them.',
      choices: [
        { id: 'discard', label: 'Don’t save' },
        { id: 'cancel', label: 'Cancel' },
        { id: 'save', label: 'Save', kind: 'primary' },
      ],
    });
    return choice === 'save' ? saveText(id) : choice === 'discard';
  },
};

async function passes(id: string, asked: CloseGuard[]): Promise<boolean> {
  for (const guard of asked) {
    if (!documentOf(id) || !guard.isNeeded(id)) continue;
    activateDocument(id);
    if (!(await guard.confirm(id))) return false;
  }
  return true;
}

function guardsOfQuitting(asksAboutAll: boolean): CloseGuard[] {
  return [unsavedText, ...guards].filter(({ isRestored }) => asksAboutAll || !isRestored);
}

/** One after the other, until the user declines. */
export async function closeDocuments(ids: string[]): Promise<void> {
  for (const id of ids) {
    // The text comes first: its question can be taken back, a commit cannot.
    if (!(await passes(id, [unsavedText, ...guards]))) return;
    discardDocument(id);
  }
}

async function isWorkspaceSafe(): Promise<boolean> {
  await saveWorkspace();
  const { problem } = useAutosave.getState();
  const restored = [unsavedText, ...guards].filter(({ isRestored }) => isRestored);
  if (!problem || !allDocuments().some(({ id }) => restored.some((guard) => guard.isNeeded(id)))) return true;
  const message = `${problem}\n\nText that you have not saved to a file, and edits that you have not applied, will be lost.`;
  return confirm({ title: 'The workspace cannot be saved', message, action: 'Quit anyway', danger: true });
}

let isQuitting = false;

/** Unsaved text comes back at the next start, so it is asked about only on request. False if the user stays. */
export async function quit({ askAboutUnsavedText = false, exitCode = 0 } = {}): Promise<boolean> {
  if (isQuitting) return false;
  isQuitting = true;
  try {
    for (const { id } of allDocuments()) {
      if (!(await passes(id, guardsOfQuitting(askAboutUnsavedText)))) return false;
    }
    if (!(await isWorkspaceSafe())) return false;
    useServerLink.setState({ hasQuit: true });
    // The answer may not arrive: the other end is going.
    service.app.quit({ exitCode }).catch(() => {});
    return true;
  } finally {
    isQuitting = false;
  }
}

export function guardLeavingThePage(): void {
  if (isDesktop) return;
  window.addEventListener('beforeunload', (event) => {
    const { hasQuit } = useServerLink.getState();
    const asked = guardsOfQuitting(!!useAutosave.getState().problem);
    if (!hasQuit && allDocuments().some(({ id }) => asked.some((guard) => guard.isNeeded(id))))
      event.preventDefault();
  });
}

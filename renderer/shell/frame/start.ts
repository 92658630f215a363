import { flushSync } from 'react-dom';
import { toErrorData, WorkbenchError } from '../../../shared/base/errors';
import type { OpenRequest } from '../../../shared/contract/services/app';
import { isDesktop, onServiceEvent, service } from '../../kit/service';
import { showError, toast } from '../../kit/ui';
import { bindCommands, runCommand } from '../commands';
import { driveNativeMenus, listenForKeys } from '../commands/input';
import { showPalette } from '../commands/palette';
import { editorOf } from '../editor';
import { loadPreferences } from '../preferences';
import { openFile } from '../workspace/files';
import { restoreWorkspace } from '../workspace/restore';
import { allDocuments, useWorkspace } from '../workspace/store';
import { dataFileOpener } from './data-files';
import { keepFocus } from './keep-focus';
import { paneHidden, showPane, sideBarShown } from './panels';

function switchPane(documentId: string): void {
  const editor = editorOf(documentId);
  if (!editor.hasTextFocus()) return editor.focus();
  flushSync(() => showPane(documentId));
  const pane = editor
    .getContainerDomNode()
    .closest('.document')!
    .querySelector<HTMLElement>('.document-pane')!;
  (
    pane.querySelector<HTMLElement>('[data-pane-focus]') ??
    pane.querySelector<HTMLElement>('[aria-selected=true]') ??
    pane
  ).focus();
}

function report(error: unknown): void {
  const { kind, message } = toErrorData(error);
  if (kind !== 'cancelled') toast(message, 'danger');
}

export function registerFrame(): void {
  keepFocus();
  onServiceEvent('app', 'notice', (message) => toast(message, 'warning'));
  window.addEventListener('unhandledrejection', ({ reason }) => {
    if (reason instanceof WorkbenchError) report(reason);
  });
  useWorkspace.subscribe(({ documents, activeId = '' }) => {
    const title = [documents[activeId]?.title, 'ODBC Workbench'].filter(Boolean).join(' – ');
    if (document.title !== title) document.title = title;
  });
  bindCommands({
    'tools.palette': { run: () => showPalette() },
    'window.sideBar': { run: () => sideBarShown.set(!sideBarShown.get()), checked: sideBarShown.get },
    'window.results': {
      run: (id) => paneHidden.set(id, !paneHidden.get(id)),
      checked: (id) => !paneHidden.get(id),
    },
    'window.switchPane': { run: switchPane },
  });
}

async function open({ files, sample }: OpenRequest): Promise<void> {
  // A restored workspace is where the user left off, with the sample or without.
  if (sample && allDocuments().length === 0) await runCommand('help.sample');
  for (const file of files)
    await (dataFileOpener(file) ?? openFile)(file).catch((error: unknown) =>
      showError(error, 'Open file failed'),
    );
}

/** A browser would leave the page for a dropped file, and does not say where it lies. */
function acceptDroppedFiles(): void {
  const accept = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type !== 'drop') return;
    const files = [...event.dataTransfer.files].map((file) => window.workbenchBridge?.pathOfFile(file) ?? '');
    if (files.every(Boolean)) void open({ files, sample: false });
    else toast('A dropped file cannot be opened here. Use File ▸ Open file.');
  };
  window.addEventListener('dragover', accept, true);
  window.addEventListener('drop', accept, true);
}

export async function startFrame(): Promise<void> {
  await Promise.all([loadPreferences().catch(report), restoreWorkspace()]);
  listenForKeys();
  acceptDroppedFiles();
  if (isDesktop) driveNativeMenus();
  onServiceEvent('app', 'open', (request) => void open(request));
  const request = await service.app.takeOpenRequest();
  document.documentElement.dataset.ready = 'true';
  if (request) await open(request);
}

import { create } from 'zustand';
import { isDesktop } from '../../kit/service';
import { showError, useDialogs } from '../../kit/ui/dialogs';
import type { MenuAction } from '../../kit/ui/menus';
import { activeDocumentId, useWorkspace } from '../workspace/store';
import { describeKeys, type Keyboard, keysOf } from './keys';
import { type CommandId, commandOf, type DocumentCommandId } from './table';

export interface Binding<DocumentId> {
  /** What it throws is shown to the user. */
  run(documentId: DocumentId): unknown;
  enabled?(documentId: DocumentId): boolean;
  checked?(documentId: DocumentId): boolean;
}

type Bindings = {
  [Id in CommandId]?: Binding<Id extends DocumentCommandId ? string : string | undefined>;
};

export const keyboard: Keyboard = { isMac: navigator.userAgent.includes('Macintosh'), isDesktop };

const bindings = new Map<string, Binding<string | undefined>>();

/** Changes whenever a command's state may have. */
export const useCommandRevision = create(() => 0);

export function refreshCommands(): void {
  useCommandRevision.setState((revision) => revision + 1, true);
}

useWorkspace.subscribe(refreshCommands);
useDialogs.subscribe(refreshCommands);

/** @param stores What `enabled` and `checked` read, besides the workspace. */
export function bindCommands(
  added: Bindings,
  stores: { subscribe(listener: () => void): unknown }[] = [],
): void {
  for (const [id, binding] of Object.entries(added)) bindings.set(id, binding as Binding<string | undefined>);
  for (const store of stores) store.subscribe(refreshCommands);
  refreshCommands();
}

type AnyBinding = Binding<string | undefined>;
/** Gives the binding that holds in a document: the usual one, another, or none. */
type Override = (id: CommandId, documentId: string, usual: AnyBinding) => Binding<string> | undefined;
const overrides: Override[] = [];

/** For documents that are no editors. Call `refreshCommands` when a binding's state may have changed. */
export function overrideCommands(override: Override): void {
  overrides.push(override);
}

function bindingOf(id: CommandId, documentId: string | undefined): AnyBinding | undefined {
  let binding = bindings.get(id);
  if (documentId === undefined) return binding;
  for (const override of overrides) binding &&= override(id, documentId, binding) as AnyBinding | undefined;
  return binding;
}

export function isBound(id: CommandId): boolean {
  return bindings.has(id);
}

export function commandState(
  id: CommandId,
  documentId = activeDocumentId(),
): { enabled: boolean; checked?: boolean } {
  const binding = bindingOf(id, documentId);
  const hasDocument = documentId !== undefined && documentId in useWorkspace.getState().documents;
  if (!binding || (commandOf(id).needsDocument && !hasDocument)) {
    return { enabled: false, checked: bindings.get(id)?.checked && false };
  }
  return { enabled: binding.enabled?.(documentId) ?? true, checked: binding.checked?.(documentId) };
}

/** Keys and native menus reach past a dialog, so they ask this first. */
export function isBlockedByDialog(id: CommandId): boolean {
  return useDialogs.getState().open.length > 0 && !commandOf(id).inDialogs;
}

/** Does nothing while the command is disabled. Never rejects. */
export async function runCommand(id: CommandId, documentId = activeDocumentId()): Promise<void> {
  try {
    if (commandState(id, documentId).enabled) await bindingOf(id, documentId)!.run(documentId);
  } catch (error) {
    await showError(error, `${commandOf(id).label.replace('…', '')} failed`);
  }
}

/** As the user should read them: "Ctrl+Enter". */
export function keysText(id: CommandId): string {
  return describeKeys(keysOf(commandOf(id), keyboard), keyboard);
}

export function commandMenuItem(id: CommandId, documentId = activeDocumentId()): MenuAction {
  const { enabled, checked } = commandState(id, documentId);
  const { label } = commandOf(id);
  return { label, keys: keysText(id), disabled: !enabled, checked, run: () => runCommand(id, documentId) };
}

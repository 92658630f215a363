import { showContextMenu } from '../../kit/ui';
import { bindCommands, commandMenuItem } from '../commands';
import type { CommandId } from '../commands/table';
import { useTheme } from '../preferences';
import { trackCursor } from './cursor';
import { editorOf, onEditorCreated } from './editors';
import { letEnterTakeOnlyChoices } from './enter-key';
import { formatDocument } from './format';
import { defineLanguages } from './language';
import { monaco } from './monaco';
import { editText } from './text-editing';
import { applyEditorTheme } from './theme';

const contextMenu: (CommandId | 'separator')[] = [
  ...(['sql.run', 'sql.runAll', 'separator', 'edit.cut', 'edit.copy', 'edit.paste', 'separator'] as const),
  ...(['edit.expand', 'edit.comment', 'edit.format', 'export.commandLine'] as const),
];

function editorAction(action: string): { run(documentId: string): void } {
  return {
    run(documentId) {
      editorOf(documentId).focus();
      editorOf(documentId).trigger('menu', action, undefined);
    },
  };
}

export function registerEditor(): void {
  defineLanguages();
  applyEditorTheme(useTheme.getState());
  useTheme.subscribe(applyEditorTheme);
  onEditorCreated(trackCursor);
  onEditorCreated(letEnterTakeOnlyChoices);
  onEditorCreated((editor, documentId) => {
    editor.onContextMenu(({ event, target }) => {
      if (target.type === monaco.editor.MouseTargetType.OVERLAY_WIDGET) return;
      editor.focus();
      const entries = contextMenu.map((id) => (id === 'separator' ? id : commandMenuItem(id, documentId)));
      showContextMenu(event.browserEvent, entries);
    });
  });
  bindCommands({
    'edit.undo': { run: (documentId) => editText('undo', documentId) },
    'edit.redo': { run: (documentId) => editText('redo', documentId) },
    'edit.cut': { run: (documentId) => editText('cut', documentId) },
    'edit.copy': { run: (documentId) => editText('copy', documentId) },
    'edit.paste': { run: (documentId) => editText('paste', documentId) },
    'edit.selectAll': { run: (documentId) => editText('selectAll', documentId) },
    'edit.find': editorAction('actions.find'),
    'edit.replace': editorAction('editor.action.startFindReplaceAction'),
    'edit.goToLine': editorAction('editor.action.gotoLine'),
    'edit.complete': editorAction('editor.action.triggerSuggest'),
    'edit.comment': editorAction('editor.action.commentLine'),
    'edit.format': { run: formatDocument },
  });
}

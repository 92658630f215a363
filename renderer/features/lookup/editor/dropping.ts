import type { monaco } from '../../../shell/editor';
import { insertText, modelOf } from '../../../shell/editor/editors';
const NAMES_TYPE = 'application/x-odbcwb-names';

export function startDraggingNames(data: DataTransfer, names: string): void {
  data.setData(NAMES_TYPE, names);
  data.setData('text/plain', names);
  data.effectAllowed = 'copy';
}

/** Names that are dragged from the tree go in where they are dropped. */
export function takeDroppedNames(editor: monaco.editor.ICodeEditor, documentId: string): void {
  const follow = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes(NAMES_TYPE)) return;
    event.preventDefault();
    event.stopPropagation();
    const position = editor.getTargetAtClientPoint(event.clientX, event.clientY)?.position;
    if (position) editor.setPosition(position);
    editor.focus();
    if (event.type !== 'drop') return;
    const { lineNumber, column } = editor.getPosition()!;
    const line = modelOf(documentId).getLineContent(lineNumber);
    const gap = (neighbour = ''): string => (/[\p{L}\d_*"]/u.test(neighbour) ? ' ' : '');
    insertText(
      documentId,
      gap(line[column - 2]) + event.dataTransfer.getData(NAMES_TYPE) + gap(line[column - 1]),
    );
  };
  for (const type of ['dragover', 'drop'] as const)
    editor.getContainerDomNode().addEventListener(type, follow, true);
}

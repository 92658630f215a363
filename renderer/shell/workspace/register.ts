import { bindCommands } from '../commands';
import { closeDocuments, guardLeavingThePage, quit } from './closing';
import {
  activateNeighbour,
  arrange,
  isFloating,
  moveToSide,
  neighboursOf,
  type SplitDirection,
  toggleFloating,
} from './dock';
import { newDocument } from './documents';
import { chooseAndOpenFile, chooseRecentFile, saveDocument, saveDocumentAs } from './files';
import { allDocuments } from './store';

/** A document that is alone in its group has nothing to part from, so a new one opens beside it. */
function split(id: string, direction: SplitDirection): void {
  if (neighboursOf(id).length > 0 || isFloating(id)) moveToSide(id, direction);
  else newDocument({ beside: direction });
}

export function registerWorkspace(): void {
  const hasSeveral = (): boolean => allDocuments().length > 1;
  guardLeavingThePage();
  bindCommands({
    'file.new': { run: () => newDocument() },
    'file.open': { run: chooseAndOpenFile },
    'file.openRecent': { run: chooseRecentFile },
    'file.save': { run: saveDocument },
    'file.saveAs': { run: saveDocumentAs },
    'file.close': { run: (id) => closeDocuments([id]) },
    'file.quit': { run: () => quit() },
    'window.splitRight': { run: (id) => split(id, 'right') },
    'window.splitDown': { run: (id) => split(id, 'below') },
    'window.float': { run: toggleFloating, checked: isFloating },
    'window.tile': { run: (id) => arrange('tile', id) },
    'window.cascade': { run: (id) => arrange('cascade', id) },
    'window.gather': { run: (id) => arrange('gather', id) },
    'window.next': { run: (id) => activateNeighbour(id, 1), enabled: hasSeveral },
    'window.previous': { run: (id) => activateNeighbour(id, -1), enabled: hasSeveral },
  });
}

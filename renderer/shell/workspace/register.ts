import { askForName } from '../../kit/ui/ask-for-name';
import { bindCommands } from '../commands';
import { closeDocuments, guardLeavingThePage, quit } from './closing';
import {
  activateNeighbour,
  arrange,
  isFloating,
  moveToSide,
  neighboursOf,
  toggleFloating,
  type SplitDirection,
} from './dock';
import { newDocument } from './documents';
import { chooseAndOpenFile, chooseRecentFile, saveDocumentAs } from './files';
import { deleteSavedQuery, openSavedQuery, saveAsQuery, saveText } from './saved-queries';
import { allDocuments, documentOf, updateDocument } from './store';

/** A document that is alone in its group has nothing to part from, so a new one opens beside it. */
function split(id: string, direction: SplitDirection): void {
  if (neighboursOf(id).length > 0 || isFloating(id)) moveToSide(id, direction);
  else newDocument({ beside: direction });
}

/** Only the tab: a file keeps its name. */
async function rename(id: string): Promise<void> {
  const title = await askForName({
    title: 'Rename the tab',
    action: 'Rename',
    initial: documentOf(id)!.title,
  });
  if (title) updateDocument(id, { title });
}

export function registerWorkspace(): void {
  const hasSeveral = (): boolean => allDocuments().length > 1;
  guardLeavingThePage();
  bindCommands({
    'file.new': { run: () => newDocument() },
    'file.open': { run: chooseAndOpenFile },
    'file.openRecent': { run: chooseRecentFile },
    'file.save': { run: saveText },
    'file.saveQuery': { run: saveAsQuery },
    'file.openQuery': { run: openSavedQuery },
    'file.deleteQuery': { run: deleteSavedQuery },
    'window.rename': { run: rename },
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

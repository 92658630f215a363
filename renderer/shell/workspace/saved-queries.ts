// Queries that are kept under a name in the settings folder, with no file of their own.
import { WorkbenchError } from '../../../shared/base/errors';
import { MAX_SAVED_QUERY_LENGTH, type SavedQuery } from '../../../shared/contract/services/queries';
import { service } from '../../kit/service';
import { quickPick } from '../../kit/ui/QuickPick';
import { askForName } from '../../kit/ui/ask-for-name';
import { confirm } from '../../kit/ui/dialogs';
import { toast } from '../../kit/ui/toasts';
import { modelOf } from '../editor/editors';
import { activateDocument } from './dock';
import { markSaved, newDocument, savedQueryName } from './documents';
import { saveDocument } from './files';
import { allDocuments, documentOf, updateDocument } from './store';

async function store(id: string, name: string): Promise<boolean> {
  const model = modelOf(id);
  if (model.getValueLength() > MAX_SAVED_QUERY_LENGTH)
    throw new WorkbenchError(
      'data',
      'A saved query holds up to a million characters. Save this text to a file.',
    );
  model.pushStackElement();
  const [sql, version] = [model.getValue(), model.getAlternativeVersionId()];
  await service.queries.save({ name, sql });
  // A document that has a file goes on being that file.
  if (documentOf(id)?.file) toast(`Saved a copy as the query ${name}.`, 'success');
  else if (documentOf(id)) {
    savedQueryName.set(id, name);
    updateDocument(id, { title: name });
    markSaved(id, version);
  }
  return true;
}

/** False if the user backed out. */
export async function saveAsQuery(id: string): Promise<boolean> {
  const name = await askForName({ title: 'Save the query', action: 'Save', initial: documentOf(id)!.title });
  if (!name) return false;
  const isTaken =
    name !== savedQueryName.get(id) && (await service.queries.list()).some((query) => query.name === name);
  const message = 'A saved query has this name already.';
  if (isTaken && !(await confirm({ title: `Replace ${name}?`, message, action: 'Replace', danger: true })))
    return false;
  return store(id, name);
}

/** Where the text came from: its file, or its saved query. False if the user backed out. */
export function saveText(id: string): Promise<boolean> {
  const name = documentOf(id)?.file ? undefined : savedQueryName.get(id);
  return name === undefined ? saveDocument(id) : store(id, name);
}

async function chooseQuery(title: string): Promise<SavedQuery | undefined> {
  const queries = await service.queries.list();
  if (queries.length === 0) return void toast('No query is saved yet. Use File ▸ Save as a query.');
  const picks = queries.map(({ name, sql }) => ({
    id: name,
    label: name,
    detail: sql.slice(0, 300).replace(/\s+/g, ' '),
  }));
  const chosen = await quickPick(title, picks);
  return queries.find(({ name }) => name === chosen);
}

export async function openSavedQuery(): Promise<void> {
  const query = await chooseQuery('Saved queries');
  if (!query) return;
  const open = allDocuments().find(({ id, file }) => !file && savedQueryName.get(id) === query.name);
  if (open) return activateDocument(open.id);
  const id = newDocument({ title: query.name, text: query.sql });
  savedQueryName.set(id, query.name);
  markSaved(id, modelOf(id).getAlternativeVersionId());
}

export async function deleteSavedQuery(): Promise<void> {
  const query = await chooseQuery('Delete a saved query');
  if (!query || !(await confirm({ title: `Delete ${query.name}?`, action: 'Delete', danger: true }))) return;
  await service.queries.remove({ name: query.name });
  for (const { id } of allDocuments().filter((document) => savedQueryName.get(document.id) === query.name)) {
    savedQueryName.set(id, undefined);
    if (!documentOf(id)?.file) markSaved(id, undefined);
  }
}

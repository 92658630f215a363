import { ArrowUp, File, Folder } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useCallback, useEffect, useId, useState } from 'react';
import type { PathRequest } from '../../../shared/contract/services/app';
import type { FolderListing } from '../../../shared/contract/services/files';
import { toErrorData } from '../../../shared/base/errors';
import { Button, IconButton } from './Button';
import { Dialog } from './Dialog';
import { Field, Select, TextInput } from './fields';
import { enterFolder, resolveTyped, shownEntries, startingPoint } from './path-picking';
import './path-picker.css';
import { VirtualList } from './VirtualList';

const actions = { open: 'Open', save: 'Save', folder: 'Choose' };

/** Files are on the machine that serves the page, where the browser's own dialog cannot look. */
export function PathPicker({
  request,
  onClose,
}: {
  request: PathRequest;
  onClose(path?: string): void;
}): ReactNode {
  const { kind, title, filters = [] } = request;
  const listId = useId();
  const [listing, setListing] = useState<FolderListing>();
  const [typed, setTyped] = useState<string>();
  const [filter, setFilter] = useState('0');
  const [problem, setProblem] = useState<string>();
  const fail = useCallback((error: unknown) => setProblem(toErrorData(error).message), []);

  useEffect(() => {
    startingPoint(request)
      .then(async ({ folder, name }) => {
        setTyped((early) => early ?? name);
        setListing(await enterFolder(folder).catch(() => enterFolder('.')));
      })
      .catch(fail);
  }, [request, fail]);

  const entries = listing ? shownEntries(listing, kind, filters[Number(filter)]?.extensions ?? ['*']) : [];
  const selected = entries.findIndex(({ name }) => name === typed);

  const enter = async (folder: string): Promise<void> => {
    setListing(await enterFolder(folder));
    setProblem(undefined);
    if (kind !== 'save' || entries[selected]?.isFolder || /[\\/]/.test(typed ?? '')) setTyped('');
  };
  const accept = async (name: string): Promise<void> => {
    const outcome = await resolveTyped(name, listing?.path, kind);
    if (outcome.enter) await enter(outcome.enter);
    if (outcome.answer) onClose(outcome.answer);
  };
  const moveSelection = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    setTyped(entries[Math.max(0, selected + step)]?.name ?? typed);
  };
  const submit = (): void => void accept(typed ?? '').catch(fail);

  const footer = (
    <>
      {filters.length > 1 && (
        <Select
          aria-label="File type"
          value={filter}
          onChange={setFilter}
          options={filters.map(({ name }, index) => ({ value: String(index), label: name }))}
        />
      )}
      <span className="grow" />
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button kind="primary" type="submit">
        {actions[kind]}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} onSubmit={submit} footer={footer}>
      <div className="row">
        <IconButton
          icon={ArrowUp}
          label="Parent folder"
          disabled={!listing?.parent}
          onClick={() => void enter(listing!.parent!).catch(fail)}
        />
        <span className="mono truncate">{listing?.path}</span>
      </div>
      <div className="path-list fill">
        {listing && entries.length === 0 ? (
          <div className="empty-state">Nothing of this kind is in this folder.</div>
        ) : (
          <VirtualList
            key={listing?.path}
            role="listbox"
            aria-label="Folder contents"
            aria-busy={!listing}
            aria-activedescendant={selected < 0 ? undefined : `${listId}-${selected}`}
            tabIndex={0}
            count={entries.length}
            rowHeight={25}
            activeIndex={selected}
            onKeyDown={(event) => (event.key === 'Enter' ? submit() : moveSelection(event))}
            renderRow={(index) => {
              const { name, path, isFolder } = entries[index]!;
              return (
                <div
                  id={`${listId}-${index}`}
                  className="menu-item"
                  role="option"
                  aria-selected={index === selected}
                  data-selected={index === selected}
                  onClick={() => (kind === 'save' && isFolder ? undefined : setTyped(name))}
                  onDoubleClick={() => void (isFolder ? enter(path) : accept(path)).catch(fail)}
                >
                  {isFolder ? <Folder aria-hidden /> : <File aria-hidden />}
                  <span className="truncate">{name}</span>
                </div>
              );
            }}
          />
        )}
      </div>
      <Field label="Name or path" error={problem}>
        <TextInput autoFocus value={typed ?? ''} onChange={setTyped} onKeyDown={moveSelection} />
      </Field>
    </Dialog>
  );
}

import { Command } from 'cmdk';
import type { LucideIcon } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { memo, useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { showDialog } from './dialogs';
import './quick-pick.css';

export interface Pick {
  id: string;
  label: string;
  detail: string;
  keys?: string;
  disabled?: boolean;
}

/** What a source has found for one search, and a line on how complete that is. */
export interface Found {
  picks: (Pick & { icon?: LucideIcon; note?: string })[];
  status?: string;
  /** Better picks may still come, so Enter waits. */
  isEarly?: boolean;
}

/** Picks that are too many to hand over. It answers any number of times, until `signal` fires. */
export type PickSource = (search: string, answer: (found: Found) => void, signal: AbortSignal) => void;

interface QuickPickProps {
  title: string;
  picks: Pick[];
  more?: { source: PickSource; placeholder: string };
  onClose(id?: string): void;
}

/** Every word must occur. A label that starts with the search comes first, and what is disabled last. */
function matching(picks: Pick[], search: string): Pick[] {
  const typed = search.trim().toLowerCase();
  const rank = ({ label, disabled }: Pick): number =>
    (disabled ? 2 : 0) + (label.toLowerCase().startsWith(typed) ? 0 : 1);
  return picks
    .filter(({ label, detail }) =>
      typed.split(/\s+/).every((word) => `${detail} ${label}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => rank(a) - rank(b));
}

type ItemProps = Found['picks'][number] & { onChoose(id: string): void };

/** Most stay as they are from one key to the next. */
const Item = memo(({ id, label, detail, keys, disabled, icon: Icon, note, onChoose }: ItemProps) => (
  <Command.Item value={id} className="menu-item" disabled={disabled} onSelect={() => onChoose(id)}>
    {Icon && <Icon aria-hidden className="muted" />}
    <span className="quick-pick-label truncate">{label}</span>
    <span className="muted grow truncate" title={note}>
      {detail}
      {note && <em>{note}</em>}
    </span>
    {keys && <kbd>{keys}</kbd>}
  </Command.Item>
));

function QuickPick({ title, picks, more, onClose }: QuickPickProps): ReactNode {
  const [search, setSearch] = useState('');
  const [found, setFound] = useState<Found & { search: string }>({ picks: [], search: '' });
  /** Where the user has moved to. Until then the first pick is meant, whichever that comes to be. */
  const [pointed, setPointed] = useState<string>();
  const [isEntered, setEntered] = useState(false);
  const source = more?.source;
  useEffect(() => {
    const stop = new AbortController();
    source?.(search, (answer) => stop.signal.aborted || setFound({ ...answer, search }), stop.signal);
    return () => stop.abort();
  }, [source, search]);

  const own = matching(picks, search);
  const usable = own.filter(({ disabled }) => !disabled);
  const shown: Found['picks'] = [...usable, ...found.picks, ...own.slice(usable.length)];
  const meant = shown.find(({ id }) => id === pointed) ?? shown.find(({ disabled }) => !disabled);
  // Someone who types a name and Enter in one go means what that name finds, and not what was found before.
  const isWaiting =
    !!source && usable.length === 0 && !pointed && (found.search !== search || !!found.isEarly);
  useEffect(() => {
    if (isEntered && !isWaiting && meant) onClose(meant.id);
  }, [isEntered, isWaiting, meant, onClose]);

  const type = (text: string): void => {
    setSearch(text);
    setPointed(undefined);
    setEntered(false);
  };
  const isPointing = useRef(false);
  const press = (event: KeyboardEvent): void => {
    isPointing.current = /^(Arrow(Up|Down)|Home|End)$/.test(event.key);
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
    event.preventDefault();
    setEntered(isWaiting || !!meant);
  };
  return (
    <Dialog.Root open onOpenChange={() => onClose()}>
      <Dialog.Portal>
        <Dialog.Overlay className="dialog-backdrop">
          <Dialog.Content
            className="dialog dialog-medium quick-pick"
            aria-describedby={undefined}
            aria-busy={!!source && found.search !== search}
            onCloseAutoFocus={(event) => event.preventDefault()}
          >
            <Dialog.Title className="visually-hidden">{title}</Dialog.Title>
            <Command
              label={title}
              shouldFilter={false}
              vimBindings={false}
              loop
              value={meant?.id ?? ''}
              onValueChange={(id) => isPointing.current && setPointed(id)}
              onKeyDown={press}
              onPointerMoveCapture={() => (isPointing.current = true)}
            >
              <Command.Input
                placeholder={more?.placeholder ?? `${title}: type to search`}
                value={search}
                maxLength={1000}
                onValueChange={type}
              />
              <Command.List label={title} hidden={shown.length === 0}>
                {shown.map((pick) => (
                  <Item key={pick.id} {...pick} onChoose={onClose} />
                ))}
              </Command.List>
              {shown.length === 0 && !isWaiting && (search !== '' || !more) && (
                <div className="empty-state">Nothing matches.</div>
              )}
              {found.status && (
                <p className="quick-pick-status muted" role="status">
                  {found.status}
                </p>
              )}
            </Command>
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

/** A searchable list. Resolves to the id of the choice. */
export function quickPick(
  title: string,
  picks: Pick[],
  more?: QuickPickProps['more'],
): Promise<string | undefined> {
  return showDialog<string>((close) => <QuickPick title={title} picks={picks} more={more} onClose={close} />);
}

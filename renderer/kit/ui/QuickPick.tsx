import { Command } from 'cmdk';
import { Dialog } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { showDialog } from './dialogs';
import './quick-pick.css';

export interface Pick {
  id: string;
  label: string;
  detail: string;
  keys?: string;
  disabled?: boolean;
}

interface QuickPickProps {
  title: string;
  picks: Pick[];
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

function QuickPick({ title, picks, onClose }: QuickPickProps): ReactNode {
  const [search, setSearch] = useState('');
  const shown = matching(picks, search);
  return (
    <Dialog.Root open onOpenChange={() => onClose()}>
      <Dialog.Portal>
        <Dialog.Overlay className="dialog-backdrop">
          <Dialog.Content
            className="dialog dialog-medium quick-pick"
            aria-describedby={undefined}
            onCloseAutoFocus={(event) => event.preventDefault()}
          >
            <Dialog.Title className="visually-hidden">{title}</Dialog.Title>
            <Command label={title} shouldFilter={false} vimBindings={false} loop>
              <Command.Input
                placeholder={`${title}: type to search`}
                value={search}
                onValueChange={setSearch}
              />
              <Command.List label={title} hidden={shown.length === 0}>
                {shown.map(({ id, label, detail, keys, disabled }) => (
                  <Command.Item
                    key={id}
                    value={id}
                    className="menu-item"
                    disabled={disabled}
                    onSelect={() => onClose(id)}
                  >
                    <span>{label}</span>
                    <span className="muted grow truncate">{detail}</span>
                    {keys && <kbd>{keys}</kbd>}
                  </Command.Item>
                ))}
              </Command.List>
              {shown.length === 0 && <div className="empty-state">Nothing matches.</div>}
            </Command>
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

/** A searchable list. Resolves to the id of the choice. */
export function quickPick(title: string, picks: Pick[]): Promise<string | undefined> {
  return showDialog<string>((close) => <QuickPick title={title} picks={picks} onClose={close} />);
}

import type { ReactNode } from 'react';
import { Dialog } from '../../kit/ui';
import { describeKeys, keysOf } from '../../shell/commands/keys';
import { keyboard, keysText } from '../../shell/commands/registry';
import { menus } from '../../shell/commands/table';
import { CONTROL_KEYS } from './control-keys';

export function KeysDialog({ onClose }: { onClose(): void }): ReactNode {
  const sections = menus.map(({ label, groups }) => ({
    label,
    rows: groups
      .flat()
      .map((command) => [command.label.replace('…', ''), keysText(command.id)])
      .filter(([, keys]) => keys),
  }));
  // Monaco's own.
  sections.push({
    label: 'In the editor',
    rows: [
      ['Take a suggestion', 'Tab'],
      ['Let Tab leave the editor', keyboard.isMac ? '⌃⇧M' : 'Ctrl+M'],
      ['Select the next occurrence', keyboard.isMac ? '⌘D' : 'Ctrl+D'],
      ['Move the line', keyboard.isMac ? '⌥↑ ⌥↓' : 'Alt+↑ Alt+↓'],
      ['Delete the line', keyboard.isMac ? '⇧⌘K' : 'Ctrl+Shift+K'],
    ],
  });
  for (const [label, rows] of Object.entries(CONTROL_KEYS)) {
    const described = (keys: string): string =>
      describeKeys(keysOf({ id: '', label, keys }, keyboard), keyboard);
    sections.push({
      label,
      rows: rows.map(([action, keys]) => [action, keys.split(', ').map(described).join(', ')]),
    });
  }
  return (
    <Dialog title="Keyboard shortcuts" size="large" onClose={onClose}>
      <div className="key-sections" tabIndex={0} role="group" aria-label="Shortcuts by menu">
        {sections.map(({ label, rows }) => (
          <section key={label}>
            <h3>{label}</h3>
            {rows.map(([action, keys]) => (
              <div key={action} className="row">
                <span className="grow">{action}</span>
                <kbd>{keys}</kbd>
              </div>
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  );
}

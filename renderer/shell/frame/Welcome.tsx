import { FilePlus, FolderOpen, History, type LucideIcon, Plug, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import icon from '../../../assets/icon.svg';
import { CommandButton, keysText } from '../commands';
import { type CommandId, commandOf } from '../commands/table';
import { Slot } from './slots';

const starts: [CommandId, LucideIcon][] = [
  ['sql.connect', Plug],
  ['file.new', FilePlus],
  ['file.open', FolderOpen],
  ['file.openRecent', History],
  ['tools.palette', Search],
];

export function Welcome(): ReactNode {
  return (
    <div className="welcome">
      <div className="welcome-column">
        <div className="welcome-heading">
          <img src={icon} alt="" width={56} height={56} />
          <div>
            <h1>ODBC Workbench</h1>
            <p className="muted">Any ODBC source, exact values, and every word the driver says.</p>
          </div>
        </div>
        <Slot name="welcome" />
        <div className="welcome-starts">
          {starts.map(([command, Icon]) => (
            <CommandButton key={command} command={command} icon={Icon}>
              <span className="grow">{commandOf(command).label}</span>
              <kbd aria-hidden>{keysText(command)}</kbd>
            </CommandButton>
          ))}
        </div>
      </div>
    </div>
  );
}

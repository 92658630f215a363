import {
  ChevronDown,
  ChevronRight,
  CircleAlert,
  Columns2,
  Database,
  Eye,
  Folder,
  FolderTree,
  KeyRound,
  Link2,
  type LucideIcon,
  Search,
  Settings2,
  SquareFunction,
  Table2,
  Variable,
} from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Spinner } from '../../../kit/ui';
import type { RowKind, TreeRow } from './tree-rows';

const INDENT = 14;

const rowIcons: Partial<Record<RowKind, LucideIcon>> = {
  catalog: Database,
  schema: FolderTree,
  group: Folder,
  table: Table2,
  view: Eye,
  procedure: SquareFunction,
  system: Settings2,
  column: Columns2,
  'key-column': KeyRound,
  'foreign-column': Link2,
  parameter: Variable,
  error: CircleAlert,
  'search-more': Search,
};

const spokenKinds: Partial<Record<RowKind, string>> = {
  'key-column': 'primary key',
  'foreign-column': 'foreign key',
};

function Highlighted({ text, word }: { text: string; word: string }): ReactNode {
  const start = word ? text.toLowerCase().indexOf(word.toLowerCase()) : -1;
  if (start < 0) return text;
  return (
    <>
      {text.slice(0, start)}
      <mark>{text.slice(start, start + word.length)}</mark>
      {text.slice(start + word.length)}
    </>
  );
}

interface TreeItemProps extends Omit<ComponentProps<'div'>, 'onToggle'> {
  row: TreeRow;
  filter: string;
  isSelected: boolean;
  isActive: boolean;
  onToggle(): void;
}

export function TreeItem({ row, filter, isSelected, isActive, onToggle, ...rest }: TreeItemProps): ReactNode {
  const { kind, label, detail, depth, isOpen } = row;
  const Icon = rowIcons[kind];
  const Twisty = isOpen ? ChevronDown : ChevronRight;
  const description = [label, detail, spokenKinds[kind]].filter(Boolean).join(', ');
  return (
    <div
      {...rest}
      role="treeitem"
      className={`lookup-row lookup-${kind}${isActive ? ' lookup-active' : ''}`}
      style={{ paddingLeft: 4 + depth * INDENT }}
      aria-label={description}
      aria-level={depth + 1}
      aria-expanded={isOpen}
      aria-selected={isSelected}
      title={description}
    >
      <span
        className="lookup-twisty"
        onClick={isOpen === undefined ? undefined : onToggle}
        onDoubleClick={(event) => event.stopPropagation()}
      >
        {isOpen !== undefined && <Twisty aria-hidden />}
      </span>
      {kind === 'loading' ? <Spinner /> : Icon && <Icon aria-hidden className="lookup-icon" />}
      <span className="truncate">
        <Highlighted
          text={label}
          word={
            row.entry
              ? filter
                  .trim()
                  .split(/[\s.]+/)
                  .at(-1)!
              : ''
          }
        />
      </span>
      {detail && <span className="lookup-detail truncate">{detail}</span>}
    </div>
  );
}

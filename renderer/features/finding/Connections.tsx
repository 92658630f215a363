import { ChevronDown, ChevronRight, ChevronUp, FileCode, Plus, Search } from 'lucide-react';
import { useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { ColourDot } from '../../document/chrome/ColourDot';
import { useConnections } from '../../document/connections';
import { IconButton } from '../../kit/ui/Button';
import { VirtualList } from '../../kit/ui/VirtualList';
import { showError } from '../../kit/ui/dialogs';
import { showContextMenu } from '../../kit/ui/menus';
import { CommandButton } from '../../shell/commands/CommandButton';
import { activateDocument } from '../../shell/workspace/dock';
import { workspaceData } from '../../shell/workspace/store';
import { connectionMenu, openConnectionRow } from './connection-actions';
import { connectionRows, type ConnectionRow } from './connection-rows';
import './finding.css';
import { useDataSources, useKnownSources } from './known-sources';

const ROW_HEIGHT = 24;
const INDENT = 14;
/** Letters typed within this time make one name. */
const TYPING_MS = 800;

export const connectionsShown = workspaceData('connectionsShown', true);
const toggledRows = workspaceData<Record<string, boolean>>('connectionRows', {});

function ConnectionTree({
  rows,
  documentId,
}: {
  rows: ConnectionRow[];
  documentId: string | undefined;
}): ReactNode {
  const id = useId();
  const connections = useConnections();
  const [activeKey, setActiveKey] = useState<string>();
  const typed = useRef({ text: '', at: 0 });
  const currentIndex = rows.findLastIndex(({ documentIds }) => documentIds.includes(documentId ?? ''));
  const pointed = rows.findIndex(({ key }) => key === activeKey);
  const index = pointed < 0 ? Math.max(0, currentIndex) : pointed;
  const active = rows[index]!;

  const setOpen = ({ key }: ConnectionRow, isOpen: boolean): void =>
    toggledRows.set({ ...toggledRows.get(), [key]: isOpen });
  const open = (row: ConnectionRow): void =>
    row.kind === 'group' ? setOpen(row, !row.isOpen) : void openConnectionRow(row).catch(showError);
  const goTo = (to: number): void => setActiveKey(rows[Math.max(0, Math.min(to, rows.length - 1))]!.key);
  const findTyped = ({ key, timeStamp }: KeyboardEvent): void => {
    const text = (timeStamp - typed.current.at < TYPING_MS ? typed.current.text : '') + key.toLowerCase();
    typed.current = { text, at: timeStamp };
    const found = rows.findIndex(
      ({ label, kind }) => kind !== 'group' && label.toLowerCase().startsWith(text),
    );
    if (found >= 0) goTo(found);
  };

  const press = (event: KeyboardEvent): void => {
    const { key } = event;
    const target = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: rows.length - 1 }[key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (target !== undefined) goTo(target);
    else if (key === 'Enter') open(active);
    else if (key === 'ArrowRight' && active.isOpen) goTo(index + 1);
    else if (key === 'ArrowRight' && active.isOpen === false) setOpen(active, true);
    else if (key === 'ArrowLeft' && active.isOpen) setOpen(active, false);
    else if (key === 'ArrowLeft' && active.depth > 0)
      goTo(rows.findLastIndex(({ depth }, at) => at < index && depth < active.depth));
    else if (key === 'ContextMenu' || (event.shiftKey && key === 'F10'))
      showContextMenu(
        { type: 'key', target: document.getElementById(`${id}${index}`), preventDefault() {} },
        connectionMenu(active),
      );
    else if (key.length === 1) findTyped(event);
    else return;
    event.preventDefault();
  };

  const renderRow = (at: number): ReactNode => {
    const row = rows[at]!;
    const { kind, label, detail, depth, isOpen, profile, documentIds } = row;
    const isConnected = kind === 'connection' && documentIds.some((own) => connections[own]?.lost === null);
    const Twisty = isOpen ? ChevronDown : ChevronRight;
    return (
      <div
        id={`${id}${at}`}
        role="treeitem"
        className="connection-row"
        style={{ paddingLeft: 4 + depth * INDENT }}
        aria-label={[label, detail, isConnected && 'connected'].filter(Boolean).join(', ')}
        aria-level={depth + 1}
        aria-expanded={isOpen}
        aria-selected={at === index}
        aria-current={at === currentIndex}
        title={[profile?.source ?? label, kind === 'connection' && detail].filter(Boolean).join('\n')}
        onMouseDown={() => setActiveKey(row.key)}
        onClick={() =>
          kind !== 'group' &&
          documentIds.length > 0 &&
          !documentIds.includes(documentId ?? '') &&
          activateDocument(documentIds[0]!)
        }
        onDoubleClick={() => open(row)}
      >
        <span
          className="connection-twisty"
          onClick={(event) => {
            event.stopPropagation();
            if (isOpen !== undefined) setOpen(row, !isOpen);
          }}
          onDoubleClick={(event) => event.stopPropagation()}
        >
          {isOpen !== undefined && <Twisty aria-hidden />}
        </span>
        {profile && <ColourDot colour={profile.id ? profile.colour : 'grey'} isHollow={!isConnected} />}
        {kind === 'document' && <FileCode aria-hidden className="muted" />}
        <span className="truncate">{label}</span>
        {detail && <span className="connection-detail truncate">{detail}</span>}
      </div>
    );
  };

  return (
    <VirtualList
      className="connection-tree"
      role="tree"
      aria-label="Connections"
      aria-activedescendant={`${id}${index}`}
      tabIndex={0}
      count={rows.length}
      rowHeight={ROW_HEIGHT}
      activeIndex={index}
      renderRow={renderRow}
      onKeyDown={press}
      onContextMenu={(event) => showContextMenu(event, connectionMenu(active))}
    />
  );
}

/** Saved connections, those in use, and the machine's DSNs. Without a document it fills the side bar. */
export function Connections({ documentId }: { documentId: string | undefined }): ReactNode {
  const isShown = connectionsShown.useValue() || documentId === undefined;
  const rows = connectionRows(useKnownSources(), toggledRows.useValue());
  const { listed, error } = useDataSources();
  return (
    <section className="connections" aria-label="Connections" data-alone={documentId === undefined}>
      <div className="panel-heading">
        <h2 className="grow truncate">Connections</h2>
        <CommandButton command="sql.connect" icon={Plus} iconOnly aria-label="New connection" />
        {documentId && <CommandButton command="finding.search" icon={Search} iconOnly />}
        {documentId && (
          <IconButton
            icon={isShown ? ChevronUp : ChevronDown}
            label={isShown ? 'Hide the connections' : 'Show the connections'}
            onClick={() => connectionsShown.set(!isShown)}
          />
        )}
      </div>
      {isShown && rows.length > 0 && <ConnectionTree rows={rows} documentId={documentId} />}
      {isShown && listed && (error || rows.length === 0) && (
        <p className="connections-note muted">
          {error
            ? `The data sources cannot be listed. ${error.message}`
            : 'Connections that you save, and this machine’s data sources, appear here.'}
        </p>
      )}
    </section>
  );
}

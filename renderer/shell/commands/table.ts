import type { EditRole } from '../../../shared/contract/services/app';

export interface CommandEntry {
  id: string;
  label: string;
  /** `Mod` is Ctrl, or Command on a Mac. */
  keys?: string;
  /** Instead of `keys` on a Mac. */
  macKeys?: string;
  /** Instead of `keys` that a browser keeps for itself. */
  browserKeys?: string;
  /** The focused control acts on the keys itself; the menu only shows them. */
  keysAreNative?: true;
  /** Acts on a document, and is disabled without one. */
  needsDocument?: true;
  /** Also works while a dialog is open. */
  inDialogs?: true;
  role?: EditRole;
}

const needsDocument = true;
const textEditing = { keysAreNative: true, inDialogs: true } as const;

/** Every command, by menu and group. Menus, keys, the palette and the keyboard help all come from here. */
const table = {
  File: [
    [
      { id: 'file.new', label: 'New document', keys: 'Mod+N', browserKeys: 'Alt+N' },
      { id: 'file.open', label: 'Open file…', keys: 'Mod+O' },
      { id: 'file.openRecent', label: 'Open recent file…', keys: 'Mod+E' },
      { id: 'file.save', label: 'Save', keys: 'Mod+S', needsDocument },
      { id: 'file.saveAs', label: 'Save as…', keys: 'Mod+Shift+S', needsDocument },
    ],
    [
      { id: 'file.openQuery', label: 'Open a saved query…' },
      { id: 'file.saveQuery', label: 'Save as a query…', needsDocument },
      { id: 'file.deleteQuery', label: 'Delete a saved query…' },
    ],
    [
      { id: 'sources.importCsv', label: 'Import a file (CSV, Excel, JSON, Parquet)…', needsDocument },
      { id: 'local.attach', label: 'Attach a file to Local SQL…' },
      { id: 'export.result', label: 'Export result…', keys: 'Mod+Shift+E', needsDocument },
    ],
    [{ id: 'file.settings', label: 'Settings…', keys: 'Mod+,' }],
    [
      { id: 'file.close', label: 'Close document', keys: 'Mod+W', browserKeys: 'Alt+W', needsDocument },
      { id: 'file.quit', label: 'Quit', keys: 'Mod+Q', browserKeys: '', inDialogs: true },
    ],
  ],
  Edit: [
    [
      { id: 'edit.undo', label: 'Undo', keys: 'Mod+Z', ...textEditing },
      { id: 'edit.redo', label: 'Redo', keys: 'Mod+Y', macKeys: 'Mod+Shift+Z', ...textEditing },
    ],
    [
      { id: 'edit.cut', label: 'Cut', keys: 'Mod+X', role: 'cut', ...textEditing },
      { id: 'edit.copy', label: 'Copy', keys: 'Mod+C', role: 'copy', ...textEditing },
      { id: 'edit.paste', label: 'Paste', keys: 'Mod+V', role: 'paste', ...textEditing },
      { id: 'edit.selectAll', label: 'Select all', keys: 'Mod+A', ...textEditing },
    ],
    [
      { id: 'edit.find', label: 'Find', keys: 'Mod+F', keysAreNative: true, needsDocument },
      {
        id: 'edit.replace',
        label: 'Replace',
        keys: 'Mod+H',
        macKeys: 'Mod+Alt+F',
        keysAreNative: true,
        needsDocument,
      },
      { id: 'edit.goToLine', label: 'Go to line…', keys: 'Ctrl+G', needsDocument },
    ],
    [
      { id: 'edit.complete', label: 'Complete', keys: 'Ctrl+Space', keysAreNative: true, needsDocument },
      { id: 'edit.expand', label: 'Write out the columns', keys: 'Alt+Enter', needsDocument },
      { id: 'edit.comment', label: 'Toggle comment', keys: 'Mod+/', keysAreNative: true, needsDocument },
      { id: 'edit.format', label: 'Format SQL', keys: 'Mod+Shift+F', needsDocument },
    ],
  ],
  SQL: [
    [
      { id: 'sql.connect', label: 'Open ODBC connection…', keys: 'Mod+Shift+O' },
      { id: 'local.open', label: 'New Local SQL document' },
      { id: 'sql.reconnect', label: 'Reconnect', needsDocument },
      { id: 'sql.disconnect', label: 'Disconnect', needsDocument },
    ],
    [
      { id: 'sql.run', label: 'Run', keys: 'Mod+Enter', needsDocument },
      { id: 'sql.runAll', label: 'Run all', keys: 'F5', needsDocument },
      { id: 'sql.stop', label: 'Stop', keys: 'Shift+F5', needsDocument },
      { id: 'pictures.plan', label: 'Explain plan', keys: 'Mod+Shift+Enter', needsDocument },
      { id: 'sql.fetchAll', label: 'Fetch all', needsDocument },
    ],
    [
      { id: 'sql.autocommit', label: 'Autocommit', needsDocument },
      { id: 'sql.commit', label: 'Commit', keys: 'F9', needsDocument },
      { id: 'sql.rollback', label: 'Rollback', keys: 'Shift+F9', needsDocument },
    ],
    [
      { id: 'sql.history', label: 'History…', keys: 'Mod+Shift+H' },
      { id: 'scripts.variables', label: 'Variables' },
    ],
  ],
  Tools: [
    [
      { id: 'lookup.focus', label: 'Table Lookup', keys: 'Mod+Shift+L' },
      { id: 'finding.search', label: 'Search tables and columns…', keys: 'Mod+P', needsDocument },
      { id: 'finding.connections', label: 'Connections' },
      { id: 'lookup.refresh', label: 'Refresh Table Lookup', needsDocument },
      { id: 'lookup.typeNames', label: 'Type names…' },
    ],
    [
      { id: 'pictures.chart', label: 'Chart the result', needsDocument },
      { id: 'pictures.profile', label: 'Profile the column', needsDocument },
      { id: 'pictures.diagram', label: 'Diagram…', needsDocument },
    ],
    [
      { id: 'export.copyToConnection', label: 'Copy result to another connection…', needsDocument },
      { id: 'export.copyDatabase', label: 'Copy all tables to another connection…', needsDocument },
      { id: 'local.compare', label: 'Compare…', needsDocument },
      { id: 'local.queryRows', label: 'Query these rows', needsDocument },
      { id: 'export.commandLine', label: 'Copy as command line…', needsDocument },
    ],
    [
      { id: 'sources.manage', label: 'Data sources…' },
      { id: 'doctor.inspect', label: 'Driver inspector…', needsDocument },
      { id: 'doctor.trace', label: 'Call trace' },
      { id: 'doctor.doctor', label: 'Doctor…' },
    ],
    [{ id: 'tools.palette', label: 'Command palette…', keys: 'Mod+K' }],
  ],
  Window: [
    [
      { id: 'window.splitRight', label: 'Split right', keys: 'Mod+\\', needsDocument },
      { id: 'window.splitDown', label: 'Split down', needsDocument },
      { id: 'window.float', label: 'Float', needsDocument },
      { id: 'window.rename', label: 'Rename the tab…', needsDocument },
    ],
    [
      { id: 'window.tile', label: 'Tile', needsDocument },
      { id: 'window.cascade', label: 'Cascade', needsDocument },
      { id: 'window.gather', label: 'Gather as tabs', needsDocument },
    ],
    [
      {
        id: 'window.next',
        label: 'Next document',
        keys: 'Ctrl+Tab',
        browserKeys: 'Alt+PageDown',
        needsDocument,
      },
      {
        id: 'window.previous',
        label: 'Previous document',
        keys: 'Ctrl+Shift+Tab',
        browserKeys: 'Alt+PageUp',
        needsDocument,
      },
      { id: 'window.switchPane', label: 'Switch between editor and results', keys: 'F6', needsDocument },
    ],
    [
      { id: 'window.sideBar', label: 'Side bar', keys: 'Mod+B' },
      { id: 'window.results', label: 'Results pane', keys: 'Mod+J', needsDocument },
      { id: 'window.darkTheme', label: 'Dark theme' },
    ],
  ],
  Help: [
    [
      { id: 'help.sample', label: 'Open the sample database' },
      { id: 'help.keys', label: 'Keyboard shortcuts', keys: 'F1' },
      { id: 'help.about', label: 'About ODBC Workbench' },
    ],
  ],
} as const satisfies Record<string, CommandEntry[][]>;

type Entry = (typeof table)[keyof typeof table][number][number];
export type CommandId = Entry['id'];
export type DocumentCommandId = Extract<Entry, { needsDocument: true }>['id'];
export type Command = CommandEntry & { id: CommandId };

export const menus: { label: string; groups: Command[][] }[] = Object.entries(table).map(
  ([label, groups]) => ({
    label,
    groups,
  }),
);
export const commands: Command[] = menus.flatMap(({ groups }) => groups.flat());

export function commandOf(id: CommandId): Command {
  return commands.find((command) => command.id === id)!;
}

import { z } from 'zod';
import { event, type FeatureContract, method } from './define';

const pathRequest = z.object({
  kind: z.enum(['open', 'save', 'folder']),
  title: z.string(),
  /** A folder, a file's name, or both. */
  defaultPath: z.string().optional(),
  /** Extensions have no dot; `*` is any file. */
  filters: z.array(z.object({ name: z.string(), extensions: z.array(z.string()) })).optional(),
});
export type PathRequest = z.infer<typeof pathRequest>;

const editRole = z.enum(['cut', 'copy', 'paste']);
export type EditRole = z.infer<typeof editRole>;

const menuItem = z.object({
  id: z.string(),
  label: z.string(),
  /** In Electron's notation. */
  accelerator: z.string().optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
  role: editRole.optional(),
});
export type MenuItem = z.infer<typeof menuItem>;

const menu = z.object({ label: z.string(), groups: z.array(z.array(menuItem)) });
export type Menu = z.infer<typeof menu>;

export interface AppInfo {
  version: string;
  buildDate: string;

  /** The licences of the bundled libraries. */
  noticesFile: string;
  runtime: string;
  settingsFolder: string;
}

export interface OpenRequest {
  files: string[];
  sample: boolean;
}

export const appContract = {
  methods: {
    info: method(z.void()).returns<AppInfo>(),
    /** What the command line asked for, given out once. */
    takeOpenRequest: method(z.void()).returns<OpenRequest | undefined>(),
    pickPath: method(pathRequest).returns<string | null>(),
    writeClipboard: method(z.object({ text: z.string(), html: z.string().optional() })).returns(),
    edit: method(z.object({ role: editRole })).returns(),
    setMenus: method(z.array(menu)).returns(),
    setTheme: method(z.enum(['system', 'light', 'dark'])).returns(),
    /** Ends the program. The interface has asked its questions by then. */
    quit: method(z.object({ exitCode: z.int().min(0).max(255) })).returns(),
  },
  events: {
    /** A native menu item was chosen. */
    command: event<string>(),
    open: event<OpenRequest>(),
    /** Something the user should know that no call of theirs caused. */
    notice: event<string>(),
  },
} satisfies FeatureContract;

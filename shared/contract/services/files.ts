import { z } from 'zod';
import { type FeatureContract, method } from './define';

const filePath = z.string().min(1);

export const fileFormat = z.object({
  encoding: z.union([z.enum(['utf-8', 'utf-16le', 'utf-16be']), z.templateLiteral(['windows-', z.int()])]),
  hasByteOrderMark: z.boolean(),
  lineEnd: z.enum(['\n', '\r\n', '\r']),
});
export type FileFormat = z.infer<typeof fileFormat>;

export const diskFile = z.object({
  path: filePath,
  format: fileFormat,
  /** Changes when the file on disk does. */
  stamp: z.string(),
});
export type DiskFile = z.infer<typeof diskFile>;

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; isFolder: boolean }[];
}

export interface PathFacts {
  path: string;
  folder: string;
  name: string;
  kind: 'file' | 'folder' | 'missing';
}

export const filesContract = {
  methods: {
    /** The text's lines end in `\n`, whatever the file's do. */
    read: method(z.object({ path: filePath })).returns<{ file: DiskFile; text: string }>(),
    /** Without a format: UTF-8 and the system's line ends. */
    write: method(
      z.object({ path: filePath, text: z.string(), format: fileFormat.optional() }),
    ).returns<DiskFile>(),
    /** Latest first. */
    recent: method(z.void()).returns<string[]>(),
    addRecent: method(z.object({ path: filePath })).returns(),
    /** Null when the file is gone. */
    stamp: method(z.object({ path: filePath })).returns<string | null>(),
    list: method(z.object({ path: filePath })).returns<FolderListing>(),
    /** Resolves what was typed into the path picker. */
    locate: method(z.object({ path: z.string(), from: filePath.optional() })).returns<PathFacts>(),
  },
  events: {},
} satisfies FeatureContract;

import { z } from 'zod';
import { type FeatureContract, method } from './define';
import { diskFile } from './files';

/** It names a file, too. */
export const documentId = z.string().regex(/^[\w-]{1,64}$/);
const savedData = z.record(z.string(), z.unknown());

const savedDocument = z.object({
  id: documentId,
  title: z.string(),
  file: diskFile.optional(),
  isModified: z.boolean(),
  /** Each feature's own, by key. */
  data: savedData,
});
export type SavedDocument = z.infer<typeof savedDocument>;

/** Everything but the texts. */
export const workspaceState = z.object({ documents: z.array(savedDocument), data: savedData });
export type WorkspaceState = z.infer<typeof workspaceState>;

/** Offsets count UTF-16 units. */
export const textEdit = z.tuple([z.int().min(0), z.int().min(0), z.string()]);
export type TextEdit = [offset: number, removed: number, inserted: string];

export interface RestoredWorkspace extends WorkspaceState {
  texts: Record<string, string>;
}

export const workspaceContract = {
  methods: {
    restore: method(z.void()).returns<RestoredWorkspace>(),
    /** Also removes the texts of documents that are no longer listed. */
    saveState: method(workspaceState).returns(),
    saveText: method(z.object({ id: documentId, text: z.string() })).returns(),
    /** `length` is the text's after the edits. False asks for the whole text instead. */
    saveEdits: method(
      z.object({ id: documentId, edits: z.array(textEdit), length: z.int() }),
    ).returns<boolean>(),
  },
  events: {},
} satisfies FeatureContract;

import { z } from 'zod';
import type { CatalogObject, Scope } from '../../schema/catalog/objects';
import { method, type FeatureContract } from './define';

const ofDocument = z.object({ documentId: z.string() });

/** A table or view whose name or remarks match, or one of its columns. */
export interface Finding {
  object: CatalogObject;
  column?: { name: string; type: string };
  remarks?: string;
}

export interface Findings {
  /** The best first, and no more than a list can show. */
  best: Finding[];
  total: number;
  /** What has not been read yet, and so was not searched. */
  unread?: 'tables' | 'columns';
  /** The schemas, catalogs or tables that the source refused to list. */
  refused: string[];
}

/** Where a connection can be made to look up names. A list is empty where that cannot be switched. */
export interface Places {
  databases: string[];
  schemas: string[];
  current: Scope;
  /** Another database takes a new login. */
  logsInAnew: boolean;
}

export const findingContract = {
  methods: {
    /** Reads what `search` still lacks, and reports each time that more can be found. Stopping it keeps that. */
    read: method(ofDocument).returns<void, null>(),
    /** Answers at once, from what has been read. */
    search: method(ofDocument.extend({ text: z.string().max(1000) })).returns<Findings>(),
    /** The catalog has changed. */
    forget: method(ofDocument).returns(),
    places: method(ofDocument).returns<Places>(),
    enter: method(
      ofDocument.extend({ scope: z.object({ catalog: z.string(), schema: z.string() }).partial() }),
    ).returns(),
  },
  events: {},
} satisfies FeatureContract;

import { z } from 'zod';
import type { PanelEvent } from '../../sql/scripts/events';
import { event, type FeatureContract, method } from './define';

export const scriptsContract = {
  methods: {
    /** Drops a document's variables, rebinds and other script settings. */
    forget: method(z.object({ documentId: z.string() })).returns(),
  },
  events: {
    /** Gathered over a moment, because a script may set a variable thousands of times a second. */
    progress: event<{ documentId: string; events: PanelEvent[] }>(),
    /** A script reached `:exit`. */
    exit: event<{ hasFailed: boolean }>(),
  },
} satisfies FeatureContract;

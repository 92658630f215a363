import { z } from 'zod';
import type { CallDiagnostics } from '../../base/diagnostics';
import {
  profileSchema,
  type ConnectionProfile,
  type KnownConnection,
} from '../../sources/connections/profile';
import type { ConnectionState } from '../../sources/connections/state';
import type { SourceInfo } from '../../sources/source';
import { SPLIT_MODES } from '../../sql/split';
import type { HistoryEntry } from '../history';
import type { ResultPage, ResultProgress } from '../results/result';
import {
  COPY_FORMATS,
  selectionSchema,
  viewSchema,
  type CopiedCells,
  type SelectionSummary,
  type ViewSummary,
} from '../results/view';
import { answerSchema, type DiagnosticEntry, type RunUpdate } from '../run';
import { event, method, type FeatureContract } from './define';
import { fileFormat } from './files';

const id = z.string().min(1).max(100);
const count = z.int().nonnegative();
const ofDocument = z.object({ documentId: id });
const ofResult = z.object({ resultId: id });
const login = z.object({ profile: profileSchema, secrets: z.record(z.string(), z.string()) });
const keeping = z.object({ save: z.boolean().optional(), savePassword: z.boolean().optional() });

const runRequest = ofDocument.extend({
  runId: id,
  text: z.string(),
  /** The statement at the cursor, or a selection. Left out, all of the text runs. */
  scope: z.union([z.object({ cursor: count }), z.object({ start: count, end: count })]).optional(),
  /** The document's file, from whose folder a script's relative paths start. */
  path: z.string().optional(),
  /** That file's encoding, by which the raw bytes in a dump are restored. */
  encoding: fileFormat.shape.encoding.optional(),
  splitMode: z.enum(SPLIT_MODES),
  timeoutSeconds: z.number().nonnegative(),
  /** Pinned results, which outlive the run before. */
  keptResults: z.array(id),
});
export type RunRequest = z.infer<typeof runRequest>;

export interface LoginTest {
  info: SourceInfo;
  elapsedMs: number;
  warnings: CallDiagnostics[];
}

const place = z.object({ catalog: z.string(), schema: z.string(), searchPath: z.string() }).partial();

export const documentsContract = {
  methods: {
    knownConnections: method(z.void()).returns<KnownConnection[]>(),
    hasKeychain: method(z.void()).returns<boolean>(),
    /** The keys of the secrets that must be typed before this profile can connect. */
    missingSecrets: method(profileSchema).returns<string[]>(),
    saveConnection: method(login.extend({ keeping })).returns<ConnectionProfile>(),
    forgetConnection: method(z.object({ id })).returns(),
    /** Makes a recent connection to another database of the same server, which needs no password typed again. */
    inDatabase: method(
      z.object({ profile: profileSchema, database: z.string().min(1).max(1000) }),
    ).returns<ConnectionProfile>(),
    testLogin: method(login).returns<LoginTest, number>(),
    /** Creates the sample database unless it is there. */
    sample: method(z.void()).returns<ConnectionProfile>(),

    /** The progress is the rows read so far from text or dBase files. */
    connect: method(login.extend({ documentId: id, keeping, place: place.optional() })).returns<
      ConnectionState,
      number
    >(),
    disconnect: method(ofDocument).returns(),
    /** Kills the connection's process, for a driver that ignores Stop. */
    endConnection: method(ofDocument).returns(),
    closeDocument: method(ofDocument).returns(),
    setAutocommit: method(ofDocument.extend({ on: z.boolean() })).returns(),
    endTransaction: method(ofDocument.extend({ how: z.enum(['commit', 'rollback']) })).returns(),

    /** Settles when the run has ended, or waits only for its last result to be scrolled. */
    run: method(runRequest).returns(),
    answer: method(ofDocument.extend({ answer: answerSchema })).returns(),
    stop: method(ofDocument).returns(),
    searchHistory: method(z.object({ query: z.string() })).returns<HistoryEntry[]>(),
    clearHistory: method(z.void()).returns(),

    /** Fetches until `rowCount` rows are stored, or without it all. */
    fetch: method(ofResult.extend({ rowCount: count.optional() })).returns(),
    stopFetch: method(ofResult).returns(),
    setView: method(ofResult.extend({ view: viewSchema })).returns<ViewSummary | null>(),
    /** Rows are counted in the current view, here and below. */
    page: method(ofResult.extend({ first: count, rowCount: count.max(1000) })).returns<ResultPage>(),
    value: method(
      ofResult.extend({ row: count, column: count, offset: count, maxBytes: count.max(32 * 1024 * 1024) }),
    ).returns<{ length: number; bytes: Uint8Array } | null>(),
    saveValue: method(ofResult.extend({ row: count, column: count, path: z.string() })).returns(),
    selectionText: method(
      ofResult.extend({ cells: selectionSchema, format: z.enum(COPY_FORMATS) }),
    ).returns<string>(),
    /** TSV, and up to a limit the same cells as a table. */
    selectionTable: method(
      ofResult.extend({ cells: selectionSchema, hasHeader: z.boolean() }),
    ).returns<CopiedCells>(),
    summarise: method(ofResult.extend({ cells: selectionSchema })).returns<SelectionSummary>(),
    /** Asks the database, for a result with a type that its driver has no name for. */
    typeNames: method(ofResult).returns<string[] | undefined>(),
    closeResult: method(ofResult).returns(),
  },
  events: {
    connection: event<{ documentId: string; state: ConnectionState | null }>(),
    run: event<RunUpdate>(),
    resultProgress: event<ResultProgress & { documentId: string; resultId: string }>(),
    diagnostics: event<{ documentId: string; entries: DiagnosticEntry[] }>(),
    /** A statement may have changed what the catalog holds. */
    schemaChanged: event<{ documentId: string }>(),
  },
} satisfies FeatureContract;

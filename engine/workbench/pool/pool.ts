import { EventEmitter } from 'node:events';
import { WorkbenchError } from '../../../shared/base/errors';
import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import type { ConnectionState } from '../../../shared/sources/connections/state';
import type { ConnectOptions } from '../../../shared/sources/source';
import { Connection } from '../../database/connections/connection';
import { HostProcess } from '../../database/connections/host-process';
import { openConnection, type OpenOptions } from '../../database/open';
import { type ConnectionRole, DocumentConnection, type SourceFiles } from './document-connection';

const SPARE_IDLE_MS = 60_000;

interface HostOrigin {
  documentId: string;
  profile: ConnectionProfile;
  role: ConnectionRole;
}

type HostHook = (host: HostProcess, origin: HostOrigin) => void | Promise<void>;

interface PoolEvents {
  /** The state is null once the document has disconnected. */
  change: [documentId: string, state: ConnectionState | null];
}

/** Every connection that the workbench's documents hold. */
export class ConnectionPool extends EventEmitter<PoolEvents> {
  private readonly held = new Map<string, DocumentConnection>();
  private readonly logins = new Map<string, AbortController>();
  private readonly hostHooks = new Set<HostHook>();

  constructor(private readonly spareIdleMs = SPARE_IDLE_MS) {
    super();
  }

  /** The connections that are open and alive. */
  list(): DocumentConnection[] {
    return [...this.held.values()].filter(({ state }) => state.lost === null);
  }

  /** Also one that was lost. */
  find(documentId: string): DocumentConnection | undefined {
    return this.held.get(documentId);
  }

  get(documentId: string): DocumentConnection {
    const held = this.held.get(documentId);
    if (!held) throw new WorkbenchError('data', 'The document is not connected.');
    const { lost } = held.state;
    if (lost !== null) throw new WorkbenchError('connection-lost', lost);
    return held;
  }

  /** `hook` is awaited for each new host before it connects. The answer removes the hook. */
  onHost(hook: HostHook): () => void {
    this.hostHooks.add(hook);
    return () => this.hostHooks.delete(hook);
  }

  /** The document keeps its former connection unless the new login succeeds. */
  async connect(
    documentId: string,
    profile: ConnectionProfile,
    options: ConnectOptions,
    { files, signal }: { files?: SourceFiles; signal?: AbortSignal } = {},
  ): Promise<DocumentConnection> {
    this.logins.get(documentId)?.abort();
    const login = new AbortController();
    this.logins.set(documentId, login);
    if (signal?.aborted) login.abort();
    signal?.addEventListener('abort', () => login.abort());
    let connection: Connection;
    let laterOptions = options;
    try {
      connection = await this.open({ documentId, profile, role: 'document' }, options, {
        signal: login.signal,
        onSignedOn: (signedOn) => (laterOptions = signedOn),
      });
    } finally {
      if (this.logins.get(documentId) === login) this.logins.delete(documentId);
    }
    const announce = (): void => {
      if (this.held.get(documentId) === held) this.emit('change', documentId, held.state);
    };
    const held = new DocumentConnection({
      documentId,
      profile,
      options: laterOptions,
      connection,
      files,
      spareIdleMs: this.spareIdleMs,
      openAnother: (role, other, stop) => this.open({ documentId, profile, role }, other, { signal: stop }),
      onChange: announce,
    });
    await held.start().catch(async (error: unknown) => {
      await connection.close();
      throw error;
    });
    const former = this.held.get(documentId);
    this.held.set(documentId, held);
    await former?.close();
    announce();
    return held;
  }

  /** Rolls back what is open. */
  async disconnect(documentId: string): Promise<void> {
    this.logins.get(documentId)?.abort();
    const held = this.held.get(documentId);
    if (!held) return;
    this.held.delete(documentId);
    this.emit('change', documentId, null);
    await held.close();
  }

  async closeAll(): Promise<void> {
    await Promise.all([...this.logins.keys(), ...this.held.keys()].map((id) => this.disconnect(id)));
  }

  /** A connection that the pool does not keep. The caller closes it. */
  open(origin: HostOrigin, options: ConnectOptions, how: Omit<OpenOptions, 'host'>): Promise<Connection> {
    const beforeLogin = async (host: HostProcess): Promise<void> => {
      for (const hook of this.hostHooks) await hook(host, origin);
    };
    return openConnection(options, { ...how, beforeLogin });
  }
}

/** The one pool of the query service. */
export const pool = new ConnectionPool();

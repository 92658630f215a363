import { createStore } from 'zustand';
import { toErrorData, type ErrorData } from '../../../shared/base/errors';
import type { LoginTest } from '../../../shared/contract/services/documents';
import type { ConnectionProfile, KnownConnection } from '../../../shared/sources/connections/profile';
import { service } from '../../kit/service';
import { confirm } from '../../kit/ui';
import { newDocument } from '../../shell/workspace';
import { discardDocument } from '../../shell/workspace/documents';
import { connectionTools } from '../contributions';
import type { Installed } from './SourceFields';
import { draftOf, requestOf, sourceOf, type Draft } from './draft';
import { cancelLogin, connect, startingOn, type LoginRequest } from './login';
import { mayGiveUpConnection } from './transaction';

interface DialogState {
  draft: Draft;
  known: KnownConnection[];
  installed?: Installed;
  /** Those of the origin's secrets that must be typed. */
  missing?: string[];
  working?: string;
  error?: ErrorData;
  test?: LoginTest;
}

/** What the connection dialog does. */
export class ConnectionDialogModel {
  readonly store = createStore<DialogState>(() => ({ draft: draftOf(), known: [] }));
  private attempt: AbortController | undefined;

  constructor(private readonly documentId: string | undefined) {}

  async load(profile: ConnectionProfile | undefined): Promise<void> {
    service.sources.list().then(
      (installed) => this.store.setState({ installed }),
      (error: unknown) =>
        this.store.setState({ installed: { drivers: [], dataSources: [] }, error: toErrorData(error) }),
    );
    const known = await this.refresh();
    if (!profile) return;
    await this.choose(
      known.find((entry) => entry.profile.id === profile.id) ?? {
        profile,
        isSaved: false,
        hasSavedPassword: false,
      },
    );
  }

  change = (change: Partial<Draft>): void =>
    this.store.setState(({ draft, error }) => {
      const changed = { ...draft, ...change };
      // An error is about one source. While the login is being mended, it stays to be read.
      const isSameSource = changed.kind === draft.kind && sourceOf(changed) === sourceOf(draft);
      return { draft: changed, test: undefined, error: isSameSource ? error : undefined };
    });

  async choose(origin?: KnownConnection): Promise<void> {
    this.store.setState({ draft: draftOf(origin), missing: undefined, error: undefined, test: undefined });
    const missing = origin && (await service.documents.missingSecrets(origin.profile));
    if (this.store.getState().draft.origin === origin) this.store.setState({ missing });
  }

  async forget({ profile, isSaved }: KnownConnection): Promise<void> {
    const message = 'Its settings and its kept password are removed. The data source itself stays.';
    if (
      isSaved &&
      !(await confirm({ title: `Forget ${profile.name}?`, message, action: 'Forget', danger: true }))
    )
      return;
    await service.documents.forgetConnection({ id: profile.id });
    await this.refresh();
    if (this.store.getState().draft.origin?.profile.id === profile.id) await this.choose();
  }

  test(): Promise<boolean> {
    return this.attemptTo('Testing…', async ({ profile, secrets }, signal) => {
      this.store.setState({ test: await service.documents.testLogin({ profile, secrets }, { signal }) });
      return true;
    });
  }

  save(): Promise<boolean> {
    this.change({ save: true });
    return this.attemptTo('Saving…', async (request) => {
      const { id } = await service.documents.saveConnection(request);
      await this.choose((await this.refresh()).find(({ profile }) => profile.id === id));
      return true;
    });
  }

  /** True once the document is connected. */
  connect(): Promise<boolean> {
    return this.attemptTo('Connecting…', async (request, signal) => {
      const documentId = this.documentId ?? newDocument({ data: startingOn(undefined) });
      if (!(await mayGiveUpConnection(documentId))) return false;
      signal.addEventListener('abort', () => cancelLogin(documentId));
      await connect(documentId, request).catch((error: unknown) => {
        if (this.documentId === undefined) discardDocument(documentId);
        throw error;
      });
      return true;
    });
  }

  async askDoctor(): Promise<void> {
    const { draft, installed } = this.store.getState();
    const { profile, secrets } = requestOf(draft, installed?.dataSources ?? []);
    const password = secrets.PWD ?? secrets.Password;
    await connectionTools.askDoctor?.({
      source: profile.source,
      isFile: profile.kind === 'file',
      bits: profile.bits,
      user: profile.user,
      password,
    });
  }

  stop(): void {
    this.attempt?.abort();
  }

  private async refresh(): Promise<KnownConnection[]> {
    const known = await service.documents.knownConnections();
    this.store.setState({ known });
    return known;
  }

  private async attemptTo(
    working: string,
    work: (request: LoginRequest, signal: AbortSignal) => Promise<boolean>,
  ): Promise<boolean> {
    if (this.attempt) return false;
    this.attempt = new AbortController();
    const { draft, installed } = this.store.getState();
    this.store.setState({ working, error: undefined, test: undefined });
    try {
      return await work(requestOf(draft, installed?.dataSources ?? []), this.attempt.signal);
    } catch (thrown) {
      const error = toErrorData(thrown);
      if (error.kind !== 'cancelled') this.store.setState({ error });
      return false;
    } finally {
      this.attempt = undefined;
      this.store.setState({ working: undefined });
    }
  }
}

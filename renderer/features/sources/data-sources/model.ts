import { createStore, type StoreApi } from 'zustand';
import { hasKind, toErrorData, type ErrorData } from '../../../../shared/base/errors';
import type { DsnAddress, InstalledSources, ListedDsn } from '../../../../shared/sources/data-source';
import { service } from '../../../kit/service';
import { confirm } from '../../../kit/ui';
import { dataSourceOf, draftOf, isChanged, newDraft, type Draft } from './draft';

export interface ManagerState extends Pick<InstalledSources, 'driverBits' | 'hasDriverDialogs'> {
  /** Left out until the first listing has come. */
  dataSources?: ListedDsn[];
  drivers: string[];
  draft?: Draft;
  busyWith?: 'loading' | 'testing' | 'saving' | 'showing-form';
  outcome?: { tone: 'success' | 'warning'; text: string };
  error?: ErrorData;
}

export function isSameDsn(one: DsnAddress | undefined, other: DsnAddress): boolean {
  return one?.scope === other.scope && one.name === other.name && one.bits === other.bits;
}

/** What the Data sources dialog shows and does. */
export class Manager {
  readonly store: StoreApi<ManagerState> = createStore<ManagerState>(() => ({ drivers: [] }));
  private running = new AbortController();

  load(): Promise<void> {
    return this.work('loading', (signal) => this.refresh(undefined, signal));
  }

  edit(change: Partial<Draft>): void {
    const { draft } = this.store.getState();
    if (draft) this.store.setState({ draft: { ...draft, ...change }, outcome: undefined });
  }

  async select(address: DsnAddress): Promise<void> {
    if (!(await this.mayLeave())) return;
    await this.work('loading', async (signal) => ({
      draft: draftOf(await service.sources.read(address, { signal })),
    }));
  }

  async add(): Promise<void> {
    if (await this.mayLeave()) await this.work('loading', async () => ({ draft: newDraft('') }));
  }

  save(): Promise<void> {
    return this.withDraft('saving', async (draft, signal) => {
      const { savePassword } = draft;
      const dataSource = dataSourceOf(draft, { withPassword: savePassword });
      const { address, withheld, warning } = await service.sources.save({
        dataSource,
        isNew: !draft.stored,
        savePassword,
      });
      const left =
        withheld.length > 0
          ? ` ${withheld.join(', ')} was left out, since passwords are not to be stored.`
          : '';
      const text = `Saved ${address.name}.${left}${warning ? ` ${warning}` : ''}`;
      return {
        ...(await this.refresh(address, signal)),
        outcome: { tone: left || warning ? 'warning' : 'success', text },
      };
    });
  }

  test(): Promise<void> {
    return this.withDraft('testing', async (draft, signal) => {
      const { stored, password } = draft;
      const text = await (stored && !isChanged(draft)
        ? service.sources.test(
            { scope: stored.scope, name: stored.name, bits: stored.bits, password: password || undefined },
            { signal },
          )
        : service.sources.testDraft(dataSourceOf(draft, { withPassword: true }), { signal }));
      return { outcome: { tone: 'success', text } };
    });
  }

  /** The driver's form starts from what is stored, and stores what the user enters. */
  async showDriverForm(): Promise<void> {
    if (this.store.getState().draft?.stored && !(await this.mayLeave())) return;
    await this.withDraft('showing-form', async ({ stored, scope, name, driver, bits }, signal) => {
      const before = this.store.getState().dataSources ?? [];
      const request = { scope, name: name.trim(), bits, driver: stored?.driver ?? driver, isNew: !stored };
      await service.sources.showDriverForm(request, { signal });
      // The form may have given it another name.
      const { dataSources } = await service.sources.list(undefined, { signal });
      const added = dataSources.find((dsn) => !before.some((other) => isSameDsn(other, dsn)));
      return this.refresh(added ?? dataSources.find((dsn) => isSameDsn(stored, dsn)), signal);
    });
  }

  async remove(): Promise<void> {
    const stored = this.store.getState().draft?.stored;
    if (!stored) return;
    const { scope, name, bits } = stored;
    const message = `Every program that connects through this ${scope} DSN loses it. The database itself stays as it is.`;
    if (!(await confirm({ title: `Remove ${name}?`, message, action: 'Remove', danger: true }))) return;
    await this.work('saving', async (signal) => {
      await service.sources.remove({ scope, name, bits });
      return {
        ...(await this.refresh(undefined, signal)),
        outcome: { tone: 'success', text: `Removed ${name}.` },
      };
    });
  }

  stop(): void {
    this.running.abort();
    this.store.setState({ busyWith: undefined });
  }

  async mayLeave(): Promise<boolean> {
    const { draft } = this.store.getState();
    if (!draft || !isChanged(draft)) return true;
    return confirm({
      title: `Discard the changes to ${draft.name || 'the new data source'}?`,
      action: 'Discard',
      danger: true,
    });
  }

  /** Lists anew, and opens `wanted` or else the first. */
  private async refresh(wanted: DsnAddress | undefined, signal: AbortSignal): Promise<Partial<ManagerState>> {
    const { dataSources, ...installed } = await service.sources.list(undefined, { signal });
    const address = wanted ?? dataSources[0];
    const stored =
      address &&
      (await service.sources.read(
        { scope: address.scope, name: address.name, bits: address.bits },
        { signal },
      ));
    // A file DSN may lie outside the folders that are searched.
    if (stored && !dataSources.some((other) => isSameDsn(other, stored))) dataSources.push(stored);
    return { dataSources, ...installed, draft: stored && draftOf(stored) };
  }

  private async withDraft(
    busyWith: ManagerState['busyWith'],
    task: (draft: Draft, signal: AbortSignal) => Promise<Partial<ManagerState>>,
  ): Promise<void> {
    const { draft, busyWith: earlier } = this.store.getState();
    if (draft && !earlier) await this.work(busyWith, (signal) => task(draft, signal));
  }

  /** A new task takes over from the one before. */
  private async work(
    busyWith: ManagerState['busyWith'],
    task: (signal: AbortSignal) => Promise<Partial<ManagerState>>,
  ): Promise<void> {
    this.running.abort();
    const { signal } = (this.running = new AbortController());
    this.store.setState({ busyWith, outcome: undefined, error: undefined });
    const result = await task(signal).catch((error: unknown) =>
      hasKind(error, 'cancelled') ? {} : { error: toErrorData(error) },
    );
    if (!signal.aborted) this.store.setState({ ...result, busyWith: undefined });
  }
}

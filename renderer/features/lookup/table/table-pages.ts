import { createStore } from 'zustand';
import { cancelledError, toErrorData, WorkbenchError, type ErrorData } from '../../../../shared/base/errors';
import type { ViewRequest } from '../../../../shared/contract/results/view';
import { TABLE_PAGE_ROWS, type TablePage, type TableView } from '../../../../shared/contract/services/tables';
import type { StoredTab } from '../../../../shared/contract/table-tab';
import { isSameTable } from '../../../../shared/schema/catalog/links';
import type { CatalogObject } from '../../../../shared/schema/catalog/objects';
import { ensureConnected } from '../../../document/connect/connect';
import { openTable, storedTab } from '../../../document/open-table';
import { offerFirstPage } from '../../../document/results/pages';
import { latest } from '../../../document/results/result-actions';
import type { ResultOwner } from '../../../document/results/result-owner';
import { updateSession } from '../../../document/session';
import { service } from '../../../kit/service';
import { documentOf, updateDocument } from '../../../shell/workspace/store';
import { plainName } from '../catalog-cache';

type Place = Pick<StoredTab, 'object' | 'view' | 'offset'>;

interface PagesState {
  page?: TablePage;
  /** Of the rows that pass the filters, once it is known. */
  total?: number;
  working?: { label: string; stop: AbortController };
  error?: ErrorData;
  /** Where links were followed from, the latest last. */
  trail: Place[];
}

export const APPLYING = 'Applying';

const filtersOf = ({ object, view }: Place): string => JSON.stringify([object, view.filters, view.where]);

/** Which rows of which table a tab shows. */
export class TablePages {
  readonly store = createStore<PagesState>(() => ({ trail: [] }));
  /** Asked of the server, and not yet on show. Sorting twice in a row builds on it. */
  private wanted: Place | undefined;

  constructor(
    readonly documentId: string,
    private readonly owner: ResultOwner,
    /** Lays the pending edits over a page that has just been read. */
    private readonly withEdits: (page: TablePage) => Promise<TablePage>,
  ) {}

  get stored(): StoredTab {
    return storedTab.get(this.documentId)!;
  }

  get page(): TablePage | undefined {
    return this.store.getState().page;
  }

  get isWorking(): boolean {
    return this.store.getState().working !== undefined;
  }

  /** One thing at a time. It stops a read that is under way, but not a write. */
  async work<T>(label: string, run: (signal: AbortSignal) => Promise<T>): Promise<T> {
    if (this.store.getState().working?.label === APPLYING)
      throw new WorkbenchError('data', 'Wait until the changes are applied, or stop that.');
    this.stop();
    const working = { label, stop: new AbortController() };
    this.store.setState({ working, error: undefined });
    try {
      if (!(await ensureConnected(this.documentId))) throw cancelledError();
      return await run(working.stop.signal);
    } finally {
      if (this.store.getState().working === working) this.store.setState({ working: undefined });
    }
  }

  stop(): void {
    this.store.getState().working?.stop.abort();
  }

  /** Shows a failure above the rows. */
  readonly report = (thrown: unknown): void => {
    const error = toErrorData(thrown);
    if (error.kind !== 'cancelled') this.store.setState({ error });
  };

  /** If it fails, the rows on show stay, and so do their filters. */
  async load(change: Partial<Place>, how: 'anew' | 'onward' = 'onward'): Promise<void> {
    const { object, view, offset } = { ...(this.wanted ?? this.stored), ...change };
    const place = { object, view, offset };
    this.wanted = place;
    const request = {
      documentId: this.documentId,
      table: plainName(object),
      view,
      offset,
      describesAnew: how === 'anew',
    };
    try {
      await this.work('Reading', async (signal) => {
        const page = await this.withEdits(await service.tables.page(request, { signal }));
        if (documentOf(this.documentId)) this.show(page, place, how === 'anew');
      });
    } finally {
      if (this.wanted === place) this.wanted = undefined;
    }
  }

  reload(): Promise<void> {
    return this.load({}, 'anew');
  }

  arrange({ sort, filters }: ViewRequest): Promise<void> {
    const named = <T extends { column: number }>(part: T): Omit<T, 'column'> & { column: string } => ({
      ...part,
      column: this.page!.description.columns[part.column]!.name,
    });
    const view = { where: this.stored.view.where, sort: sort.map(named), filters: filters.map(named) };
    return this.load({ view, offset: 0 });
  }

  async count(): Promise<number> {
    const { documentId, stored } = this;
    const request = { documentId, table: plainName(stored.object), view: stored.view };
    const total = await this.work('Counting', (signal) => service.tables.count(request, { signal }));
    this.store.setState({ total });
    return total;
  }

  async turn(to: 'first' | 'previous' | 'next' | 'last'): Promise<void> {
    const { offset } = this.stored;
    const offsets = {
      first: () => 0,
      previous: () => Math.max(0, offset - TABLE_PAGE_ROWS),
      next: () => offset + this.page!.rows.length,
      last: async () => Math.floor(Math.max(0, (await this.count()) - 1) / TABLE_PAGE_ROWS) * TABLE_PAGE_ROWS,
    };
    await this.load({ offset: await offsets[to]() });
  }

  /** Pending edits belong to this tab's table, so with any the other table gets a tab of its own. */
  async follow(object: CatalogObject, view: TableView): Promise<void> {
    const { edits, version: _, ...from } = this.stored;
    if (edits) return openTable(this.documentId, object, view);
    await this.load({ object, view, offset: 0 });
    this.store.setState(({ trail }) => ({ trail: [...trail, from] }));
  }

  async back(): Promise<void> {
    const { trail } = this.store.getState();
    const place = trail.at(-1);
    if (!place) return;
    if (this.stored.edits) return openTable(this.documentId, place.object, place.view);
    await this.load(place);
    this.store.setState({ trail: trail.slice(0, -1) });
  }

  private show(page: TablePage, place: Place, isAnew: boolean): void {
    const { documentId, stored, owner } = this;
    const { result, description, rows, hasMore } = page;
    const numbered = <T extends { column: string }>(part: T): Omit<T, 'column'> & { column: number } => ({
      ...part,
      column: description.columns.findIndex(({ name }) => name.toLowerCase() === part.column.toLowerCase()),
    });
    const view = {
      sort: place.view.sort.map(numbered),
      filters: place.view.filters.map((filter, at) => numbered({ ...filter, value: page.filterValues[at]! })),
      search: '',
    };
    const before = latest(result);
    const staysPut =
      before && JSON.stringify([stored.view, stored.offset]) === JSON.stringify([place.view, place.offset]);
    const shown = staysPut ? before.shown : { view, summary: null };
    const counted =
      !isAnew && filtersOf(stored) === filtersOf(place) ? this.store.getState().total : undefined;
    const isAtEnd = !hasMore && (rows.length > 0 || place.offset === 0);

    if (!isSameTable(stored.object, place.object)) updateDocument(documentId, { title: place.object.name });
    storedTab.set(documentId, { ...stored, ...place });
    if (!before && !stored.edits) offerFirstPage(result.id, page.firstPage);
    this.store.setState({ page, total: isAtEnd ? place.offset + rows.length : counted });
    const own = { owner, rowsBefore: place.offset, revision: {}, view: shown.view, shown };
    updateSession(documentId, { results: [{ ...before, ...result, number: 1, isPinned: false, ...own }] });
  }
}

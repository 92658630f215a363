import { createStore } from 'zustand';
import { formatError, toErrorData } from '../../../../shared/base/errors';
import type { Link } from '../../../../shared/schema/catalog/links';
import type { TableDescription, TableName } from '../../../../shared/values/table';
import { catalogSearch } from '../../../document/catalog-search';
import { quickPick } from '../../../kit/ui/QuickPick';
import { describeNew, neighbourNames } from './diagram-tables';

interface DiagramState {
  tables: TableDescription[];
  isReading: boolean;
  problems: string[];
}

/** What the diagram's dialog does. */
export class DiagramModel {
  readonly store = createStore<DiagramState>(() => ({ tables: [], isReading: false, problems: [] }));
  private readonly closing = new AbortController();

  constructor(
    private readonly documentId: string,
    readonly userLinks: Link[],
  ) {}

  /** One table brings its neighbours. */
  async start(names: TableName[]): Promise<void> {
    await this.add(async () => names);
    const [only] = this.store.getState().tables;
    if (only && names.length === 1) await this.addNeighbours(only);
  }

  addNeighbours(table: TableDescription): Promise<void> {
    return this.add(() => neighbourNames(this.documentId, table, this.userLinks));
  }

  /** Asks which. */
  async addTable(): Promise<void> {
    const { source, end } = catalogSearch(this.documentId);
    const placeholder = 'Type the name of a table, or of one of its columns';
    const chosen = end(await quickPick('Add a table', [], { source, placeholder }))?.object;
    if (chosen)
      await (this.store.getState().tables.length === 0
        ? this.start([chosen])
        : this.add(async () => [chosen]));
  }

  remove(table: TableDescription): void {
    this.store.setState(({ tables }) => ({ tables: tables.filter((other) => other !== table) }));
  }

  close(): void {
    this.closing.abort();
  }

  private async add(find: () => Promise<TableName[]>): Promise<void> {
    if (this.store.getState().isReading) return;
    this.store.setState({ isReading: true });
    try {
      const { added, problems } = await describeNew(
        this.documentId,
        await find(),
        this.store.getState().tables,
        this.closing.signal,
      );
      this.store.setState(({ tables }) => ({
        tables: added.length > 0 ? [...tables, ...added] : tables,
        problems,
      }));
    } catch (error) {
      this.store.setState({ problems: [formatError(toErrorData(error))] });
    } finally {
      this.store.setState({ isReading: false });
    }
  }
}

import type { CatalogObject } from '../../../../shared/schema/catalog/objects';
import type { CatalogCache } from '../catalog-cache';
import { type TreeRow, treeRows } from './tree-rows';

type SelectionMode = 'only' | 'toggle' | 'range' | 'keep';

/** What the user has typed, opened and selected in one connection's tree. */
export class TreeState {
  filter = '';
  private searchesAll = false;
  private readonly toggled = new Map<string, boolean>();
  /** Folders open by themselves under a filter, which must not disturb the tree that comes back after it. */
  private toggledInFilter = new Map<string, boolean>();
  private selected = new Set<string>();
  private activeKey: string | undefined;
  private anchorKey: string | undefined;

  constructor(
    private readonly cache: CatalogCache,
    private readonly onChange: () => void,
  ) {}

  rows(): TreeRow[] {
    return treeRows(this.cache, {
      filter: this.filter,
      toggled: this.toggles,
      searchesAll: this.searchesAll,
    });
  }

  /** -1 while no row is. */
  activeIndex(rows: TreeRow[]): number {
    return rows.findIndex(({ key }) => key === this.activeKey);
  }

  isSelected({ key }: TreeRow): boolean {
    return this.selected.has(key);
  }

  /** The object of the active row, or of the row that it belongs to. */
  activeObject(rows: TreeRow[]): CatalogObject | undefined {
    const index = this.activeIndex(rows);
    return (rows[index]?.entry ?? rows[parentIndex(rows, index)]?.entry)?.object;
  }

  /** A selected folder stands for what it holds, and a schema for its tables. */
  selectedObjects(rows: TreeRow[]): CatalogObject[] {
    const entries = rows
      .filter((row) => this.isSelected(row))
      .flatMap(({ entry, members = [], kind }) =>
        entry ? [entry] : members.filter(({ object }) => kind === 'group' || object.kind === 'table'),
      );
    return [...new Set(entries)].map(({ object }) => object);
  }

  setFilter(filter: string): void {
    this.filter = filter;
    this.toggledInFilter = new Map();
    this.onChange();
  }

  searchAll(): void {
    this.searchesAll = true;
    this.onChange();
  }

  setOpen({ key }: TreeRow, isOpen: boolean): void {
    this.toggles.set(key, isOpen);
    this.onChange();
  }

  collapseAll(): void {
    this.toggles.clear();
    for (const { key, isOpen, depth } of this.rows()) if (isOpen && depth === 0) this.toggles.set(key, false);
    this.onChange();
  }

  select(rows: TreeRow[], index: number, mode: SelectionMode): void {
    const row = rows[Math.max(0, Math.min(index, rows.length - 1))];
    if (!row) return;
    this.activeKey = row.key;
    const anchor = rows.findIndex(({ key }) => key === this.anchorKey);
    if (mode === 'range' && anchor >= 0) {
      const [first, last] = [anchor, rows.indexOf(row)].sort((a, b) => a - b);
      // A folder in the range would bring in members that lie outside it.
      this.selected = new Set(
        rows.slice(first, last! + 1).flatMap(({ key, members }) => (members ? [] : key)),
      );
    } else if (mode !== 'keep') {
      this.anchorKey = row.key;
      if (mode !== 'toggle') this.selected = new Set([row.key]);
      else if (!this.selected.delete(row.key)) this.selected.add(row.key);
    }
    this.onChange();
  }

  selectAll(rows: TreeRow[]): void {
    this.selected = new Set(rows.flatMap(({ key, entry }) => (entry ? key : [])));
    this.onChange();
  }

  private get toggles(): Map<string, boolean> {
    return this.filter.trim() ? this.toggledInFilter : this.toggled;
  }
}

export function parentIndex(rows: TreeRow[], index: number): number {
  const depth = rows[index]?.depth ?? 0;
  return rows.findLastIndex((row, other) => other < index && row.depth < depth);
}

import type { IHeaderComp, IHeaderParams } from 'ag-grid-community';
import type { SourceColumn } from '../../../shared/values/column-type';
import { columnDetails, typeLabel } from './cell-text';

export interface HeaderState {
  /** Left out if the column is not sorted. `rank` counts from 1, and is 0 for the only sorted column. */
  sort?: { descending: boolean; rank: number };
  isFiltered: boolean;
}

export interface HeaderParams {
  resultColumn: SourceColumn;
  state(): HeaderState;
}

function span(className: string, text: string): HTMLElement {
  return Object.assign(document.createElement('span'), { className, textContent: text });
}

/** A column's name over its type, and its sort mark. The grid's own listeners take the clicks. */
export class ColumnHeader implements IHeaderComp {
  private readonly element = span('column-header', '');
  private readonly sortMark = span('column-sort', '');

  init(params: IHeaderParams & HeaderParams): void {
    const column = params.resultColumn;
    this.element.title = columnDetails(column);
    this.sortMark.title = 'Sort. With Shift, add to the sort.';
    this.sortMark.ariaHidden = 'true';
    const type = span('column-type', typeLabel(column));
    if (column.note) {
      const mark = Object.assign(span('column-note', '!'), { title: column.note, ariaLabel: column.note });
      mark.setAttribute('role', 'img');
      type.prepend(mark);
    }
    this.element.append(span('column-name', column.name || '(no name)'), type, this.sortMark);
    this.refresh(params);
  }

  refresh(params: IHeaderParams & HeaderParams): boolean {
    const { sort, isFiltered } = params.state();
    this.element.dataset.sort = sort ? (sort.descending ? 'descending' : 'ascending') : 'none';
    this.element.classList.toggle('is-filtered', isFiltered);
    this.sortMark.textContent = sort?.rank ? String(sort.rank) : '';
    return true;
  }

  getGui(): HTMLElement {
    return this.element;
  }
}

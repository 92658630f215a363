import type { IHeaderComp, IHeaderParams } from 'ag-grid-community';
import type { SourceColumn } from '../../../shared/values/column-type';
import { columnDetails, typeLabel } from './cell-text';

export interface HeaderState {
  column: SourceColumn;
  /** Left out if the column is not sorted. `rank` counts from 1, and is 0 for the only sorted column. */
  sort?: { descending: boolean; rank: number };
  isFiltered: boolean;
}

export interface HeaderParams {
  state(): HeaderState;
}

function span(className: string, text: string): HTMLElement {
  return Object.assign(document.createElement('span'), { className, textContent: text });
}

/** Says that the driver is known to change the column's values. */
function noteMark(note: string): HTMLElement {
  const mark = Object.assign(span('column-note', '!'), { title: note, ariaLabel: note });
  mark.setAttribute('role', 'img');
  return mark;
}

/** A column's name over its type, and its sort mark. The grid's own listeners take the clicks. */
export class ColumnHeader implements IHeaderComp {
  private readonly element = span('column-header', '');
  private readonly type = span('column-type', '');
  private readonly sortMark = span('column-sort', '');

  init(params: IHeaderParams & HeaderParams): void {
    this.sortMark.title = 'Sort. With Shift, add to the sort.';
    this.sortMark.ariaHidden = 'true';
    this.element.append(
      span('column-name', params.state().column.name || '(no name)'),
      this.type,
      this.sortMark,
    );
    this.refresh(params);
  }

  refresh(params: IHeaderParams & HeaderParams): boolean {
    const { column, sort, isFiltered } = params.state();
    this.element.title = columnDetails(column);
    this.type.replaceChildren(...(column.note ? [noteMark(column.note)] : []), typeLabel(column));
    this.element.dataset.sort = sort ? (sort.descending ? 'descending' : 'ascending') : 'none';
    this.element.classList.toggle('is-filtered', isFiltered);
    this.sortMark.textContent = sort?.rank ? String(sort.rank) : '';
    return true;
  }

  getGui(): HTMLElement {
    return this.element;
  }
}

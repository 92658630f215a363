import { WorkbenchError } from '../../../shared/base/errors';
import type { CopyFormat, SelectedCells } from '../../../shared/contract/results/view';
import { cellText } from '../../../shared/values/cell-text';
import { service } from '../../kit/service';
import { copyText, type MenuEntry } from '../../kit/ui';
import { formatBytes } from '../format';
import type { GridView } from '../grid/grid-view';
import { shownColumns } from '../grid/layout';
import { type CellPosition } from '../grid/selection';
import type { ResultTab } from '../session';
import { recordViewShown, toggleRecordView } from '../viewer/RecordView';
import { viewValue } from '../viewer/ValueViewer';
import { askForFilter } from './FilterDialog';
import { columnEntries, layoutOf } from './column-actions';
import { columnActionEntries } from './column-contributions';
import { addFilter, arrange, copyCells, shownRowCount } from './result-actions';

const MAX_FILTER_BYTES = 100_000;

const formatLabels: Record<CopyFormat, string> = {
  tsv: 'TSV',
  'tsv-header': 'TSV with header',
  csv: 'CSV',
  json: 'JSON',
  markdown: 'Markdown',
  insert: 'INSERT statements',
};

/** With nothing selected, everything is meant. */
export function copySelection(result: ResultTab, grid: GridView, format: CopyFormat): Promise<void> {
  const { selectedCells } = grid;
  const all: SelectedCells = {
    rows: grid.rowCount > 0 ? [[0, grid.rowCount - 1]] : [],
    columns: shownColumns(layoutOf(result)),
  };
  return copyCells(result, grid.selection.rows.length > 0 ? selectedCells : all, format);
}

export function copyFormatEntries(result: ResultTab, grid: GridView): MenuEntry[] {
  return Object.entries(formatLabels).map(([format, label]) => ({
    label,
    run: () => copySelection(result, grid, format as CopyFormat),
  }));
}

async function filterByValue(
  result: ResultTab,
  { row, column }: CellPosition,
  keeps: boolean,
): Promise<void> {
  const value = await service.documents.value({
    resultId: result.id,
    row,
    column,
    offset: 0,
    maxBytes: MAX_FILTER_BYTES,
  });
  if (!value) return addFilter(result, { column, operator: keeps ? 'is null' : 'is not null', value: '' });
  if (value.length > MAX_FILTER_BYTES) {
    throw new WorkbenchError('data', `A value to filter by may have up to ${formatBytes(MAX_FILTER_BYTES)}.`);
  }
  const isBinary = result.columns[column]!.kind === 'binary';
  const text = isBinary
    ? cellText(value.bytes)
    : new TextDecoder('utf-8', { ignoreBOM: true }).decode(value.bytes);
  return addFilter(result, { column, operator: keeps ? '=' : '<>', value: text, isFromCell: true });
}

export function gridMenu(result: ResultTab, grid: GridView): MenuEntry[] {
  const active = grid.activeCell;
  const { column } = active;
  const disabled = shownRowCount(result) === 0;
  const names = grid.selectedCells.columns.map((at) => result.columns[at]!.name);
  const sortBy = (descending: boolean) => () => arrange(result, { sort: [{ column, descending }] });
  return [
    { label: 'View value', keys: 'Enter', disabled, run: () => viewValue(result, active) },
    { label: 'Record view', keys: 'R', checked: recordViewShown.get(), run: toggleRecordView },
    // They would take one page for the whole.
    ...columnActionEntries(result, column),
    'separator',
    { label: 'Copy', disabled, run: () => copySelection(result, grid, 'tsv') },
    { label: 'Copy as', disabled, items: copyFormatEntries(result, grid) },
    { label: 'Copy column names', disabled: names.length === 0, run: () => copyText(names.join(', ')) },
    'separator',
    { label: 'Sort ascending', keys: 'S', run: sortBy(false) },
    { label: 'Sort descending', run: sortBy(true) },
    {
      label: 'Clear sort',
      disabled: result.view.sort.length === 0,
      run: () => arrange(result, { sort: [] }),
    },
    'separator',
    { label: 'Keep rows with this value', disabled, run: () => filterByValue(result, active, true) },
    { label: 'Hide rows with this value', disabled, run: () => filterByValue(result, active, false) },
    { label: 'Filter this column…', run: () => askForFilter(result, column) },
    'separator',
    { label: 'Columns', items: columnEntries(result, grid) },
  ];
}

import type { ResultPage } from '../../../shared/results/result';
import { service } from '../../service';
import type { ResultTab } from '../session';

const CELLS_PER_PAGE = 20_000;
const [MIN_PAGE_ROWS, MAX_PAGE_ROWS] = [25, 100];

let requestedEarly: { resultId: string; page: Promise<ResultPage> } | undefined;

export function rowsPerPage({ columns }: ResultTab): number {
  return Math.max(MIN_PAGE_ROWS, Math.min(MAX_PAGE_ROWS, Math.floor(CELLS_PER_PAGE / columns.length)));
}

export function loadPage(result: ResultTab, first: number): Promise<ResultPage> {
  return service.documents.page({ resultId: result.id, first, rowCount: rowsPerPage(result) });
}

/** Asks for the first page of a result that is about to show, so that it travels while its pane is drawn. */
export function requestFirstPage(result: ResultTab): void {
  requestedEarly = { resultId: result.id, page: loadPage(result, 0) };
  // Whoever takes the page reports its failure.
  requestedEarly.page.catch(() => {});
}

export function takeFirstPage(result: ResultTab): Promise<ResultPage> {
  const early = requestedEarly?.resultId === result.id ? requestedEarly.page : undefined;
  requestedEarly = undefined;
  return early ?? loadPage(result, 0);
}

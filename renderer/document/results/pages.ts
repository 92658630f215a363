import { type ResultPage, rowsPerPage } from '../../../shared/contract/results/result';
import { service } from '../../kit/service';
import type { ResultTab } from '../session';

let offered: { resultId: string; page: ResultPage } | undefined;

export function loadPage({ id, columns }: ResultTab, first: number): Promise<ResultPage> {
  return service.documents.page({ resultId: id, first, rowCount: rowsPerPage(columns.length) });
}

/** Holds the page that came with a result until its grid takes it. */
export function offerFirstPage(resultId: string, page: ResultPage): void {
  offered = { resultId, page };
}

export async function takeFirstPage(result: ResultTab): Promise<ResultPage> {
  const page = offered?.resultId === result.id && !result.shown.summary ? offered.page : undefined;
  offered = undefined;
  return page ?? loadPage(result, 0);
}

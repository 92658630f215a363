import type { RowSource } from '../../shared/rows/row-source';
import type { SourceRequest } from '../../shared/sources/source-request';
import type { ReadObserver } from './resolve-source';

export async function openPlainSelect(
  _request: SourceRequest,
  _sql: string,
  _observer: ReadObserver = {},
): Promise<(RowSource & { rowCount: number }) | undefined> {
  return undefined;
}

// Running again keeps the sort, the filters and the columns of a result that has the same columns as before.
import { onDocumentClosed } from '../../shell/workspace/documents';
import type { ResultTab } from '../session';
import { arrange, updateResult } from './result-actions';

type Arrangement = Pick<ResultTab, 'sql' | 'columns' | 'view' | 'layout'>;

/** By document. They outlast a run that fails or has no results. */
const remembered = new Map<string, Arrangement[]>();
onDocumentClosed((documentId) => remembered.delete(documentId));

const shapeOf = ({ columns }: Arrangement): string =>
  JSON.stringify(columns.map(({ name, kind }) => [name, kind]));
const orderClause = ({ sql }: Arrangement): string | undefined => /\border\s+by\b[^]*/i.exec(sql)?.[0];

/** Call it with the results that a new run is about to close. */
export function rememberArrangements(documentId: string, closing: ResultTab[]): void {
  if (closing.length === 0) return;
  remembered.set(
    documentId,
    closing.map(({ sql, columns, shown, layout }) => ({ sql, columns, view: shown.view, layout })),
  );
}

export function carryArrangementOver(result: ResultTab): void {
  const earlier = remembered.get(result.documentId) ?? [];
  const shape = shapeOf(result);
  const alike = earlier.filter((other) => shapeOf(other) === shape);
  const former = alike.find(({ sql }) => sql === result.sql) ?? alike[0];
  if (!former) return;
  earlier.splice(earlier.indexOf(former), 1);
  if (former.layout) updateResult(result, { layout: former.layout });
  // Whoever has just changed the ORDER BY wants to see its effect.
  const view = { ...former.view, sort: orderClause(former) === orderClause(result) ? former.view.sort : [] };
  if (view.sort.length + view.filters.length + view.search.length > 0) void arrange(result, view);
}

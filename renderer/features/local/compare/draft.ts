import type { CompareRequest } from '../../../../shared/contract/services/local';

export interface SideDraft {
  documentId: string;
  table: string;
  query: string;
}

/** What the comparison's dialog holds. */
export interface CompareDraft {
  scope: 'table' | 'queries' | 'all';
  left: SideDraft;
  right: SideDraft;
  key: string;
  ignore: string;
  trim: boolean;
}

export function isComplete({ scope, left, right }: CompareDraft): boolean {
  if (scope === 'queries') return left.query.trim() !== '' && right.query.trim() !== '';
  return scope === 'all' || left.table.trim() !== '';
}

function namesIn(list: string): string[] | undefined {
  const names = list
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
  return names.length > 0 ? names : undefined;
}

export function compareRequest({ scope, left, right, key, ignore, trim }: CompareDraft): CompareRequest {
  const side = ({ documentId, table, query }: SideDraft): CompareRequest['left'] => ({
    documentId,
    table: (scope === 'table' && table.trim()) || undefined,
    query: scope === 'queries' ? query.trim() : undefined,
  });
  return {
    left: side(left),
    right: side(right),
    key: scope === 'all' ? undefined : namesIn(key),
    ignore: namesIn(ignore),
    trim,
  };
}

import { Columns2, Eye, Table2 } from 'lucide-react';
import { formatError, toErrorData } from '../../shared/base/errors';
import type { Finding, Findings } from '../../shared/contract/services/finding';
import { displayName } from '../../shared/schema/catalog/objects';
import { service } from '../kit/service';
import type { Found, PickSource } from '../kit/ui/QuickPick';
import { formatCount } from './format';

const MAX_NAMED_REFUSALS = 3;

function statusOf({ best, total, unread, refused }: Findings): string | undefined {
  const unnamed = refused.length - MAX_NAMED_REFUSALS;
  const parts = [
    unread && `Reading the ${unread}…`,
    total > best.length && `The best ${best.length} of ${formatCount(total)} matches.`,
    refused.length > 0 &&
      `The source refused to list ${refused.slice(0, MAX_NAMED_REFUSALS).join(', ')}${unnamed > 0 ? ` and ${formatCount(unnamed)} more` : ''}.`,
  ];
  return parts.filter(Boolean).join(' ') || undefined;
}

function pickOf({ object, column, remarks }: Finding): Found['picks'][number] {
  const id = JSON.stringify([object.catalog, object.schema, object.name, column?.name]);
  if (column)
    return {
      id,
      icon: Columns2,
      label: column.name,
      detail: `${displayName(object)} · ${column.type}`,
      note: remarks,
    };
  const detail = [object.schema ?? object.catalog, object.kind === 'system' ? 'system table' : object.kind];
  return {
    id,
    icon: object.kind === 'view' ? Eye : Table2,
    label: object.name,
    detail: detail.filter(Boolean).join(' · '),
    note: remarks,
  };
}

/** The catalog is read only while the list is open and something is typed. What has been read is kept. */
export function catalogSearch(documentId: string): {
  source: PickSource;
  /** Call it when the list has closed. It answers what the chosen pick stands for. */
  end(chosen: string | undefined): Finding | undefined;
} {
  const reading = new AbortController();
  const offered = new Map<string, Finding>();
  let hasStarted = false;
  let failure: string | undefined;
  let searchAgain = (): void => {};

  const read = (): void => {
    hasStarted = true;
    service.finding
      .read({ documentId }, { signal: reading.signal, onProgress: () => searchAgain() })
      .catch(
        (error: unknown) => (failure = `The catalog could not be read. ${formatError(toErrorData(error))}`),
      )
      .finally(() => reading.signal.aborted || searchAgain());
  };

  const source: PickSource = (text, answer, signal) => {
    const search = async (): Promise<void> => {
      const findings = await service.finding.search({ documentId, text }, { signal });
      if (findings.unread && !hasStarted) read();
      const picks = findings.best.map(pickOf);
      picks.forEach(({ id }, index) => offered.set(id, findings.best[index]!));
      const isEarly = !failure && (findings.unread === 'tables' || (!!findings.unread && picks.length === 0));
      answer({ picks, status: failure ?? statusOf(findings), isEarly });
    };
    searchAgain = () => {
      if (text.trim() === '') answer({ picks: [] });
      else search().catch((error: unknown) => answer({ picks: [], status: toErrorData(error).message }));
    };
    searchAgain();
  };

  return {
    source,
    end(chosen) {
      reading.abort();
      return offered.get(chosen ?? '');
    },
  };
}

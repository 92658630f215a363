import { Sigma } from 'lucide-react';
import { useCallback, useMemo, type ReactNode } from 'react';
import { uniqueNames } from '../../../../shared/values/unique-names';
import { shownRowCount } from '../../../document/results/result-actions';
import type { ResultTab } from '../../../document/session';
import { service } from '../../../kit/service';
import { EmptyState } from '../../../kit/ui/feedback';
import { FetchAllButton } from '../FetchAllButton';
import { changeSubjects, coverageNotes, usePicturedResult, useSubjects } from '../subjects';
import { ProfileView } from './ProfileView';

function ResultProfile({ result, column }: { result: ResultTab; column: number }): ReactNode {
  const { documentId, id: resultId, shown, status } = result;
  // While rows stream in, the profile waits for the last of them.
  const settledCount = status === 'fetching' ? undefined : shownRowCount(result);
  const rows = useMemo(() => ({ resultId, shown, settledCount }), [resultId, shown, settledCount]);
  const load = useCallback(
    async (signal: AbortSignal) =>
      rows.settledCount === undefined
        ? undefined
        : service.pictures.profile({ resultId: rows.resultId, column }, { signal }),
    [rows, column],
  );
  return (
    <ProfileView
      documentId={documentId}
      names={uniqueNames(result.columns)}
      column={column}
      load={load}
      progress="Counting…"
      notes={coverageNotes(result)}
      tools={<FetchAllButton result={result} />}
      onColumn={(chosen) => changeSubjects(documentId, { column: chosen })}
    />
  );
}

export default function ProfilePane({ documentId }: { documentId: string }): ReactNode {
  const result = usePicturedResult(documentId);
  const { column = 0 } = useSubjects(documentId);
  if (!result) return <EmptyState icon={Sigma} title="Run a query to profile its columns" />;
  return (
    <ResultProfile key={result.id} result={result} column={column < result.columns.length ? column : 0} />
  );
}

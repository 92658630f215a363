import { Sigma } from 'lucide-react';
import { useCallback, useRef, type ReactNode } from 'react';
import { uniqueNames } from '../../../../shared/values/unique-names';
import { shownRowCount } from '../../../document/results/result-actions';
import type { ResultTab } from '../../../document/session';
import { service } from '../../../kit/service';
import { useRequest } from '../../../kit/service/use-request';
import { ErrorView } from '../../../kit/ui/ErrorView';
import { Toolbar } from '../../../kit/ui/Toolbar';
import { EmptyState, Spinner } from '../../../kit/ui/feedback';
import { Select } from '../../../kit/ui/fields';
import { FetchAllButton } from '../FetchAllButton';
import { Figure } from '../Figure';
import { SaveButton } from '../SaveButton';
import { changeSubjects, coverageNotes, usePicturedResult, useSubjects } from '../subjects';
import { describeMark, factsOf, Profile } from './Profile';

function ColumnProfileView({ result, column }: { result: ResultTab; column: number }): ReactNode {
  const { documentId, id: resultId, shown, status } = result;
  const picture = useRef<SVGSVGElement>(null);
  const names = uniqueNames(result.columns);
  // While rows stream in, the profile waits for the last of them.
  const settledCount = status === 'fetching' ? undefined : shownRowCount(result);
  const { value, error, isPending } = useRequest(
    useCallback(
      async (signal) => ({
        of: { shown, settledCount },
        profile:
          settledCount === undefined
            ? undefined
            : await service.pictures.profile({ resultId, column }, { signal }),
      }),
      [resultId, column, shown, settledCount],
    ),
  );
  const profile = isPending ? undefined : value?.profile;
  return (
    <div className="fill picture-pane">
      <Toolbar label="Profile">
        <label>
          Column
          <Select
            value={String(column)}
            options={names.map((label, index) => ({ value: String(index), label }))}
            onChange={(index) => changeSubjects(documentId, { column: Number(index) })}
          />
        </label>
        <span className="grow" />
        <FetchAllButton result={result} />
        <SaveButton name="profile" picture={picture} disabled={!profile} />
      </Toolbar>
      {profile ? (
        <Figure
          documentId={documentId}
          label={`Profile of ${names[column]}: ${factsOf(profile)
            .map((fact) => fact.join(' '))
            .join(', ')}`}
          picture={picture}
          notes={[...coverageNotes(result), ...profile.notes]}
          markCount={profile.commonest.length + profile.histogram.bins.length}
          describe={(mark) => describeMark(profile, mark)}
          least={{ width: 640, height: 190 }}
        >
          {(size, mark) => <Profile name={names[column]!} profile={profile} size={size} mark={mark} />}
        </Figure>
      ) : error && !isPending ? (
        <ErrorView error={error} />
      ) : (
        <EmptyState title="Counting…">
          <Spinner />
        </EmptyState>
      )}
    </div>
  );
}

export default function ProfilePane({ documentId }: { documentId: string }): ReactNode {
  const result = usePicturedResult(documentId);
  const { column = 0 } = useSubjects(documentId);
  if (!result) return <EmptyState icon={Sigma} title="Run a query to profile its columns" />;
  return (
    <ColumnProfileView key={result.id} result={result} column={column < result.columns.length ? column : 0} />
  );
}

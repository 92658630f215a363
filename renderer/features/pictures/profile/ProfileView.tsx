import { useRef, type ReactNode } from 'react';
import type { ColumnProfile } from '../../../../shared/contract/services/pictures';
import { useRequest } from '../../../kit/service/use-request';
import { ErrorView } from '../../../kit/ui/ErrorView';
import { Toolbar } from '../../../kit/ui/Toolbar';
import { EmptyState, Spinner } from '../../../kit/ui/feedback';
import { Select } from '../../../kit/ui/fields';
import { Figure } from '../Figure';
import { SaveButton } from '../SaveButton';
import { describeMark, factsOf, Profile } from './Profile';

interface ProfileViewProps {
  documentId: string;
  names: string[];
  column: number;
  /** Must be stable. Undefined waits for the next. */
  load(signal: AbortSignal): Promise<ColumnProfile | undefined>;
  /** Shown while it loads. */
  progress: string;
  notes: string[];
  tools?: ReactNode;
  onColumn(column: number): void;
}

/** The profile of one column, and the choice of another. */
export function ProfileView({
  documentId,
  names,
  column,
  load,
  progress,
  notes,
  tools,
  onColumn,
}: ProfileViewProps): ReactNode {
  const picture = useRef<SVGSVGElement>(null);
  const { value, error, isPending } = useRequest(load);
  const profile = isPending ? undefined : value;
  const facts = profile && factsOf(profile).map((fact) => fact.join(' '));
  return (
    <div className="fill picture-pane">
      <Toolbar label="Profile">
        <label>
          Column
          <Select
            value={String(column)}
            options={names.map((label, index) => ({ value: String(index), label }))}
            onChange={(index) => onColumn(Number(index))}
          />
        </label>
        <span className="grow" />
        {tools}
        <SaveButton name="profile" picture={picture} disabled={!profile} />
      </Toolbar>
      {profile ? (
        <Figure
          documentId={documentId}
          label={`Profile of ${names[column]}: ${facts!.join(', ')}`}
          picture={picture}
          notes={[...notes, ...profile.notes]}
          markCount={profile.commonest.length + profile.histogram.bins.length}
          describe={(mark) => describeMark(profile, mark)}
          least={{ width: 640, height: 190 }}
        >
          {(size, mark) => <Profile name={names[column]!} profile={profile} size={size} mark={mark} />}
        </Figure>
      ) : error && !isPending ? (
        <ErrorView error={error} />
      ) : (
        <EmptyState title={progress}>
          <Spinner />
        </EmptyState>
      )}
    </div>
  );
}

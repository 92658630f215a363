import { Lightbulb } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ErrorData } from '../../../shared/base/errors';
import type { DiagnosticRecord } from '../../../shared/base/diagnostics';
import { explainSqlState } from '../../../shared/sources/sqlstate';
import { ErrorView } from '../../kit/ui';
import './diagnostics.css';

/** What the records' SQLSTATEs mean, each once, marked as our words. */
export function Advice({ records }: { records: readonly DiagnosticRecord[] }): ReactNode {
  const notes = new Map(
    records.map(({ sqlState, message }) => [sqlState, explainSqlState(sqlState, message)]),
  );
  return [...notes].map(
    ([sqlState, note]) =>
      note && (
        <p key={sqlState} className="advice">
          <Lightbulb aria-hidden />
          <span>
            <strong>Workbench note on {sqlState}:</strong> {note.meaning} {note.advice}
          </span>
        </p>
      ),
  );
}

export function ExplainedError({ error }: { error: ErrorData }): ReactNode {
  return (
    <>
      <ErrorView error={error} />
      <Advice records={error.diagnostics.flatMap(({ records }) => records)} />
    </>
  );
}

import { Lightbulb } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ErrorData } from '../../../shared/base/errors';
import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import { explainSqlState, type SqlStateNote } from '../../../shared/sources/sqlstate';
import { ErrorView } from '../../kit/ui';
import './diagnostics.css';
import { explainLoginFailure, reachedDriver } from '../../../shared/contract/doctor/login-causes';

function notesOn(calls: readonly CallDiagnostics[]): Map<string, SqlStateNote | undefined> {
  const records = calls.flatMap((call) => call.records);
  const isFailedLogin = calls.some(
    (call) => call.returnCode < 0 && /DriverConnect|\bconnect$/.test(call.function),
  );
  if (!isFailedLogin || !reachedDriver(records))
    return new Map(records.map(({ sqlState, message }) => [sqlState, explainSqlState(sqlState, message)]));
  // Most drivers give every failed login one state, so this is what the doctor would say.
  const { message, advice } = explainLoginFailure(records);
  return new Map([[records[0]!.sqlState, { meaning: message, advice }]]);
}

/** What the records' SQLSTATEs mean, each once, marked as our words. */
export function Advice({ calls }: { calls: readonly CallDiagnostics[] }): ReactNode {
  const notes = notesOn(calls);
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
      <Advice calls={error.diagnostics} />
    </>
  );
}

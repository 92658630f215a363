import type { RunAnswer, RunQuestion } from '../../../shared/contract/run';
import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import { ask, confirm } from '../../kit/ui/dialogs';
import { connectionOf } from '../connections';
import './questions.css';
type Question = Extract<RunQuestion, { kind: 'write' }>;

/** Undefined if the user cancels, or `signal` fires. */
export function askAboutWrite(
  { verb, sql, span, mayHaveMore }: Question,
  profile: ConnectionProfile | undefined,
  signal: AbortSignal,
): Promise<RunAnswer | undefined> {
  const all = { id: 'continue-all', label: verb ? 'Run all without WHERE' : 'Run all writes' } as const;
  return ask({
    title: verb ? `${verb === 'DELETE' ? 'Delete' : 'Update'} every row?` : `Write to ${profile?.name}?`,
    message: (
      <>
        <p>
          {verb
            ? `The ${verb} in line ${span.line} has no WHERE.`
            : `The statement in line ${span.line} may change something.`}
          {profile?.isProduction && ` ${profile.name} is a production connection.`}
        </p>
        <pre className="quoted-statement" tabIndex={0}>
          {sql}
        </pre>
      </>
    ),
    choices: [
      { id: 'cancel', label: 'Cancel' },
      ...(mayHaveMore ? [all] : []),
      { id: 'continue', label: 'Run', kind: 'danger' },
    ],
    signal,
  });
}

/** For a write that is no statement of the user's, such as an import. It asks only on a production connection. */
export async function mayWriteTo(documentId: string, what: string): Promise<boolean> {
  const profile = connectionOf(documentId)?.profile;
  if (!profile?.isProduction) return true;
  const message = `${what}\n\n${profile.name} is a production connection.`;
  return confirm({ title: `Write to ${profile.name}?`, message, action: 'Write', danger: true });
}

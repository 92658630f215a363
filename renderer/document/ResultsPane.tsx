import { Pin } from 'lucide-react';
import { Suspense, type ReactNode } from 'react';
import { Badge, Tabs } from '../kit/ui';
import { useContributions } from './contributions';
import { DiagnosticsPane } from './diagnostics/DiagnosticsPane';
import { entriesOfLastRun, isFailure } from './diagnostics/diagnostics';
import { formatCount, oneLine } from './format';
import { FailureQuestion } from './output/FailureQuestion';
import { OutputPane } from './output/OutputPane';
import { ResultPane } from './results/ResultPane';
import { DIAGNOSTICS_TAB, OUTPUT_TAB, updateSession, useSession } from './session';

function DiagnosticsLabel({ documentId }: { documentId: string }): ReactNode {
  const count = useSession(documentId, (session) => entriesOfLastRun(session).length);
  const hasFailure = useSession(documentId, (session) => entriesOfLastRun(session).some(isFailure));
  return (
    <>
      Diagnostics {count > 0 && <Badge tone={hasFailure ? 'danger' : 'warning'}>{formatCount(count)}</Badge>}
    </>
  );
}

/** Everything below a document's editor. */
export function ResultsPane({ documentId }: { documentId: string }): ReactNode {
  const results = useSession(documentId, (session) => session.results);
  const activeTab = useSession(documentId, (session) => session.activeTab);
  const runId = useSession(documentId, ({ run }) => run?.id);
  const failedLine = useSession(documentId, ({ run }) =>
    run?.question?.kind === 'failure' ? run.question.span.line : undefined,
  );
  const extraTabs = useContributions((contributions) => contributions.extraTabs[documentId]) ?? [];
  const result = results.find(({ id }) => id === activeTab);
  const Extra = extraTabs.find(({ id }) => id === activeTab)?.Content;
  const tabs = [
    ...results.map(({ id, number, sql, isPinned }) => ({
      id,
      title: oneLine(sql),
      label: (
        <>
          {isPinned && <Pin aria-hidden />}Result {number}
        </>
      ),
    })),
    { id: OUTPUT_TAB, label: 'Output' },
    { id: DIAGNOSTICS_TAB, label: <DiagnosticsLabel documentId={documentId} /> },
    ...extraTabs.map(({ id, label }) => ({ id, label })),
  ];
  return (
    <>
      {failedLine !== undefined && <FailureQuestion documentId={documentId} line={failedLine} />}
      <Tabs
        label="Results"
        tabs={tabs}
        value={activeTab}
        onChange={(id) => updateSession(documentId, { activeTab: id })}
      >
        {result && <ResultPane key={result.id} result={result} />}
        {activeTab === OUTPUT_TAB && <OutputPane key={runId} documentId={documentId} />}
        {activeTab === DIAGNOSTICS_TAB && <DiagnosticsPane documentId={documentId} />}
        <Suspense>{Extra && <Extra documentId={documentId} />}</Suspense>
      </Tabs>
    </>
  );
}

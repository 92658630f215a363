import { CircleCheck, Download, FileCode, Pencil, Terminal } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { countOf } from '../../../../shared/base/progress';
import { describeOutcome, differenceCount, isEqual } from '../../../../shared/contract/compare/report';
import { Notes } from '../../../document/jobs/Notes';
import { Badge, Button, copyText, EmptyState, showError, toast, Toolbar } from '../../../kit/ui';
import { DifferenceGrid } from './DifferenceGrid';
import { type Comparison, useComparisons } from './store';

function ComparisonView({ comparison }: { comparison: Comparison }): ReactNode {
  const { tables, names, commandLine } = comparison;
  const sorted = [...tables].sort(
    (a, b) => Number(isEqual(a)) - Number(isEqual(b)) || a.table.localeCompare(b.table),
  );
  const [report, setReport] = useState(sorted[0]!);
  const hasDifferences = !tables.every(isEqual);
  const isCut = differenceCount(report) > report.first.length;
  const act = (work: () => Promise<void>) => (): void => void work().catch(showError);
  const copyCommand = async (): Promise<void> => {
    await copyText(commandLine!.command);
    toast(['The command is on the clipboard.', ...commandLine!.notes].join(' '), 'success');
  };

  return (
    <div className="comparison fill">
      <Toolbar label="Comparison">
        <strong className="grow truncate">
          {report.table}: {describeOutcome(report)}
        </strong>
        <Button kind="quiet" icon={Pencil} onClick={act(comparison.edit)}>
          Compare again…
        </Button>
        <Button
          kind="quiet"
          icon={Download}
          disabled={!hasDifferences}
          onClick={act(comparison.saveDifferences)}
        >
          Save differences…
        </Button>
        <Button
          kind="quiet"
          icon={FileCode}
          disabled={!hasDifferences}
          title="The SQL that makes the right side equal the left"
          onClick={act(comparison.saveScript)}
        >
          Save script…
        </Button>
      </Toolbar>
      <div className="comparison-body">
        {tables.length > 1 && (
          <nav className="scroll" aria-label="Compared tables">
            {sorted.map((each, at) => (
              <Button key={at} kind="quiet" aria-pressed={each === report} onClick={() => setReport(each)}>
                <span className="grow truncate">{each.table}</span>
                <Badge tone={isEqual(each) ? 'success' : 'danger'}>
                  {isEqual(each)
                    ? 'equal'
                    : each.missing
                      ? 'missing'
                      : differenceCount(each).toLocaleString('en-US').replace(/^0$/, 'columns')}
                </Badge>
              </Button>
            ))}
          </nav>
        )}
        <div className="comparison-rows" role="group" aria-label="Differences" tabIndex={0}>
          <Notes notes={[...report.loneColumns, ...report.columnNotes]} />
          {report.first.length > 0 ? (
            <DifferenceGrid report={report} names={names} />
          ) : (
            <EmptyState icon={CircleCheck} title="No row differs" />
          )}
          {isCut && (
            <p className="muted">
              These are the first {countOf(report.first.length, 'difference')}. Save them to see all.
            </p>
          )}
        </div>
      </div>
      {commandLine && (
        <div className="comparison-command row">
          <code className="grow truncate muted" title={commandLine.command}>
            {commandLine.command}
          </code>
          <Button kind="quiet" icon={Terminal} onClick={act(copyCommand)}>
            Copy command
          </Button>
        </div>
      )}
    </div>
  );
}

export function ComparisonPane({ documentId }: { documentId: string }): ReactNode {
  const comparison = useComparisons((all) => all[documentId]);
  return comparison && <ComparisonView key={comparison.id} comparison={comparison} />;
}

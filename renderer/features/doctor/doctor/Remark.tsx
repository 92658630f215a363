import { CircleCheck, CircleDashed, CircleX, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CallDiagnostics } from '../../../../shared/base/diagnostics';
import type { Step } from '../../../../shared/contract/doctor/report';
import { RawDiagnostics } from '../RawDiagnostics';

const marks = {
  pass: { Icon: CircleCheck, label: 'Passed', tone: 'success' },
  warning: { Icon: TriangleAlert, label: 'Warning', tone: 'warning' },
  fail: { Icon: CircleX, label: 'Failed', tone: 'danger' },
  skipped: { Icon: CircleDashed, label: 'Not reached', tone: 'neutral' },
};

export function Advice({ message, advice }: { message: string; advice: string | null }): ReactNode {
  return (
    <>
      <p>{message}</p>
      {advice && (
        <p>
          <strong>What to do:</strong> {advice}
        </p>
      )}
    </>
  );
}

interface RemarkProps {
  status: Step['status'];
  title?: string;
  message: string;
  advice: string | null;
  diagnostics?: CallDiagnostics[];
}

/** A step or a finding. */
export function Remark({ status, title, message, advice, diagnostics = [] }: RemarkProps): ReactNode {
  const { Icon, label, tone } = marks[status];
  return (
    <li className={`doctor-remark tone-${tone}`} data-status={status}>
      <Icon role="img" aria-label={label} />
      {title && <span className="doctor-remark-title">{title}</span>}
      <div className="grow">
        <Advice message={message} advice={advice} />
        <RawDiagnostics calls={diagnostics} />
      </div>
    </li>
  );
}

import { useCallback, useState, type ReactNode } from 'react';
import { moveSummary, reportRemarks } from '../../../shared/contract/move/report';
import type { MoveRequest } from '../../../shared/contract/services/local';
import { Notes } from '../../document/jobs/Notes';
import { service } from '../../kit/service';
import { useRequest } from '../../kit/service/use-request';
import {
  Button,
  Checkbox,
  Dialog,
  EmptyState,
  ErrorView,
  Field,
  Select,
  Spinner,
  TextInput,
  type SelectOption,
} from '../../kit/ui';
import './export.css';

const nameStyles = [
  { value: 'keep', label: 'As they are: OrderID' },
  { value: 'lower', label: 'Lower case: orderid' },
  { value: 'snake', label: 'Snake case: order_id' },
] as const;

interface MoveDialogProps {
  title: string;
  targets: SelectOption[];
  initial: MoveRequest;
  /** `existing` asks for the dialog that fills tables which are there. */
  onClose(choice?: MoveRequest | 'existing'): void;
}

export function MoveDialog({ title, targets, initial, onClose }: MoveDialogProps): ReactNode {
  const [request, setRequest] = useState(initial);
  const change = (changes: Partial<MoveRequest>): void => setRequest({ ...request, ...changes });
  const loadPlan = useCallback(
    (signal: AbortSignal) => service.local.move({ ...request, dryRun: true }, { signal }),
    [request],
  );
  const { value: plan, error, isPending } = useRequest(loadPlan);
  // The copy makes the plan's checks again, so it need not wait for them.
  const canCopy = isPending || !error;

  const footer = (
    <>
      {request.tables && <Button onClick={() => onClose('existing')}>Into existing tables…</Button>}
      <span className="muted grow">Each table is read back and compared before its commit.</span>
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button type="submit" kind="primary" disabled={!canCopy}>
        Copy
      </Button>
    </>
  );
  return (
    <Dialog
      title={title}
      size="large"
      onClose={onClose}
      onSubmit={() => canCopy && onClose(request)}
      footer={footer}
    >
      <p>New tables with their defaults, keys, counters and rows, and then their indexes and foreign keys.</p>
      <div className="copy-target">
        <Field label="To the connection">
          <Select
            value={request.targetDocumentId}
            options={targets}
            onChange={(targetDocumentId) => change({ targetDocumentId })}
          />
        </Field>
        <Field label="Schema">
          <TextInput
            value={request.schema ?? ''}
            placeholder="The current one"
            onChange={(schema) => change({ schema: schema || undefined })}
          />
        </Field>
        <Field label="Names">
          <Select value={request.names} options={nameStyles} onChange={(names) => change({ names })} />
        </Field>
      </div>
      <Checkbox
        label="Resume an earlier copy: skip the tables that are equal"
        checked={request.resume}
        onChange={(resume) => change({ resume })}
      />
      <div className="copy-preview" role="group" aria-label="Preview" aria-busy={isPending} tabIndex={0}>
        {error && <ErrorView error={error} />}
        {plan && (
          <pre className="move-plan mono">
            {[`-- ${moveSummary(plan, true)}`, ...plan.statements.map((sql) => `${sql};`)].join('\n\n')}
          </pre>
        )}
        {!error && !plan && (
          <EmptyState title="Reading the tables">
            <Spinner />
          </EmptyState>
        )}
      </div>
      <Notes notes={plan ? reportRemarks(plan) : []} />
    </Dialog>
  );
}

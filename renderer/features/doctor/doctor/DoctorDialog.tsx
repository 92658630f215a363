import { Copy, Stethoscope } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { DoctorSource } from '../../../../shared/contract/services/doctor';
import type { DoctorReport } from '../../../../shared/contract/doctor/report';
import { doctorText } from '../../../../shared/contract/doctor/report-text';
import { service } from '../../../kit/service';
import { Button, copyText, Dialog, EmptyState, ErrorView, Field, Spinner, TextInput } from '../../../kit/ui';
import { useJob } from '../use-job';
import './doctor.css';
import { ReportView } from './ReportView';

interface DoctorDialogProps {
  initial: DoctorSource | undefined;
  onClose(): void;
}

export default function DoctorDialog({ initial, onClose }: DoctorDialogProps): ReactNode {
  const [form, setForm] = useState({ source: '', user: '', password: '', ...initial });
  const { start, stop, isRunning, value: report, error } = useJob<DoctorReport>();
  useEffect(() => start((signal) => service.doctor.examine(initial, { signal })), [start, initial]);

  const examine = (next: typeof form): void => {
    setForm(next);
    const source = next.source.trim();
    const login = { user: next.user || undefined, password: next.password || undefined };
    const given = source ? { ...login, source, isFile: next.isFile } : undefined;
    start((signal) => service.doctor.examine(given, { signal }));
  };

  return (
    <Dialog
      title="Doctor"
      size="large"
      onClose={onClose}
      onSubmit={() => examine(form)}
      footer={
        <>
          <Button icon={Copy} disabled={!report} onClick={() => report && void copyText(doctorText(report))}>
            Copy report
          </Button>
          <span className="grow" />
          <Button onClick={() => onClose()}>Close</Button>
        </>
      }
    >
      <div className="doctor-form">
        <Field label="Source">
          <TextInput
            autoFocus
            placeholder="A DSN or a connection string; empty for the whole set-up"
            value={form.source}
            onChange={(source) => setForm({ ...form, source, isFile: false })}
          />
        </Field>
        <Field label="User">
          <TextInput value={form.user ?? ''} onChange={(user) => setForm({ ...form, user })} />
        </Field>
        <Field label="Password">
          <TextInput
            type="password"
            value={form.password ?? ''}
            onChange={(password) => setForm({ ...form, password })}
          />
        </Field>
        <Button type="submit" kind="primary">
          Examine
        </Button>
      </div>
      {error && <ErrorView error={error} />}
      {/* What was typed for one source is not sent to another. */}
      {report && (
        <ReportView report={report} onExamine={(source) => examine({ source, user: '', password: '' })} />
      )}
      {isRunning && (
        <EmptyState title="Examining…">
          <Spinner />
          <Button onClick={stop}>Stop</Button>
        </EmptyState>
      )}
      {!isRunning && !report && !error && <EmptyState icon={Stethoscope} title="Nothing is examined yet" />}
    </Dialog>
  );
}

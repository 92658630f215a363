import type { ReactNode } from 'react';
import { stepTitles, type DoctorReport, type Problem } from '../../../../shared/contract/doctor/report';
import {
  conclusion,
  driverManagerLine,
  entryState,
  locationRole,
} from '../../../../shared/contract/doctor/report-text';
import { withBits } from '../../../../shared/sources/bits';
import { Badge, Banner, Button, type Tone } from '../../../kit/ui';
import { Advice, Remark } from './Remark';

const tones: Record<string, Tone> = {
  ok: 'success',
  read: 'success',
  broken: 'danger',
  unreadable: 'danger',
  ignored: 'danger',
};

interface Entry {
  state: string;
  name: string;
  detail: ReactNode;
  problem?: Problem | null;
  action?: ReactNode;
}

function Entries({ title, entries }: { title: string; entries: Entry[] }): ReactNode {
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      {entries.length === 0 && <p className="muted">None</p>}
      <ul>
        {entries.map(({ state, name, detail, problem, action }, at) => (
          <li key={at} className="doctor-entry">
            <Badge tone={tones[state]}>{state}</Badge>
            <span>{name}</span>
            <div>
              {detail}
              {problem && <Advice {...problem} />}
            </div>
            {action}
          </li>
        ))}
      </ul>
    </section>
  );
}

export function ReportView({
  report,
  onExamine,
}: {
  report: DoctorReport;
  onExamine(dsn: string): void;
}): ReactNode {
  const { sound, source, findings, locations, drivers, dataSources } = report;
  return (
    <>
      <Banner tone={sound ? 'success' : 'danger'}>
        <strong>{conclusion(report)}</strong>
      </Banner>
      <div className="doctor-report scroll" role="group" aria-label="Report" tabIndex={0}>
        {source && (
          <section aria-label="Steps">
            <h3>Source {source.name}</h3>
            <ol>
              {source.steps.map(({ id, ...step }) => (
                <Remark key={id} title={stepTitles[id]} {...step} />
              ))}
            </ol>
            {source.driverOutput && (
              <pre className="raw-diagnostics">The driver printed: {source.driverOutput}</pre>
            )}
          </section>
        )}
        {findings.length > 0 && (
          <section aria-label="Findings">
            <h3>Findings</h3>
            <ul>
              {findings.map((finding, at) => (
                <Remark key={at} status={finding.severity === 'error' ? 'fail' : 'warning'} {...finding} />
              ))}
            </ul>
          </section>
        )}
        <Entries
          title="Data sources"
          entries={dataSources.map(({ name, bits, scope, driver, problem }) => ({
            state: entryState(problem, report),
            name: withBits(name, bits),
            detail: <span className="muted">{`${driver || 'No driver'} · ${scope}`}</span>,
            problem,
            action: (
              <Button kind="quiet" aria-label={`Examine ${name}`} onClick={() => onExamine(name)}>
                Examine
              </Button>
            ),
          }))}
        />
        <Entries
          title="Drivers"
          entries={drivers.map(({ name, bits, library, problem }) => ({
            state: entryState(problem, report),
            name: withBits(name, bits),
            detail: <code className="muted">{library}</code>,
            problem,
          }))}
        />
        <Entries
          title="Configuration"
          entries={locations.map((location) => ({
            state: location.state,
            name: locationRole(location),
            detail: (
              <>
                <code>{location.path}</code> <span className="muted">({location.reason})</span>
              </>
            ),
          }))}
        />
        <section aria-label="Driver manager">
          <h3>Driver manager</h3>
          <p>{driverManagerLine(report)}</p>
        </section>
      </div>
    </>
  );
}

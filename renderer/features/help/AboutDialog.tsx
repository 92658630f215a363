import { Fragment, type ReactNode } from 'react';
import icon from '../../../assets/icon.svg';
import type { AppInfo } from '../../../shared/contract/services/app';
import { Button, copyText, Dialog } from '../../kit/ui';

export function AboutDialog({ info, onClose }: { info: AppInfo; onClose(): void }): ReactNode {
  const facts = Object.entries({
    Version: info.version,
    Built: info.buildDate,
    'Runs on': info.runtime,
    Settings: info.settingsFolder,
    Licence: 'MIT',
    Libraries: info.noticesFile,
  });
  const footer = (
    <>
      <Button onClick={() => void copyText(facts.map((fact) => fact.join(': ')).join('\n'))}>Copy</Button>
      <Button kind="primary" autoFocus onClick={() => onClose()}>
        Close
      </Button>
    </>
  );
  return (
    <Dialog title="About ODBC Workbench" size="small" onClose={onClose} footer={footer}>
      <div className="row">
        <img src={icon} alt="" width={56} height={56} />
        <p>A SQL workbench for any ODBC source, with exact values and the driver’s messages unfiltered.</p>
      </div>
      <dl className="about-facts">
        {facts.map(([name, value]) => (
          <Fragment key={name}>
            <dt className="muted">{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
    </Dialog>
  );
}

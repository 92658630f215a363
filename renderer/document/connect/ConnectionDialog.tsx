import { Stethoscope } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import type { LoginTest } from '../../../shared/contract/services/documents';
import { formatCall } from '../../../shared/base/diagnostics';
import { editorOf } from '../../shell/editor';
import { Banner, Button, Dialog, showDialog, showError, Spinner, Tabs } from '../../kit/ui';
import { activeDocumentId } from '../../shell/workspace';
import { ExplainedError } from '../diagnostics/Advice';
import { formatDuration } from '../format';
import { WindowsFields } from './WindowsFields';
import './connect.css';
import { ConnectionDialogModel } from './dialog-model';
import { isSameLogin, streamingOffer } from './draft';
import { KnownList } from './KnownList';
import { LoginFields, OptionFields } from './OptionFields';
import { SourceFields } from './SourceFields';

const kinds = [
  { id: 'dsn', label: 'Data source' },
  { id: 'driver', label: 'Driver' },
  { id: 'string', label: 'Connection string' },
  { id: 'file', label: 'File' },
] as const;

function TestOutcome({ test: { info, elapsedMs, warnings } }: { test: LoginTest }): ReactNode {
  return (
    <Banner tone="success">
      Connected to {info.dbmsName} {info.dbmsVersion} through {info.driverName} {info.driverVersion} in{' '}
      {formatDuration(elapsedMs)}.{warnings.length > 0 && <pre>{warnings.map(formatCall).join('\n')}</pre>}
    </Banner>
  );
}

function ConnectionDialog({
  model,
  onClose,
}: {
  model: ConnectionDialogModel;
  onClose(isConnected?: boolean): void;
}): ReactNode {
  const { draft, known, installed, missing, working, error, test } = useStore(model.store);
  const { change } = model;
  const connect = (): void => void model.connect().then((isConnected) => isConnected && onClose(true));
  return (
    <Dialog
      title="Open ODBC connection"
      size="large"
      onClose={onClose}
      onSubmit={connect}
      footer={
        <>
          <Button onClick={() => void model.test()}>Test</Button>
          <Button onClick={() => void model.save()}>Save</Button>
          {error && error.kind !== 'data' && (
            <Button icon={Stethoscope} onClick={() => void model.askDoctor().catch(showError)}>
              Ask the doctor
            </Button>
          )}
          <span className="grow row muted" role="status">
            {working && <Spinner />}
            {working}
          </span>
          {working ? (
            <Button onClick={() => model.stop()}>Stop</Button>
          ) : (
            <Button onClick={() => onClose()}>Cancel</Button>
          )}
          <Button kind="primary" type="submit">
            Connect
          </Button>
        </>
      }
    >
      <div className="connection-dialog">
        <KnownList
          known={known}
          chosenId={draft.origin?.profile.id}
          onChoose={(entry) => void model.choose(entry).catch(showError)}
          onConnect={connect}
          onForget={(entry) => void model.forget(entry).catch(showError)}
        />
        <div className="fill">
          <Tabs label="Connect through" tabs={kinds} value={draft.kind} onChange={(kind) => change({ kind })}>
            <div className="connection-form stack scroll">
              <SourceFields draft={draft} change={change} installed={installed} />
              <LoginFields draft={draft} change={change} missing={isSameLogin(draft) ? missing : undefined} />
              <WindowsFields draft={draft} change={change} installed={installed} />
              <hr />
              <OptionFields
                draft={draft}
                change={change}
                offer={streamingOffer(draft, installed?.dataSources ?? [])}
              />
            </div>
          </Tabs>
          {(error || test) && (
            <div className="connection-outcome stack scroll">
              {error && <ExplainedError error={error} />}
              {error?.kind === 'odbc' && installed?.hasDriverDialogs && !draft.driverDialog && (
                <div>
                  <Button
                    onClick={() => {
                      change({ driverDialog: true });
                      connect();
                    }}
                  >
                    Try the driver’s own dialog
                  </Button>
                </div>
              )}
              {test && <TestOutcome test={test} />}
            </div>
          )}
        </div>
      </div>
    </Dialog>
  );
}

export async function openConnectionDialog(documentId?: string, profile?: ConnectionProfile): Promise<void> {
  const model = new ConnectionDialogModel(documentId);
  await model.load(profile);
  const isConnected = await showDialog<boolean>((close) => (
    <ConnectionDialog model={model} onClose={close} />
  ));
  model.stop();
  const active = activeDocumentId();
  if (isConnected && active) editorOf(active).focus();
}

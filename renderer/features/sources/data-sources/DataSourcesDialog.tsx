import { Database, Plus, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { withBits } from '../../../../shared/sources/bits';
import { DSN_SCOPES, type DsnAddress, type ListedDsn } from '../../../../shared/sources/data-source';
import { Banner, Button, Dialog, EmptyState, ErrorView, Spinner } from '../../../kit/ui';
import './data-sources.css';
import { isChanged } from './draft';
import { DsnForm } from './DsnForm';
import { isSameDsn, Manager } from './model';

const headings = { user: 'User DSNs', system: 'System DSNs', file: 'File DSNs' };

interface DsnListProps {
  dataSources: ListedDsn[];
  current?: DsnAddress;
  onSelect(address: DsnAddress): void;
}

function DsnList({ dataSources, current, onSelect }: DsnListProps): ReactNode {
  return DSN_SCOPES.filter((scope) => dataSources.some((other) => other.scope === scope)).map((scope) => (
    <div key={scope} role="group" aria-label={headings[scope]}>
      <div className="dsn-heading muted">{headings[scope]}</div>
      {dataSources
        .filter((other) => other.scope === scope)
        .map(({ name, driver, bits }) => (
          <button
            key={withBits(name, bits)}
            type="button"
            className="dsn-item"
            title={name}
            aria-current={isSameDsn(current, { scope, name, bits })}
            onClick={() => onSelect({ scope, name, bits })}
          >
            <span className="truncate">
              {scope === 'file' ? name.replace(/.*[\\/]/, '') : withBits(name, bits)}
            </span>
            <span className="truncate muted">{driver || 'No driver'}</span>
          </button>
        ))}
    </div>
  ));
}

export default function DataSourcesDialog({ onClose }: { onClose(): void }): ReactNode {
  const [manager] = useState(() => new Manager());
  const { dataSources, drivers, driverBits, hasDriverDialogs, draft, busyWith, outcome, error } = useStore(
    manager.store,
  );
  useEffect(() => {
    void manager.load();
    return () => manager.stop();
  }, [manager]);
  const close = (): void => void manager.mayLeave().then((may) => may && onClose());
  const canSave = !!draft && !busyWith && isChanged(draft);

  const footer = (
    <>
      {busyWith === 'testing' ? (
        <Button onClick={() => manager.stop()}>Stop the test</Button>
      ) : (
        <Button disabled={!draft?.driver || !!busyWith} onClick={() => void manager.test()}>
          Test
        </Button>
      )}
      {hasDriverDialogs && (
        <Button
          disabled={!draft?.driver || draft.scope === 'file' || !!busyWith}
          onClick={() => void manager.showDriverForm()}
        >
          Driver’s own form…
        </Button>
      )}
      {busyWith && dataSources && <Spinner />}
      <span className="grow" />
      <Button onClick={close}>Close</Button>
      <Button type="submit" kind="primary" disabled={!canSave}>
        Save
      </Button>
    </>
  );
  return (
    <Dialog
      title="Data sources"
      size="large"
      onClose={close}
      onSubmit={() => void manager.save()}
      footer={footer}
    >
      <div className="dsn-panes">
        <div className="stack">
          <div className="dsn-list scroll grow">
            <DsnList
              dataSources={dataSources ?? []}
              current={draft?.stored}
              onSelect={(address) => void manager.select(address)}
            />
          </div>
          <div className="row">
            <Button icon={Plus} disabled={!dataSources} onClick={() => void manager.add()}>
              Add
            </Button>
            <Button
              icon={Trash2}
              disabled={!draft?.stored || !!busyWith}
              onClick={() => void manager.remove()}
            >
              Remove
            </Button>
          </div>
        </div>
        <div className="stack">
          <div className="fill scroll">
            {draft ? (
              <DsnForm
                key={draft.stored ? 'stored' : 'new'}
                draft={draft}
                drivers={drivers}
                driverBits={driverBits}
                onChange={(change) => manager.edit(change)}
              />
            ) : dataSources ? (
              <EmptyState icon={Database} title="No data sources yet">
                A data source (DSN) gives a name to a driver and its settings, for every ODBC program on this
                computer.
              </EmptyState>
            ) : (
              !error && <EmptyState title="Reading the data sources…" />
            )}
          </div>
          {outcome && <Banner tone={outcome.tone}>{outcome.text}</Banner>}
          {error && <ErrorView error={error} />}
        </div>
      </div>
    </Dialog>
  );
}

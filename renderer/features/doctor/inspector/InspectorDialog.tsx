import { Copy } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { ConnectionState } from '../../../../shared/sources/connections/state';
import type { DriverClaims } from '../../../../shared/contract/inspect/claims';
import {
  alignFacts,
  type ClaimSection,
  factsOf,
  searchFacts,
} from '../../../../shared/contract/inspect/facts';
import { openConnections } from '../../../document/connections';
import { service } from '../../../kit/service';
import {
  Badge,
  Button,
  Checkbox,
  copyText,
  Dialog,
  EmptyState,
  ErrorView,
  Select,
  Spinner,
  Tabs,
  TextInput,
} from '../../../kit/ui';
import { useJob } from '../use-job';
import { FactTable } from './FactTable';
import './inspector.css';
import { connectionLabel, inspectorText } from './inspector-text';
import { ProbesTab } from './ProbesTab';
import { useProbes } from './use-probes';

const sections: { id: ClaimSection; label: string; title: string }[] = [
  { id: 'info', label: 'Information', title: 'SQLGetInfo' },
  { id: 'functions', label: 'Functions', title: 'SQLGetFunctions' },
  { id: 'types', label: 'Types', title: 'SQLGetTypeInfo' },
];

/** The dialog is modal, so the connections stay as they were when it opened. */
function useSides(documentId: string): { sides: ConnectionState[]; picker: ReactNode } {
  const [connections] = useState(openConnections);
  const [otherId, setOtherId] = useState('');
  const sides = useMemo(
    () => [documentId, otherId].flatMap((id) => connections.filter((state) => state.documentId === id)),
    [connections, documentId, otherId],
  );
  const others = connections.filter((state) => state.documentId !== documentId);
  const options = [
    { value: '', label: others.length > 0 ? 'Compare with…' : 'Open a second connection to compare' },
    ...others.map((state) => ({ value: state.documentId, label: connectionLabel(state) })),
  ];
  const picker = (
    <Select
      aria-label="Compare with"
      disabled={others.length === 0}
      options={options}
      value={otherId}
      onChange={setOtherId}
    />
  );
  return { sides, picker };
}

export default function InspectorDialog({
  documentId,
  onClose,
}: {
  documentId: string;
  onClose(): void;
}): ReactNode {
  const { sides, picker } = useSides(documentId);
  const [tab, setTab] = useState<ClaimSection | 'probes'>('info');
  const [search, setSearch] = useState('');
  const [wantsDifferences, setWantsDifferences] = useState(false);
  const onlyDifferences = wantsDifferences && sides.length > 1;
  const probes = useProbes(sides);
  const { start, value: claims, error } = useJob<DriverClaims[]>();
  useEffect(
    () =>
      start((signal) =>
        Promise.all(sides.map((side) => service.doctor.inspect({ documentId: side.documentId }, { signal }))),
      ),
    [start, sides],
  );

  const rowsOf = (section: ClaimSection): ReturnType<typeof alignFacts> => {
    const rows = alignFacts((claims ?? []).map((claim) => factsOf(claim, section)));
    return searchFacts(rows, search).filter(({ differs }) => differs || !onlyDifferences);
  };
  const tabs = sections.map(({ id, label, title }) => ({
    id,
    title,
    label: (
      <>
        {label} {claims && <Badge>{rowsOf(id).length}</Badge>}
      </>
    ),
  }));

  const content = (): ReactNode => {
    if (tab === 'probes')
      return <ProbesTab sides={sides} probes={probes} search={search} onlyDifferences={onlyDifferences} />;
    if (error) return <ErrorView error={error} />;
    if (claims) return <FactTable key={tab} sides={sides} rows={rowsOf(tab)} />;
    return (
      <EmptyState title="Asking the driver…">
        <Spinner />
      </EmptyState>
    );
  };

  return (
    <Dialog
      title="Driver inspector"
      size="large"
      onClose={onClose}
      footer={
        <>
          <Button icon={Copy} onClick={() => void copyText(inspectorText(sides, claims, probes.results))}>
            Copy report
          </Button>
          <span className="grow" />
          <Button onClick={() => onClose()}>Close</Button>
        </>
      }
    >
      <div className="inspector-bar">
        <TextInput
          autoFocus
          type="search"
          aria-label="Search"
          placeholder="Search names, values and flags"
          value={search}
          onChange={setSearch}
        />
        {picker}
        <Checkbox
          label="Differences only"
          disabled={sides.length < 2}
          checked={onlyDifferences}
          onChange={setWantsDifferences}
        />
      </div>
      <Tabs<typeof tab>
        label="Report"
        tabs={[...tabs, { id: 'probes', label: 'Probes' }]}
        value={tab}
        onChange={setTab}
      >
        {content()}
      </Tabs>
    </Dialog>
  );
}

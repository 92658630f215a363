import { Play, Square } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { alignProbes } from '../../../../shared/contract/inspect/facts';
import {
  probeIds,
  type ProbeResult,
  type ProbeStatus,
  summariseProbes,
} from '../../../../shared/contract/inspect/probes';
import type { ConnectionState } from '../../../../shared/sources/connections/state';
import { Badge, Button, Checkbox, ErrorView, Progress, type Tone } from '../../../kit/ui';
import { RawDiagnostics } from '../RawDiagnostics';
import { SideBySide } from './SideBySide';
import type { Probes } from './use-probes';

const tones: Record<ProbeStatus, Tone> = {
  pass: 'success',
  fail: 'danger',
  crashed: 'danger',
  unsupported: 'warning',
  skipped: 'neutral',
};

function Outcome({ result }: { result: ProbeResult | undefined }): ReactNode {
  if (!result) return <span className="muted">not run</span>;
  return (
    <>
      <Badge tone={tones[result.status]}>{result.status}</Badge> {result.detail}
      {result.status !== 'pass' && <RawDiagnostics calls={result.diagnostics} />}
    </>
  );
}

interface ProbesTabProps {
  sides: readonly ConnectionState[];
  probes: Probes;
  search: string;
  onlyDifferences: boolean;
}

export function ProbesTab({ sides, probes, search, onlyDifferences }: ProbesTabProps): ReactNode {
  const { results, isRunning, error, run, stop } = probes;
  // Writing is allowed for the connections on show, and not for one that is chosen later.
  const [writable, setWritable] = useState<typeof sides>();
  const isReadOnly = sides.some(({ readOnly }) => readOnly);
  const allowWrites = writable === sides && !isReadOnly;
  const done = results.flat().length;
  const rows = alignProbes(results, search)
    .filter(({ differs }) => differs || !onlyDifferences)
    .map((row) => ({
      ...row,
      heading: row.name,
      cells: row.sides.map((result, at) => <Outcome key={at} result={result} />),
    }));
  return (
    <>
      <div className="row inspector-probe-bar">
        <Button
          kind={isRunning ? 'plain' : 'primary'}
          icon={isRunning ? Square : Play}
          onClick={() => (isRunning ? stop() : run(allowWrites))}
        >
          {isRunning ? 'Stop' : 'Run probes'}
        </Button>
        <Checkbox
          label={sides.length > 1 ? 'Allow writes to both' : 'Allow writes'}
          title={
            isReadOnly
              ? 'The connection is read-only.'
              : 'Each probe that writes makes and drops a table of its own.'
          }
          disabled={isReadOnly || isRunning}
          checked={allowWrites}
          onChange={(isOn) => setWritable(isOn ? sides : undefined)}
        />
        <span className="grow truncate muted" role="status">
          {done > 0
            ? results.map(summariseProbes).filter(Boolean).join('  |  ')
            : 'Each probe tries one thing, on a connection and in a process of its own.'}
        </span>
      </div>
      {isRunning && <Progress label="Probing" fraction={done / (probeIds.length * sides.length)} />}
      {error && <ErrorView error={error} />}
      <SideBySide sides={sides} rows={rows} />
    </>
  );
}

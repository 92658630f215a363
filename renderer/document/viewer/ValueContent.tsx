import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useMemo, useState } from 'react';
import { useRequest } from '../../kit/service/use-request';
import { EmptyState, ErrorView, IconButton, Tabs } from '../../kit/ui';
import { formatBytes, formatCount } from '../format';
import { pageCountOf, readPage, type ValueAddress, type ValueFacts, type ValueMode } from './value-content';

const modeLabels: Record<ValueMode, string> = {
  text: 'Text',
  json: 'JSON',
  xml: 'XML',
  hex: 'Hex',
  image: 'Image',
};

function Picture({ image }: { image: Blob }): ReactNode {
  const [url, setUrl] = useState<string>();
  const [isBroken, setBroken] = useState(false);
  useEffect(() => {
    const made = URL.createObjectURL(image);
    setUrl(made);
    return () => URL.revokeObjectURL(made);
  }, [image]);
  if (isBroken) return <EmptyState title="This starts like a picture, but cannot be drawn" />;
  return (
    <div className="value-picture fill">
      <img src={url} alt="The value as a picture" onError={() => setBroken(true)} />
    </div>
  );
}

function Pager({
  page,
  count,
  onChange,
}: {
  page: number;
  count: number;
  onChange(page: number): void;
}): ReactNode {
  return (
    <div className="row value-pager">
      <IconButton icon={ChevronFirst} label="First page" onClick={() => onChange(0)} />
      <IconButton icon={ChevronLeft} label="Previous page" onClick={() => onChange(Math.max(page - 1, 0))} />
      Page {formatCount(page + 1)} of {formatCount(count)}
      <IconButton
        icon={ChevronRight}
        label="Next page"
        onClick={() => onChange(Math.min(page + 1, count - 1))}
      />
      <IconButton icon={ChevronLast} label="Last page" onClick={() => onChange(count - 1)} />
    </div>
  );
}

export function ValueContent({ address, facts }: { address: ValueAddress; facts: ValueFacts }): ReactNode {
  const [{ mode, page }, setPlace] = useState({ mode: facts.modes[0]!, page: 0 });
  const pageCount = useMemo(() => pageCountOf(facts, mode), [facts, mode]);
  const text = useRequest(
    useCallback(() => readPage(address, facts, mode, page), [address, facts, mode, page]),
  );
  return (
    <Tabs
      label="Show the value as"
      tabs={facts.modes.map((id) => ({ id, label: modeLabels[id] }))}
      value={mode}
      onChange={(chosen) => setPlace({ mode: chosen, page: 0 })}
      actions={
        <div className="row">
          {pageCount > 1 && (
            <Pager page={page} count={pageCount} onChange={(to) => setPlace({ mode, page: to })} />
          )}
          <span className="muted value-size">{formatBytes(facts.length)}</span>
        </div>
      }
    >
      {text.error && <ErrorView error={text.error} />}
      {mode === 'image' ? (
        <Picture image={facts.image!} />
      ) : (
        <pre key={`${mode} ${page}`} className={`value-text value-${mode}-mode`} tabIndex={0}>
          {text.value}
        </pre>
      )}
    </Tabs>
  );
}

import type { ReactNode } from 'react';
import { fetchRows } from '../../document/results/result-actions';
import type { ResultTab } from '../../document/session';
import { Button } from '../../kit/ui/Button';
import { Spinner } from '../../kit/ui/feedback';

export function FetchAllButton({ result }: { result: ResultTab }): ReactNode {
  if (result.status === 'fetching') return <Spinner label="Fetching rows" />;
  return (
    result.status === 'more' && (
      <Button kind="quiet" className="result-fetch" onClick={() => fetchRows(result)}>
        Fetch all
      </Button>
    )
  );
}

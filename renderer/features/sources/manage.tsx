import { lazy } from 'react';
import { showDialog } from '../../kit/ui';

const DataSourcesDialog = lazy(() => import('./data-sources/DataSourcesDialog'));

export async function manageDataSources(): Promise<void> {
  await showDialog((close) => <DataSourcesDialog onClose={() => close()} />);
}

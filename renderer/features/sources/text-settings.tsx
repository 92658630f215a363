import { lazy } from 'react';
import type { ReadOptions } from '../../../shared/sources/read-options';
import { showDialog } from '../../kit/ui';

const TextSettingsDialog = lazy(() => import('./text/TextSettingsDialog'));

/** Lets the user say how a text file is to be read, beside a preview. Undefined when cancelled. */
export function editReadOptions(path: string, read: ReadOptions = {}): Promise<ReadOptions | undefined> {
  return showDialog<ReadOptions>((close) => (
    <TextSettingsDialog path={path} initial={read} onClose={close} />
  ));
}

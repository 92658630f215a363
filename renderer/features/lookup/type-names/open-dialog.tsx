import { lazy } from 'react';
import { service } from '../../../kit/service';
import { showDialog } from '../../../kit/ui';
import type { TypeNamesSubject } from './TypeNamesDialog';

const TypeNamesDialog = lazy(() => import('./TypeNamesDialog'));

/** Resolves to true if the user applied the dialog. */
export async function openTypeNamesDialog(subject: TypeNamesSubject): Promise<boolean> {
  const edited = await service.lookup.editedTypeNames();
  return !!(await showDialog<boolean>((close) => (
    <TypeNamesDialog {...subject} edited={edited} onClose={close} />
  )));
}

import { lazy } from 'react';
import type { CatalogObject } from '../../shared/catalog/objects';
import type { ScriptKind } from '../../shared/generate/request';
import { service } from '../service';
import { showDialog } from '../ui';
import type { Catalog } from './catalogs';
import type { TypeNamesSubject } from './type-names/TypeNamesDialog';

const GenerateDialog = lazy(() => import('./generate/GenerateDialog'));
const TypeNamesDialog = lazy(() => import('./type-names/TypeNamesDialog'));

export async function openGenerateDialog(
  catalog: Catalog,
  objects: CatalogObject[],
  kind: ScriptKind,
): Promise<void> {
  const edited = await service.lookup.editedTypeNames();
  const after = await showDialog<() => void>((close) => (
    <GenerateDialog
      catalog={catalog}
      objects={objects}
      initialKind={kind}
      initialEdited={edited}
      onClose={close}
    />
  ));
  // Only now, or the focus would go back to the tree.
  after?.();
}

/** Resolves to true if the user applied the dialog. */
export async function openTypeNamesDialog(subject: TypeNamesSubject): Promise<boolean> {
  const edited = await service.lookup.editedTypeNames();
  return !!(await showDialog<boolean>((close) => (
    <TypeNamesDialog {...subject} edited={edited} onClose={close} />
  )));
}

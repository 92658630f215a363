import { lazy } from 'react';
import type { CatalogObject } from '../../../shared/schema/catalog/objects';
import type { ScriptKind } from '../../../shared/schema/generate/request';
import { service } from '../../kit/service';
import { showDialog } from '../../kit/ui';
import type { Catalog } from './catalogs';

const GenerateDialog = lazy(() => import('./generate/GenerateDialog'));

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

import { dialects, DIALECTS } from '../../../../shared/dialects';
import { presetTypeNames, type TypeNames } from '../../../../shared/schema/type-names/type-names';
import { openConnections } from '../../../document';
import { service } from '../../../kit/service';
import { type MenuEntry, pickPath, toast } from '../../../kit/ui';
import { documentOf } from '../../../shell/workspace';

const filters = [{ name: 'Type names', extensions: ['json'] }];

/** Each open connection's SQLGetTypeInfo, this document's first, and then the presets. */
export function startingPoints(ownId: string | undefined, take: (typeNames: TypeNames) => void): MenuEntry[] {
  const connections = openConnections()
    .sort((a, b) => +(b.documentId === ownId) - +(a.documentId === ownId))
    .map(({ documentId, profile }) => ({
      label:
        documentId === ownId
          ? `This connection (${profile.name})`
          : `${profile.name}, in ${documentOf(documentId)?.title}`,
      run: async () => take(await service.lookup.reportedTypeNames({ documentId })),
    }));
  const presets = DIALECTS.map((dialect) => ({
    label: `${dialects[dialect].label} preset`,
    run: () => take(presetTypeNames(dialect)),
  }));
  return connections.length > 0 ? [...connections, 'separator', ...presets] : presets;
}

export async function loadFromFile(take: (typeNames: TypeNames) => void): Promise<void> {
  const path = await pickPath({ kind: 'open', title: 'Load type names', filters });
  if (path) take(await service.lookup.loadTypeNames({ path }));
}

export async function saveToFile(typeNames: TypeNames): Promise<void> {
  const path = await pickPath({
    kind: 'save',
    title: 'Save type names',
    defaultPath: `${typeNames.dialect}-types.json`,
    filters,
  });
  if (!path) return;
  await service.lookup.saveTypeNames({ path, typeNames });
  toast(`Saved ${path}.`, 'success');
}

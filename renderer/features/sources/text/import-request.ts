import type { ImportRequest } from '../../../../shared/contract/services/sources';
import { FILE_KINDS, formats, isDatabaseKind, withoutPacking } from '../../../../shared/formats';
import { pickPath } from '../../../kit/ui';

export function pickTextFile(defaultPath?: string): Promise<string | undefined> {
  const filters = [
    {
      name: 'Tables',
      extensions: [
        ...FILE_KINDS.filter((kind) => !isDatabaseKind(kind)).flatMap((kind) => formats[kind].extensions),
        'gz',
      ],
    },
    { name: 'All files', extensions: ['*'] },
  ];
  return pickPath({ kind: 'open', title: 'Import a file', defaultPath, filters });
}

export function fileName(path: string): string {
  return path.replace(/.*[\\/]/, '');
}

/** `Orders 2024.csv` gives `orders_2024`. */
function suggestedName(path: string): string {
  const words = withoutPacking(fileName(path))
    .replace(/\.\w+$/, '')
    .normalize()
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join('_') ?? '';
}

/** Another file starts with nothing set, and renames a new table unless the user has named it. */
export function withFile(request: ImportRequest, path: string): ImportRequest {
  const isNamed = request.mode !== 'createinsert' || request.tableName !== suggestedName(request.path);
  return { ...request, path, read: {}, tableName: isNamed ? request.tableName : suggestedName(path) };
}

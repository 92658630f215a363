import { useCallback } from 'react';
import type { ErrorData } from '../../../../shared/base/errors';
import type { ImportTarget } from '../../../../shared/contract/services/sources';
import type { ReadOptions } from '../../../../shared/sources/read-options';
import type { TablePreview, TextPreview } from '../../../../shared/sources/text-preview';
import { service } from '../../../kit/service';
import { useRequest } from '../../../kit/service/use-request';

export interface PreviewState {
  table?: TablePreview;
  failed?: Extract<TextPreview, { problem: unknown }>;
  /** Known once the file has been looked at. */
  options?: TextPreview['options'];
  sheets?: string[];
  error?: ErrorData;
  /** While true, what is shown belongs to earlier settings. */
  isPending: boolean;
}

export function usePreview(path: string, read: ReadOptions, target?: ImportTarget): PreviewState {
  const request = useCallback(
    async (signal: AbortSignal) =>
      path ? service.sources.previewText({ path, read, target }, { signal }) : undefined,
    [path, read, target],
  );
  const { value, error, isPending } = useRequest(request);
  return { ...(value && 'problem' in value ? { ...value, failed: value } : value), error, isPending };
}

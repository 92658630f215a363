import { useCallback } from 'react';
import type { ErrorData } from '../../../../shared/base/errors';
import type { ReadOptions } from '../../../../shared/sources/read-options';
import type { TablePreview, TextPreview } from '../../../../shared/sources/text-preview';
import { service } from '../../../kit/service';
import { useRequest } from '../../../kit/service/use-request';

export interface PreviewState {
  table?: TablePreview;
  failed?: Extract<TextPreview, { problem: unknown }>;
  error?: ErrorData;
  /** While true, what is shown belongs to earlier settings. */
  isPending: boolean;
}

export function usePreview(path: string, read: ReadOptions): PreviewState {
  const request = useCallback(
    async (signal: AbortSignal) =>
      path ? service.sources.previewText({ path, read }, { signal }) : undefined,
    [path, read],
  );
  const { value, error, isPending } = useRequest(request);
  return { ...(value && 'problem' in value ? { failed: value } : value), error, isPending };
}

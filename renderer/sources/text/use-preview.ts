import { useCallback } from 'react';
import type { ErrorData } from '../../../shared/errors';
import type { ReadOptions } from '../../../shared/sources/read-options';
import type { TablePreview, TextPreview } from '../../../shared/sources/text-preview';
import { useRequest } from '../../service/use-request';
import { service } from '../../service';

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

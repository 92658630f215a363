import { WorkbenchError } from '../../../shared/base/errors';
import { LOCAL_DIALECT } from '../../../shared/dialects';
import { connectionOf, openConnections } from '../../document';
import type { SelectOption } from '../../kit/ui';
import { documentOf } from '../../shell/workspace';

/** The connections that can be written to, and the document of the likeliest. */
export function copyTargets(
  sourceDocumentId: string,
  earlier?: string,
): { targets: SelectOption[]; suggested: string } {
  const writable = openConnections().filter(({ profile }) => !profile.readOnly);
  const others = writable.filter(({ documentId }) => documentId !== sourceDocumentId);
  // What is copied into Local SQL goes when its document disconnects.
  const suggested =
    connectionOf(earlier) ??
    others.find(({ info }) => info.dialect !== LOCAL_DIALECT) ??
    others[0] ??
    writable[0];
  if (!suggested)
    throw new WorkbenchError(
      'data',
      'No open connection can be written to. Connect to the target in another document first.',
    );
  return {
    targets: writable.map(({ documentId, profile }) => ({
      value: documentId,
      label: `${profile.name} (${documentOf(documentId)?.title})`,
    })),
    suggested: suggested.documentId,
  };
}

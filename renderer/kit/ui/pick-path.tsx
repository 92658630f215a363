import type { PathRequest } from '../../../shared/contract/services/app';
import { isDesktop, service } from '../service';
import { PathPicker } from './PathPicker';
import { showDialog } from './dialogs';

/** The system's file dialog, or ours in a browser. Saving asks before it replaces. Undefined if cancelled. */
export async function pickPath(request: PathRequest): Promise<string | undefined> {
  if (isDesktop) return (await service.app.pickPath(request)) ?? undefined;
  return showDialog<string>((close) => <PathPicker request={request} onClose={close} />);
}

import { WorkbenchError } from '../../shared/base/errors';
import type { Session } from '../base/wire/session';

/** What an operation inside the host process works with. */
export class HostContext {
  session: Session | undefined;

  /** @param emit Sends an event to the parent at once, so it arrives even if the driver crashes next. */
  constructor(readonly emit: (event: string, payload: unknown) => void) {}

  get connected(): Session {
    if (!this.session) throw new WorkbenchError('internal', 'The connection is not open.');
    return this.session;
  }
}

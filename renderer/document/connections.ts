import { create } from 'zustand';
import type { ConnectionState } from '../../shared/sources/connections/state';

/** Each document's connection by document id, also one that was lost. */
export const useConnections = create<Record<string, ConnectionState | undefined>>(() => ({}));

const ifAlive = (state: ConnectionState | undefined): ConnectionState | undefined =>
  state?.lost === null ? state : undefined;

/** The document's connection, if it is open and alive. */
export function connectionOf(documentId: string | undefined): ConnectionState | undefined {
  return ifAlive(useConnections.getState()[documentId ?? '']);
}

export function useConnection(documentId: string | undefined): ConnectionState | undefined {
  return useConnections((states) => ifAlive(states[documentId ?? '']));
}

export function openConnections(): ConnectionState[] {
  return Object.values(useConnections.getState()).filter(
    (state): state is ConnectionState => !!ifAlive(state),
  );
}

export function setConnection(documentId: string, state: ConnectionState | null): void {
  useConnections.setState(
    ({ [documentId]: _former, ...others }) => (state ? { ...others, [documentId]: state } : others),
    true,
  );
}

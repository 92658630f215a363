import { DEFAULT_DIALECT } from '../../../shared/dialects';
import type { Origin } from '../../../shared/dialects/drivers';
import { pool } from '../pool/pool';
import type { StoredResult } from './stored-result';

/** A result outlives its connection. */
export function resultOrigin({ documentId }: StoredResult): Origin {
  return pool.list().find((held) => held.documentId === documentId)?.info ?? { dialect: DEFAULT_DIALECT };
}

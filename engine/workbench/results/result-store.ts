import { WorkbenchError } from '../../../shared/base/errors';
import type { StoredResult } from './stored-result';

/** The results that documents show, by id. */
class ResultStore {
  private readonly results = new Map<string, StoredResult>();

  add(result: StoredResult): void {
    this.results.set(result.id, result);
  }

  get(id: string): StoredResult {
    const result = this.results.get(id);
    if (!result) throw new WorkbenchError('data', 'This result has been closed.');
    return result;
  }

  /** The file goes once its readers have finished, which nobody need wait for. */
  release(id: string): void {
    void this.results.get(id)?.dispose();
    this.results.delete(id);
  }
}

export const results = new ResultStore();

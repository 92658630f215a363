import { countOf } from '../../../shared/base/progress';
import type { Remark } from '../../../shared/sources/remark';

/** Things of one sort in a file: how many, and where the first is. */
export class Tally {
  private count = 0;
  private first = '';

  constructor(private readonly noun: string) {}

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** @param place As `line 5`. */
  add(place: string): void {
    if (this.count++ === 0) this.first = place;
  }

  remarks(describe: (things: string) => string, setting?: Remark['setting']): Remark[] {
    if (this.count === 0) return [];
    const where = `${this.count === 1 ? 'at' : 'the first at'} ${this.first}`;
    return [{ text: describe(`${countOf(this.count, this.noun)} (${where})`), setting }];
  }
}

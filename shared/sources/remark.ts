import type { ReadOptions } from './read-options';

/** What a reader guessed, left out or could not decide, and the setting that changes it. */
export interface Remark {
  text: string;
  setting?: keyof ReadOptions;
}

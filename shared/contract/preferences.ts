import type { SplitMode } from '../sql/split';

export interface Preferences {
  theme: 'system' | 'light' | 'dark';
  fontSize: number;
  wordWrap: boolean;
  splitMode: SplitMode;
  /** 0 is no limit. */
  queryTimeoutSeconds: number;
}

export const defaultPreferences: Preferences = {
  theme: 'system',
  fontSize: 13,
  wordWrap: false,
  splitMode: 'standard',
  queryTimeoutSeconds: 0,
};

export const preferenceRanges = {
  fontSize: { min: 8, max: 40 },
  queryTimeoutSeconds: { min: 0, max: 86_400 },
};

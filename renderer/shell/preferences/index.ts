import { create } from 'zustand';
import { defaultPreferences, type Preferences } from '../../../shared/contract/preferences';
import { service } from '../../kit/service';

export const usePreferences = create<Preferences>(() => defaultPreferences);

/** The theme in force, which may be the system's. */
export const useTheme = create<'light' | 'dark'>(() => 'light');

export async function loadPreferences(): Promise<void> {
  usePreferences.setState(await service.preferences.read());
}

/** The change holds for this window even if it cannot be saved. */
export async function changePreferences(changes: Partial<Preferences>): Promise<void> {
  usePreferences.setState(changes);
  await service.preferences.change(changes);
}

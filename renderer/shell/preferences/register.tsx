import { isDesktop, service } from '../../kit/service';
import { showDialog } from '../../kit/ui';
import { bindCommands } from '../commands';
import { SettingsDialog } from './SettingsDialog';
import { changePreferences, usePreferences, useTheme } from './index';

export function registerPreferences(): void {
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
  const applyTheme = (): void => {
    const { theme } = usePreferences.getState();
    const inForce = theme === 'dark' || (theme === 'system' && systemIsDark.matches) ? 'dark' : 'light';
    document.documentElement.dataset.theme = inForce;
    useTheme.setState(inForce, true);
  };
  applyTheme();
  systemIsDark.addEventListener('change', applyTheme);
  usePreferences.subscribe(({ theme }, before) => {
    applyTheme();
    if (isDesktop && theme !== before.theme) void service.app.setTheme(theme);
  });

  const isDark = (): boolean => useTheme.getState() === 'dark';
  bindCommands(
    {
      'file.settings': { run: () => showDialog((close) => <SettingsDialog onClose={close} />) },
      'window.darkTheme': {
        run: () => changePreferences({ theme: isDark() ? 'light' : 'dark' }),
        checked: isDark,
      },
    },
    [useTheme],
  );
}

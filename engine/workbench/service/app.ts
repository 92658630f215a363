import { WorkbenchError } from '../../../shared/base/errors';
import { buildDate, builtFile, version } from '../../base/installation';
import type { Service, ServiceContext } from './context';
import type { Desktop } from './platform';

export function createAppService({ platform, settingsFolder }: ServiceContext<'app'>): Service<'app'> {
  const desktop = (): Desktop => {
    if (platform.desktop) return platform.desktop;
    throw new WorkbenchError('unsupported', 'This needs the desktop application.');
  };
  const { electron, node } = process.versions;
  return {
    handlers: {
      info: () => ({
        version,
        buildDate,
        noticesFile: builtFile('THIRD-PARTY-NOTICES.txt').replace('app.asar', 'app.asar.unpacked'),
        runtime: `${electron ? `Electron ${electron}, ` : ''}Node ${node}, ${process.platform} ${process.arch}`,
        settingsFolder,
      }),
      takeOpenRequest: () => platform.takeOpenRequest(),
      pickPath: (request) => desktop().pickPath(request),
      writeClipboard: ({ text, html }) => desktop().writeClipboard(text, html),
      edit: ({ role }) => desktop().edit(role),
      setMenus: (menus) => desktop().setMenus(menus),
      setTheme: (theme) => desktop().setTheme(theme),
      quit: ({ exitCode }) => platform.quit(exitCode),
    },
  };
}

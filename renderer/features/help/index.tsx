import { bindCommands } from '../../shell/commands';
import { service } from '../../kit/service';
import { showDialog } from '../../kit/ui';
import { AboutDialog } from './AboutDialog';
import './help.css';
import { KeysDialog } from './KeysDialog';

async function showAbout(): Promise<void> {
  const info = await service.app.info();
  await showDialog((close) => <AboutDialog info={info} onClose={close} />);
}

export function registerHelp(): void {
  bindCommands({
    'help.about': { run: showAbout },
    'help.keys': { run: () => showDialog((close) => <KeysDialog onClose={close} />) },
  });
}

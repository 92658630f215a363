// First, so that every feature's styles come after the kit's.
import './kit/ui';
import { createRoot } from 'react-dom/client';
import { registerDoctor } from './features/doctor';
import { registerDocuments } from './document';
import { registerEditor } from './shell/editor/register';
import { registerExport } from './features/export';
import { App } from './shell/frame/App';
import { registerFrame, startFrame } from './shell/frame/start';
import { registerFinding } from './features/finding';
import { registerPictures } from './features/pictures';
import { registerLocal } from './features/local';
import { registerHelp } from './features/help';
import { registerLookup } from './features/lookup';
import { registerPreferences } from './shell/preferences/register';
import { registerScripts } from './features/scripts';
import { registerSources } from './features/sources';
import { registerWorkspace } from './shell/workspace/register';
import { registerJobs } from './document/jobs/register';

registerFrame();
registerPreferences();
registerWorkspace();
registerEditor();
registerHelp();
registerDocuments();
registerJobs();
registerLookup();
registerFinding();
registerScripts();
registerPictures();
registerExport();
registerLocal();
registerSources();
registerDoctor();

createRoot(document.getElementById('root')!).render(<App />);
void startFrame();

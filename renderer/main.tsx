// First, so that every feature's styles come after the kit's.
import './ui';
import { createRoot } from 'react-dom/client';
import { registerDoctor } from './doctor';
import { registerDocuments } from './documents';
import { registerEditor } from './editor/register';
import { registerExport } from './export';
import { App } from './frame/App';
import { registerFrame, startFrame } from './frame/start';
import { registerHelp } from './help';
import { registerLookup } from './lookup';
import { registerPreferences } from './preferences/register';
import { registerScripts } from './scripts';
import { registerSources } from './sources';
import { registerWorkspace } from './workspace/register';

registerFrame();
registerPreferences();
registerWorkspace();
registerEditor();
registerHelp();
registerDocuments();
registerLookup();
registerScripts();
registerExport();
registerSources();
registerDoctor();

createRoot(document.getElementById('root')!).render(<App />);
void startFrame();

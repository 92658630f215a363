import { homedir } from 'node:os';
import path from 'node:path';

/** Where this user's stored files live. It may not exist yet. */
export function settingsFolder(
  env: NodeJS.ProcessEnv = process.env,
  system: NodeJS.Platform = process.platform,
): string {
  if (env.ODBCWB_HOME) return path.resolve(env.ODBCWB_HOME);
  if (system === 'win32') {
    return path.join(env.APPDATA || path.join(homedir(), 'AppData', 'Roaming'), 'ODBC Workbench');
  }
  if (system === 'darwin') return path.join(homedir(), 'Library', 'Application Support', 'ODBC Workbench');
  return path.join(env.XDG_CONFIG_HOME || path.join(homedir(), '.config'), 'odbc-workbench');
}

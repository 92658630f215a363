import { WorkbenchError } from '../shared/errors';
import type { Command } from './command';

export const command: Command = {
  help: '',
  run: () => Promise.reject(new WorkbenchError('unsupported', 'This command is not built yet.')),
};

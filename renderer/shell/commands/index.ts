export { CommandButton } from './CommandButton';
export { bindCommands, commandMenuItem, keysText, runCommand } from './registry';

import type { ReactNode } from 'react';
import { Button, type ButtonProps, IconButton } from '../../kit/ui/Button';
import { commandState, keysText, runCommand, useCommandRevision } from './registry';
import { type CommandId, commandOf } from './table';

interface CommandButtonProps extends ButtonProps {
  command: CommandId;
  /** The active document if left out. */
  documentId?: string;
  iconOnly?: boolean;
}

/** A button with a command's label, keys and state. Children replace the label. */
export function CommandButton({
  command,
  documentId,
  iconOnly,
  icon,
  children,
  ...rest
}: CommandButtonProps): ReactNode {
  const enabled = useCommandRevision(() => commandState(command, documentId).enabled);
  const checked = useCommandRevision(() => commandState(command, documentId).checked);
  const { label } = commandOf(command);
  const keys = keysText(command);
  const props = {
    kind: 'quiet' as const,
    title: keys ? `${label} (${keys})` : label,
    disabled: !enabled,
    'aria-pressed': checked,
    onClick: () => void runCommand(command, documentId),
    ...rest,
  };
  if (iconOnly && icon) return <IconButton icon={icon} label={label} {...props} />;
  return (
    <Button icon={icon} {...props}>
      {children ?? label}
    </Button>
  );
}

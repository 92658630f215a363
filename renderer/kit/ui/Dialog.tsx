import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import type { FormEvent, ReactNode } from 'react';
import { IconButton } from './Button';

interface DialogProps {
  title: string;
  /** A large one has a fixed height, which its content can fill. */
  size?: 'small' | 'medium' | 'large';
  /** Escape and the close button. A click beside the dialog does nothing, so no input is lost by it. */
  onClose(): void;
  /** Enter in a field, or a button with `type="submit"`. */
  onSubmit?(): void;
  footer?: ReactNode;
  children: ReactNode;
}

const ignore = (event: Event): void => event.preventDefault();

export function Dialog({
  title,
  size = 'medium',
  onClose,
  onSubmit,
  footer,
  children,
}: DialogProps): ReactNode {
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    onSubmit?.();
  };
  return (
    <Radix.Root open onOpenChange={() => onClose()}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-backdrop">
          <Radix.Content
            className={`dialog dialog-${size}`}
            aria-describedby={undefined}
            onInteractOutside={ignore}
            onCloseAutoFocus={ignore}
          >
            <form className="fill" onSubmit={submit}>
              <Radix.Title className="dialog-title">{title}</Radix.Title>
              <div className="dialog-body stack">{children}</div>
              {footer && <div className="dialog-footer row">{footer}</div>}
              <IconButton className="dialog-close" icon={X} label="Dismiss" onClick={() => onClose()} />
            </form>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

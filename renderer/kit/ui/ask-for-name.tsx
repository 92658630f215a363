import { useState, type ReactNode } from 'react';
import { Button } from './Button';
import { Dialog } from './Dialog';
import { showDialog } from './dialogs';
import { Field, TextInput } from './fields';

interface NameQuestion {
  title: string;
  /** The button's verb. */
  action: string;
  initial: string;
}

function NameDialog({
  title,
  action,
  initial,
  onClose,
}: NameQuestion & { onClose(name?: string): void }): ReactNode {
  const [typed, setTyped] = useState(initial);
  const name = typed.trim();
  const footer = (
    <>
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button kind="primary" type="submit" disabled={!name}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog
      title={title}
      size="small"
      onClose={onClose}
      onSubmit={() => name && onClose(name)}
      footer={footer}
    >
      <Field label="Name">
        <TextInput
          autoFocus
          maxLength={200}
          value={typed}
          onChange={setTyped}
          onFocus={({ target }) => target.select()}
        />
      </Field>
    </Dialog>
  );
}

/** Undefined if the user cancels. */
export function askForName(question: NameQuestion): Promise<string | undefined> {
  return showDialog<string>((close) => <NameDialog {...question} onClose={close} />);
}

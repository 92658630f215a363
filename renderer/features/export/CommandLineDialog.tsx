import { type ReactNode, useState } from 'react';
import { type ErrorData, toErrorData } from '../../../shared/base/errors';
import type { QueryCommand } from '../../../shared/contract/command-line/query-command';
import type { Shell } from '../../../shared/contract/command-line/quoting';
import { Notes } from '../../document/jobs/Notes';
import { Button, Dialog, ErrorView, Field, Select, type SelectOption, TextArea } from '../../kit/ui';

const shells: SelectOption<Shell>[] = [
  { value: 'posix', label: 'bash, zsh or sh' },
  { value: 'cmd', label: 'Command Prompt (cmd)' },
  { value: 'powershell', label: 'PowerShell' },
];

function attempt(build: () => QueryCommand): Partial<QueryCommand> & { error?: ErrorData } {
  try {
    return build();
  } catch (error) {
    return { error: toErrorData(error) };
  }
}

interface CommandLineDialogProps {
  initial: Shell;
  commandFor(shell: Shell): QueryCommand;
  onClose(chosen?: { shell: Shell; command: string }): void;
}

export function CommandLineDialog({ initial, commandFor, onClose }: CommandLineDialogProps): ReactNode {
  const [shell, setShell] = useState(initial);
  const { command, notes = [], error } = attempt(() => commandFor(shell));
  const footer = (
    <>
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button type="submit" kind="primary" disabled={!command} autoFocus>
        Copy
      </Button>
    </>
  );
  return (
    <Dialog
      title="Copy as command line"
      onClose={onClose}
      onSubmit={() => command && onClose({ shell, command })}
      footer={footer}
    >
      <Field label="Shell">
        <Select<Shell> value={shell} options={shells} onChange={setShell} />
      </Field>
      {error && <ErrorView error={error} />}
      {command && (
        <Field label="Command" hint="Add --as csv --outputfile FILE to write a file.">
          <TextArea className="mono command-line" value={command} rows={7} readOnly />
        </Field>
      )}
      <Notes notes={notes} />
    </Dialog>
  );
}

import { useState, type ReactNode } from 'react';
import type { TableDescription } from '../../../../shared/values/table';
import { documentProfile } from '../../../document/connect/login';
import { service } from '../../../kit/service';
import { Button } from '../../../kit/ui/Button';
import { Dialog } from '../../../kit/ui/Dialog';
import { showDialog } from '../../../kit/ui/dialogs';
import { Checkbox } from '../../../kit/ui/fields';

interface KeyDialogProps {
  description: TableDescription;
  initial: string[];
  onClose(columns?: string[]): void;
}

function KeyDialog({ description: { table, columns }, initial, onClose }: KeyDialogProps): ReactNode {
  const [chosen, setChosen] = useState(initial);
  const names = columns.map(({ name }) => name);
  const footer = (
    <>
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button kind="primary" type="submit" disabled={chosen.length === 0}>
        Use as key
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Choose a key for ${table.name}`}
      size="small"
      onClose={onClose}
      onSubmit={() => chosen.length > 0 && onClose(chosen)}
      footer={footer}
    >
      <p>
        Choose the columns that together tell one row from all others. A change that would hit several rows is
        refused.
      </p>
      <div className="table-key-columns stack scroll" role="group" aria-label="Columns">
        {names.map((name) => (
          <Checkbox
            key={name}
            label={name}
            checked={chosen.includes(name)}
            onChange={(isChosen) =>
              setChosen(names.filter((other) => (other === name ? isChosen : chosen.includes(other))))
            }
          />
        ))}
      </div>
    </Dialog>
  );
}

/** The key is stored with the connection. */
export async function askForKey(
  documentId: string,
  description: TableDescription,
  initial: string[],
): Promise<void> {
  const columns = await showDialog<string[]>((close) => (
    <KeyDialog description={description} initial={initial} onClose={close} />
  ));
  if (columns)
    await service.links.setKey({
      profile: documentProfile.get(documentId)!,
      table: description.table,
      columns,
    });
}

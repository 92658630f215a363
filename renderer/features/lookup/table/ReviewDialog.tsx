import { Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toErrorData } from '../../../../shared/base/errors';
import { countOf } from '../../../../shared/base/progress';
import { displayName } from '../../../../shared/schema/catalog/objects';
import type { Change } from '../../../../shared/schema/editing/changes';
import { inRunningOrder, keyValues, TableStatements } from '../../../../shared/schema/editing/statements';
import type { ConnectionState } from '../../../../shared/sources/connections/state';
import { comment } from '../../../../shared/sql/names';
import type { TableDescription } from '../../../../shared/values/table';
import { storedTab } from '../../../document/open-table';
import { Button, IconButton } from '../../../kit/ui/Button';
import { Dialog } from '../../../kit/ui/Dialog';
import { copyText } from '../../../kit/ui/clipboard';
import { showDialog, showError } from '../../../kit/ui/dialogs';
import { Banner } from '../../../kit/ui/feedback';
import type { TableEdits } from './table-edits';

/** Statements that are drawn before the user asks for more, and the characters of each. */
const [DRAWN_AT_ONCE, DRAWN_LENGTH] = [100, 2000];

interface ReviewDialogProps {
  edits: TableEdits;
  description: TableDescription;
  connection: ConnectionState;
  onClose(applies?: boolean): void;
}

function ReviewDialog({
  edits,
  description,
  connection: { documentId, info, profile },
  onClose,
}: ReviewDialogProps): ReactNode {
  const set = storedTab.useValue(documentId)?.edits?.set;
  const [drawn, setDrawn] = useState(DRAWN_AT_ONCE);
  if (!set) return null;
  const changes = inRunningOrder(set);
  const sqlOf = (change: Change): string => {
    try {
      return `${new TableStatements(description, info).change(change, keyValues(set, change))};`;
    } catch (error) {
      return comment(toErrorData(error).message);
    }
  };
  const revert = (change: Change): void => {
    edits.revert([change]).catch(showError);
    if (changes.length === 1) onClose();
  };
  const footer = (
    <>
      <Button onClick={() => void copyText(changes.map(sqlOf).join('\n'))}>Copy SQL</Button>
      <span className="grow" />
      <Button autoFocus={profile.isProduction} onClick={() => onClose()}>
        Cancel
      </Button>
      <Button
        kind={profile.isProduction ? 'danger' : 'primary'}
        autoFocus={!profile.isProduction}
        onClick={() => onClose(true)}
      >
        Apply
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Apply ${countOf(changes.length, 'change')} to ${displayName(description.table)}?`}
      onClose={onClose}
      footer={footer}
    >
      {profile.isProduction && <Banner tone="danger">{profile.name} is a production connection.</Banner>}
      <ul className="table-review scroll" aria-label="Statements">
        {changes.slice(0, drawn).map((change, index) => {
          const sql = sqlOf(change);
          return (
            <li key={index} className="row" data-kind={change.kind}>
              <pre className="grow">{sql.length > DRAWN_LENGTH ? `${sql.slice(0, DRAWN_LENGTH)}…` : sql}</pre>
              <IconButton icon={Undo2} label="Revert this change" onClick={() => revert(change)} />
            </li>
          );
        })}
      </ul>
      {changes.length > drawn && <Button onClick={() => setDrawn(drawn * 10)}>Show more</Button>}
      <p className="muted">
        They run in one transaction, with the values as parameters. If a row is no longer as you saw it,
        nothing is changed.
      </p>
    </Dialog>
  );
}

/** True if the user wants them applied. */
export async function reviewChanges(
  edits: TableEdits,
  description: TableDescription,
  connection: ConnectionState,
): Promise<boolean> {
  return !!(await showDialog<boolean>((close) => (
    <ReviewDialog {...{ edits, description, connection }} onClose={close} />
  )));
}

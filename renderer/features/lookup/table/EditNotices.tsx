import type { ReactNode } from 'react';
import { countOf } from '../../../../shared/base/progress';
import type { TablePage } from '../../../../shared/contract/services/tables';
import {
  editedValues,
  type ChangeSet,
  type PageRows,
  type ShownRow,
} from '../../../../shared/schema/editing/changes';
import { describeKey } from '../../../../shared/schema/editing/value';
import { formatBytes } from '../../../document/format';
import { Button } from '../../../kit/ui/Button';
import { Banner } from '../../../kit/ui/feedback';
import { keysText } from '../../../shell/commands/registry';
import { askForKey } from './KeyDialog';
import type { TableTab } from './table-tab';

function describeStale(
  { stored, change }: ShownRow,
  { columnNames }: PageRows,
  keyColumns: string[],
): string {
  const names = [...editedValues(change).keys()];
  const now = names.map((name) => stored!.values[columnNames.indexOf(name)] ?? null);
  const values = now.map((value) => (typeof value === 'number' ? `[${formatBytes(value)}]` : value));
  const row = change && change.kind !== 'insert' ? describeKey(keyColumns, change.key) : '';
  return names.length > 0 ? ` The row with ${row} now has ${describeKey(names, values)}.` : '';
}

function StaleRows({ tab }: { tab: TableTab }): ReactNode {
  const { edits } = tab;
  const stale = edits.rows.filter(({ isStale }) => isStale);
  if (stale.length === 0) return null;
  const actions = (
    <>
      <Button onClick={() => tab.attempt(() => edits.revert(stale.map(({ change }) => change)))}>
        Take theirs
      </Button>
      <Button onClick={() => tab.attempt(() => edits.acceptStaleRows())}>Keep mine</Button>
    </>
  );
  return (
    <Banner tone="warning" actions={actions}>
      Since your edits, {countOf(stale.length, 'row')} changed in the database.
      {describeStale(stale[0]!, edits.pageRows, edits.keyColumns)}
    </Banner>
  );
}

/** Why the rows cannot be edited, or what has happened to those that were. */
export function EditNotices({
  tab,
  page,
  isApplying,
}: {
  tab: TableTab;
  page?: TablePage;
  isApplying: boolean;
}): ReactNode {
  const { documentId, edits, pages } = tab;
  const chooseKey = (): void => tab.attempt(() => askForKey(documentId, page!.description, []));
  const isKnown = edits.store.getState().userKeys !== undefined;
  return (
    <>
      {page?.obstacle && <Banner tone="neutral">Read-only. {page.obstacle}</Banner>}
      {page && isKnown && !page.obstacle && !edits.isEditable && (
        <Banner tone="neutral" actions={<Button onClick={chooseKey}>Choose a key…</Button>}>
          Read-only. {page.description.table.name} has no key that tells its rows apart.
        </Banner>
      )}
      {pages.stored.edits?.isApplying && !isApplying && (
        <Banner tone="warning">
          These changes were sent, and no answer came. Look whether they are in the table before you apply
          them again.
        </Banner>
      )}
      <StaleRows tab={tab} />
    </>
  );
}

export function PendingBar({
  tab,
  set,
  isBusy,
}: {
  tab: TableTab;
  set: ChangeSet;
  isBusy: boolean;
}): ReactNode {
  const counts = (
    [
      ['update', 'changed'],
      ['insert', 'added'],
      ['delete', 'deleted'],
    ] as const
  ).flatMap(([kind, word]) => {
    const count = set.changes.filter((change) => change.kind === kind).length;
    return count > 0 ? `${countOf(count, 'row')} ${word}` : [];
  });
  return (
    <div className="table-pending row" role="group" aria-label="Pending changes">
      <span className="grow truncate">Not applied: {counts.join(', ')}</span>
      <Button disabled={isBusy} onClick={() => tab.attempt(() => tab.discard())}>
        Discard…
      </Button>
      <Button
        kind="primary"
        title={keysText('file.save')}
        disabled={isBusy}
        onClick={() => tab.attempt(() => tab.review())}
      >
        Review and apply…
      </Button>
    </div>
  );
}

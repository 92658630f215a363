import { KeyRound, Link2, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { isSameTable, noUserKeys } from '../../../../shared/schema/catalog/links';
import { displayName, shortName } from '../../../../shared/schema/catalog/objects';
import { declaredKey } from '../../../../shared/schema/editing/changes';
import type { TableDescription, TableName } from '../../../../shared/values/table';
import { documentProfile } from '../../../document/connect/login';
import { service } from '../../../kit/service';
import { Button, IconButton } from '../../../kit/ui/Button';
import { showError } from '../../../kit/ui/dialogs';
import { askForKey } from './KeyDialog';
import { askForLink } from './LinkDialog';
import type { TableTab } from './table-tab';

/** The links and the key that the user has given a table. */
export function OwnKeys({ tab, description }: { tab: TableTab; description: TableDescription }): ReactNode {
  const { documentId, edits } = tab;
  const { links, keys } = useStore(edits.store).userKeys ?? noUserKeys;
  const profile = documentProfile.get(documentId)!;
  const { table } = description;
  const key = keys.find((each) => isSameTable(each.table, table))?.columns;
  const side = (name: TableName, columns: string[]): string =>
    `${displayName(shortName(name, table))} (${columns.join(', ')})`;
  const line = (text: string, remove: () => Promise<void>): ReactNode => (
    <li key={text} className="row">
      <span className="truncate">{text}</span>
      <IconButton icon={Trash2} label={`Remove ${text}`} onClick={() => void remove().catch(showError)} />
    </li>
  );
  const own = links.filter((link) => isSameTable(link.table, table) || isSameTable(link.references, table));
  return (
    <section className="table-own-keys stack" aria-label="Your links">
      <h3>Your links, stored with {profile.name}</h3>
      {(key || own.length > 0) && (
        <ul className="scroll">
          {key &&
            line(`Key (${key.join(', ')})`, () => service.links.setKey({ profile, table, columns: [] }))}
          {own.map((link) =>
            line(`${side(link.table, link.columns)} → ${side(link.references, link.referencedColumns)}`, () =>
              service.links.remove({ profile, link }),
            ),
          )}
        </ul>
      )}
      <div className="row">
        <Button icon={Link2} onClick={() => void askForLink(documentId, description).catch(showError)}>
          Link to another table…
        </Button>
        {declaredKey(description).length === 0 && !tab.pages.page?.obstacle && (
          <Button
            icon={KeyRound}
            disabled={!!edits.set}
            onClick={() => void askForKey(documentId, description, key ?? []).catch(showError)}
          >
            Choose a key…
          </Button>
        )}
      </div>
    </section>
  );
}

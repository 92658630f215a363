import { ChevronDown, Database, FolderTree, type LucideIcon } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import { create } from 'zustand';
import { WorkbenchError } from '../../../shared/base/errors';
import type { Scope } from '../../../shared/schema/catalog/objects';
import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import type { ConnectionState } from '../../../shared/sources/connections/state';
import { announceCatalogChange } from '../../document/catalog-changes';
import { switchTo } from '../../document/connect/connect';
import { connectionOf, useConnection } from '../../document/connections';
import { isBusy, useSession } from '../../document/session';
import { service } from '../../kit/service';
import { useRequest } from '../../kit/service/use-request';
import { Button } from '../../kit/ui/Button';
import { quickPick } from '../../kit/ui/QuickPick';
import { showError } from '../../kit/ui/dialogs';
import { documentData } from '../../shell/workspace/store';
import { useBrowsedDocumentId } from '../../shell/workspace/views';

/** Counts the changes of catalogs, after which there may be other databases and schemas. */
export const usePlacesRevision = create(() => 0);

/** The connection that a document had before it logged in to another database, and the one that it has since. */
const homeOf = documentData<{ profile: ConnectionProfile; database?: string; awayId: string }>('home');

async function logInTo(
  { documentId, profile: now }: ConnectionState,
  from: string | undefined,
  database: string,
): Promise<void> {
  const former = homeOf.get(documentId);
  const home = former?.awayId === now.id ? former : { profile: now, database: from };
  const profile =
    database === home.database
      ? home.profile
      : await service.documents.inDatabase({ profile: home.profile, database });
  await switchTo(documentId, profile);
  const reached = connectionOf(documentId);
  if (reached?.profile.id !== profile.id) return;
  homeOf.set(documentId, { ...home, awayId: profile.id });
  const { catalog } = (await service.finding.places({ documentId })).current;
  if (catalog !== database)
    throw new WorkbenchError(
      'unsupported',
      `The driver ignored Database=${database}. Make a data source for that database.`,
    );
}

interface SwitchProps {
  label: string;
  icon: LucideIcon;
  names: string[];
  current: string | undefined;
  disabled: boolean;
  onChoose(name: string): Promise<void>;
}

function Switch({ label, icon, names, current, disabled, onChoose }: SwitchProps): ReactNode {
  if (names.length === 0) return null;
  const choose = async (): Promise<void> => {
    const picks = names
      .toSorted()
      .map((name) => ({ id: name, label: name, detail: name === current ? 'in use' : '' }));
    const name = await quickPick(label, picks);
    if (name !== undefined && name !== current) await onChoose(name);
  };
  return (
    <Button
      icon={icon}
      disabled={disabled}
      aria-label={`${label}: ${current ?? 'none'}`}
      aria-haspopup="dialog"
      title={`${label}: ${current ?? 'none'}\nClick to switch.`}
      onClick={() =>
        void choose().catch((error: unknown) =>
          showError(error, `The ${label.toLowerCase()} was not switched`),
        )
      }
    >
      <span className="grow truncate">{current ?? `No ${label.toLowerCase()}`}</span>
      <ChevronDown aria-hidden />
    </Button>
  );
}

function Switches({ connection }: { connection: ConnectionState }): ReactNode {
  const { documentId } = connection;
  const version = `${usePlacesRevision()} ${JSON.stringify(connection.place)}`;
  const disabled = useSession(documentId, isBusy);
  const { value } = useRequest(
    useCallback(
      async () => ({ version, ...(await service.finding.places({ documentId })) }),
      [documentId, version],
    ),
  );
  if (!value || value.databases.length + value.schemas.length === 0) return null;
  const { databases, schemas, current, logsInAnew } = value;
  const enter = async (scope: Scope): Promise<void> => {
    await service.finding.enter({ documentId, scope });
    announceCatalogChange(documentId);
  };
  return (
    <div className="place-switch" role="group" aria-label="Where names are looked up">
      <Switch
        label="Database"
        icon={Database}
        names={databases}
        current={current.catalog}
        disabled={disabled}
        onChoose={(catalog) =>
          logsInAnew ? logInTo(connection, current.catalog, catalog) : enter({ catalog })
        }
      />
      <Switch
        label="Schema"
        icon={FolderTree}
        names={schemas}
        current={current.schema}
        disabled={disabled}
        onChoose={(schema) => enter({ schema })}
      />
    </div>
  );
}

/** The active document's database and schema, where its source has others. */
export function PlaceSwitch({ documentId }: { documentId: string | undefined }): ReactNode {
  const connection = useConnection(useBrowsedDocumentId(documentId));
  return connection && <Switches key={connection.connectionId} connection={connection} />;
}

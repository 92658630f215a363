import { isSameLink, isSameTable, type Link, type UserKeys } from '../../../shared/schema/catalog/links';
import type { ConnectionProfile } from '../../../shared/sources/connections/profile';
import { referringKeys } from '../../database/catalog/referring-keys';
import { changeUserKeys, readUserKeys, userKeysStore } from '../profiles/user-keys';
import type { Service, ServiceContext } from './context';
import { briefly } from './lookup';

export function createLinksService(context: ServiceContext<'links'>): Service<'links'> {
  const store = context.openStore(userKeysStore);
  const change = async (
    profile: ConnectionProfile,
    changed: (before: UserKeys) => Partial<UserKeys>,
  ): Promise<void> => {
    await changeUserKeys(store, profile, changed);
    context.emit('changed', undefined);
  };
  const without = ({ links }: UserKeys, link: Link): Link[] =>
    links.filter((other) => !isSameLink(link, other));
  return {
    handlers: {
      read: ({ profile }) => readUserKeys(store, profile),
      add: ({ profile, link }) => change(profile, (before) => ({ links: [...without(before, link), link] })),
      remove: ({ profile, link }) => change(profile, (before) => ({ links: without(before, link) })),
      setKey: ({ profile, table, columns }) =>
        change(profile, ({ keys }) => ({
          keys: [
            ...keys.filter((key) => !isSameTable(key.table, table)),
            ...(columns.length > 0 ? [{ table, columns }] : []),
          ],
        })),
      referring: ({ documentId, table }, { signal }) =>
        briefly(documentId, signal, (connection) => referringKeys(connection, table)),
    },
  };
}

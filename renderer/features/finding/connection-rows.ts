// The side bar's tree of connections, as a flat list of the rows that are open.
import { quoteValue } from '../../../shared/sources/connection-string';
import {
  newProfile,
  type ConnectionProfile,
  type KnownConnection,
} from '../../../shared/sources/connections/profile';
import type { ListedDsn } from '../../../shared/sources/data-source';

export interface ConnectionRow {
  key: string;
  depth: number;
  label: string;
  detail?: string;
  /** Undefined for a row that holds no others. */
  isOpen?: boolean;
  /** What the row connects to. A DSN that was never used gets its profile's id when it is. */
  profile?: ConnectionProfile;
  /** Those on this connection; for a document's own row, that one. */
  documentIds: string[];
  kind: 'group' | 'connection' | 'document';
}

export interface OpenDocument {
  id: string;
  title: string;
  profile: ConnectionProfile;
}

export interface KnownSources {
  known: KnownConnection[];
  dataSources: ListedDsn[];
  documents: OpenDocument[];
}

const byName = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' }).compare;

function sourceOfDsn({ name, scope }: ListedDsn): string {
  return scope === 'file' ? `FILEDSN=${quoteValue(name)}` : name;
}

export function connectionRows(
  { known, dataSources, documents }: KnownSources,
  toggled: Record<string, boolean>,
): ConnectionRow[] {
  const saved = known.filter(({ isSaved }) => isSaved).map(({ profile }) => profile);
  const isSaved = ({ id }: ConnectionProfile): boolean => saved.some((other) => other.id === id);
  const used = [...documents.map(({ profile }) => profile), ...known.map(({ profile }) => profile)].filter(
    (profile) => !isSaved(profile),
  );

  type Entry = {
    key: string;
    profile: ConnectionProfile;
    label: string;
    detail?: string;
    has(profile: ConnectionProfile): boolean;
  };
  const entryOf = (profile: ConnectionProfile): Entry => ({
    key: profile.id,
    profile,
    label: profile.name,
    has: ({ id }) => id === profile.id,
  });
  // The driver manager finds a user DSN before a system DSN of the same name.
  const dsns = dataSources
    .filter(
      (dsn) =>
        dataSources.find((other) => sourceOfDsn(other) === sourceOfDsn(dsn) && other.bits === dsn.bits) ===
        dsn,
    )
    .map((dsn, _, all): Entry => {
      const source = sourceOfDsn(dsn);
      const label = dsn.scope === 'file' ? dsn.name.replace(/^.*[\\/]/, '') : dsn.name;
      // Of a 32-bit and a 64-bit DSN of one name, a connection means the first unless it says otherwise.
      const namesakes = all.filter((other) => sourceOfDsn(other) === source);
      const bits = namesakes[0] === dsn ? undefined : dsn.bits;
      const has = (other: ConnectionProfile): boolean =>
        !isSaved(other) &&
        other.kind === 'dsn' &&
        other.source === source &&
        (other.bits ?? namesakes[0]!.bits) === dsn.bits;
      const profile = used.find(has) ?? newProfile('', { name: label, kind: 'dsn', source, bits });
      const detail = namesakes.length > 1 ? `${dsn.bits}-bit, ${dsn.driver}` : dsn.driver;
      return { key: `${source}\0${bits}`, profile, label, detail, has };
    });
  const others = documents
    .map(({ profile }) => profile)
    .filter(
      (profile, index, all) =>
        !isSaved(profile) &&
        !dsns.some(({ has }) => has(profile)) &&
        all.findIndex(({ id }) => id === profile.id) === index,
    );

  const groups = { Saved: saved.map(entryOf), 'Not saved': others.map(entryOf), 'Data sources': dsns };
  return Object.entries(groups).flatMap(([title, entries]): ConnectionRow[] => {
    if (entries.length === 0) return [];
    const isOpen = toggled[title] ?? true;
    const group: ConnectionRow = {
      key: title,
      kind: 'group',
      depth: 0,
      label: title,
      detail: String(entries.length),
      isOpen,
      documentIds: [],
    };
    const rowsOf = ({ key: name, profile, label, detail, has }: Entry): ConnectionRow[] => {
      const own = documents.filter((document) => has(document.profile));
      const key = `${title}\0${name}`;
      const shows = own.length > 0 ? (toggled[key] ?? false) : undefined;
      return [
        {
          key,
          kind: 'connection',
          depth: 1,
          label,
          detail,
          profile,
          isOpen: shows,
          documentIds: own.map(({ id }) => id),
        },
        ...(shows ? own : []).map(({ id, title: document }): ConnectionRow => ({
          key: id,
          kind: 'document',
          depth: 2,
          label: document,
          documentIds: [id],
        })),
      ];
    };
    return [group, ...(isOpen ? entries.sort((a, b) => byName(a.label, b.label)).flatMap(rowsOf) : [])];
  });
}

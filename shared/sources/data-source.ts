import type { Attribute } from './connection-string';

export const DSN_SCOPES = ['user', 'system', 'file'] as const;
export type DsnScope = (typeof DSN_SCOPES)[number];

export interface DsnAddress {
  scope: DsnScope;
  /** For a file DSN, its path. */
  name: string;
}

export interface ListedDsn extends DsnAddress {
  driver: string;
}

export interface DataSource extends ListedDsn {
  /** All but the driver. */
  attributes: Attribute[];
}

export interface SavedDsn {
  address: DsnAddress;
  isNew: boolean;
  /** The keys of the passwords that were left out. */
  withheld: string[];
  /** Set when a password went into a file that others can read. */
  warning?: string;
}

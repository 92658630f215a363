import type { Bits } from './bits';
import type { Attribute } from './connection-string';

export const DSN_SCOPES = ['user', 'system', 'file'] as const;
export type DsnScope = (typeof DSN_SCOPES)[number];

export interface DsnAddress {
  scope: DsnScope;
  /** For a file DSN, its path. */
  name: string;
  /** On Windows, those of its driver. A 32-bit and a 64-bit system DSN may have one name. */
  bits?: Bits;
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

/** What the window offers to connect to. */
export interface InstalledSources {
  dataSources: ListedDsn[];
  drivers: string[];
  /** On Windows: the widths in which each driver is installed, this program's first. */
  driverBits?: Record<string, Bits[]>;
  /** Drivers can show their own dialogs over this window. */
  hasDriverDialogs?: boolean;
}

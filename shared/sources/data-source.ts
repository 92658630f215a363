import type { Attribute } from '../odbc/connection-string';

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
